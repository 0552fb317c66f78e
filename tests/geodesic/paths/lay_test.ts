import { assertLess } from "@std/assert";
import { dist, field, shapes } from "../../../mod.ts";
import { pathOf } from "../../../lib/pattern/seeds/path.ts";
import * as m from "../../pattern/measures.ts";

const cube = m.cube().refine({ triangles: 3000 });
/** A lens with a knife's edge for a rim. */
const lens = m.mapped(shapes.sphere({ triangles: 3000 }), ([x, y, z]) => [x, 0.2 * y * Math.abs(y), z]);

for (const [name, design] of Object.entries({ cube, lens })) {
  Deno.test(`an isoline of a ${name} is laid back where it was, over every crease`, () => {
    const [path] = design.isolines(field(([x, y, z]) => x + 0.1 * y + 0.05 * z), { count: 1 });
    const reading = design.measure(dist(path)), onPath = design.measure(field(([x, y, z]) => x + 0.1 * y + 0.05 * z));
    const level = onPath.at(path.points[0]),
      off = design.measure(field(([x, y, z]) => Math.abs(x + 0.1 * y + 0.05 * z - level)));
    // Between vertices both readings are interpolated, so neither is quite zero on the path.
    for (const point of path.points) assertLess(reading.at(point), 1.1 * off.at(point) + 0.02);
  });
}

Deno.test("one long leg goes on over a cube's edge", () => {
  const [low, high] = [m.least, m.most].map((pick) => pick(m.verticesOf(cube).map(([x]) => x)));
  const at = (...shares) => shares.map((share) => low + share * (high - low));
  const reading = cube.measure(dist(pathOf([at(0.5, 1, 0.2), at(0.5, 0.2, 1)], false)));
  for (const point of [at(0.5, 1, 0.9), at(0.5, 0.6, 1), at(0.5, 0.2, 1)]) {
    assertLess(reading.at(point), 0.04 * (high - low));
  }
});
