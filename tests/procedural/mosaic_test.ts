import { assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { DecoSurfError, mosaic, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { figuresOf, shareOf, widestGap } from "../support/layouts.ts";

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function tilesOf(design, size) {
  const tiles = design.select("tile").selection;
  assertEquals(tiles.length, figuresOf(design, ["tile"]), "no tiles have run together");
  assertEquals(design.select("grout").selection.length, 1);
  // Whole squares with a tenth of grout would cover 81 %.
  assertGreater(shareOf(design, "tile"), 0.74);
  assertLess(widestGap(design), 0.7 * size);
  assertAlmostEquals(median(tiles.map(({ area }) => Math.sqrt(area))), 0.9 * size, 0.05 * size);
  assertAlmostEquals(median(tiles.map(({ area, perimeter }) => perimeter / Math.sqrt(area))), 4, 0.05);
  return tiles;
}

Deno.test("tiles on a disc are near squares in rings, and their index is their ring", () => {
  const tiles = tilesOf(shapes.disc({ triangles: 500 }).apply(mosaic({ size: 0.18 })), 0.18);
  for (const { index, centroid } of tiles.filter(({ area }) => area > 0.02)) {
    assertAlmostEquals(m.gap(centroid), Math.max(1 - (index + 0.5) * 0.18, 0), 0.04);
  }
});

Deno.test("within the rows along its boundary, a mosaic's courses follow a direction", () => {
  const design = shapes.plane({ triangles: 200 }).apply(mosaic({ size: 0.16, rows: 1, along: [2, 1, 0] }));
  const askew = (way) => ({ loops: [{ sides }] }) => {
    const { points } = sides.reduce((a, b) => b.length > a.length ? b : a);
    const [x, y] = m.minus(points.at(-1), points[0]);
    return Math.abs(Math.asin(Math.sin(2 * (Math.atan2(y, x) - way)))) / 2;
  };
  const [border, field] = Map.groupBy(tilesOf(design, 0.16), ({ index }) => index > 0).values();
  assertLess(median(border.map(askew(0))), 0.05);
  assertLess(median(field.map(askew(Math.atan(0.5)))), 0.05);
});

Deno.test("a closed surface is paved all over", () => {
  tilesOf(shapes.torus({ triangles: 1000 }).apply(mosaic({ size: 0.22 })), 0.22);
});

Deno.test("chips fill the gaps round the sharp corners of a crumpled sheet", () => {
  const height = (x, y) => 0.4 * Math.sin(37 * x * x + 91 * y + 50 * x * y);
  const sheet = m.mapped(shapes.plane({ triangles: 128 }), ([x, y]) => [x, y, height(x, y)]);
  assertLess(widestGap(sheet.apply(mosaic({ size: 0.6 }))), 0.5 * 0.6);
});

Deno.test("grout that would leave no tile is refused", () => {
  const disc = shapes.disc({ triangles: 200 });
  assertThrows(() => disc.apply(mosaic({ size: 0.2, grout: 0.15 })), DecoSurfError, "grout must be");
});
