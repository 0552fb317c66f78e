// Walking plain data: lists and records of numbers and text.
import { checkNesting, isRecord } from "./check.ts";

/** A deep copy of plain data, but where `replace` returns something for a part. `key` is the nearest option's name. */
export function mapData(data: unknown, replace: (part: unknown, key: string) => unknown, key = "", depth = 0): unknown {
  checkNesting(depth);
  const replaced = replace(data, key);
  if (replaced !== undefined) return replaced;
  if (Array.isArray(data)) return data.map((item) => mapData(item, replace, key, depth + 1));
  if (!isRecord(data) || ArrayBuffer.isView(data)) return data;
  return Object.fromEntries(
    Object.entries(data).map(([name, item]) => [name, mapData(item, replace, name, depth + 1)]),
  );
}

/** A deep copy of plain data, which the user can then no longer change. */
export function copyData<T>(data: T): T {
  return mapData(data, () => undefined) as T;
}

/** Whether some part of plain data passes a test. */
export function contains(data: unknown, test: (part: Record<string, unknown>) => boolean): boolean {
  if (typeof data !== "object" || data === null) return false;
  return isRecord(data) && test(data) || Object.values(data).some((part) => contains(part, test));
}
