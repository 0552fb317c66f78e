// The patterns of data/patterns, at sizes that keep them quick.
import { assertEquals, assertGreater, assertLess } from "@std/assert";
import bricks from "../../data/patterns/bricks.ts";
import brushwork from "../../data/patterns/brushwork.ts";
import glaze from "../../data/patterns/glaze.ts";
import grain from "../../data/patterns/grain.ts";
import mosaic from "../../data/patterns/mosaic.ts";
import scales from "../../data/patterns/scales.ts";
import spiral from "../../data/patterns/spiral.ts";
import stipple from "../../data/patterns/stipple.ts";
import turing from "../../data/patterns/turing.ts";
import zebra from "../../data/patterns/zebra.ts";
import vines from "../../data/patterns/vines.ts";
import { inMode } from "../../lib/pattern/pattern.ts";
import { coordinate, fromMesh, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { middles } from "../pattern/paints/colors.ts";

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const extent = ({ loops }, axis) => {
  const values = loops[0].points.map((point) => point[axis]);
  return m.most(values) - m.least(values);
};

/** A torus, a cube a fiftieth of its size, and a lone level triangle. */
function scraps() {
  const faces = [
    ...m.trianglesOf(shapes.torus({ triangles: 600 })),
    ...m.trianglesOf(m.mapped(m.cube(), (p) => p.map((x) => x / 50))),
    [[0, 1, 0], [0, 1, 0.1], [0.1, 1, 0]],
  ];
  return m.withWarnings(() => fromMesh({ positions: faces.flat(), triangles: m.range(3 * faces.length) }))[0];
}

const SIZES = [
  [zebra, 0.9],
  [scales, 0.7],
  [spiral, 1.6],
  [bricks, 0.35],
  [brushwork, 1.4],
  [stipple, 0.7],
  [grain, 0.5],
  [turing, 0.4],
  [vines, 0.45],
  [mosaic, 0.25],
  [glaze, 1],
];

for (const [pattern, size] of SIZES) {
  Deno.test(`${pattern.name} is a short module that decorates a handle among tiny components`, async () => {
    const source = await Deno.readTextFile(new URL(`../../data/patterns/${pattern.name}.ts`, import.meta.url));
    assertLess(source.trimEnd().split("\n").length, 41);
    assertEquals([...new Set(source.match(/from ".*"/g))], ['from "../../mod.ts"']);
    const design = m.sound(inMode(scraps(), { flat: true }).apply(pattern({ size })));
    assertGreater(design.root().leaves().selection.length, 12);
  });
}

Deno.test("a spiral's two arms each take about half of a cell, and are as long as its turns make them", () => {
  const grounds = shapes.plane({ triangles: 200 }).apply(spiral({ size: 1 })).selection;
  for (const { area, perimeter, parent } of grounds) {
    m.assertClose(area, parent.area / 2, 0.2);
    assertGreater(perimeter, 1.5 * parent.perimeter);
  }
  assertGreater(grounds.length, 2);
});

Deno.test("bricks on a cylinder are a course high, and each course is shifted by half a brick", () => {
  const all = inMode(shapes.cylinder({ triangles: 500 }), { flat: true }).apply(bricks({ size: 0.23 })).selection;
  m.assertClose(median(all.map((brick) => extent(brick, 1))), 0.23 * 7 / 8, 0.03);
  const courses = [...Map.groupBy(all, ({ centroid }) => Math.round(centroid[1] / 0.23)).entries()].sort(([a], [b]) =>
    a - b
  );
  assertEquals(courses.map(([, course]) => course.length), Array(9).fill(6));
  const phases = courses.map(([, [{ centroid: [x, , z] }]]) => 6 * Math.atan2(z, x));
  phases.slice(1).forEach((phase, i) => assertLess(Math.cos(phase - phases[i]), -0.5, `course ${i}`));
});

Deno.test("the top coat's strokes are heavier at one end", () => {
  const top = shapes.plane({ triangles: 200 }).apply(brushwork({ size: 0.7 })).root().leaves().selection
    .filter(({ tag, depth }) => tag === "stroke" && depth === 1);
  const lopsided = top.map(({ centroid, loops: [{ points }] }) => {
    const furthest = (from) => points.reduce((a, b) => m.gap(b, from) > m.gap(a, from) ? b : a),
      tip = furthest(centroid);
    return m.gap(tip, centroid) / m.gap(tip, furthest(tip));
  });
  assertGreater(median(lopsided), 0.55);
});

Deno.test("stipple is several times as dense on a fold as on the flats beside it", () => {
  const folded = m.mapped(shapes.plane({ triangles: 3200 }), ([x, y]) => [x, y, Math.hypot(x, 0.15)]);
  const xs = folded.apply(stipple({ size: 0.3 })).selection.map(({ centroid: [x] }) => Math.abs(x));
  assertGreater(xs.filter((x) => x < 0.15).length, 3 * xs.filter((x) => x > 0.6 && x < 0.75).length);
});

Deno.test("grain's cells are long where it is stretched, and round where it is not", () => {
  const strip = shapes.plane({ width: 1, height: 4, triangles: 400 }),
    slenderness = (stretch) => {
      const cells = strip.apply(grain({ size: 0.2, stretch })).find("cell").selection;
      return median(cells.map(({ thinness }) => thinness));
    };
  assertGreater(slenderness(4), 3);
  assertLess(slenderness(1), 1.8);
});

Deno.test("turing's ridges are a wavelength apart in each of several regions, and can break up into spots", () => {
  const halves = inMode(shapes.plane({ triangles: 200 }), { flat: true }).contour(coordinate("+x"), { at: 0 });
  const maze = m.sound(halves.apply(turing({ size: 0.3 })));
  for (const half of halves.selection) {
    const ridges = maze.find(half.id).leaves().select("ridge").selection;
    m.assertClose(m.sum(ridges.map(({ area }) => area)), 1, 0.1);
  }
  // Stripes have two borders to each wavelength, and the line between the halves is one more.
  m.assertClose(m.sum(maze.borders().map(({ length }) => length)) - 2, 2 * 4 / 0.3, 0.15);
  const spots = halves.apply(turing({ size: 0.3, spots: 1 })).root().leaves().select("ridge").selection;
  assertGreater(spots.length, 25);
  assertLess(median(spots.map(({ thinness }) => thinness)), 1.5);
});

Deno.test("glaze is darkest at the foot, whichever way is up, and its petals are darker inside than at their edge", () => {
  const glazed = fromMesh(shapes.plane({ triangles: 200 }).toArrays(), { up: "-y" }).apply(glaze({ size: 0.9 }));
  const { regions } = glazed.toArrays();
  const tagged = (tag) => middles(glazed).filter(({ label }) => regions[label].tag === tag);
  const lightness = (some) => median(some.map(({ lightness }) => lightness));
  const [foot, rim] = [1, -1].map((sign) => lightness(tagged("ground").filter(({ at }) => sign * at[1] > 0.8)));
  assertGreater(rim, foot + 0.3);
  const shades = tagged("petals").map(({ lightness }) => lightness);
  assertGreater(m.most(shades) - m.least(shades), 0.4);
});

Deno.test("a zebra's stripes go round a lying barrel, and fade from its underside", () => {
  const barrel = m.mapped(shapes.cylinder({ triangles: 300, height: 1.5 }), ([x, y, z]) => [y, 1.2 * z, x]);
  const stripes = barrel.apply(zebra({ size: 0.4 })).selection;
  const area = m.sum(stripes.map(({ area }) => area));
  assertGreater(m.sum(stripes.map(({ area, centroid }) => area * centroid[1])) / area, 0.02);
  assertGreater(median(stripes.map((stripe) => extent(stripe, 2) / extent(stripe, 0))), 2);
});

Deno.test("scales show their free edges toward the tail", () => {
  const all = shapes.plane({ triangles: 200, width: 1, height: 2 }).apply(scales({ size: 0.3 })).selection;
  const inner = all.filter(({ tag, centroid: [x, y] }) => tag === "scale" && Math.abs(x) < 0.3 && Math.abs(y) < 0.7);
  // Each shows a rim, a body and an eye, and the rim is the longest.
  const whole = [...Map.groupBy(inner, ({ index }) => index).values()].filter(({ length }) => length === 3);
  assertGreater(whole.length, 8);
  for (const parts of whole) {
    const [eye, , rim] = parts.sort((a, b) => a.perimeter - b.perimeter);
    assertLess(rim.centroid[1], eye.centroid[1] - 0.03);
  }
});
