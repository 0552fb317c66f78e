// Perturbation and displacement.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertNotEquals } from "@std/assert";
import { boundary, dist, poisson, shapes } from "../../mod.ts";
import * as m from "./measures.ts";

const { PI } = Math, square = shapes.plane({ triangles: 3200 }), ORIGIN = [0, 0, 0];
const spot = square.contour(dist(ORIGIN), { at: 0.6 }).select("inside");
const heightsOf = (design) => m.verticesOf(design).map(([x, y, z]) => ({ r: Math.hypot(x, y), z }));

Deno.test("perturbation moves no vertex, and a cut after it stays on the surface", () => {
  const perturbed = square.perturb({ frequency: 15, gain: "4%" });
  assertEquals(perturbed.toArrays().positions, square.toArrays().positions);
  assert(m.verticesOf(m.sound(perturbed.contour(dist(ORIGIN), { at: 0.5 }))).every(([, , z]) => z === 0));
  const far = (design) => design.measure(dist(ORIGIN)).at([0.6, 0.8, 0]);
  assertGreater(far(perturbed), 1.02);
  assertNotEquals(far(square.perturb({ frequency: 15, gain: "4%", seed: 1 })), far(perturbed));
  m.assertClose(far(perturbed.perturb({ gain: 0 })), 1, 0.002);
});

for (const solver of ["virtual-source", "graph"]) {
  Deno.test(`by default a dot's radius varies by 10 to 25 %, with the ${solver} solver`, () => {
    const centres = m.range(9).map((i) => [0.6 * (i % 3 - 1), 0.6 * (Math.floor(i / 3) - 1), 0]);
    const dots = square.withSolver(solver).perturb().contour(dist(centres), { at: "5%" }).select("inside");
    assertEquals(m.loopCounts(dots).length, 9);
    const spreads = dots.selection.map(({ loops: [{ points }] }) => {
      const radii = points.map((point) => m.least(centres.map((centre) => m.gap(point, centre))));
      return (m.most(radii) - m.least(radii)) / (m.sum(radii) / radii.length);
    });
    assertAlmostEquals(m.sum(spreads) / 9, 0.175, 0.075);
  });
}

Deno.test("a ridge on a disc is a cone as wide as asked, and a negative height a pit", () => {
  for (const height of [0.5, -0.5]) {
    for (const { r, z } of heightsOf(spot.displace({ height, profile: "ridge", width: 0.4 }))) {
      assertAlmostEquals(z, height * Math.min(Math.max((0.6 - r) / 0.4, 0), 1), 0.025);
    }
  }
});

Deno.test("each profile reaches its height, and is zero on the boundary and beyond", () => {
  const volumes = ["horn", "ridge", "bump", "dome", "plateau"].map((profile) => {
    const raised = spot.displace({ height: 0.3, profile });
    assertEquals(raised.validate(), []);
    assertAlmostEquals(m.most(heightsOf(raised).map(({ z }) => z)), 0.3, 1e-6);
    assert(m.borderPoints(raised).every(([, , z]) => z === 0));
    assert(heightsOf(raised).every(({ r, z }) => r < 0.6 || z === 0));
    return m.volumeOf(raised);
  });
  assertEquals(volumes, volumes.toSorted((a, b) => a - b), "from pointed to full");
});

Deno.test("Schlick's bias is the share of the height at half the width", () => {
  const halfway = heightsOf(spot.displace({ height: 1, width: 0.4, bias: 0.3, gain: 0.5 }))
    .filter(({ r }) => Math.abs(r - 0.4) < 0.005).map(({ z }) => z);
  assertAlmostEquals(m.sum(halfway) / halfway.length, 0.3, 0.02);
});

Deno.test("a horn is decorated by distances on its new shape", () => {
  const cone = spot.displace({ height: 0.8, profile: "ridge" });
  const skirt = m.sound(cone.contour(dist(boundary()), { at: 0.5 }), cone).select("inside");
  // The slant is 1, so the cut lies halfway up.
  m.assertAllClose(m.areas(skirt), [0.75 * PI * 0.6], 0.03);
  for (const [, , z] of skirt.selection[0].loops[1].points) assertLess(Math.abs(z - 0.4), 0.02);
});

Deno.test("a strong perturbation shortens no distance, and is the same on a finer mesh", () => {
  const places = shapes.torus({ triangles: 2000 }).locate(poisson(30));
  const distances = (design) => {
    const reading = design.measure(dist(places[0]));
    return places.slice(1).map((place) => reading.at(place));
  };
  const [coarse, fine] = [8000, 60_000].map((triangles) => shapes.torus({ triangles }));
  const [plain, rough, finer] = [coarse, ...[coarse, fine].map((one) => one.perturb({ gain: "13%", frequency: 9 }))]
    .map(distances);
  plain.forEach((distance, i) => {
    assertGreater(rough[i], 0.995 * distance);
    m.assertClose(rough[i], finer[i], 0.03);
  });
  assertGreater(Math.max(...rough), 1.1 * Math.max(...plain));
});
