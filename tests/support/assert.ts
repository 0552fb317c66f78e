// The part of @std/assert that the tests use, over node:assert, so that everything installs from npm.
import nodeAssert from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";

type ErrorClass = abstract new (...args: never[]) => Error;

export function assert(condition: unknown, message?: string): asserts condition {
  nodeAssert.ok(condition, message ?? "expected a true value");
}

const shown = (value: unknown): string => inspect(value, { depth: 3, maxArrayLength: 30, maxStringLength: 2000 });

/** Two unequal values in short, and the first place within them at which they differ. */
function differenceOf(actual: unknown, expected: unknown, path = ""): string {
  const here = `${path && `at ${path}: `}expected ${shown(expected)}, found ${shown(actual)}.`;
  if (typeof actual !== "object" || typeof expected !== "object" || !actual || !expected) return here;
  const keys = "length" in actual ? Array.prototype.keys.call(actual) : Object.keys(actual);
  for (const key of keys) {
    const [own, other] = [actual, expected].map((value) => Reflect.get(value, key));
    if (isDeepStrictEqual(own, other)) continue;
    return `${path ? "" : `${here}\n`}${differenceOf(own, other, `${path}[${key}]`)}`;
  }
  return here;
}

/** Node's own `deepEqual` compares the printed values line by line, which for two meshes takes all the memory. */
export function assertEquals<T>(actual: T, expected: T, message = ""): void {
  if (!isDeepStrictEqual(actual, expected)) nodeAssert.fail(`${differenceOf(actual, expected)} ${message}`);
}

export function assertNotEquals<T>(actual: T, expected: T, message = "expected the values to differ"): void {
  assert(!isDeepStrictEqual(actual, expected), message);
}

export function assertAlmostEquals(actual: number, expected: number, tolerance = 1e-7, message = ""): void {
  const close = actual === expected || Math.abs(actual - expected) <= tolerance;
  assert(close, `expected ${expected} ± ${tolerance}, found ${actual}. ${message}`);
}

export function assertLess(actual: number, limit: number, message = ""): void {
  assert(actual < limit, `expected less than ${limit}, found ${actual}. ${message}`);
}

export function assertGreater(actual: number, limit: number, message = ""): void {
  assert(actual > limit, `expected more than ${limit}, found ${actual}. ${message}`);
}

export function assertStringIncludes(actual: string, expected: string, message = ""): void {
  assert(actual.includes(expected), `expected "${expected}" in "${actual.slice(0, 2000)}". ${message}`);
}

export function assertMatch(actual: string, expected: RegExp): void {
  nodeAssert.match(actual, expected);
}

function checkError(error: unknown, kind: ErrorClass, includes: string): Error {
  if (!(error instanceof kind)) throw error;
  assertStringIncludes(error.message, includes);
  return error;
}

export function assertThrows(action: () => unknown, kind: ErrorClass = Error, includes = ""): Error {
  try {
    action();
  } catch (error) {
    return checkError(error, kind, includes);
  }
  nodeAssert.fail(`expected an error with "${includes}"`);
}

export async function assertRejects(action: () => unknown, kind: ErrorClass = Error, includes = ""): Promise<Error> {
  try {
    await action();
  } catch (error) {
    return checkError(error, kind, includes);
  }
  nodeAssert.fail(`expected a rejection with "${includes}"`);
}
