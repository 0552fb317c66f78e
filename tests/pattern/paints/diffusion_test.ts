import { assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import * as m from "../measures.ts";
import { greyAt, GREYS, middles, square, veined, worst } from "./colors.ts";

const [DARK, PALE] = GREYS;

/** The length of all edges across which the colour jumps, and how far they stray from the x axis. */
function jumps(design) {
  const { positions, corners, twins, colors } = design.toArrays();
  const after = (h) => h - h % 3 + (h + 1) % 3;
  const at = (h) => [...positions.subarray(3 * corners[h], 3 * corners[h] + 3)];
  const differs = (h, g) => colors[3 * h] !== colors[3 * g];
  const edges = m.range(twins.length).filter((h) =>
    twins[h] > h && (differs(h, after(twins[h])) || differs(after(h), twins[h]))
  );
  return {
    length: m.sum(edges.map((h) => m.gap(at(h), at(after(h))))),
    stray: m.most(edges.map((h) => Math.abs(at(h)[1]))),
  };
}

Deno.test("across a flat ring, lightness is the logarithm", () => {
  const ring = d.shapes.annulus({ triangles: 3000 });
  const [outer, inner] = ring.selection[0].loops.map(({ points }) => m.gap(points[0]));
  const painted = ring.paint(d.diffusion([d.boundary(1), d.boundary(0)], GREYS));
  assertLess(worst(painted, (at) => greyAt(Math.log(m.gap(at) / inner) / Math.log(outer / inner))), 0.005);
});

Deno.test("a path across the region parts two solutions, each with its own side's colours", () => {
  const line = square().path([[-1, 0.1, 0], [1, 0.1, 0]]);
  const painted = square().paint(d.diffusion([d.side(0), line], [PALE, { left: DARK, right: DARK }]));
  assertLess(worst(painted, ([, y]) => greyAt(Math.max(0.1 - y, 0) / 1.1)), 0.005);
  const free = square().paint(d.diffusion([d.side(0), line], [PALE, { left: DARK }]));
  assertLess(worst(free, ([, y]) => greyAt(+(y < 0.1))), 0.001);
});

Deno.test("the two sides of a slit in a wide plane give the known potential of a double layer", () => {
  // With ±1 on the sides of the segment from -1 to 1, Joukowski's map gives a square wave round the unit circle.
  const wide = d.shapes.plane({ width: 20, height: 20, triangles: 200 });
  const painted = wide.paint(d.diffusion(wide.path([[-1, 0, 0], [1, 0, 0]]), [{ left: PALE, right: DARK }]));
  const expected = ([x, y]) => {
    const [near, far] = [Math.hypot(x - 1, y), Math.hypot(x + 1, y)];
    if (Math.min(near, far) < 0.5 || Math.hypot(x, y) > 2) return NaN;
    const sine = Math.sign(y) * Math.sqrt(1 - ((far - near) / 2) ** 2);
    return greyAt(0.5 + Math.atan(sine / Math.sqrt(((far + near) / 2) ** 2 - 1)) / Math.PI);
  };
  assertLess(worst(painted, expected), 0.02);
});

Deno.test("the edge is the path itself on any mesh, is no cut, and stays through cuts, refinement and merging", () => {
  for (const triangles of [2, 70, 3000]) {
    const painted = m.sound(veined(square(triangles)));
    assertEquals([painted.regions.length, painted.toArrays().slits.length, painted.selection[0].loops.length], [
      1,
      0,
      1,
    ]);
    const worked = painted.voronoi(d.poisson(9)).refine({ triangles: 12_000 }).merge().contour(d.dist([0.2, 0.1, 0]), {
      count: 3,
    });
    for (const { length, stray } of [painted, m.sound(worked)].map(jumps)) {
      assertAlmostEquals(length, 1, 0.005);
      assertLess(stray, 0.002);
    }
  }
});

Deno.test("a list of colours runs along a line, on the boundary or on one side of a path", () => {
  const sides = [d.side(0), d.side(2)];
  const expected = ([x]) => greyAt((x + 1) / 2);
  const framed = square().paint(d.diffusion([...sides, d.side(1), d.side(3)], [GREYS, [PALE, DARK], PALE, DARK]));
  assertLess(worst(framed, expected), 0.004);
  const line = square().path([[-1, 0.1, 0], [1, 0.1, 0]]);
  const parted = square().paint(d.diffusion([line, d.side(1), d.side(3)], [{ left: GREYS, right: GREYS }, PALE, DARK]));
  assertLess(worst(parted, expected), 0.004);
});

Deno.test("points take the colours in turn, on a closed surface too", () => {
  const ball = d.shapes.sphere({ triangles: 2000 }).paint(d.diffusion([[0, 1, 0], [0, -1, 0]], GREYS));
  assertLess(worst(ball, ([, y]) => Math.abs(y) < 0.05 ? greyAt(0.5) : NaN), 0.01);
  const top = middles(ball).reduce((a, b) => b.at[1] > a.at[1] ? b : a);
  assertAlmostEquals(top.lightness, greyAt(0), 0.001);
});

Deno.test("diffusion that cannot be meant is refused", () => {
  const refused = (seeds, colors, text) =>
    assertThrows(() => square().paint(d.diffusion(seeds, colors)), d.DecoSurfError, text);
  refused(d.boundary(), "red", "a list with an item for each seed");
  refused([d.boundary(), d.centre()], ["red"], "2 seeds and 1 colour");
  refused(d.boundary(), [{ left: "red", rigth: "blue" }], 'no option "rigth"');
  refused(d.boundary(), [{ left: undefined }], "left, right or both");
  refused(d.boundary(), [[]], "one or more");
  refused(d.boundary(), [["red", "blu"]], 'diffusion: "blu" is neither');
  refused(d.centre(), [{ left: "red", right: "blue" }], "a point takes one colour");
  refused(d.noise(), ["red"], "expected seeds");
});
