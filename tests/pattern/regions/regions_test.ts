// What a region knows: its place in the tree, its neighbours, and its loops, corners and sides in order.
import { assert, assertEquals, assertGreater, assertLess } from "@std/assert";
import { dist, field, shapes } from "../../../mod.ts";
import * as m from "../measures.ts";

const { PI } = Math, X = field(([x]) => x), Y = field(([, y]) => y), plain = { refine: false };
const square = shapes.plane({ triangles: 800 }), idsOf = (regions) => regions.map(({ id }) => id);
/** Twice the area that a loop in z = 0 encloses; negative if it runs clockwise. */
const winding = ({ points }) => m.sum(points.slice(1).map((point, i) => m.cross(points[i], point)[2]));

Deno.test("a 4 by 2 rectangle has its area, perimeter, inradius and centroid", () => {
  const [root] = shapes.plane({ width: 4, height: 2, triangles: 1600 }).selection;
  assertEquals([root.id, root.parent, root.depth, root.tag, root.isLeaf], [0, null, 0, "root", true]);
  m.assertAllClose([root.area, root.perimeter], [8, 12], 1e-6);
  m.assertAllClose([root.inradius, root.thinness], [1, 8 / PI], 0.01);
  m.assertAt(root.centroid, [0, 0, 0]);
});

Deno.test("children divide their parent, and neighbours are the leaves across the boundary", () => {
  const strips = square.contour(X, { at: [-0.45, 0.25], ...plain }), [left, middle, right] = m.ids(strips);
  const design = strips.select(middle).contour(Y, { at: 0.05, ...plain }), [low, high] = design.selection;
  m.assertAllClose(m.areas(design), [0.7 * 1.05, 0.7 * 0.95], 1e-6);
  assertEquals([low.parent.id, low.depth, low.parent.isLeaf], [middle, 2, false]);
  assertEquals(idsOf(design.regions[0].children), [left, middle, right]);
  assertEquals(idsOf(low.parent.children), [low.id, high.id]);
  assertEquals(idsOf(low.neighbours), [left, right, high.id]);
  assertEquals(idsOf(low.parent.neighbours), [left, right]);
  assertEquals(idsOf(design.find(left).selection[0].neighbours), [low.id, high.id]);
  assertEquals(idsOf(strips.selection[0].neighbours), [middle], "an older design keeps its own");
});

Deno.test("loops come longest first, with the region on their left", () => {
  const holes = square.contour(dist([-0.5, 0, 0]), { at: 0.2 }).select("outside")
    .contour(dist([0.45, 0, 0]), { at: 0.35 }).select("outside");
  const { loops } = holes.selection[0];
  m.assertAllClose(loops.map(({ length }) => length), [8, 0.7 * PI, 0.4 * PI], 0.01);
  assertGreater(winding(loops[0]), 0);
  for (const hole of loops.slice(1)) {
    assertLess(winding(hole), 0);
    assertEquals([hole.corners.length, hole.sides.length], [0, 1]);
    assertEquals(hole.points[0], hole.points.at(-1));
  }
});

Deno.test("of two loops of one length the lower comes first", () => {
  const { loops } = shapes.cylinder({ triangles: 500 }).selection[0];
  m.assertAllClose(loops.map(({ points }) => points[0][1]), [-1, 1], 1e-9);
});

Deno.test("a square's corners and sides run anticlockwise from its lower left, on any mesh", () => {
  const expected = [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]];
  for (const triangles of [2, 50, 800]) {
    const [{ corners, sides }] = shapes.plane({ triangles }).selection[0].loops;
    assertEquals([corners.length, sides.length], [4, 4]);
    expected.forEach((corner, i) => {
      m.assertAt(corners[i], corner);
      m.assertAt(sides[i].points[0], corner);
      m.assertAt(sides[i].points.at(-1), expected[(i + 1) % 4]);
      m.assertClose(sides[i].length, 2, 1e-6);
    });
  }
});

Deno.test("where three regions meet there is a corner, but a later cut inside a neighbour adds none", () => {
  const halves = square.contour(X, { at: 0.25, ...plain }), cut = (design) => design.contour(Y, { at: 0.35, ...plain });
  const sides = (design, near) => design.find({ near }).selection[0].loops[0].sides.map(({ length }) => length);
  // The three cells meet at the origin, where the border of the first bends by only 20°.
  const sites = [0, 160, 200].map((a) => [-0.5 * Math.cos(a * PI / 180), 0.5 * Math.sin(a * PI / 180), 0]);
  const { corners } = square.voronoi(sites).selection[0];
  assertEquals(corners.length, 5);
  m.assertAt(corners[2], [0, 0, 0], 0.01);
  m.assertAllClose(sides(cut(halves.select("outside")), [-0.5, 0, 0]), [1.25, 2, 1.25, 2], 1e-6);
});

Deno.test("a closed surface has no loop, and a slit counts twice", () => {
  assertEquals(shapes.sphere({ triangles: 200 }).selection[0].loops, []);
  const ring = shapes.annulus({ triangles: 800 }), [slit] = ring.polyline([[0.4, 0, 0], [1, 0, 0]]).selection;
  assert(slit.isLeaf);
  assertEquals(slit.loops.length, 1);
  m.assertClose(slit.perimeter, ring.selection[0].perimeter + 1.2, 0.002);
});
