// What the first release stored comes back whole, although distances have changed since.
import { assertEquals, assertGreater } from "@std/assert";
import * as d from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { fingerprint } from "../support/random_steps.ts";
import { releaseTest } from "../support/release.ts";
import { agreement, bytesOf, leavesOf, warningsOf } from "./samples.ts";

const corpus = Deno.env.get("DECOSURF_CORPUS");

/** Checks a design that the release saved as `stored.deco`, and its recipe in `stored.json`. */
async function assertWhole(folder) {
  const saved = await d.load(`${folder}/stored.deco`);
  const [input, warnings] = m.withWarnings(() => saved.atStep(0));
  const replayed = await input.replay(await Deno.readTextFile(`${folder}/stored.json`), { strict: true });
  assertEquals([warnings, leavesOf(replayed).length], [[], leavesOf(saved).length]);
  assertGreater(agreement(saved, replayed), 0.97);
  return { saved, replayed };
}

const SAVE = `await design.save("stored.deco"); await design.save("stored.json");`;

releaseTest(
  "a grammar's run on a surface with saddles replays, and is undone, through its pins",
  async ({ folder }, run) => {
    run(`const start = d.shapes.torus({ triangles: 3000 });
    const design = (await start.decorate({ style: "majolica", depth: 2, flat: true })).root().leaves().select(() => true)
      .select({ largest: true }).paint("ruby"); ${SAVE}`);
    const { saved, replayed } = await assertWhole(folder);
    // Saved again with one more step, it is a file of today whose older steps still keep to their pins.
    const again = await d.load(await bytesOf(saved.paint("jade")));
    const [undone, warnings] = await warningsOf(() => again.undo());
    assertEquals([fingerprint(undone), warnings], [fingerprint(replayed), []]);
  },
);

releaseTest("so does one on a scan", async ({ folder }, run) => {
  run(`const spot = await d.load(${JSON.stringify(`${corpus}/meshes/spot.obj`)});
    const design = await spot.decorate({ style: "majolica", flat: true }); ${SAVE}`);
  await assertWhole(folder);
}, corpus ? undefined : "no DECOSURF_CORPUS");

releaseTest("a stored step on the user's own data follows the data that it is given", async ({ folder }, run) => {
  run(
    `const design = d.shapes.plane({ triangles: 200 }).contour(d.field(([x]) => x, { name: "u" }), { count: 1 }); ${SAVE}`,
  );
  const recipe = await Deno.readTextFile(`${folder}/stored.json`);
  const halves = await d.shapes.plane({ triangles: 200 }).replay(recipe, { functions: { u: ([x]) => x + 5 } });
  m.assertAllClose(m.areas(halves), [2, 2], 1e-6);
});
