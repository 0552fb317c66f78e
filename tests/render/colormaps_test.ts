import { assertEquals, assertGreater, assertThrows } from "@std/assert";
import { plane } from "../../lib/shapes/mod.ts";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { colormap, COLORMAPS, fieldRange } from "../../lib/render/colormaps.ts";
import { ticks } from "../../lib/render/still/legend.ts";
import { sceneOf, snapshotOf } from "./surfaces.ts";

const entry = (map: Uint8Array, i: number) => [...map.subarray(3 * i, 3 * i + 3)];

Deno.test("the default map is viridis, the diverging one is pale in the middle, and the cyclic one closes", () => {
  assertEquals([entry(colormap(), 0), entry(colormap(), 255)], [[0x44, 0x01, 0x54], [0xfd, 0xe7, 0x25]]);
  assertGreater(Math.min(...entry(colormap("diverging"), 128)), 230);
  assertEquals(entry(colormap("cyclic"), 0), entry(colormap("cyclic"), 255));
  for (const name of COLORMAPS) assertGreater(new Set(colormap(name)).size, 100, name);
  assertThrows(() => colormap("jet"), DecoSurfError, "viridis");
});

Deno.test("the range spans the finite values of all fields, and is never empty", () => {
  const square = snapshotOf(plane({ triangles: 8 }));
  const scenes = [sceneOf(square, ([x]) => x < 0 ? NaN : 3 * x), sceneOf(square, ([x]) => x > 0 ? Infinity : x)];
  assertEquals(fieldRange(scenes, {}), [-1, 3]);
  assertEquals(fieldRange(scenes, { range: [2, 5] }), [2, 5]);
  for (const field of [() => 7, () => 0, () => NaN]) {
    const [low, high] = fieldRange([sceneOf(square, field)], {});
    assertGreater(high, low);
  }
  assertThrows(() => fieldRange(scenes, { range: [1, 1] }), DecoSurfError, "range must be");
});

Deno.test("the colour bar's numbers are round and distinct at any scale", () => {
  const texts = (low: number, high: number) => ticks(low, high, 5).map(({ text }) => text).join(" ");
  assertEquals(texts(0, 1), "0 0.2 0.4 0.6 0.8 1.0");
  assertEquals(texts(-3.2, 5), "−2 0 2 4");
  assertEquals(texts(0, 3.3e-9), "0 1e−9 2e−9 3e−9");
  assertEquals(texts(1000.01, 1000.04), "1000.01 1000.02 1000.03 1000.04");
});
