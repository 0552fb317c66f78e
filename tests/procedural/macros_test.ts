import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { specimens } from "../../data/gallery/specimens.ts";
import * as macros from "../../lib/procedural/macros/mod.ts";
import { DecoSurfError, dist, fromMesh, shapes } from "../../mod.ts";
import { cube } from "../io/samples.ts";
import { mapped } from "../pattern/measures.ts";

const { bands, cells, flower, frames, grid, lace, outline, petals, polkaDots, sunburst, zigzag } = macros;
const { PI } = Math, triangles = 6000;
const disc = shapes.disc({ triangles }), ring = shapes.annulus({ triangles, inner: 0.6 });
const strip = shapes.plane({ triangles, width: 4, height: 1 }), sphere = shapes.sphere({ triangles });
const tube = shapes.cylinder({ triangles, radius: 1, height: 1 });

const areas = (design, tag) => design.select(tag).selection.map(({ area }) => area);

function assertAreas(design, tag, expected, tolerance = 0.02) {
  const found = areas(design, tag);
  assertEquals(found.length, expected.length, `${found.length} of ${tag}`);
  found.sort((a, b) => a - b);
  expected.toSorted((a, b) => a - b).forEach((area, i) => assertAlmostEquals(found[i], area, tolerance * area, tag));
}
const times = (count, value) => Array(count).fill(value);

const REFUSALS = {
  "grid holes": "several holes",
  "zigzag holes": "several holes",
  "frieze closed": "no boundary",
  "tiling closed": "no boundary",
  "lace closed": "no boundary",
  "outline closed": "no boundary",
};

/** By default these make thousands of pieces. With these options they make a few, in a region of any width. */
const FEW = {
  vines: { spacing: "0.5r", leaf: [], flower: [] },
  packing: { largest: "1.6r", smallest: "0.8r" },
  mosaic: { size: "0.6r" },
};

Deno.test("registers cross a flat region with holes also when it lies level", () => {
  const disc = mapped(shapes.disc({ triangles: 1500 }), ([x, y]) => [x, 0, -y]);
  const level = disc.contour(dist([[0.5, 0, 0], [-0.5, 0, 0]]), { at: 0.1 }).select("outside");
  assertGreater(level.apply(macros.registers).selection.length, 4);
});

Deno.test("each macro divides each kind of region in one step, or says why it does not apply", () => {
  for (const [kind, design] of Object.entries(specimens(1500))) {
    for (const macro of Object.values(macros)) {
      const name = `${macro.name} ${kind}`;
      if (name in REFUSALS) {
        assertThrows(() => design.apply(macro), DecoSurfError, REFUSALS[name]);
        continue;
      }
      const result = design.apply(macro(FEW[macro.name]));
      const area = result.selection.reduce((sum, region) => sum + region.area, 0);
      assertGreater(result.selection.length, 1, name);
      assertAlmostEquals(area, design.selection[0].area, 1e-5, `${name} selects all that it made`);
      assertEquals(result.history.rows.length, design.history.rows.length + 1);
      assertEquals(result.validate(), [], name);
    }
  }
});

Deno.test("bands on a sphere are zones of equal width", () => {
  const zone = (i) => 2 * PI * (Math.cos(i * PI / 4) - Math.cos((i + 1) * PI / 4));
  assertAreas(sphere.apply(bands({ count: 4 })), "band", [0, 1, 2, 3].map(zone));
});

Deno.test("ribbons and trims have the widths asked for, and bands share the rest", () => {
  const result = tube.apply(bands({ count: 3, ribbon: 0.1, trim: 0.02 }));
  assertAreas(result, "ribbon", times(2, 2 * PI * 0.1));
  assertAreas(result, "trim", times(4, 2 * PI * 0.02), 0.05);
  assertAreas(result, "band", times(3, 2 * PI * 0.24));
});

Deno.test("bands on a cube of twelve triangles start in the middle of its top", () => {
  const { positions, corners } = cube(2),
    result = fromMesh({ positions, triangles: corners }).apply(bands({ count: 8 }));
  const [cap] = result.select({ index: 0 }).selection, [x, y, z] = result.root().selection[0].centroid;
  [x, y + 1, z].forEach((value, k) => assertAlmostEquals(cap.centroid[k], value, 0.03));
  assertAlmostEquals(cap.perimeter ** 2 / (4 * PI * cap.area), 1, 0.01, "the cap is round");
});

Deno.test("sunburst makes equal rays on a disc, a ring and a strip", () => {
  assertAreas(disc.apply(sunburst({ count: 10 })), "ray", times(10, PI / 10), 0.04);
  assertAreas(ring.apply(sunburst({ count: 12 })), "ray", times(12, PI * 0.64 / 12), 0.04);
  assertEquals(strip.apply(sunburst({ count: 7 })).selection.length, 7);
});

Deno.test("polka dots are whole circles, in one row along a band", () => {
  assertAreas(disc.apply(polkaDots({ count: 20, radius: 0.08 })), "dot", times(20, PI * 0.08 ** 2));
  const row = ring.apply(polkaDots({ count: 12, radius: 0.1 })).select("dot").selection;
  assertEquals(row.length, 12);
  for (const { centroid } of row) assertAlmostEquals(Math.hypot(...centroid), 0.8, 0.005);
});

Deno.test("frames and outline follow the boundary at an even distance", () => {
  assertAreas(strip.apply(outline({ width: 0.1 })), "core", [3.8 * 0.8]);
  const framed = disc.apply(frames({ count: 2, width: 0.2 }));
  assertAreas(framed, "frame", [PI * (1 - 0.64), PI * (0.64 - 0.36)]);
  assertAreas(framed, "core", [PI * 0.36]);
});

Deno.test("a grid on a tube is a checkerboard of equal tiles", () => {
  const tiles = tube.apply(grid({ rows: 3, columns: 12 }));
  assertAreas(tiles, "tile", times(36, 2 * PI / 36), 0.04);
  const dark = tiles.select({ checker: 0 }).selection, ids = new Set(dark.map(({ id }) => id));
  assertEquals(dark.length, 18);
  assert(dark.every(({ neighbours }) => neighbours.every(({ id }) => !ids.has(id))));
});

Deno.test("lace is a row of half discs that overlap, on each loop", () => {
  const steps = 20, half = PI / steps, radius = half / 0.9;
  const each = half * Math.sqrt(radius ** 2 - half ** 2) + radius ** 2 * Math.asin(half / radius);
  assertAreas(tube.apply(lace({ radius })), "scallop", times(2, steps * each));
});

Deno.test("cells are as many as asked, and of even size", () => {
  const found = areas(sphere.apply(cells({ count: 30 })), "cell");
  assertEquals(found.length, 30);
  assertLess(Math.max(...found) / Math.min(...found), 1.6);
});

Deno.test("a flower round the centre of a disc is a circle at its share of the radius", () => {
  assertAreas(disc.apply(flower({ count: 1, layers: 1, fill: 0.5 })), "bud", [PI / 4]);
  assertEquals(areas(disc.apply(flower({ count: 5 })), "bud").length, 5);
});

Deno.test("petals are alike, and along a band are half ellipses", () => {
  const rosette = disc.apply(petals({ count: 9, layers: 2 }));
  const mean = areas(rosette, "petal").reduce((a, b) => a + b) / 9;
  assertAreas(rosette, "petal", times(9, mean), 0.08);
  assertEquals([areas(rosette, "vein").length, areas(rosette, "heart").length], [9, 1]);
  assertAreas(
    tube.apply(petals({ count: 10, fill: 0.8 })),
    "petal",
    times(10, PI / 2 * 0.84 * 0.4 * 2 * PI / 10),
    0.03,
  );
});

Deno.test("a zigzag halves a tube, and makes a regular star in a disc", () => {
  assertAreas(tube.apply(zigzag({ count: 9 })), "tooth", [PI, PI]);
  assertEquals(strip.apply(zigzag({ count: 5 })).selection.length, 2);
  assertAreas(disc.apply(zigzag({ count: 6 })), "star", [6 * 0.9 * 0.45 * Math.sin(PI / 6)]);
});

Deno.test("defaults scale with the region", () => {
  for (const macro of [polkaDots, sunburst, lace, petals, frames]) {
    const [small, large] = [1e-3, 1e3].map((radius) => shapes.disc({ triangles: 1500, radius }).apply(macro));
    assertEquals(small.selection.length, large.selection.length, macro.name);
  }
});

Deno.test("a wrong option is refused by name", () => {
  assertThrows(() => lace({ raduis: 1 }), DecoSurfError, 'lace: there is no option "raduis"');
  assertThrows(() => petals({ count: 0 }), DecoSurfError, "petals: count must be");
});
