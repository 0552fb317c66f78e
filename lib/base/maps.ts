// Maps that fill as they are used. Browsers from before 2026 lack `getOrInsertComputed`.

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a map or a weak map has for a key, which is made the first time. */
export function cached<Key, Value>(map: Store<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, value = make());
  return value;
}

/** Adds an item to the list that a map has for a key. */
export function appendTo<Key, Item>(map: Map<Key, Item[]>, key: Key, item: NoInfer<Item>): void {
  const list = map.get(key);
  if (list) list.push(item);
  else map.set(key, [item]);
}
