// How well `decorate` keeps the mirrors of models in DECOSURF_CORPUS: deno task bench:symmetry [SEEDS] [MODELS] [STYLES]
import process from "node:process";
import { load, styles } from "../../mod.ts";
import { agreement, askew, mirrorIn, remeshed } from "../support/symmetric.ts";

const NORMALS = { spot: [1, 0, 0], face: [1, 0, 0], teapot: [0, 0, 1] };
const [seeds = "1,2,3", models = Object.keys(NORMALS).join(), names = Object.keys(styles).join()] = Deno.args;
const seconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

console.warn = () => {};
for (const model of models.split(",")) {
  const own = await load(`${Deno.env.get("DECOSURF_CORPUS")}/meshes/${model}.obj`);
  const copies = [["as it is", own, NORMALS[model]], ["remeshed", await remeshed(own, askew), askew(NORMALS[model])]];
  for (const [how, design, normal] of copies) {
    for (const style of names.split(",")) {
      const shares = [];
      const started = seconds();
      for (const seed of seeds.split(",").map(Number)) {
        shares.push(agreement(await design.decorate({ style, seed }), mirrorIn(normal)));
      }
      const each = ((seconds() - started) / shares.length).toFixed(1);
      console.log(
        `${model}, ${how}, ${style}: ${shares.map((share) => (100 * share).toFixed(1)).join(" ")} %, ${each} s`,
      );
    }
  }
}
