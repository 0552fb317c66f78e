import { assert, assertAlmostEquals, assertEquals, assertLess, assertMatch, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { combine } from "../../../lib/drawing/booleans.ts";
import { areaOf } from "../../../lib/drawing/plane.ts";
import { Dice, fingerprint } from "../../support/random_steps.ts";
import * as m from "../measures.ts";

const TIPS = m.range(10).map((k) =>
  [-Math.sin(k * Math.PI / 5), Math.cos(k * Math.PI / 5)].map((x) => x * (k % 2 ? 0.2 : 0.5))
);
const star = d.polygons(TIPS, { box: [-0.5, -0.5, 0.5, 0.5] });
const STAR = 0.5 * Math.sin(Math.PI / 5);
const square = d.polygons([[0, 0], [1, 0], [1, 1], [0, 1]]);
const ring = d.svg('<svg viewBox="0 0 10 10"><circle cx="5" cy="5" r="4" fill="none" stroke="currentColor"/></svg>');
/** It fills the upper right quarter of its box, so it shows both a turn and a mirror image. */
const flag = d.polygons([[0.5, 0.5], [1, 0.5], [1, 1], [0.5, 1]], { box: [0, 0, 1, 1] });
/** A bar from side to side, with a tooth on top. */
const bar = d.polygons([[0, 0.2], [1, 0.2], [1, 0.4], [0.4, 0.4], [0.4, 0.8], [0.2, 0.8], [0.2, 0.4], [0, 0.4]], {
  box: [0, 0, 1, 1],
});

const plane = (triangles = 200) => d.shapes.plane({ triangles });
const cylinder = (triangles = 800) => d.shapes.cylinder({ triangles });
const figures = (design) => design.select("figure").selection;
const inked = (design) => m.sum(m.areas(design.select("figure")));
const tagAt = (design, near) => design.find({ near }).selection[0].tag;

Deno.test("on a plane and a cylinder, a stamp's area is its drawing's, however coarse the mesh", () => {
  for (const start of [plane(8), plane(5000), cylinder(100), cylinder(5000)]) {
    for (const [drawing, area] of [[star, STAR], [ring, 0.08 * Math.PI]]) {
      const design = m.sound(start.stamp(drawing, { at: [0.1, 0.05, 1], size: 1.3, turn: 17 }));
      assertEquals([figures(design).length, design.note], [1, undefined]);
      m.assertClose(inked(design), area * 1.3 ** 2, 0.001);
    }
  }
});

Deno.test("corners stay sharp in one large face, and outlines may follow the mesh's edges", () => {
  const vertices = m.verticesOf(plane(8).stamp(star, { at: [0.6, 0.3, 0], size: 0.02 }));
  for (const [x, y] of TIPS) {
    assertLess(m.least(vertices.map((v) => m.gap(v, [0.6 + 0.02 * x, 0.3 + 0.02 * y, 0]))), 1e-7);
  }
  m.assertClose(inked(m.sound(plane(128).stamp(square, { at: [0, 0, 0], size: 1 }))), 1, 1e-6);
});

Deno.test("a stamp stands upright and reads the right way round, unless it is turned", () => {
  const middle = (design, options) => figures(design.stamp(flag, { size: 0.4, ...options }))[0].centroid;
  const ball = d.shapes.sphere({ triangles: 4000 });
  m.assertAt(middle(ball, { at: [0, 0, 1] }), [0.1, 0.1, 1], 0.02);
  m.assertAt(middle(ball, { at: [0, 0, -1] }), [-0.1, 0.1, -1], 0.02);
  m.assertAt(middle(ball, { at: [0, 1, 0] }), [0.1, 1, -0.1], 0.02);
  m.assertAt(middle(plane(), { at: [0, 0, 0], turn: 90 }), [-0.1, 0.1, 0], 1e-6);
  m.assertAt(middle(plane(), { at: [0, 0, 0], toward: "+x" }), [0.1, -0.1, 0], 1e-6);
  m.assertAt(middle(plane(), { at: [0, 0, 0], toward: d.coordinate("-y") }), [-0.1, -0.1, 0], 1e-6);
});

Deno.test("sizes and drawings vary by point", () => {
  const at = [[-0.6, 0, 0], [0, 0, 0], [0.6, 0, 0]];
  const areas = (drawing, size) => m.areas(plane().stamp(drawing, { at, size }).select("figure"));
  m.assertAllClose(areas(square, d.cycle([0.1, 0.2])), [0.01, 0.04, 0.01], 1e-5);
  m.assertAllClose(areas(square, d.coordinate("+x").plus(1).over(4)), [0.01, 0.0625, 0.16], 1e-5);
  m.assertAllClose(areas(d.cycle([square, star]), 0.5), [0.25, STAR / 4, 0.25], 1e-5);
  assertEquals(new Set(areas(square, d.between(0.1, 0.3)).map((area) => area.toFixed(5))).size, 3);
});

Deno.test("later stamps lie over earlier ones, each is a region, and the border clips", () => {
  const design = m.sound(plane().stamp(square, { at: [[0.1, 0, 0], [0.4, 0.2, 0], [0.9, 0.2, 0]], size: 0.6 }));
  assertEquals(m.indices(design.select("figure")), [0, 1, 2]);
  m.assertAllClose(m.areas(design.select("figure")), [0.36 - 0.3 * 0.4, 0.3, 0.24], 1e-5);
  assertEquals([design.select("ground").selection.length, design.note], [1, undefined]);
  assertEquals(m.tags(plane().stamp(square, { at: [0, 0, 0], size: 5 })), ["figure"]);
  const cells = plane(2000).voronoi([[-0.5, 0, 0], [0.5, 0, 0]]);
  m.assertClose(inked(cells.stamp(square, { at: [0.1, 0, 0], size: 0.6 })), 0.24, 0.01);
  m.assertClose(inked(cells.stamp(square, { at: [0.1, 0, 0], size: 0.6, together: true })), 0.36, 1e-4);
});

Deno.test("heaped stamps show what polygon clipping leaves of each, also where their edges coincide", () => {
  const SQUARE = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]];
  for (let seed = 0; seed < 12; seed++) {
    const { real, whole, pick } = new Dice(seed);
    const [drawing, corners] = seed % 3 ? [square, SQUARE] : [star, TIPS];
    const coordinate = () => seed % 2 ? real(-1, 1) : whole(-7, 7) / 8;
    const poses = m.range(25).map(() => ({
      at: [coordinate(), coordinate(), 0],
      size: pick([0.25, 0.5, 1]),
      turn: seed % 2 ? real(0, 360) : 45 * whole(0, 7),
    }));
    const [at, sizes, turns] = ["at", "size", "turn"].map((name) => poses.map((pose) => pose[name]));
    const design = m.sound(
      plane(pick([8, 128, 2000])).stamp(drawing, { at, size: d.cycle(sizes), turn: d.cycle(turns) }),
    );
    const rings = poses.map(({ at, size, turn }) => {
      const [cos, sin] = [Math.cos, Math.sin].map((part) => size * part(turn * Math.PI / 180));
      return corners.map(([x, y]) => [at[0] + cos * x - sin * y, at[1] + sin * x + cos * y]);
    });
    const shown = Map.groupBy(figures(design), ({ index }) => index);
    rings.forEach((ring, k) => {
      const within = combine("intersection", [ring], [SQUARE.map((corner) => corner.map((x) => 2 * x))]).flat();
      const expected = areaOf(combine("difference", within, rings.slice(k + 1)).flat());
      assertAlmostEquals(
        m.sum(shown.get(k)?.map(({ area }) => area) ?? []),
        expected,
        3e-4,
        `seed ${seed}, stamp ${k}`,
      );
    });
  }
});

Deno.test("a drawing's colours are painted, unless that is turned off", () => {
  const two = d.svg(
    '<svg viewBox="0 0 2 2"><path d="M0 0H2V2H0Z" fill="red"/><path d="M1 0H2V1H1Z" fill="blue"/></svg>',
  );
  const design = plane().stamp(two, { at: [0, 0, 0], size: 1 });
  m.assertAllClose(
    ["red", "blue"].map((color) => m.sum(m.areas(design.find({ material: color })))),
    [0.75, 0.25],
    1e-5,
  );
  assertEquals(plane().stamp(two, { at: [0, 0, 0], paint: false }).find({ material: "red" }).selection, []);
});

Deno.test("a stamp goes whole over a cube's edge and corner, and warns where it cannot fit", () => {
  m.assertClose(inked(m.sound(m.cube().stamp(star, { at: [0.9, 0, 1], size: 1 }))), STAR, 1e-4);
  const corner = m.sound(m.cube().stamp(square, { at: [0.8, 0.85, 1], size: 1.5 }));
  assertEquals([m.loopCounts(corner), corner.note], [[1, 1], undefined]);
  for (const [start, drawing] of [[cylinder(), d.text("Geo Lab")], [d.shapes.sphere({ triangles: 1000 }), star]]) {
    const [design, warnings] = m.withWarnings(() => start.stamp(drawing, { at: [0, 0, 1], size: 7 }));
    assertMatch(warnings[0], /^stamp: region 0 is too curved for the stamp, so only what fits/);
    assert(inked(m.sound(design)) > 0);
    assertEquals(start.stamp(drawing, { at: [0, 0, 1], size: 7, partial: true }).note, undefined);
  }
});

Deno.test("on a lattice of thin bars, a stamp stays near its point", () => {
  const isBar = (cell) => cell.every((x) => Math.abs(x) <= 6) && cell.filter((x) => x % 3 === 0).length >= 2;
  const cells = m.range(13 ** 3).map((i) => [1, 13, 169].map((step) => Math.floor(i / step) % 13 - 6)).filter(isBar);
  const sides = m.trianglesOf(m.cube());
  const faces = cells.flatMap((cell) =>
    sides.filter(([a, b, c]) => !isBar(cell.map((x, k) => x + Math.trunc((a[k] + b[k] + c[k]) / 3))))
      .map((side) => side.map((corner) => corner.map((x, k) => cell[k] + x / 2)))
  );
  const lattice = d.fromMesh({ positions: faces.flat(), triangles: m.range(3 * faces.length) }).refine({ edge: 0.8 });
  const at = [1.2, 0.1, 0.5];
  const stamped = lattice.stamp(square, { at, size: 6, partial: true, refine: false });
  const points = figures(stamped).flatMap(({ loops }) => loops.flatMap(({ points }) => points));
  assertLess(m.most(points.map((point) => m.gap(point, at))), 6);
});

Deno.test("a frieze has a whole number of repeats and no seam", () => {
  const design = m.sound(cylinder().stamp(bar, { along: d.boundary(0), size: 0.3 }));
  assertEquals([m.loopCounts(design.select("figure")), design.selection.length], [[2], 3]);
  const { length } = cylinder().selection[0].loops[0];
  m.assertClose(inked(design), 0.28 * 0.3 * length, 0.001);
  // Each of the ten teeth adds its two flanks.
  m.assertClose(figures(design)[0].perimeter, 2 * length + 10 * 2 * 0.4 * 0.3, 0.001);
  const framed = m.sound(plane().stamp(bar, { along: d.boundary(), size: 0.2 }));
  assertEquals([m.loopCounts(framed.select("figure")), framed.note], [[2], undefined]);
  m.assertAllClose(m.areas(framed.select("ground")).slice(0, 1), [4 - 1.92 ** 2], 0.002);
});

Deno.test("a frieze stands upright on either loop, and fills a band that it is given no size for", () => {
  const heights = figures(cylinder().stamp(flag, { along: d.boundary(), size: 0.4 })).map(({ centroid }) =>
    centroid[1]
  );
  assertEquals(new Set(heights.map((y) => y.toFixed(2))), new Set(["-0.70", "0.90"]));
  const band = d.shapes.cylinder({ height: 0.3, triangles: 800 });
  const design = band.stamp(star, { along: d.boundary(0) });
  assertEquals(figures(design).length, 10);
  m.assertClose(inked(design), STAR * m.areaOf(band), 0.001);
});

Deno.test("text along a straight path is the same as at its middle, and follows a circle", () => {
  const words = d.text("Geo Lab");
  const [along, at] = [{ along: plane().path([[-0.9, 0.1, 0], [0.7, 0.1, 0]]) }, { at: [-0.1, 0.1, 0] }]
    .map((placement) => figures(plane().stamp(words, { ...placement, size: 1 })));
  assertEquals(along.length, 6);
  along.forEach(({ centroid }, k) => m.assertAt(centroid, at[k].centroid, 1e-4));
  const short = plane().path([[-0.25, 0, 0], [0.25, 0, 0]]);
  assertMatch(m.quietly(() => plane().stamp(words, { along: short, size: 1 })).note, /narrowed to 50 %/);
  const round = figures(d.shapes.disc({ triangles: 2000 }).stamp(words, { along: d.boundary(), size: 1, inset: 0.1 }));
  assertEquals(round.length, 6);
  for (const { centroid } of round) {
    assert(centroid[1] < -0.6 && Math.abs(m.gap(centroid) - 0.83) < 0.04, `${centroid}`);
  }
});

Deno.test("a tiling has its rows and columns, half drops and mirrored repeats", () => {
  const tiled = (options) => m.sound(plane().stamp(flag, { across: "region", rows: 2, ...options }));
  const row = (design, y) => [-0.75, -0.25, 0.25, 0.75].map((x) => tagAt(design, [x, y, 0])[0]).join("");
  const rows = (design) => [0.75, 0.25, -0.25, -0.75].map((y) => row(design, y)).join(" ");
  assertEquals(rows(tiled({})), "gfgf gggg gfgf gggg");
  assertEquals(rows(tiled({ drop: 0.5 })), "gfgg gggf gfgg gggf");
  assertEquals(rows(tiled({ mirror: "both" })), "gggg gffg gffg gggg");
  assertEquals(rows(tiled({ turn: 90 })), "fgfg gggg fgfg gggg");
  assertEquals(m.areas(tiled({ mirror: "both" }).select("figure")).map((area) => area.toFixed(3)), ["1.000"]);
  const tube = m.sound(cylinder().stamp(star, { across: "region", rows: 4 }));
  assertEquals(figures(tube).length, 4 * 6);
  for (const area of m.areas(tube.select("figure"))) m.assertClose(area, STAR * m.areaOf(tube) / 24, 0.001);
});

Deno.test("stamps print as the calls that made their drawings, and replay on a finer mesh", async () => {
  const vase = (triangles) => d.shapes.vase({ triangles });
  const design = vase(2000).contour(d.coordinate("+y"), { at: [-0.5, 0] })
    .select({ near: [0, -0.25, 1] }).stamp(d.motifs.starAndCross, { across: "region", rows: 1 })
    .find({ near: [0, -0.8, 1] }).stamp(d.motifs.greekKey, { along: d.boundary({ furthest: "+y" }), size: 0.2 })
    .find({ near: [0, 0.3, 1] }).stamp(d.text("Geo"), { at: [0, 0.25, 1], size: 0.4 })
    .select("ground").select({ largest: true }).stamp(ring, { at: d.poisson(3), size: d.between(0.1, 0.2) });
  const code = design.recipe.toCode({ input: "input" });
  for (const call of ["stamp(motifs.greekKey,", 'stamp(text("Geo"),', 'stamp(svg("<svg ']) {
    assert(code.includes(call), call);
  }
  const run = new Function("d", "input", `${code.replace(/^import (\{.*\}) from .*/, "const $1 = d;")} return design;`);
  assertEquals(fingerprint(run(d, vase(2000))), fingerprint(design));
  const finer = await vase(8000).replay(String(design.recipe), { strict: true });
  const [before, after] = [design, finer].map((one) => one.find("figure").selection);
  assertEquals(after.length, before.length);
  for (const { centroid, area } of before) {
    const twin = after.reduce((a, b) =>
      m.gap(b.centroid, centroid) + Math.abs(b.area - area) < m.gap(a.centroid, centroid) + Math.abs(a.area - area)
        ? b
        : a
    );
    m.assertAt(twin.centroid, centroid, 0.015);
    m.assertClose(twin.area, area, 0.05);
  }
  const altered = { ...d.text("Geo"), box: [0, 0, 500, 500] };
  assert(!plane().stamp(altered, { at: [0, 0, 0] }).recipe.toCode().includes("text("));
});

Deno.test("what cannot be stamped is refused, or noted, with the reason", () => {
  const refused = (options, message, drawing = star) =>
    assertMatch(assertThrows(() => cylinder().stamp(drawing, options), d.DecoSurfError).message, message);
  refused({}, /exactly one of at, along, across/);
  refused({ at: d.centre() }, /drawing must be a drawing, such as text/, "Geo Lab");
  refused({ at: d.boundary() }, /at takes points, not lines/);
  refused({ along: d.centre() }, /along takes lines/);
  refused({ at: d.centre(), drop: 0.5 }, /drop goes with across, not with at/);
  refused({ across: "region", columns: 3, drop: 0.5 }, /even number/);
  refused({ across: "region", rows: 5000 }, /tiles, and the limit/);
  refused({ across: "region", rows: 200, columns: 200 }, /triangles, and the limit/, d.text("8".repeat(50)));
  const ball = d.shapes.sphere({ triangles: 200 });
  assertMatch(m.quietly(() => ball.stamp(star, { across: "region" })).note, /neither a ring nor four-sided/);
});

Deno.test("on a sphere, the log map is right within 0.5° and 0.5 % over a hemisphere", () => {
  for (const triangles of [5000, 20_000]) {
    const ball = d.shapes.sphere({ triangles });
    for (const given of [[0, 0, 1], [0.5, 0.6, -0.4], [-0.8, -0.3, 0.2]]) {
      const centre = m.unit(ball.locate(given)[0]);
      const east = m.unit(m.cross([0, 1, 0], centre));
      const north = m.cross(centre, east);
      const [xs, ys] = ["x", "y"].map((axis) => ball.measure(d.logMap(given, axis)).atVertices());
      m.verticesOf(ball).forEach((vertex, v) => {
        const radius = m.arc(vertex, centre);
        if (radius > Math.PI / 2 || radius < 1e-6) return;
        m.assertClose(Math.hypot(xs[v], ys[v]), radius, 0.005, `radius ${radius} of ${triangles}`);
        assertLess(m.arc([xs[v], ys[v], 0], [m.dot(vertex, east), m.dot(vertex, north), 0]) * 180 / Math.PI, 0.5);
      });
    }
  }
});

Deno.test("a region's own coordinates are x and y on a square, and angle and logarithm on a ring", () => {
  const flat = plane();
  const [us, vs] = ["u", "v"].map((axis) => flat.measure(d.uv(axis)).atVertices());
  m.verticesOf(flat).forEach(([x, y], v) => m.assertAt([us[v], vs[v], 0], [(x + 1) / 2, (y + 1) / 2, 0], 1e-6));
  const annulus = d.shapes.annulus({ triangles: 4000 });
  const [turns, depths] = ["u", "v"].map((axis) => annulus.measure(d.uv(axis)).atVertices());
  m.verticesOf(annulus).forEach(([x, y], v) => {
    assertAlmostEquals(depths[v], Math.log(Math.hypot(x, y)) / Math.log(0.4), 0.002);
    assertAlmostEquals(Math.sin(Math.PI * turns[v] - Math.atan2(-x, y) / 2), 0, 0.005);
  });
  assertEquals(cylinder().contour(d.uv("u"), { count: 6 }).selection.length, 6);
});
