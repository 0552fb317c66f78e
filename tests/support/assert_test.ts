import { assertEquals, assertLess, assertNotEquals, assertThrows } from "@std/assert";

Deno.test("large values that differ fail with a short message that says where", () => {
  const meshes = [0, 1].map((step) => [{ positions: new Float64Array(1e6).map((_, i) => i < 70 ? 0 : i * step) }]);
  const { message } = assertThrows(() => assertEquals(...meshes), Error, "at [0][positions][70]: expected 70, found 0");
  assertLess(message.length, 2000);
});

Deno.test("equality is deep and strict", () => {
  const unequal = [[1, "1"], [[1], [1, 2]], [{}, { a: 1 }], [[1], Int8Array.of(1)], [new Set([1]), new Set([2])]];
  for (const [a, b] of unequal) assertThrows(() => assertEquals(a, b), Error, "expected");
  assertThrows(() => assertNotEquals([{ a: NaN }], [{ a: NaN }]), Error, "differ");
});
