// Refinement through the public API, on coarse and skinny meshes whose shapes are known.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { angleBetween, span } from "../../lib/base/vector.ts";
import { BATCH_VERTICES } from "../../lib/mesh/bisection/layout.ts";
import { faceOf, next } from "../../lib/mesh/data.ts";
import { areaVector, faceArea } from "../../lib/mesh/measures.ts";
import { coordinate, DecoSurfError, type Design, dist, fromMesh, gradient, load, point, shapes } from "../../mod.ts";
import { cube, measures, triples } from "../io/samples.ts";
import { assertManifold } from "../io/soundness.ts";
import { corpusTest } from "../support/corpus.ts";

const box = () => fromMesh({ positions: cube().positions, triangles: cube().corners });
const pointsOf = (design: Design) => triples(design.toArrays().positions);
const most = (values: Iterable<number>) => [...values].reduce((a, b) => Math.max(a, b));

/** A closed prism of radius 1 and height 4 round the z axis. Its caps are fans of slivers, as CAD programs make. */
function prism(sides: number): Design {
  const ring = Array.from({ length: sides }, (_, i) => i), turn = 2 * Math.PI / sides;
  return fromMesh({
    positions: [0, 4].flatMap((z) => ring.map((i) => [Math.cos(i * turn), Math.sin(i * turn), z])),
    triangles: [
      ring.toReversed(),
      ring.map((i) => sides + i),
      ...ring.map((i) => [i, (i + 1) % sides, sides + (i + 1) % sides, sides + i]),
    ],
  });
}

/** The longest edge, the share of triangles with an angle under 10°, and the sharpest fold in degrees. */
function quality(design: Design) {
  const mesh = design.toArrays(), { positions, corners, twins } = mesh;
  const lengths = Array.from(corners, (v, h) => span(positions, v, corners[next(h)]));
  const slivers = triples(lengths).map((sides) => sides.sort((a, b) => a - b))
    .filter(([a, b, c]) => (b * b + c * c - a * a) / (2 * b * c) > Math.cos(Math.PI / 18));
  const foldAt = (twin: number, h: number) =>
    twin < 0 ? 0 : angleBetween(areaVector(mesh, faceOf(h)), areaVector(mesh, faceOf(twin))) * 180 / Math.PI;
  return { longest: most(lengths), slivers: slivers.length / design.triangles, fold: most(Array.from(twins, foldAt)) };
}

Deno.test("a cube of twelve triangles refines to even edges and stays the unit cube, smoothed or not", () => {
  for (const smooth of [false, true]) {
    const fine = box().refine({ edge: 0.1, smooth }), { area, volume } = measures(fine.toArrays());
    assertEquals(assertManifold(fine.toArrays()), { euler: 2, open: 0 });
    assertAlmostEquals(area, 6, 1e-9);
    assertAlmostEquals(volume, 1, 1e-9);
    assertAlmostEquals(quality(fine).longest, 0.075, 0.025);
    assertEquals(quality(fine).slivers, 0);
  }
});

Deno.test("a count of triangles is met, and not by far too many", () => {
  for (const smooth of [false, true]) {
    for (const design of [box(), prism(12)]) {
      assertAlmostEquals(design.refine({ triangles: 2000, smooth }).triangles, 3250, 1250);
    }
  }
});

Deno.test("fans of slivers become well-shaped triangles on the same shape", () => {
  const coarse = prism(48), fine = coarse.refine({ edge: 0.2 });
  assertGreater(quality(coarse).slivers, 0.9);
  assertLess(quality(fine).slivers, 0.01);
  assertAlmostEquals(measures(fine.toArrays()).volume, 4 * 24 * Math.sin(Math.PI / 24), 1e-9);
});

Deno.test("a dot on a cube of twelve triangles is round, on a face, over an edge and at a corner", () => {
  for (const [centre, share] of [[[0.5, 0.4, 1], 1], [[0.5, 1, 1], 1], [[1, 1, 1], 0.75]] as const) {
    const [dot] = box().contour(dist(point(centre)), { at: 0.2 }).select("inside").selection;
    assertAlmostEquals(dot.area / (share * Math.PI * 0.04), 1, 0.02);
    assertAlmostEquals(dot.perimeter / (share * Math.PI * 0.4), 1, 0.01);
  }
});

Deno.test("smoothing a coarse sphere brings it near the true one, and flattens its folds", () => {
  const coarse = shapes.sphere({ triangles: 80 }), fine = coarse.refine({ edge: 0.06, smooth: true });
  const error = (design: Design) => most(pointsOf(design).map((p) => Math.abs(Math.hypot(...p) - 1)));
  assertLess(error(fine), 0.2 * error(coarse.refine({ edge: 0.06 })));
  assertLess(quality(fine).fold, 0.4 * quality(coarse).fold);
  assertEquals(fine.validate(), []);
});

Deno.test("smoothing makes a prism a cylinder, with flat caps and sharp rims, unless its sides count as creases", () => {
  const fine = prism(12).refine({ edge: 0.15, smooth: true });
  for (const [x, y, z] of pointsOf(fine)) {
    assert(z > -1e-9 && z < 4 + 1e-9, "a cap bulges");
    // The middle of a flat side is 0.034 inside the cylinder.
    if (z > 1e-9 && z < 4 - 1e-9) assertAlmostEquals(Math.hypot(x, y), 1, 0.008);
  }
  assertAlmostEquals(quality(fine).fold, 90, 5);
  assertAlmostEquals(measures(prism(12).refine({ edge: 0.3, smooth: true, crease: 20 }).toArrays()).volume, 12, 1e-9);
});

Deno.test("refinement keeps regions, acts on the selection, and leaves the older design as it was", () => {
  const cut = shapes.sphere({ triangles: 500 }).contour(dist(point([0, 0, 1])), { at: 0.8 }), before = cut.toArrays();
  const growth = (design: Design, tag: string) =>
    design.find(tag).selection[0].triangles / cut.find(tag).selection[0].triangles;
  for (const smooth of [false, true]) {
    const fine = cut.select("inside").refine({ edge: 0.03, smooth });
    assertEquals(fine.validate(), []);
    assertGreater(growth(fine, "inside"), 3 * growth(fine, "outside"));
  }
  assertEquals(cut.toArrays(), before);
});

Deno.test("a refinement of many batches keeps slits, and paint that is linear on each side of a jump", () => {
  const ring = box().contour(coordinate([0, 0, 1]), { at: [0.2, 0.8] }).find({ near: [1, 0.5, 0.5] });
  const slit = ring.polyline([point([1, 0.3, 0.2]), point([1, 0.6, 0.8])]).root();
  const painted = slit.find({ near: [0.5, 0.5, 1] }).paint(gradient(coordinate([1, 0, 0]), ["black", "white"])).root();
  const fine = painted.refine({ edge: 0.025 });
  assertEquals(fine.validate(), []);
  assertGreater(fine.triangles, 3 * BATCH_VERTICES);
  const slitLength = ({ slits, positions, corners }) =>
    slits.reduce((sum, h) => sum + span(positions, corners[h], corners[next(h)]) / 2, 0);
  assertAlmostEquals(slitLength(fine.toArrays()), Math.hypot(0.6, 0.3), 1e-5);
  // The integral of a colour that is linear in each face does not change when faces are split.
  const redOf = (arrays) =>
    [...arrays.corners.keys()].reduce((sum, h) => sum + faceArea(arrays, faceOf(h)) * arrays.colors[3 * h] / 3, 0);
  assertAlmostEquals(redOf(fine.toArrays()) / redOf(painted.toArrays()), 1, 1e-3);
});

Deno.test("an edge too short for any memory is refused at once", () => {
  assertThrows(() => box().refine({ edge: 1e-6 }), DecoSurfError, "triangles");
});

corpusTest("CAD parts and coarse models refine soundly, with no more slivers than they had", async (folder) => {
  for (const name of ["meshes/fixed_top.ply", "formats/suzanne.obj", "formats/spot_control_mesh.obj"]) {
    const coarse = await load(`${folder}/${name}`), { area } = measures(coarse.toArrays());
    for (const smooth of [false, true]) {
      const fine = coarse.refine({ edge: "3%", smooth });
      assertEquals(fine.validate(), []);
      assertAlmostEquals(measures(fine.toArrays()).area / area, 1, smooth ? 0.05 : 1e-6, name);
      assertLess(quality(fine).slivers, quality(coarse).slivers, name);
    }
  }
});
