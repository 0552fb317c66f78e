// The closed algebra: any step on whatever the others made. `deno task soak` is the long run of the same sessions.
import { assertEquals } from "@std/assert";
import { boundary, dist, poisson, shapes } from "../../../mod.ts";
import { randomSession } from "../../support/random_steps.ts";
import * as m from "../measures.ts";

const MODELS = {
  plane: () => shapes.plane({ triangles: 200 }),
  annulus: () => shapes.annulus({ triangles: 600 }),
  sphere: () => shapes.sphere({ triangles: 600 }),
  torus: () => shapes.torus({ triangles: 800 }),
  vase: () => shapes.vase({ triangles: 1500 }),
  cube: m.cube,
};

Object.entries(MODELS).forEach(([name, model], seed) => {
  Deno.test(`random steps on a ${name} keep the mesh and the tree sound`, () => {
    const { design } = randomSession(model(), seed, 35, { mostTriangles: 12_000 });
    assertEquals(design.validate(), []);
  });
});

Deno.test("the four operators nest 24 deep", () => {
  const steps = [
    (design) => design.contour(dist(boundary()), { at: "0.1r" }),
    (design) => design.voronoi(poisson(2)),
    (design) => design.stream(dist(poisson(1)), { count: 2 }),
    (design) => design.polyline([0.1, 0.35].map((at) => ({ kind: "along", line: boundary(0), at }))),
  ];
  let design = shapes.disc({ triangles: 1000 });
  for (let i = 0; design.selection[0].depth < 24 && i < 60; i++) {
    design = m.quietly(() => design.apply(steps[i % 4])).select({ largest: true });
  }
  assertEquals(m.sound(design).selection[0].depth, 24);
});
