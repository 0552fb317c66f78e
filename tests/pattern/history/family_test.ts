// The journal is a cache: a design whose changes it has dropped is made again from its steps, bit for bit.
import { assert, assertEquals, assertLess, assertThrows } from "@std/assert";
import { boundary, dist, field, poisson, shapes } from "../../../mod.ts";
import { versionOf } from "../../../lib/pattern/pattern.ts";
import { draw } from "../../../lib/base/random.ts";
import { fingerprint, randomSession } from "../../support/random_steps.ts";
import * as m from "../measures.ts";

const familyOf = (design) => versionOf(design).family;

/** A design after every kind of step, with a branch off each. `calls` counts those of the user's function. */
function branches(start, calls = { count: 0 }) {
  const height = field(([, y]) => (calls.count++, y));
  const steps = [
    (design) => design.contour(height, { at: [-0.4, 0.4] }).select({ index: 1 }),
    (design) => design.polyline([[0, -0.4, 0.9], [0, 0.4, 0.9]]),
    (design) => design.perturb({ frequency: 8 }).voronoi(poisson(5)),
    (design) => design.contour(dist(boundary()), { at: "0.4r" }).select("outside").displace({ height: "2%" }),
    (design) => design.root().contour(dist([0, 0, 1]), { count: 2 }).paint("jade"),
    (design) => design.find({ depth: 2 }).merge(),
  ];
  const trunk = [start];
  for (const step of steps) trunk.push(step(trunk.at(-1)));
  return [...trunk, ...trunk.map((design) => design.find({ near: [1, 0, 0] }).voronoi(poisson(3)))];
}

const sphere = () => shapes.sphere({ triangles: 600 });
const prints = branches(sphere()).map(fingerprint);

for (const budget of [0, 150_000]) {
  Deno.test(`with a budget of ${budget} bytes, designs read in any order are what they were`, () => {
    const start = sphere(), calls = { count: 0 };
    familyOf(start).budget = budget;
    const designs = branches(start, calls), asked = calls.count;
    for (let turn = 0; turn < 14; turn++) {
      const i = Math.floor(draw(budget, turn) * designs.length);
      assertEquals(fingerprint(designs[i]), prints[i]);
      assertEquals(designs[i].validate(), []);
      designs[i].paint("gold");
      assert(familyOf(start).journalBytes <= budget);
    }
    assertEquals(calls.count, asked, "a user's function is not called again");
  });
}

Deno.test("only looking at old designs keeps the journal within its budget", () => {
  const start = sphere(), family = familyOf(start);
  const cuts = m.range(30).map((i) => start.contour(dist(poisson({ count: 4, seed: i })), { at: 0.3 }));
  const all = family.journalBytes;
  family.budget = all / 10;
  start.paint("gold");
  for (const cut of cuts) {
    assertEquals(cut.regions.length, 6);
    assert(family.journalBytes <= family.budget);
  }
});

Deno.test("a step that throws after an eviction leaves the designs as they were", () => {
  const start = sphere();
  familyOf(start).budget = 0;
  const designs = branches(start);
  assertThrows(() => designs[3].contour(field(() => NaN), { at: 0 }), Error, "NaN");
  assertEquals(designs.slice(0, 5).map(fingerprint), prints.slice(0, 5));
});

Deno.test("random sessions end the same with a journal that keeps little", () => {
  const ends = [Infinity, 100_000].map((budget) => {
    const start = sphere();
    familyOf(start).budget = budget;
    return fingerprint(randomSession(start, 11, 14, { mostTriangles: 6000 }).design);
  });
  assertEquals(ends[0], ends[1]);
});

Deno.test("history costs what the steps changed, and not what the mesh holds", () => {
  const [small, large] = [10_000, 160_000].map((triangles) => {
    const start = shapes.plane({ triangles }), cut = start.contour(dist([0.01, 0.02, 0]), { at: 0.5 });
    const bytes = familyOf(cut).journalBytes;
    cut.paint("gold");
    assertLess(familyOf(cut).journalBytes - bytes, 2000);
    return bytes;
  });
  // A line crosses four times the triangles of a mesh that has sixteen times as many.
  assertLess(large / small, 4.5);
});
