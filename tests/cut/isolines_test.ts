import { assertAlmostEquals, assertEquals, assertLess, assertStringIncludes } from "@std/assert";
import { blend, boundary, dist, field, noise, poisson, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { fingerprint } from "../support/random_steps.ts";

// Vertices lie at multiples of a quarter, which floating point holds exactly.
const grid = shapes.plane({ triangles: 128 }), across = field(([x]) => x), refine = false;

function assertUnchanged(before, cut, words) {
  const [after, warnings] = m.withWarnings(() => cut(before));
  assertEquals(fingerprint(after), fingerprint(before));
  assertEquals(warnings, [after.note]);
  for (const text of [words, "Nothing has changed"]) assertStringIncludes(after.note, text);
}

Deno.test("an isoline along edges adds no triangle", () => {
  const design = m.sound(grid.contour(across, { at: 0.25, refine }));
  m.assertAllClose(m.areas(design), [2.5, 1.5], 1e-12);
  assertEquals(design.triangles, 128);
});

Deno.test("an isoline through vertices and across faces adds one vertex in each cell", () => {
  const design = m.sound(grid.contour(field(([x, y]) => x + y), { at: 0, refine }));
  m.assertAllClose(m.areas(design), [2, 2], 1e-12);
  assertEquals(m.verticesOf(design).length, 81 + 8);
});

Deno.test("an isoline that misses vertices by a rounding error makes no sliver", () => {
  for (const miss of [1e-15, -1e-15, 1e-9, -1e-7, 1e-5]) {
    const design = m.sound(grid.contour(across, { at: 0.25 + miss, refine }));
    m.assertAllClose(m.areas(design), [2.5, 1.5], 1e-4);
    assertAlmostEquals(m.least(m.anglesOf(design)), 45, 1e-6);
  }
});

Deno.test("a plateau at the isovalue belongs to the band above", () => {
  const steps = field(([x]) => Math.sign(x) * Math.max(Math.abs(x) - 0.5, 0));
  m.assertAllClose(m.areas(m.sound(grid.contour(steps, { at: 0, refine }))), [1, 3], 1e-12);
});

Deno.test("an isovalue at a peak, a pit, a crest or a trough divides nothing", () => {
  for (const shape of [([x, y]) => x * x + y * y, ([x]) => Math.abs(x)]) {
    for (const sign of [1, -1]) {
      assertUnchanged(grid, (d) => d.contour(field(shape).times(sign), { at: 0, refine }), "no isoline");
    }
  }
});

Deno.test("an isovalue at a saddle gives four quadrants", () => {
  const design = m.sound(grid.contour(field(([x, y]) => x * x - y * y), { at: 0, refine }));
  m.assertAllClose(m.areas(design), [1, 1, 1, 1], 1e-9);
  assertEquals(m.tags(design), ["inside", "inside", "outside", "outside"]);
});

Deno.test("an isovalue outside the field's range changes nothing, and says what the range is", () => {
  assertUnchanged(grid, (d) => d.contour(across, { at: 3 }), "from -1 to 1");
  assertUnchanged(grid, (d) => d.contour(across, { at: -3 }), "from -1 to 1");
  assertUnchanged(grid, (d) => d.contour(dist(boundary()), { at: 3 }), "from 0 to 1");
});

Deno.test("an isovalue on the boundary, or a constant field, changes nothing", () => {
  for (const at of [-1, 1]) assertUnchanged(grid, (d) => d.contour(across, { at }), "no isoline");
  assertUnchanged(grid, (d) => d.contour(dist(boundary()), { at: 0 }), "no isoline");
  assertUnchanged(grid, (d) => d.contour(field(() => 7), { count: 3 }), "no isoline");
  assertUnchanged(grid, (d) => d.contour(blend(boundary(), boundary()), { count: 3 }), "no isoline");
});

Deno.test("49 isolines across two triangles give 50 equal strips", () => {
  const design = m.sound(shapes.plane({ triangles: 2 }).contour(across, { count: 49, refine }));
  m.assertAllClose(m.areas(design), Array(50).fill(0.08), 1e-6);
  assertEquals(m.indices(design), m.range(50));
});

Deno.test("an isoline along an earlier cut makes no new region", () => {
  const disc = shapes.plane({ triangles: 800 }), round = dist([0.13, 0.07, 0]);
  for (const [what, at] of [[across, 0.123], [round, 0.6]]) {
    for (const refine of [false, true]) {
      const once = disc.contour(what, { at, refine });
      const twice = m.sound(m.quietly(() => once.root().contour(what, { at, refine })));
      assertEquals(twice.regions.length, once.regions.length, `${what.kind}, refine: ${refine}`);
    }
  }
});

Deno.test("an isoline that follows an earlier cut for half its way divides only where it leaves it", () => {
  const halves = grid.contour(across, { at: 0.1, refine });
  const bent = field(([x, y]) => x - Math.max(y, 0) / 2), design = halves.root().contour(bent, { at: 0.1, refine });
  m.assertAllClose(m.areas(m.sound(design)).sort((a, b) => a - b), [0.25, 1.55, 2.2], 1e-6);
});

Deno.test("spacing puts an isoline at each multiple", () => {
  m.assertAllClose(m.areas(grid.contour(across, { spacing: 0.6 })), [0.8, 1.2, 1.2, 0.8], 0.002);
});

Deno.test("a cut splits the neighbour's side of an edge too, and leaves that region whole", () => {
  const halves = grid.contour(across, { at: 0, refine });
  const design = m.sound(halves.select("inside").contour(field(([, y]) => y), { at: 0.1, refine }));
  const [right] = design.find("outside").select({ largest: true }).selection;
  assertEquals([right.id, right.triangles, right.isLeaf], [2, 65, true]);
});

Deno.test("minSize keeps a small piece with its neighbour", () => {
  const pits = dist([-0.5, 0, 0]).min(dist([0.5, 0, 0]).plus(0.25));
  assertEquals(grid.contour(pits, { at: 0.35 }).selection.length, 3);
  m.assertClose(grid.contour(pits, { at: 0.35, minSize: 0.3 }).selection[1].area, 4 - Math.PI * 0.35 ** 2, 0.005);
});

Deno.test("every triangle of a cut mesh keeps an area in single precision", () => {
  const design = shapes.sphere({ triangles: 2000 }).contour(noise({ frequency: 5 }), { count: 12, refine })
    .root().contour(noise({ frequency: 4, seed: 1 }), { count: 12, refine });
  for (const [a, b, c] of m.trianglesOf(m.sound(design)).map((face) => face.map((p) => p.map(Math.fround)))) {
    assertLess(0, m.dot(m.cross(m.minus(b, a), m.minus(c, a)), a));
  }
});

Deno.test("a thin border along straight sides has its true area, and refines only the corners", () => {
  const plane = shapes.plane({ triangles: 800 }), width = 0.002;
  const framed = m.sound(plane.contour(dist(boundary()), { at: width }));
  m.assertClose(framed.select("inside").selection[0].area, 4 - (2 - 2 * width) ** 2, 0.002);
  // Edges as short as the border is wide would take 4,000 along its length, and many more to grade them.
  assertLess(framed.triangles, 3000);
});

Deno.test("a dot about as large as a triangle is round, and takes hardly more triangles than its rim needs", () => {
  const plane = shapes.plane({ triangles: 24_000 });
  const radius = 0.01;
  for (const count of [1, 200]) {
    const dotted = plane.contour(dist(poisson({ count, margin: 0.05 })), { at: radius });
    // That is the area of a regular polygon with 36 sides, which would add 72 triangles.
    for (const area of m.areas(dotted.select("inside"))) m.assertClose(area, Math.PI * radius ** 2, 0.005);
    assertLess((dotted.triangles - plane.triangles) / count, 150);
  }
});

Deno.test("an ellipse on a coarse mesh has the area that its foci give it, with few triangles", () => {
  const plane = shapes.plane({ triangles: 800 });
  const oval = plane.contour(dist([-0.3, 0.02, 0]).plus(dist([0.3, 0.02, 0])), { at: 0.68 });
  m.assertClose(oval.select("inside").selection[0].area, Math.PI * 0.34 * 0.16, 0.004);
  assertLess(oval.triangles - plane.triangles, 400);
});

Deno.test("circles that graze edges, each other and the boundary give the pieces that they have on paper", () => {
  const plane = shapes.plane({ triangles: 800 });
  for (let i = 0; i < 40; i++) {
    const at = 0.06 + 0.003 * i;
    const [x, y] = [0.013 * i - 0.3, 1 - 1.04 * at];
    const apart = (i % 2 ? 2.06 : 1.94) * at;
    const centres = [[x, y, 0], [x + apart * Math.cos(i / 13), y - apart * Math.sin(i / 13), 0]];
    const cut = plane.contour(dist(centres), { at });
    assertEquals([cut.select("inside").selection.length, cut.select("outside").selection.length], [1 + i % 2, 1]);
    for (const point of m.borderPoints(cut)) m.assertClose(m.least(centres.map((c) => m.gap(point, c))), at, 0.005);
  }
});

Deno.test("two circles that barely overlap on a coarse mesh meet in sharp cusps", () => {
  const centres = [[-0.1163, -0.0581, 0], [0.2907, 0.2326, 0]], at = 0.255;
  const design = shapes.plane({ triangles: 800, width: 1, height: 1 }).contour(dist(centres), { at });
  for (const point of m.borderPoints(design)) m.assertClose(m.least(centres.map((c) => m.gap(point, c))), at, 0.015);
});

Deno.test("an isovalue that the field keeps along the boundary or on a plateau is cut with few triangles", () => {
  const plane = shapes.plane({ triangles: 800 });
  const rim = plane.contour(blend([0.1, 0.2, 0], boundary()), { at: [0.5, 1] });
  const plateau = plane.contour(dist([0.1, 0.2, 0]).min(0.3), { at: 0.3 });
  assertEquals([rim.selection.length, plateau.selection.length], [2, 2]);
  m.assertClose(plateau.select("inside").selection[0].area, Math.PI * 0.09, 0.005);
  assertLess(Math.max(rim.triangles, plateau.triangles), 2000);
});
