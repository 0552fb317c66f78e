// How well designs survive a replay, and how long a large one takes to save and open.
// `deno task bench:replay [MESH FINER]…`, where FINER is another mesh of the same shape. With none, it times files.
import { packDesign } from "../../lib/recipe/deco/pack.ts";
import { userPath } from "../../lib/cli/command.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { load, shapes, styles } from "../../mod.ts";
import { agreement, leavesOf, warningsOf } from "../recipe/samples.ts";

async function timed(run) {
  const start = performance.now(), result = await run();
  return [result, ((performance.now() - start) / 1000).toFixed(1)];
}

for (let i = 0; i + 1 < Deno.args.length; i += 2) {
  const [mesh, finer] = await Promise.all([i, i + 1].map((k) => load(userPath(Deno.args[k]))));
  for (const [seed, style] of Object.keys(styles).entries()) {
    const depth = 2 + seed % 2, design = await mesh.decorate({ style, depth, seed: seed + 1 + i, flat: true });
    const [again] = await warningsOf(() => finer.replay(design)),
      counts = [design, again].map((one) => leavesOf(one).length);
    const same = (100 * agreement(design, again)).toFixed(1);
    console.log(
      `${Deno.args[i]} ${style} depth ${depth}: ${
        counts.join(" to ")
      } regions, ${same} % of the area alike, ${again.mismatches.length} mismatches`,
    );
  }
}

if (Deno.args.length === 0) {
  const design = await shapes.vase({ triangles: 2_000_000 }).decorate({ depth: 2 });
  const [bytes, saving] = await timed(() => packDesign(versionOf(design))),
    [, opening] = await timed(() => load(bytes));
  console.log(`${design}: ${(bytes.length / 1e6).toFixed(0)} MB, saved in ${saving} s, opened in ${opening} s`);
}
