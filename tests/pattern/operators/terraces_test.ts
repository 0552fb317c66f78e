// Long, narrow relief.
import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { coordinate, shapes } from "../../../mod.ts";

const tube = shapes.cylinder({ triangles: 1500 });
const bands = (count) => tube.contour(coordinate([0.02, 1, 0.03]), { count, refine: false });

Deno.test("raising thin bands adds some rows of triangles, however thin they are", () => {
  for (const count of [15, 45]) {
    const cut = bands(count);
    const raised = cut.displace({ height: "0.8%" });
    assertEquals(raised.validate(), []);
    // Ten rows at most: an edge across a band is split nine times, and each split adds two triangles.
    assertLess(raised.triangles, 19 * cut.triangles);
  }
});

Deno.test("a thin straight relief has its full height all along, and no notch", () => {
  const plane = shapes.plane({ triangles: 800, width: 2, height: 2 });
  const strip = plane.contour(coordinate([0.3, 1, 0]), { at: [0, 0.04], refine: false }).select({ index: 1 });
  const { positions, corners } = strip.displace({ height: 0.02 }).toArrays();
  const across = (v) => (0.3 * positions[3 * v] + positions[3 * v + 1]) / Math.hypot(0.3, 1) - 0.02;
  const height = (v) => positions[3 * v + 2];
  let crossings = 0;
  corners.forEach((a, h) => {
    const b = corners[h % 3 === 2 ? h - 2 : h + 1];
    if (Math.abs(positions[3 * a]) > 0.9 || !(across(a) <= 0 && across(b) > 0)) return;
    const share = across(a) / (across(a) - across(b));
    assertAlmostEquals(height(a) + share * (height(b) - height(a)), 0.02, 0.001);
    crossings++;
  });
  assertLess(30, crossings);
});
