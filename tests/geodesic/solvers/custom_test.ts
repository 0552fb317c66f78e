import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { blend, boundary, DecoSurfError, dist, poisson, shapes } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";
import relax from "./own_solver.ts";

const tube = shapes.cylinder({ triangles: 800 }), from = [0.1, 0.2, 0.49];

Deno.test("a user's search along edges measures as the built-in one does, round a slit and in a perturbed metric", () => {
  const slit = tube.polyline([[0, -1, 0.5], [0, 1, 0.5]]);
  for (const design of [tube, slit, slit.perturb({ gain: "4%", frequency: 5 })]) {
    const [own, builtIn] = [relax, "edges"].map((solver) => design.withSolver(solver).measure(dist(from)).atVertices());
    own.forEach((distance, v) => assertAlmostEquals(distance, builtIn[v], 1e-5));
  }
});

Deno.test("a user's solver serves all four operators", () => {
  const design = tube.withSolver(relax), upward = blend(boundary(0), boundary(1));
  m.assertAllClose(m.areas(m.sound(design.contour(upward, { count: 1 }))), [Math.PI, Math.PI], 0.02);
  assertEquals(m.sound(design.stream(upward, { count: 4 })).selection.length, 4);
  assertEquals(m.sound(design.voronoi(poisson(5))).selection.length, 5);
  const corners = [[0, 0.6, 0.5], [0.35, -0.4, 0.35], [-0.35, -0.4, 0.35]];
  m.assertClose(m.areas(m.sound(design.polyline(corners, { closed: true })).select("inside"))[0], Math.PI / 8, 0.03);
});

Deno.test("a user's solver gets only its region, in arrays of its own, and a bound where there is one", () => {
  const meshes = [], bounds = [];
  const spy = {
    name: "spy",
    build(mesh) {
      meshes.push(structuredClone(mesh));
      for (const array of Object.values(mesh)) array.fill(0);
      return meshes.at(-1);
    },
    solve(mesh, sources, bound) {
      bounds.push(bound);
      return relax.solve(mesh, sources);
    },
  };
  const dot = tube.contour(dist(from), { at: 0.5, refine: false }).select("inside").withSolver(spy);
  dot.measure(dist(from));
  assertLess(meshes[0].corners.length / 3, tube.triangles / 3);
  assert(meshes[0].twins.includes(-1));
  assertEquals(bounds, [Infinity]);
  m.sound(dot.contour(dist(from), { at: 0.2 }));
  assertGreater(bounds.at(-1), 0.2);
  assertLess(bounds.at(-1), 1);
});

Deno.test("a solver that is ill-formed, misbehaves or would not fit is refused by name", () => {
  const count = (mesh) => mesh.positions.length / 3;
  for (
    const [change, message] of [
      [{ name: "" }, "has no name"],
      [{ solve: undefined }, '"relax": solve must be a function'],
      [{ updates() {} }, 'has "updates"'],
      [{ build: () => Promise.resolve() }, "build returned a promise"],
      [{ solve: () => [1, 2] }, "solve returned 2 values"],
      [{ solve: () => undefined }, "solve returned undefined"],
      [{ solve: (mesh) => Array(count(mesh)).fill(NaN) }, "NaN for vertex 0"],
      [{ bytes: (triangles) => 1e9 * triangles, build: () => assert(false) }, '"relax" needs about'],
    ]
  ) assertThrows(() => tube.withSolver({ ...relax, ...change }).measure(dist(from)), DecoSurfError, message);
});
