import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { boundary, corners, poisson, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";

const { PI } = Math, plane = shapes.plane({ triangles: 1800 });

Deno.test("three cells meet at the circumcentre of their seeds, inside a triangle", () => {
  const centre = [0.047, 0.019, 0];
  const seeds = [0.3, 2.1, 4.4].map((t) => [centre[0] + 0.6 * Math.cos(t), centre[1] + 0.6 * Math.sin(t), 0]);
  const design = m.sound(plane.voronoi(seeds, { refine: false }));
  for (const { corners, neighbours } of design.selection) {
    assertLess(m.least(corners.map((corner) => m.gap(corner, centre))), 0.002);
    assertEquals(neighbours.length, 2);
  }
});

Deno.test("on a plane, each border is equally far from its two seeds, and no other is nearer", () => {
  const seeds = m.range(30).map((i) => [0.95 * Math.sin(i * i + 1), 0.95 * Math.cos(7 * i), 0]);
  const design = m.sound(plane.voronoi(seeds)), { regions } = design;
  assertEquals(m.indices(design), m.range(30));
  for (const { points, left, right } of design.borders()) {
    for (const point of points) {
      const nearest = m.least(seeds.map((seed) => m.gap(seed, point)));
      for (const id of [left, right]) assertAlmostEquals(m.gap(seeds[regions[id].index], point), nearest, 0.01);
    }
  }
});

Deno.test("four cells whose borders run along edges and meet at a vertex are equal squares", () => {
  for (const design of [plane, shapes.plane({ triangles: 2 })]) {
    m.assertAllClose(m.areas(m.sound(design.voronoi(corners()))), [1, 1, 1, 1], 0.002);
  }
});

Deno.test("the cells of an octahedron's vertices are sixths of the sphere, with four corners each", () => {
  const seeds = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]];
  const design = m.sound(shapes.sphere({ triangles: 4000 }).voronoi(seeds));
  m.assertAllClose(m.areas(design), Array(6).fill(4 * PI / 6), 0.006);
  for (const { corners } of design.selection) {
    assertEquals(corners.length, 4);
    for (const corner of corners) assertLess(m.gap(corner.map(Math.abs), m.unit([1, 1, 1])), 0.01);
  }
});

Deno.test("the cells of a ring's two loops meet half way", () => {
  const design = m.sound(shapes.annulus({ triangles: 3000 }).voronoi(boundary()));
  m.assertAllClose(m.areas(design), [PI * (1 - 0.49), PI * (0.49 - 0.16)], 0.005);
});

Deno.test("seeds in one triangle each get a cell, and a repeated seed gets one", () => {
  const crowded = [[0.01, 0.005, 0], [0.02, 0.005, 0], [0.015, 0.012, 0]];
  assertEquals(m.indices(m.sound(plane.voronoi(crowded))), [0, 1, 2]);
  m.assertAllClose(m.areas(m.sound(plane.voronoi([[-0.5, 0, 0], [0.5, 0, 0], [0.5, 0, 0]]))), [2, 2], 0.002);
});

Deno.test("300 cells on a torus are 300 discs, with either solver", () => {
  for (const solver of ["virtual-source", "graph"]) {
    const design = shapes.torus({ triangles: 2000 }).withSolver(solver).voronoi(poisson(300));
    assertEquals([design.validate(), m.indices(design)], [[], m.range(300)]);
    assertEquals(new Set(m.loopCounts(design)), new Set([1]));
  }
});
