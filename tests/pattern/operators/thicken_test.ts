import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertMatch,
  assertThrows,
} from "@std/assert";
import * as d from "../../../mod.ts";
import { add, scale } from "../../../lib/base/vector.ts";
import { FaceIndex } from "../../../lib/mesh/face_index.ts";
import { inMode } from "../../../lib/pattern/pattern.ts";
import { cube, mapped } from "../measures.ts";
import { isWatertight, piercedByAllPairs, together, trianglesOf, volumeOf } from "../../support/solids.ts";

const quiet = (design) => inMode(design, { quiet: true });
const holed = (design, count, at) => design.contour(d.dist(d.poisson(count)), { at }).select("inside").remove();

/** Checks that a wall is a sound solid, also in single precision. Returns its least and greatest depth over `thickness`. */
function checked(open, thickness) {
  const wall = quiet(open).thicken(thickness);
  const arrays = wall.toArrays();
  assertEquals(wall.validate(), []);
  assert(isWatertight(arrays), "closed and manifold");
  assertEquals(piercedByAllPairs({ ...arrays, positions: arrays.positions.map(Math.fround) }), []);
  const front = new FaceIndex(open.toArrays());
  const back = trianglesOf(arrays).filter((_, face) => arrays.regions[arrays.labels[face]].tag === "back");
  const depths = back.map((points) =>
    front.nearest(scale(points.reduce(add), 1 / 3)).distance / open.length(thickness)
  );
  return { wall, least: Math.min(...depths), most: Math.max(...depths) };
}

function assertEven(open, thickness) {
  const { wall, least, most } = checked(open, thickness);
  assert(least > 0.9 && most < 1.1, `the wall is from ${least} to ${most} of what was asked`);
  assertEquals(wall.note, undefined);
  return wall;
}

Deno.test("a tube and a box get the volumes that they should", () => {
  const tube = assertEven(d.shapes.cylinder({ triangles: 1200 }), 0.1);
  assertAlmostEquals(volumeOf(tube.toArrays()), 2 * Math.PI * (0.5 ** 2 - 0.4 ** 2), 0.004);
  assertEquals(tube.leaves().selection.map(({ tag }) => tag), ["front", "back", "rim", "rim"]);
  const positions = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1];
  const corners = [0, 2, 1, 0, 3, 2, 0, 1, 5, 0, 5, 4, 1, 2, 6, 1, 6, 5, 2, 3, 7, 2, 7, 6, 3, 0, 4, 3, 4, 7];
  assertAlmostEquals(volumeOf(assertEven(d.fromMesh({ positions, corners }), 0.1).toArrays()), 1 - 0.64 * 0.9, 0.004);
});

Deno.test("a pierced vase is a sound solid with an even wall, whose back and rims have the front's colours", () => {
  const vase = holed(d.shapes.vase({ triangles: 1500 }), 8, "4%").contour(d.coordinate("+y"), { at: 0 })
    .paint(d.cycle(["cobalt", { color: "gold", roughness: 0.1 }]));
  const wall = assertEven(vase, "0.7%");
  const [lower, upper] = ["inside", "outside"].map((tag) => vase.select(tag).selection[0].material);
  for (const { material, centroid: [, y] } of wall.find(["back", "rim"]).selection) {
    if (Math.abs(y) > 0.05) assertEquals(material, y < 0 ? lower : upper);
  }
  const { positions } = vase.toArrays();
  assertEquals(wall.toArrays().positions.subarray(0, positions.length), positions);
});

Deno.test("smooth colour is the same behind a point as at it", () => {
  const sheet = d.shapes.plane({ triangles: 200 }).paint(d.gradient(d.coordinate("+x"), ["cobalt", "gold"]));
  const { positions, corners, colors } = sheet.thicken(0.1).toArrays();
  const reds = Map.groupBy(corners.keys(), (h) => positions[3 * corners[h]].toFixed(6));
  for (const same of reds.values()) for (const h of same) assertAlmostEquals(colors[3 * h], colors[3 * same[0]], 1e-3);
  assertGreater(new Set(colors).size, 20);
});

Deno.test("the wall is even behind relief that is narrower than it, and on both sides of a crease", () => {
  const disc = d.shapes.disc({ triangles: 300 }).contour(d.dist([0, 0, 0]), { at: 0.15 }).select("inside");
  for (const height of [0.3, -0.1]) assertEven(disc.displace({ height, profile: "dome" }), 0.2);
  const sheet = d.shapes.plane({ triangles: 600 }).contour(d.coordinate("+x"), { at: 0 });
  for (const slope of [1, -1]) assertEven(mapped(sheet, ([x, y]) => [x, y, slope * Math.abs(x)]), 0.2);
});

Deno.test("the sides of a narrow slot in a tight tube lean apart, and keep their thickness", () => {
  const tube = d.shapes.cylinder({ triangles: 600 });
  const slotted = tube.contour(d.dist(tube.path([[0.5, -0.4, 0], [0.5, 0.4, 0]])), { at: 0.03 }).select("inside");
  assertEven(slotted.remove(), 0.25);
});

Deno.test("the wall keeps its thickness where holes cross sharp edges, and in a lip that only just has room", () => {
  const lattice = (design, count, at) =>
    design.voronoi(d.poisson(count)).contour(d.dist(d.boundary()), { at }).select("outside").remove();
  const wedge = mapped(cube(), ([x, y, z]) => [x, y, z * (0.4 - 0.3 * y)]);
  assertEven(lattice(wedge, 7, 0.12), 0.07);
  const lip = d.shapes.vase({ triangles: 2500 }).contour(d.coordinate("+y"), { at: 0.7 }).select("inside").remove();
  assertEven(holed(lip, 3, 0.09), 0.026);
});

Deno.test("where there is no room the wall is thinner, still sound, and warned of", () => {
  const { wall, least } = checked(d.shapes.cylinder({ triangles: 500, radius: 0.1 }), 0.3);
  assertMatch(wall.note, /no room for the whole wall, which is only 0\.0\d+ thick at/);
  assertGreater(least, 0.2);
  assertLess(least, 1 / 3);
});

Deno.test("closed pieces stay as they are, and one that passes through a sheet does not thin its wall", () => {
  const ball = d.shapes.sphere({ triangles: 200, radius: 0.3 });
  assertMatch(quiet(ball).thicken("1%").note, /closed already/);
  const wall = together(d.shapes.plane({ triangles: 200 }), ball).thicken(0.1);
  assertEquals([wall.note, wall.find("back").selection.length], [undefined, 1]);
  assertAlmostEquals(volumeOf(wall.toArrays()), 0.4 + volumeOf(ball.toArrays()), 1e-6);
});

Deno.test("a thickness that is none, or beyond all sense, is refused", () => {
  const disc = d.shapes.disc({ triangles: 100 });
  for (const thickness of [undefined, 0, -1, "thick", NaN, 1e-9, 1e9]) {
    assertThrows(() => disc.thicken(thickness), d.DecoSurfError, "thickness");
  }
});
