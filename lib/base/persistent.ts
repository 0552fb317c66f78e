// A list and a map that never change. Adding to one makes another, which shares its memory.
import { appendTo } from "./maps.ts";

/** A list that is its last item and the list before that. */
export class Chain<T> {
  static readonly EMPTY: Chain<never> = new Chain<never>();
  readonly last?: T;
  readonly before?: Chain<T>;

  private constructor(before?: Chain<T>, last?: T) {
    this.before = before;
    this.last = last;
  }

  static of<T>(items: readonly T[]): Chain<T> {
    return items.reduce((chain, item) => chain.with(item), Chain.EMPTY as Chain<T>);
  }

  with(item: T): Chain<T> {
    return new Chain(this, item);
  }

  toArray(): T[] {
    return Chain.#itemsOf(this);
  }

  static #itemsOf<T>(chain: Chain<T>): T[] {
    const items: T[] = [];
    for (; chain.before; chain = chain.before) items.push(chain.last!);
    return items.reverse();
  }
}

/** Every value that each key has been given, with the count of all assignments before that one. */
interface Assignments<Value> {
  byKey: Map<string, { time: number; value: Value }[]>;
  count: number;
}

/** A map that is a shared log of assignments, up to some time. Only adding to an older map copies the log. */
export class LoggedMap<Value> {
  readonly #log: Assignments<Value>;
  readonly #time: number;

  private constructor(log: Assignments<Value>) {
    this.#log = log;
    this.#time = log.count;
  }

  static of<Value>(entries: Iterable<readonly [string, Value]> = []): LoggedMap<Value> {
    let map = new LoggedMap<Value>({ byKey: new Map(), count: 0 });
    for (const [key, value] of entries) map = map.with(key, value);
    return map;
  }

  get(key: string): Value | undefined {
    return this.#log.byKey.get(key)?.findLast(({ time }) => time < this.#time)?.value;
  }

  entries(): [string, Value][] {
    const known = this.#log.byKey.entries().filter(([, [first]]) => first.time < this.#time);
    return known.map(([key]): [string, Value] => [key, this.get(key)!]).toArray();
  }

  with(key: string, value: Value): LoggedMap<Value> {
    const log = this.#time === this.#log.count ? this.#log : LoggedMap.of(this.entries()).#log;
    appendTo(log.byKey, key, { time: log.count++, value });
    return new LoggedMap(log);
  }
}
