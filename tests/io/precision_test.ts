import { assert, assertEquals } from "@std/assert";
import { draw } from "../../lib/base/random.ts";
import { narrow } from "../../lib/io/writing/precision.ts";
import { areaVector } from "../../lib/mesh/measures.ts";

Deno.test("rounding counts just the triangles whose normals it loses or reverses, however thin and far out", () => {
  const count = 20000;
  const corners = Int32Array.from({ length: 3 * count }, (_, h) => h);
  for (const distance of [1e-25, 1, 1e25]) {
    // Sizes run from under the step of single precision to a million steps, and a third corner is near the first edge.
    const positions = new Float64Array(9 * count);
    for (let face = 0; face < count; face++) {
      const size = 10 ** (-8 + 7 * draw(1, face, 0, 0));
      const height = size * 10 ** (-6 * draw(1, face, 1, 0));
      for (let k = 0; k < 3; k++) {
        const [start, along, aside] = [2, 3, 4].map((i) => draw(1, face, i, k) - 0.5);
        [0, size * along, size * along / 2 + height * aside].forEach((step, corner) => {
          positions[9 * face + 3 * corner + k] = distance * (1 + start + step);
        });
      }
    }
    const found = narrow({ positions, corners });
    assertEquals(found.positions, Float32Array.from(positions));
    const rounded = { positions: Float64Array.from(found.positions), corners };
    const expected = Array.from({ length: count }, (_, face) => {
      const [before, after] = [{ positions, corners }, rounded].map((mesh) => areaVector(mesh, face));
      return before.reduce((sum, x, k) => sum + x * after[k], 0);
    }).filter((agreement) => !(agreement > 0)).length;
    assert(expected > count / 10 && expected < 0.9 * count);
    assertEquals(found.collapsed, expected);
  }
});
