import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { angle, centre, shapes } from "../../mod.ts";
import { readPage } from "../viewer/models.ts";

Deno.test("a view of an angle shows its own values, from -π to π", async () => {
  const disc = shapes.disc({ triangles: 2000 });
  const { look, models: [{ mesh }] } = await readPage(await disc.view({ field: angle(centre()) }).html());
  assertEquals(look.scale.range, [-Math.PI, Math.PI]);
  const shown = [...mesh.values].map((share) => (2 * share - 1) * Math.PI).sort((a, b) => a - b);
  // A disc's vertices are spread evenly over the angles.
  for (const share of [0.1, 0.5, 0.9]) {
    assertAlmostEquals(shown[Math.floor(share * shown.length)], (2 * share - 1) * Math.PI, 0.15);
  }
  const doubled = await readPage(await disc.view({ field: angle(centre()).times(2) }).html());
  assertLess(doubled.look.scale.range[0], -6);
});
