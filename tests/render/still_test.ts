import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { DecoSurfError } from "../../lib/base/errors.ts";
import type { Vec3 } from "../../lib/base/vector.ts";
import { colormap } from "../../lib/render/colormaps.ts";
import type { Image } from "../../lib/io/png.ts";
import type { Camera, Overlay, Scene, ViewStyle } from "../../lib/render/scene.ts";
import { renderStill, standingCrew } from "../../lib/render/still.ts";
import { Crew } from "../../lib/render/still/crew.ts";
import * as shapes from "../../lib/shapes/mod.ts";
import { CHALK, COBALT, GOLD, moved, sceneOf, snapshotOf, WHITE } from "./surfaces.ts";

const SIDE = 120, DISTANCE = 6;
/** Sees the plane z = 0 from -1.5 to 1.5, at 40 pixels to the unit. */
const FRONT: Camera = {
  position: [0, 0, DISTANCE],
  target: [0, 0, 0],
  up: [0, 1, 0],
  fov: 360 / Math.PI * Math.atan(1.5 / DISTANCE),
};
const square = shapes.plane({ triangles: 32 }), ball = shapes.sphere({ triangles: 6000 });

function draw(scene: Scene, style: ViewStyle = {}, quality: "draft" | "fine" = "draft"): Image {
  return renderStill([scene], { size: [SIDE, SIDE], camera: FRONT, ...style }, { quality });
}

function pixel({ width, rgba }: Image, x: number, y: number): number[] {
  const i = 4 * (Math.floor(y) * width + Math.floor(x));
  return [...rgba.subarray(i, i + 4)];
}

/** The sum over all pixels of some measure of them. */
function total({ rgba }: Image, measure: (pixel: Uint8Array) => number): number {
  let sum = 0;
  for (let i = 0; i < rgba.length; i += 4) sum += measure(rgba.subarray(i, i + 4));
  return sum;
}

/** How many dark lines cross the middle row between two columns. */
function linesAcross(image: Image, from: number, to: number, y = 55): number {
  const levels = Array.from({ length: to - from }, (_, k) => pixel(image, from + k, y)[1]);
  const dark = levels.map((level, k) => level < Math.min(levels[k - 3], levels[k + 3]) - 12);
  return dark.filter((isDark, k) => isDark && !dark[k - 1]).length;
}

function assertColor(found: number[], expected: ArrayLike<number>, tolerance: number): void {
  for (let k = 0; k < 3; k++) assertAlmostEquals(found[k], expected[k], tolerance, `${found} is not ${expected}`);
}

Deno.test("a sphere covers the disc that perspective predicts, with soft edges and no holes", () => {
  // Seen from below there is no table, and so no shadow to count.
  const camera: Camera = { ...FRONT, position: [0, -DISTANCE, 0], up: [0, 1, 0] };
  const radius = 40 * DISTANCE / Math.sqrt(DISTANCE ** 2 - 1);
  for (const quality of ["draft", "fine"] as const) {
    const image = draw(sceneOf(snapshotOf(ball)), { camera, background: "transparent" }, quality);
    assertAlmostEquals(total(image, (p) => p[3] / 255) / (Math.PI * radius ** 2), 1, 0.004);
    assertAlmostEquals(total(image, (p) => Number(p[3] > 0 && p[3] < 255)) / (2 * Math.PI * radius), 1, 0.3);
  }
});

Deno.test("a tile that faces the camera shows its glaze's own colour, and gold is not black", () => {
  for (const material of [WHITE, COBALT, GOLD, CHALK]) {
    const image = draw(sceneOf(snapshotOf(square, [material])), {}, "fine");
    for (const [x, y] of [[60, 60], [25, 25], [95, 95]]) {
      assertColor(pixel(image, x, y), material.color.map((value) => 255 * value), material === GOLD ? 35 : 14);
    }
  }
});

Deno.test("regions lie where they are, and a back face is drawn", () => {
  const scene = sceneOf(snapshotOf(square, [WHITE, COBALT], ([x, y]) => Number(x > 0 && y > 0)));
  const blue = (image: Image) => [[40, 40], [80, 40], [40, 80], [80, 80]].map(([x, y]) => pixel(image, x, y)[0] < 90);
  assertEquals(blue(draw(scene)), [false, true, false, false]);
  assertEquals(blue(draw(scene, { camera: { ...FRONT, position: [0, 0, -DISTANCE] } })), [true, false, false, false]);
});

Deno.test("a convex surface does not shade itself: its light changes smoothly", () => {
  for (const quality of ["draft", "fine"] as const) {
    const image = draw(sceneOf(snapshotOf(ball)), {}, quality), at = (x: number, y: number) => pixel(image, x, y)[1];
    for (let y = 36; y < 84; y++) {
      for (let x = 36; x < 84; x++) {
        assertAlmostEquals(at(x, y), (at(x - 1, y) + at(x + 1, y) + at(x, y - 1) + at(x, y + 1)) / 4, 1.6);
      }
    }
  }
});

Deno.test("a boss throws its shadow away from the light, and a pot darkens the table", () => {
  const boss = moved(shapes.plane({ triangles: 5000 }), ([x, y]) => [x, y, Math.hypot(x, y) < 0.25 ? 0.3 : 0]);
  const image = draw(sceneOf(snapshotOf(boss)));
  assertLess(pixel(image, 70, 70)[1], pixel(image, 49, 49)[1] - 25);
  assertLess(pixel(image, 49, 49)[1], pixel(image, 25, 25)[1], "the lit side is still hidden from some of the sky");

  for (const mesh of [ball, shapes.cylinder({ triangles: 500 })]) {
    const still = draw(sceneOf(snapshotOf(mesh)), { camera: undefined, background: "transparent" });
    assertGreater(total(still, (p) => Number(p[3] > 10 && p[0] < 30)), 20);
    assertEquals(pixel(still, 0, SIDE - 1)[3], 0);
  }
});

Deno.test("the picture does not depend on the model's scale or place", () => {
  const vase = shapes.vase({ triangles: 2000 });
  const [plain, ...others] = [[1, 0], [1e-9, 0], [1, 4e7]].map(([scale, offset]) => {
    const mesh = moved(vase, ([x, y, z]) => [x * scale + offset, y * scale, z * scale - offset]);
    return draw(sceneOf(snapshotOf(mesh, [COBALT])), { camera: undefined }).rgba;
  });
  for (const rgba of others) assertLess(rgba.filter((byte, i) => Math.abs(byte - plain[i]) > 2).length, 40);
});

Deno.test("ground that passes behind the eye is clipped, and reaches up to its far edge", () => {
  const ground = snapshotOf(shapes.plane({ triangles: 2, width: 200, height: 200 }), [COBALT]);
  const camera: Camera = { position: [0, 0, 1], target: [0, 10, 1], up: [0, 0, 1], fov: 60 };
  const image = draw(sceneOf(ground), { camera, background: "white" }), edge = 60 + 60 / Math.tan(Math.PI / 6) / 100;
  for (let x = 0; x < SIDE; x++) {
    for (let y = Math.ceil(edge); y < SIDE; y++) assertLess(pixel(image, x, y)[0], 200);
    assertEquals(pixel(image, x, 59), [255, 255, 255, 255]);
  }
});

Deno.test("a picture drawn in several bands has no seam", () => {
  const camera = { ...FRONT, fov: 2 }, image = draw(sceneOf(snapshotOf(square)), { camera, size: [700, 700] });
  const level = pixel(image, 350, 350)[1];
  for (let y = 0; y < 700; y++) assertAlmostEquals(pixel(image, 350, y)[1], level, 1);
});

Deno.test("a picture is the same on any number of threads, and whatever they drew before", () => {
  const jobs = import.meta.resolve("../../lib/render/still/jobs.ts");
  const pot = sceneOf(snapshotOf(shapes.vase({ triangles: 4000 })));
  using alone = new Crew(jobs, 0);
  using several = new Crew(jobs, 3);
  const expected = renderStill([pot], { size: [200, 240] }, { crew: alone });
  renderStill([sceneOf(snapshotOf(ball))], { size: [400, 400] }, { crew: several });
  assertEquals(renderStill([pot], { size: [200, 240] }, { crew: several }).rgba.toHex(), expected.rgba.toHex());
  using _standing = standingCrew();
  assertEquals(renderStill([pot], { size: [200, 240] }).rgba.toHex(), expected.rgba.toHex());
});

Deno.test("a field has its colour map's colours, the isolines asked for, and the material where it is undefined", () => {
  const style: ViewStyle = { size: [SIDE, 100], camera: { ...FRONT, fov: 10 }, isolines: 0 };
  const flat = draw(sceneOf(snapshotOf(square), () => 3), { ...style, range: [2, 7], colormap: "plasma" });
  assertColor(pixel(flat, 60, 50), colormap("plasma").subarray(3 * 51, 3 * 52), 8);
  for (const isolines of [0, 1, 4]) {
    const image = draw(sceneOf(snapshotOf(square), ([x]) => x), {
      ...style,
      isolines,
      range: [-0.6, 0.6],
      colormap: "spectral",
    });
    assertEquals(linesAcross(image, 0, SIDE), isolines);
  }
  assertColor(pixel(draw(sceneOf(snapshotOf(square, [COBALT]), () => NaN), style), 60, 50), [25, 51, 153], 14);
});

Deno.test("borders are drawn between regions that look alike, or all, or none; slits and edges on request", () => {
  const pale = { ...CHALK, color: [0.9, 0.8, 0.7] as Vec3 };
  const strips = snapshotOf(square, [CHALK, CHALK, pale], ([x]) => x < -0.5 ? 0 : x < 0.5 ? 1 : 2);
  const count = (style: ViewStyle, surface = strips) => linesAcross(draw(sceneOf(surface), style), 22, 98, 50);
  assertEquals([count({}), count({ borders: true }), count({ borders: false })], [1, 2, 0]);
  assertEquals(count({ borders: false, wireframe: true }), 3 + 4);
  const whole = snapshotOf(square), onAxis = (h: number) => whole.positions[3 * whole.corners[h]] === 0;
  const slits = Int32Array.from(whole.twins.keys()).filter((h) =>
    whole.twins[h] >= 0 && onAxis(h) && onAxis(whole.twins[h])
  );
  assertEquals(count({}, { ...whole, slits }), 1);
});

Deno.test("only the selection is tinted", () => {
  const scene = sceneOf(snapshotOf(square, [CHALK, CHALK], ([x]) => Number(x > 0)));
  const plain = draw(scene), tinted = draw(scene, { highlight: true });
  assertEquals(pixel(tinted, 40, 60), pixel(plain, 40, 60));
  assertGreater(Math.abs(pixel(tinted, 80, 60)[2] - pixel(plain, 80, 60)[2]), 20);
});

Deno.test("overlays have their size in front of the surface, and are hidden behind it", () => {
  const surface = snapshotOf(square, [WHITE]), bare = draw(sceneOf(surface));
  const at = (z: number): Overlay[] => [
    { kind: "points", points: [[0, 0, z]], size: 12, color: "red" },
    { kind: "lines", lines: [[[-0.5, 0.1, z], [0, 0.1, z], [0.5, 0.1, z]]], width: 4, color: "red" },
    { kind: "labels", labels: [{ text: "A1", position: [0, 0, z] }], color: "red" },
  ];
  const [point, line, label] = at(0).map((overlay) =>
    total(draw({ surface, overlays: [overlay] }), (p) => Math.max(0, p[0] - p[2] - 8) / 247)
  );
  assertAlmostEquals(point, Math.PI * 36, 5);
  assertAlmostEquals(line, 40 * 4 + Math.PI * 4, 6);
  assertGreater(label, 10);
  assertEquals(draw({ surface, overlays: at(-0.6) }), bare);
});

Deno.test("panels fill a grid under one camera, and a title is written in its own panel", () => {
  const scene = sceneOf(snapshotOf(shapes.egg({ triangles: 300 })));
  const style: ViewStyle = { size: [90, 80], background: "white" };
  const image = renderStill([scene, { ...scene, title: "Łódź φ" }, scene], style, { columns: 2, quality: "draft" });
  assertEquals([image.width, image.height], [180, 160]);
  const block = (left: number, top: number, rows: number) =>
    Array.from({ length: 90 * rows }, (_, i) => pixel(image, left + i % 90, top + i / 90)[0]);
  assertEquals(block(0, 80, 80), block(0, 0, 80));
  assertEquals(block(90, 28, 52), block(0, 28, 52));
  assert([...block(0, 0, 28), ...block(90, 80, 80)].every((level) => level === 255));
  assertGreater(block(90, 0, 28).filter((level) => level < 128).length, 60);
});

Deno.test("titles grow with a row of panels, so that they can be read on a page, unless they would be cut short", () => {
  const empty = sceneOf(snapshotOf({ positions: Float64Array.of(), corners: Int32Array.of() }));
  const inkWidth = (title, columns) => {
    const scenes = Array(columns).fill({ ...empty, title });
    const image = renderStill(scenes, { size: [480, 400], background: "white" }, { columns, quality: "draft" });
    const inked = Array.from({ length: 480 }, (_, x) => x)
      .filter((x) => Array.from({ length: 60 }).some((_, y) => pixel(image, x, y)[0] < 200));
    return inked.at(-1) - inked[0];
  };
  assertAlmostEquals(inkWidth("virtual source", 4) / inkWidth("virtual source", 1), 2, 0.05);
  // An ellipsis would end further left than the letters that it stands for.
  assertAlmostEquals(inkWidth("W".repeat(24), 4), 0.96 * 480, 5);
});

Deno.test("a title's Greek, raised and lowered characters and signs each have their own shape, and none is a box", () => {
  const shapeOf = (title) => draw({ ...sceneOf(snapshotOf(square)), title }, { size: [40, 80] }).rgba.toHex();
  // The first is in no font, and is drawn as the box.
  const signs = [..."\u{10fffd}λΩϑ₁₂ᵢ²⁴ⁿ⁻≈~≤≠∞√∑∫∂∇∈→"];
  assertEquals(new Set(signs.map(shapeOf)).size, signs.length);
});

Deno.test("a picture of one pixel, of no triangles or of nothing in sight is still a picture", () => {
  const scene = { ...sceneOf(snapshotOf(ball), ([x]) => x), title: "ball" };
  assertEquals(draw(scene, { size: [1, 1] }, "fine").rgba.length, 4);
  const empty = sceneOf(snapshotOf({ positions: Float64Array.of(), corners: Int32Array.of() }));
  const away = draw(sceneOf(snapshotOf(ball)), { camera: { ...FRONT, target: [0, 0, 9] }, background: "#102030" });
  for (const image of [away, draw(empty, { camera: undefined, background: "#102030" })]) {
    assertEquals(total(image, (p) => Number(String(p) !== "16,32,48,255")), 0);
  }
});

Deno.test("what cannot be drawn is refused by name", () => {
  const scene = sceneOf(snapshotOf(square));
  assertThrows(() => renderStill([], {}), DecoSurfError, "nothing to draw");
  assertThrows(() => draw(scene, { size: [0, 10] }), DecoSurfError, "size must be");
  assertThrows(() => draw(scene, { size: [20_000, 20_000] }), DecoSurfError, "20000 × 20000");
  assertThrows(() => draw(scene, { background: "sky" }), DecoSurfError, 'background: "sky"');
  assertThrows(() => draw(scene, {}, "best" as never), DecoSurfError, "quality must be");
  assertThrows(() => renderStill([scene], {}, { columns: 0 }), DecoSurfError, "columns must be");
  assertThrows(() => draw({ ...scene, field: { name: "f", values: Float32Array.of(1) } }), DecoSurfError, 'field "f"');
});
