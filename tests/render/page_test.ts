// What survives the way from a scene into a page and out again.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import type { Vec3 } from "../../lib/base/vector.ts";
import { next } from "../../lib/mesh/data.ts";
import { sideBySide, View } from "../../lib/notebook/view.ts";
import { toModel } from "../../lib/render/page/drawable.ts";
import { type Look, packNormal, unpackNormal } from "../../lib/render/page/format.ts";
import type { Overlay } from "../../lib/render/scene.ts";
import { add, cross, dot, length, unit } from "../../lib/render/still/vectors.ts";
import { findBorders, loopOf } from "../../viewer/borders.ts";
import { formatNumber } from "../../viewer/code.ts";
import type { Model } from "../../viewer/model.ts";
import { fieldOf, grid, labelled, panelOf, readPage, tiled } from "../viewer/models.ts";

const LIMIT = 3_000_000;
const wavy = (u: number, v: number): Vec3 => [u, v, 0.05 * Math.sin(9 * u) * Math.cos(7 * v)];

function vertexOf({ frame }: Look, { mesh: { positions } }: Model, v: number): Vec3 {
  return toModel(frame, [positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]]);
}

/** The signed area of each region, seen along z, by id. */
function areasOf(look: Look, model: Model): Map<number, number> {
  const { corners, labels } = model.mesh, areas = new Map<number, number>();
  for (let h = 0; h < corners.length; h += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => vertexOf(look, model, corners[h + k]));
    const { id } = model.regions[labels[corners[h]]];
    areas.set(id, (areas.get(id) ?? 0) + cross(add(b, a, -1), add(c, a, -1))[2] / 2);
  }
  return areas;
}

/** The length, seen along z, of the edges that have nothing on their other side. A crack adds to it. */
function openLength(look: Look, model: Model): number {
  return findBorders(model.mesh).filter(({ across }) => across < 0).reduce((sum, { from, to }) => {
    const [x, y] = add(vertexOf(look, model, from), vertexOf(look, model, to), -1);
    return sum + Math.hypot(x, y);
  }, 0);
}

Deno.test("a million triangles in 2,500 regions fit the limit, with every border in place and no crack", async () => {
  const surface = tiled(750, 50, wavy), field = fieldOf(surface, "r", ([x, y]) => Math.hypot(x, y));
  const html = await new View([panelOf(surface, { field })]).html();
  assertLess(html.length, LIMIT);
  const { look, models: [model] } = await readPage(html), areas = areasOf(look, model);
  assertEquals([model.fullTriangles, areas.size], [1_125_000, 2500]);
  for (const area of areas.values()) assertAlmostEquals(area * 2500, 1, 0.01);
  assertAlmostEquals(openLength(look, model), 4, 1e-3);
  model.mesh.values!.forEach((value, v) => {
    const [x, y, z] = vertexOf(look, model, v);
    assertAlmostEquals(z, wavy(x, y)[2], 1e-4);
    assertAlmostEquals(value * Math.SQRT2, Math.hypot(x, y), 1e-4);
  });
});

Deno.test("twelve panels fit the limit together", async () => {
  const view = new View([panelOf(tiled(160, 8, wavy))]), html = await sideBySide(Array(12).fill(view)).html();
  assertLess(html.length, LIMIT);
  const { look, models } = await readPage(html);
  assertEquals(models.map((model) => areasOf(look, model).size), Array(12).fill(64));
});

Deno.test("even a rough surface with a region for each triangle fits the limit", async () => {
  const rough = grid(300, (u, v) => [u, v, 0.01 * Math.sin(1e6 * u * v + 1e4 * u * u)]);
  const html = await new View([panelOf(labelled(rough, (face) => face + 1))]).html();
  assertLess(html.length, LIMIT);
  const { look, models: [model] } = await readPage(html);
  assertAlmostEquals([...areasOf(look, model).values()].reduce((a, b) => a + b), 1, 0.03);
});

Deno.test("a close-up of a simplified model keeps the true triangles in sight", async () => {
  const camera = { position: [0.5, 0.5, 1], target: [0.5, 0.5, 0], up: [0, 1, 0], fov: 6 } as const;
  const { look, models: [model] } = await readPage(await new View([panelOf(tiled(500, 1))], { camera }).html());
  assertLess(model.mesh.corners.length / 3, 500_000);
  const near = [...model.mesh.labels.keys()].map((v) => vertexOf(look, model, v))
    .filter(([x, y]) => Math.abs(x - 0.5) < 0.041 && Math.abs(y - 0.5) < 0.041);
  assertEquals(near.length, 41 * 41);
});

Deno.test("a small model arrives whole, at any scale and offset", async () => {
  for (const [size, offset] of [[1, 0], [1e-9, 0], [1, 4e7], [1e9, -3e9]]) {
    const surface = tiled(8, 2, (u, v) => [offset + size * u, offset + size * v, offset]);
    const { look, models: [model] } = await readPage(await new View([panelOf(surface)], { size: [64, 48] }).html());
    assertEquals(model.mesh.corners.length, surface.corners.length);
    for (const area of areasOf(look, model).values()) assertAlmostEquals(area / size ** 2, 0.25, 1e-5);
  }
});

Deno.test("the page finds borders and slits, takes no crease for one, and tells a ring's two loops apart", async () => {
  // A roof, creased along u = ½, with an island of 2 by 2 cells and a slit from the island down to the eaves.
  const roof = grid(8, (u, v) => [u, v, -Math.abs(u - 0.5)]);
  const ring = labelled(roof, (face) => [9, 10, 17, 18].includes(face >> 1) ? 2 : 1);
  const onSlit = (h: number): boolean => ring.corners[h] + ring.corners[next(h)] === 13 && ring.corners[h] % 9 === 2;
  const slit = { ...ring, slits: Int32Array.from([...ring.corners.keys()].filter(onSlit)) };
  const { models } = await readPage(await new View([panelOf(ring), panelOf(slit)], { size: [64, 48] }).html());
  const [whole, cut] = models.map(({ mesh }) => findBorders(mesh).filter(({ region }) => region === 0));
  const acrossEach = (edges: typeof whole) => [-1, 0, 1].map((n) => edges.filter(({ across }) => across === n).length);
  assertEquals([acrossEach(whole), acrossEach(cut)], [[32, 0, 8], [32, 2, 8]]);
  assertEquals([whole, cut].map((edges) => loopOf(edges.find(({ across }) => across === 1)!, edges).length), [8, 42]);
});

Deno.test("a stored normal is within a quarter of a degree, in every direction", () => {
  const read = new Float32Array(3);
  for (let i = 0; i < 2000; i++) {
    const z = 1 - i / 999.5,
      normal = unit([Math.cos(2.4 * i) * Math.sqrt(1 - z * z), Math.sin(2.4 * i) * Math.sqrt(1 - z * z), z]);
    unpackNormal(packNormal(...normal, 511), 511, read, 0);
    assertGreater(dot(normal, [read[0], read[1], read[2]]), 0);
    assertLess(length(cross(normal, [read[0], read[1], read[2]])), Math.PI / 720);
  }
});

Deno.test("numbers in code have the digits that matter at their scale, and no more", () => {
  const cases = [[0.123456, 1e-3], [4e7 + 0.12345, 2e-3], [1.23456e-9, 1e-12], [-1e-7, 1e-3], [123456, 100]];
  assertEquals(cases.map(([value, step]) => formatNumber(value, step)), [
    "0.123",
    "40000000.123",
    "1.235e-9",
    "0",
    "123500",
  ]);
  assert(Number.isFinite(Number(formatNumber(1e300, 1e-300))));
});

Deno.test("overlays take their bytes from the surface's, and arrive whole", async () => {
  const scatter = (i: number): Vec3 => [(i * i * 0.6180339) % 1, (i * i * 0.4142135) % 1, 0.1];
  const points = Array.from({ length: 250_000 }, (_, i) => scatter(i)),
    lines = [points.slice(0, 3), [], points.slice(3, 5)];
  const overlays: Overlay[] = [{ kind: "points", points }, { kind: "lines", lines }];
  const html = await new View([panelOf(tiled(350, 4, wavy), { overlays })], { size: [160, 120] }).html();
  assertLess(html.length, LIMIT);
  const { look, models: [{ marks: [dots, strokes] }] } = await readPage(html);
  assert(dots.kind === "points" && strokes.kind === "lines");
  assertEquals(dots.points.length, 3 * points.length);
  assertEquals(strokes.segments.length, 18);
  [0, 1, 1, 2, 3, 4].forEach((index, end) => {
    const [x, y, z] = strokes.segments.subarray(3 * end);
    assertLess(length(add(toModel(look.frame, [x, y, z]), points[index], -1)), 1e-4);
  });
});
