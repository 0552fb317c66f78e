// Speed against the first release: `deno task bench:release [--quick] [--corpus FOLDER] [ROW ...]`. The release is taken
// from the git history into `.cache/`. Each job runs in it and in the working tree by turns, each time in a new process.
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { userPath } from "../../../lib/cli/command.ts";
import { PROJECT, RELEASE, unpackRelease } from "../../support/release.ts";
import { ROWS } from "./rows.ts";

const { values, positionals } = parseArgs({
  options: { quick: { type: "boolean" }, corpus: { type: "string" } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(ROWS);
const corpus = values.corpus ?? Deno.env.get("DECOSURF_CORPUS");

function refuse(message) {
  console.error(`bench:release: ${message}`);
  Deno.exit(1);
}

for (const name of names) {
  if (!Object.hasOwn(ROWS, name)) refuse(`there is no row "${name}". Use ${Object.keys(ROWS).join(", ")}.`);
  for (const file of ROWS[name].meshes) {
    if (corpus && existsSync(join(userPath(corpus), "meshes", file))) continue;
    refuse(`${name} needs meshes/${file} in the folder that --corpus or DECOSURF_CORPUS names.`);
  }
}

const release = join(PROJECT, ".cache", `release-${RELEASE}`);
if (!existsSync(release)) {
  // It gets its name only when it is whole.
  await Deno.mkdir(`${release}.part`, { recursive: true });
  unpackRelease(`${release}.part`);
  await Deno.rename(`${release}.part`, release);
}

/** Runs a script with a tree's own dependencies. Returns what it printed and the seconds that it took. */
function runIn(tree, script, args) {
  const start = performance.now();
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--config", join(tree, "deno.json"), script, ...args],
    cwd: tree,
  }).outputSync();
  const seconds = (performance.now() - start) / 1000;
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`${args.join(" ")} failed in ${tree}:\n${errors}`);
  return { output, errors, seconds };
}

const scratch = await Deno.makeTempDir();
let turn = 0;
const bench = {
  quick: values.quick ?? false,
  scratch,
  release,
  mesh: (file) => join(userPath(corpus), "meshes", file),
  command: (tree, ...args) => runIn(tree, join(tree, "lib/cli/main.ts"), args),
  job: (tree, ...args) => JSON.parse(runIn(tree, join(import.meta.dirname, "job.ts"), [tree, ...args]).output),
  /** What `measure` gives for the release and for the working tree. They take turns at going first. */
  both(note, measure) {
    console.error(note);
    const pair = [];
    for (const side of turn++ % 2 ? [1, 0] : [0, 1]) pair[side] = measure([release, PROJECT][side]);
    return pair;
  },
};

try {
  // The first run in a tree fetches and compiles, and the first page is bundled.
  bench.both("filling the caches", (tree) => bench.job(tree, "warm", scratch));
  const lines = [];
  for (const name of names) lines.push(...await ROWS[name].measure(bench));
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Deno ${Deno.version.deno}\n`);
  console.log(`| | ${RELEASE} | now | ratio | target | |\n| --- | --- | --- | --- | --- | --- |`);
  for (const { title, unit, pair: [old, now], target } of lines) {
    const [before, after] = [old, now].map((value) => `${+value.toPrecision(3)} ${unit}`.trim());
    const verdict = target === undefined ? "" : now / old <= target ? "met" : "missed";
    console.log(`| ${title} | ${before} | ${after} | ${(now / old).toFixed(2)} | ${target ?? ""} | ${verdict} |`);
  }
} finally {
  await Deno.remove(scratch, { recursive: true });
}
