// Decorates meshes with many seeds, the styles in turn, and reports each result that falls short.
//   deno run -A tests/bench/seeds.ts SEEDS MESH…
import { basename } from "node:path";
import { load, type StyleName, styles } from "../../mod.ts";
import { shortcomingsOf } from "../procedural/support.ts";

const [count, ...paths] = Deno.args, names = Object.keys(styles) as StyleName[];
if (!(Number(count) >= 1) || paths.length === 0) {
  console.error("usage: seeds.ts SEEDS MESH…");
  Deno.exit(2);
}

const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const span = (values: number[], digits = 0): string =>
  `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`;

for (const path of paths) {
  const model = await load(path), regions: number[] = [], seconds: number[] = [];
  let failures = 0;
  for (let seed = 1; seed <= Number(count); seed++) {
    const style = names[(seed - 1) % names.length], started = cpuSeconds();
    const faults = await model.decorate({ style, seed, onProgress() {} }).then((design) => {
      seconds.push(cpuSeconds() - started);
      regions.push(design.selection.length);
      return shortcomingsOf(design);
    }, (error) => [error.stack]);
    if (faults.length === 0) continue;
    console.log(`${basename(path)}, ${style}, seed ${seed}: ${faults.join("; ")}`);
    failures++;
    Deno.exitCode = 1;
  }
  console.log(
    `${basename(path)}: ${failures} of ${count} failed; ${span(regions)} regions; ${span(seconds, 1)} s of CPU`,
  );
}
