import { assertEquals, assertLess, assertMatch } from "@std/assert";
import { draw } from "../../lib/base/random.ts";
import { cut } from "../../lib/cut/cutter.ts";
import { CutPlan } from "../../lib/cut/plan.ts";
import { Mesh } from "../../lib/mesh/mesh.ts";
import { Patch } from "../../lib/mesh/patch.ts";
import { meshFaults } from "../../lib/mesh/validate.ts";
import { boundary, dist, field, noise, poisson, shapes, zigzag } from "../../mod.ts";
import { designOf, roughSheet, sheet } from "../geodesic/surfaces.ts";
import * as m from "../pattern/measures.ts";

const square = designOf(sheet(1));
const x = field(([x]) => x);

/** The design that a step makes, which must warn of what its note says, and of nothing else. */
function noted(step) {
  const [design, warnings] = m.withWarnings(step);
  assertEquals(warnings, design.note ? [design.note] : []);
  return m.sound(design);
}

Deno.test("any number of lines across two triangles gives even bands, with a few triangles each", () => {
  for (const count of [200, 3000]) {
    const design = noted(() => square.contour(x, { count, refine: false }));
    assertEquals(design.note, undefined);
    assertEquals(m.indices(design), m.range(count + 1));
    m.assertAllClose(m.areas(design), Array(count + 1).fill(1 / (count + 1)), 1e-6);
    assertLess(m.trianglesOf(design).length, 4 * count + 3);
  }
});

Deno.test("lines that pass a vertex of their triangle cost no more triangles than others", () => {
  const design = noted(() => square.contour(field(([x, y]) => x - 0.37 * y), { count: 1000, refine: false }));
  assertEquals(m.indices(design), m.range(1001));
  assertLess(m.trianglesOf(design).length, 4003);
});

Deno.test("200 rings on a coarse cylinder are all there", () => {
  const design = noted(() =>
    shapes.cylinder({ triangles: 128 }).contour(field(([, y]) => y), { count: 200, refine: false })
  );
  m.assertAllClose(m.areas(design), Array(201).fill(m.areaOf(design) / 201), 1e-6);
});

Deno.test("a line very near another, or the boundary, is kept", () => {
  const design = noted(() => square.contour(x, { at: [0.001, 0.5, 0.5001], refine: false }));
  m.assertAllClose(m.areas(design), [0.001, 0.499, 0.0001, 0.4999], 1e-6);
});

Deno.test("bands thinner than the mesh's resolution are reported, and the rest keep their numbers", () => {
  const design = noted(() => square.contour(x, { at: [0.5, 0.5 + 1e-8, 0.5 + 2e-8, 0.7], refine: false }));
  assertEquals(m.indices(design), [0, 3, 4]);
  assertMatch(design.note, /^contour: region 0 has lost 2 pieces too small or too thin/);
  const at = m.range(100).map((i) => 0.5 + 1e-6 * i);
  const chain = noted(() => square.contour(x, { at, refine: false }));
  assertMatch(chain.note, new RegExp(`lost ${101 - chain.selection.length} pieces`));
});

Deno.test("a dot or a cell that falls between the vertices is reported", () => {
  const plate = designOf(sheet(4));
  const dots = noted(() => plate.contour(dist([[1, 1, 0], [2.6, 2.3, 0]]), { at: 0.1, refine: false }));
  assertMatch(dots.note, /lost 1 piece /);
  const rings = noted(() => plate.contour(dist([2.6, 2.3, 0]), { at: [0.1, 0.2, 0.3, 1.5], refine: false }));
  assertMatch(rings.note, /lost 3 pieces /);
  const seeds = [[1, 1, 0], [3, 3, 0], [3, 3, 0]];
  assertMatch(noted(() => plate.voronoi(seeds)).note, /^voronoi: region 0 has lost 1 piece /);
});

Deno.test("curves that meet nothing are reported", () => {
  const twoPeaks = field(([x, y]) => -Math.min(Math.hypot(x - 0.5, y), Math.hypot(x + 0.5, y)));
  const from = [[1, 0.8, 0], [1, -0.8, 0], [-1, 0, 0]];
  const design = noted(() => shapes.plane({ triangles: 800 }).stream(twoPeaks, { from }));
  assertEquals(design.selection.length, 2);
  assertMatch(design.note, /^stream: region 0 has lost 1 line /);
});

Deno.test("pieces under minSize, and specks along a ridge, are no loss", () => {
  assertEquals(noted(() => square.contour(x, { at: [0.001, 0.5], minSize: 0.1, refine: false })).note, undefined);
  const ring = shapes.annulus({ triangles: 2000 });
  for (const at of [0.29, 0.297, 0.299]) {
    assertEquals(noted(() => ring.contour(dist(boundary()), { at: [0.1, at] })).note, undefined);
  }
  assertEquals(noted(() => ring.contour(noise({ frequency: 20 }), { count: 4 })).note, undefined);
  assertEquals(noted(() => ring.voronoi(poisson(60))).note, undefined);
});

Deno.test("a star of 3,000 points on a coarse disc is sound, and has its area", () => {
  const disc = shapes.disc({ triangles: 500 });
  const star = m.sound(disc.apply(zigzag({ count: 3000 }))).select("star");
  m.assertClose(m.sum(m.areas(star)), 0.9 * 0.45 * Math.PI, 0.03);
});

/** Draws points of a face, as weights, many of which repeat, touch or only just miss those before and their lines. */
function pointSource(random, pick) {
  const used = [];
  const [again, miss, onGrid] = [
    pick([0.1, 0.5, 0.9]),
    pick([1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-8, 1e-12]),
    random() < 0.2,
  ];
  const fresh = () => m.range(3).map(() => random() < 0.2 ? 0 : onGrid ? Math.round(4 * random()) : random());
  const nearOld = () => {
    const [p, q, t] = [pick(used), pick(used), random() < 0.3 ? random() : 0];
    const shift = random() < 0.7 ? miss : 0;
    return p.map((w, k) => w + t * (q[k] - w)).map((w) =>
      w || random() < 0.5 ? Math.abs(w + shift * (random() - 0.5)) : 0
    );
  };
  return () => {
    const weights = used.length > 0 && random() < again ? nearOld() : fresh();
    used.push(m.sum(weights) > 0 ? weights.map((w) => w / m.sum(weights)) : [1, 0, 0]);
    return used.at(-1);
  };
}

Deno.test("crowded, crossing, touching and repeated segments leave a sound mesh, on needles too", () => {
  for (let seed = 0; seed < 150; seed++) {
    let draws = 0;
    const random = () => draw(seed, draws++);
    const pick = (choices) => choices[Math.floor(random() * choices.length)];
    const { positions, triangles } = roughSheet(pick([1, 2, 3]), seed, 0.3, pick([0, 1]));
    const squeeze = pick([1, 1, 0.02, 1e-4]);
    const mesh = new Mesh({
      positions: Float64Array.from(positions.flatMap(([x, y, z]) => [x + 0.3 * y, squeeze * y, squeeze * z])),
      corners: Int32Array.from(triangles.flat()),
    });
    const domain = { leaves: new Map([[0, 0]]), depth: 0 };
    const { area } = new Patch(mesh, domain);
    for (let round = 0; round < 2; round++) {
      const plan = new CutPlan(new Patch(mesh, domain));
      const point = pointSource(random, pick);
      const faces = m.range(pick([1, 2, plan.patch.faceCount]));
      for (const _ of m.range(pick([3, 8, 20, 60, 150]))) {
        plan.add({ face: pick(faces), weights: point(), to: point() });
      }
      const { pieces } = cut(plan, { slits: round === 1, minFaces: pick([0, 10]) });
      if (pieces.length > 0) domain.leaves = new Map(pieces.map(({ faces }, label) => [label, faces[0][0]]));
      pieces.forEach(({ faces }, label) => faces.forEach((list) => list.forEach((face) => mesh.labels[face] = label)));
      assertEquals(meshFaults(mesh), [], `seed ${seed}`);
      m.assertClose(new Patch(mesh, domain).area, area, 1e-7, `seed ${seed}`);
    }
  }
});

Deno.test("lines that cross 60,000 times in one face give as many pieces as they should", () => {
  const mesh = new Mesh({ positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), corners: Int32Array.of(0, 1, 2) });
  const plan = new CutPlan(new Patch(mesh, { leaves: new Map([[0, 0]]), depth: 0, whole: true }));
  const count = 350;
  for (let i = 0; i < count; i++) {
    const u = (i + 0.75) / (count + 0.75);
    plan.add({ face: 0, weights: [1 - u, u, 0], to: [0, u, 1 - u] });
    plan.add({ face: 0, weights: [1 - u, 0, u], to: [0, 1 - u, u] });
  }
  // Lines i and j cross inside the triangle if i + j < count. Each line and each crossing adds a piece.
  const { pieces, lost } = cut(plan);
  assertEquals([pieces.length, lost], [1 + 2 * count + count * (count + 1) / 2, 0]);
  pieces.forEach(({ faces }, label) => faces.forEach((list) => list.forEach((face) => mesh.labels[face] = label)));
  assertEquals(meshFaults(mesh), []);
});
