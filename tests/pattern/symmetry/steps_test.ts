import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { turnedAbout } from "../../../lib/base/similarity.ts";
import { distance, norm, vectorAt } from "../../../lib/base/vector.ts";
import { runScript } from "../../recipe/samples.ts";
import { withFolder } from "../../support/jupyter.ts";
import { fingerprint } from "../../support/random_steps.ts";
import { agreement, gourd, head, imagePairs, mirrorIn } from "../../support/symmetric.ts";

const MIRROR = { centre: [0, 0, 0], mirror: "+x" };
const flip = mirrorIn([1, 0, 0]);
const model = head(1500).withSymmetry(MIRROR);
const disc = d.shapes.disc({ triangles: 600 });
const colors = d.cycle(["cobalt", "ivory", "gold", "jade", "ruby"]);
const CHEEK = [-0.45, 0.5, 0.85];
const everywhere = (design) => design.withSymmetry(null).selection;

/** Steps that make choices which two sides would not share by themselves. */
const CUTS = {
  "Poisson cells in a noisy metric": (design) =>
    design.perturb({ frequency: 5 }).voronoi(d.poisson({ count: 30, seed: 3 })),
  "noise": (design) => design.contour(d.noise({ frequency: 5 }), { count: 2 }),
  "a field that is not symmetric": (design) => design.contour(d.coordinate([1, 1, 0.3]), { count: 5 }),
  "stripes": (design) => design.contour(d.stripes({ spacing: "20%", along: [1, 1, 0] }), { count: 2 }),
  "a grid": (design) => design.apply(d.grid({ rows: 3 })),
  "a line across the seam": (design) => design.polyline([CHEEK, [-0.9, 0, 0.5], [0.45, -0.2, 1.1]], { closed: true }),
  "macros in cells": (design) => design.voronoi(d.poisson(8)).apply(d.frames({ count: 1 })),
};

for (const [name, cut] of Object.entries(CUTS)) {
  Deno.test(`${name}: alike on both sides of a mirror, and round an axis`, () => {
    const twisted = gourd(3, 2, 1500).withSymmetry({ centre: [0, 0, 0], axis: "+y", order: 3 });
    for (const [start, map] of [[model, flip], [twisted, (p) => turnedAbout(p, [0, 1, 0], 120)]]) {
      const design = cut(start).paint(colors);
      assertEquals(design.validate(), []);
      assertAlmostEquals(design.regions[0].area, start.regions[0].area, 1e-6);
      assertGreater(new Set(design.selection.map(({ material }) => String(material.color))).size, 1);
      assertGreater(agreement(design, map, 200), 0.98);
    }
  });
}

Deno.test("a model that is only nearly symmetric gets the same regions on both sides", () => {
  const cells = head(1500, 0.06).withSymmetry(MIRROR).voronoi(d.poisson(20)).contour(d.dist(d.boundary()), {
    at: "0.1r",
  })
    .paint(d.oneOf(d.palettes.majolica));
  for (const { copies, centroid } of cells.selection) assertEquals(copies.length, +(Math.abs(centroid[0]) > 0.1));
  assertGreater(agreement(cells, flip, 300), 0.97);
});

Deno.test("lines go on where the other side has a hole, whichever side that is", () => {
  const { positions, corners } = head(3000).toArrays();
  for (const x of [0.9, -0.9]) {
    const isInHole = (h) => distance(vectorAt(positions, corners[h - h % 3]), [x, 0, 0.4]) < 0.25;
    const scan = d.fromMesh({ positions, corners: corners.filter((_, h) => !isInHole(h)) }).withSymmetry(MIRROR);
    const bands = everywhere(scan.contour(d.coordinate("+y"), { at: [-0.1, 0.1] }));
    assertEquals(bands.map(({ index }) => index), [0, 1, 2]);
    const heights = bands[1].loops.flatMap(({ points }) => points.map(([, y]) => Math.abs(y)));
    assertLess(Math.max(...heights), 0.11);
  }
});

Deno.test("a line that lies on one side alone counts there", () => {
  for (const at of [0.5, -0.5]) {
    assertEquals(everywhere(disc.withSymmetry(MIRROR).contour(d.coordinate("+x"), { at })).length, 3);
  }
});

Deno.test("the seam is no border: a dot near it is one whole dot, and boundary() leaves it out", () => {
  const dot = disc.withSymmetry(MIRROR).contour(d.dist([0.02, 0.1, 0]), { at: 0.5 }).select("inside");
  assertEquals(everywhere(dot).length, 1);
  assertAlmostEquals(dot.selection[0].area, Math.PI / 4, 0.01);
  const [core] = everywhere(dot.contour(d.dist(d.boundary()), { at: 0.2 }).select("outside"));
  assertAlmostEquals(core.perimeter, 2 * Math.PI * 0.3, 0.02);
});

Deno.test("a position with a radius stays where it is given, clear of the seam", () => {
  const dots = disc.withSymmetry(MIRROR).stamp(d.motifs.star, { at: d.withRadius([0.3, 0, 0], 0.2) }).select("figure");
  assertEquals(everywhere(dots).map(({ centroid: [x] }) => +x.toFixed(2)).sort(), [-0.3, 0.3]);
});

Deno.test("scattered dots and stamps are all whole, on the seam too", () => {
  for (const symmetry of [MIRROR, { ...MIRROR, axis: "+z", order: 3 }, { axis: "+z", order: 4 }]) {
    const start = disc.withSymmetry(symmetry);
    const dots = everywhere(start.contour(d.dist(d.poisson(30)), { at: 0.06 }).select("inside"));
    assertAlmostEquals(dots.length, 30, 6);
    for (const { area } of dots) assertAlmostEquals(area / (Math.PI * 0.06 ** 2), 1, 0.05);
  }
  const wedge = d.polygons([[0, 0], [2, 0], [1, 2]]);
  const stamps = disc.withSymmetry({ mirror: [1, 1, 0] }).stamp(wedge, { at: d.poisson(12), size: 0.1 }).select(
    "figure",
  );
  assert(stamps.selection.some(({ copies }) => copies.length === 0));
  for (const { area } of everywhere(stamps)) assertAlmostEquals(area / 0.005, 1, 0.02);
});

Deno.test("stripes round a ring have their middles on the seam, and come in a multiple of the order", () => {
  const ring = d.shapes.annulus({ triangles: 800 });
  for (const [symmetry, count] of [[{ mirror: [1, 0.3, 0] }, 8], [{ axis: "+z", order: 5 }, 10]]) {
    const stripes = everywhere(ring.withSymmetry(symmetry).stream(d.dist(d.boundary(1)), { count: 8 }));
    assertEquals(stripes.length, count);
    for (const { area } of stripes) assertAlmostEquals(count * area / ring.regions[0].area, 1, 0.05);
  }
});

Deno.test("a point counts on whichever side it is given, and a region stands for its copies", () => {
  const two = disc.withSymmetry(MIRROR).contour(d.dist([[0.5, 0.4, 0], [-0.5, -0.4, 0]]), { at: 0.2 }).select("inside");
  assertEquals([two.selection.length, everywhere(two).length], [2, 4]);
  for (const x of [0.5, -0.5]) {
    const upper = two.select({ near: [x, 0.4, 0] });
    assertEquals(everywhere(upper).map(({ centroid }) => Math.round(10 * centroid[1])), [4, 4]);
    assertEquals(everywhere(two.except(({ centroid }) => distance(centroid, [x, 0.4, 0]) < 0.1)).length, 2);
    const cores = everywhere(upper.contour(d.dist([-x, 0.45, 0]), { at: 0.1 }).select("inside"));
    assertEquals(cores.map(({ centroid }) => Math.round(100 * centroid[1])), [45, 45]);
    assertAlmostEquals(upper.measure(d.dist(d.boundary())).at([-x, 0.5, 0]), 0.1, 0.01);
  }
  assertEquals(two.name("dots").withSymmetry(null).root().find("dots").selection.length, 4);
});

Deno.test("text is placed on both sides and reads the same way on each; a drawing is mirrored", () => {
  const lean = (drawing) =>
    everywhere(disc.withSymmetry(MIRROR).stamp(drawing, { at: [-0.5, 0, 0], size: 0.4 }).select("figure"))
      .map(({ centroid: [x] }) => x).sort((a, b) => a - b).map((x) => Math.sign(x - 0.5 * Math.sign(x)));
  assertEquals(lean(d.text("L")), [-1, -1]);
  assertEquals(lean(d.polygons([[0, 0], [1, 0], [0, 1]])), [-1, 1]);
});

Deno.test("relief and smooth colour agree on both sides", () => {
  const worstGap = (design) => Math.max(...imagePairs(design.toArrays(), flip, 200).map(({ gap }) => gap));
  const plain = worstGap(model);
  const byRegion = model.voronoi(d.poisson(10)).displace({ height: d.between(0.05, 0.3) });
  const byField = model.displace({
    height: d.field(([x, y]) => 0.15 * Math.sin(2 * x + y)),
  });
  for (const design of [byRegion, byField]) assertLess(worstGap(design), 2 * plain);
  const paints = [
    d.gradient(d.dist([0.5, 0.2, 0]), ["ruby", "ivory"]),
    d.diffusion([[0.5, 0.2, 0], d.boundary()], ["ruby", "ivory"]),
  ];
  for (const paint of paints) {
    const { positions, corners, colors } = disc.withSymmetry(MIRROR).paint(paint).toArrays();
    const greenNear = (p) => {
      const gaps = Array.from(corners, (vertex) => distance(vectorAt(positions, vertex), p));
      return colors[3 * gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b))) + 1];
    };
    assertAlmostEquals(greenNear([-0.5, 0.2, 0]), greenNear([0.5, 0.2, 0]), 0.08);
    assertLess(greenNear([-0.5, 0.2, 0]), greenNear([0, -0.95, 0]) - 0.3);
  }
});

Deno.test("regions that were there before are paired by their shapes, and so are merged ones and the backs of walls", () => {
  const dots = disc.contour(d.dist([[0.5, 0, 0], [-0.5, 0, 0], [0.3, 0.6, 0]]), { at: 0.2 }).withSymmetry(MIRROR);
  assertEquals(dots.select("inside").selection.map(({ copies }) => copies.length).sort(), [0, 1]);
  const bands = disc.withSymmetry(MIRROR).contour(d.coordinate("+x"), { at: [0.3, 0.6] });
  const merged = bands.select(({ centroid }) => centroid[0] > 0.3).merge();
  assertEquals(merged.selection.map(({ copies }) => copies.length), [1]);
  assertEquals(merged.thicken(0.05).find("back").selection.map(({ copies }) => copies.length).sort(), [0, 1]);
  assertAlmostEquals(merged.remove().regions[0].area, 2 * (Math.asin(0.3) + 0.3 * Math.sqrt(0.91)), 0.01);
});

Deno.test("a symmetry survives undo, a transform, a file, a replay and printed code", () =>
  withFolder(async (folder) => {
    const start = d.shapes.egg({ triangles: 600 });
    const design = start.withSymmetry().voronoi(d.poisson(9)).transform({ turn: 90, move: [0, 0, 3] }).paint(colors);
    const turned = mirrorIn([0, 0, 1], [0, 0, 3]);
    assertEquals([design.undo(3).activeSymmetry, design.undo(4).activeSymmetry], [start.symmetry(), null]);
    await design.save(`${folder}/egg.deco`);
    const opened = await d.load(`${folder}/egg.deco`);
    const replayed = await start.replay(design.recipe);
    const printed = await runScript(design.recipe);
    const finer = await d.shapes.egg({ triangles: 900 }).replay(design.recipe);
    const next = (from) => from.contour(d.dist(d.poisson(2)), { count: 1 }).paint(colors);
    for (const same of [opened, opened.undo().redo(), replayed, printed]) {
      assertEquals(fingerprint(next(same)), fingerprint(next(design)));
    }
    assertEquals(finer.regions.length, design.regions.length);
    for (const one of [design, finer]) assertGreater(agreement(next(one), turned, 200), 0.98);
  }));

Deno.test("a symmetry that makes no sense is refused, with what to give", () => {
  const refused = [
    [{}, "give a mirror"],
    [{ axis: "+y" }, "with its order"],
    [{ order: 3 }, "needs an axis"],
    [{ mirror: "+y", axis: "+y", order: 2 }, "right angles"],
    [{ axis: "+y", order: 1000 }, "order"],
    [{ mirror: [0, 0, 0] }, "mirror"],
    [{ plane: "+x" }, "plane"],
    ["+x", "a symmetry such as"],
  ];
  for (const [symmetry, message] of refused) assertThrows(() => disc.withSymmetry(symmetry), d.DecoSurfError, message);
  assertAlmostEquals(norm(disc.withSymmetry({ mirror: [3, 4, 0] }).activeSymmetry.mirror), 1);
});
