// What is measured against the first release. A row gives lines, each with a pair: the release's figure and today's.
import { join } from "node:path";
import { serialize } from "node:v8";
import { toRawMesh } from "../../../lib/io/arrays.ts";
import { repair } from "../../../lib/mesh/repair.ts";
import { median } from "../../../lib/study/harness/measures.ts";
import { load } from "../../../mod.ts";
import { enlarged } from "../enlarge.ts";

const DECORATED = ["spot.obj", "vase.obj", "kitten.obj", "teapot.obj", "fertility.off", "fandisk.obj"];
/** Scans in their own vertex order, and how many times each is made four times finer. */
const SCANS = [["stanford-bunny.obj", 0], ["elephant.off", 2], ["lucy.obj", 0], ["lucy.obj", 2]];

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
/** One pair from many, by a summary of each side. */
const summed = (pairs, summary, read = (value) => value) =>
  [0, 1].map((side) => summary(pairs.map((pair) => read(pair[side]))));
const least = (values) => Math.min(...values);
const repeated = (count, measure) => Array.from({ length: count }, measure);

function demo(bench) {
  const run = (tree) => bench.command(tree, "demo", "--out", bench.scratch).seconds;
  const pairs = repeated(bench.quick ? 1 : 2, () => bench.both("demo", run));
  return [{ title: "`task demo`", unit: "s", pair: summed(pairs, least), target: 0.4 }];
}

function decorate(bench) {
  const out = join(bench.scratch, "decorated.ply");
  const run = (mesh, seed) => (tree) => {
    const { output, errors, seconds } = bench.command(
      tree,
      "decorate",
      bench.mesh(mesh),
      "--seed",
      `${seed}`,
      "--out",
      out,
    );
    const [, regions, triangles] = (output + errors).match(/(\d+) regions?, (\d+) triangles/);
    return { seconds, regions: +regions, triangles: +triangles };
  };
  const jobs = bench.quick
    ? DECORATED.slice(0, 3).map((mesh, i) => [mesh, i + 1])
    : DECORATED.flatMap((mesh) => [1, 2, 3].map((seed) => [mesh, seed]));
  const pairs = jobs.map(([mesh, seed]) => bench.both(`decorate ${mesh}, seed ${seed}`, run(mesh, seed)));
  const line = (title, unit, read, target) => ({ title, unit, pair: summed(pairs, mean, read), target });
  return [
    line("`decorate` to PLY", "s", ({ seconds }) => seconds, 0.4),
    line("triangles for each region", "", ({ triangles, regions }) => triangles / regions, 0.6),
    line("regions", "", ({ regions }) => regions),
  ];
}

/** Both draw the same design, which the release has saved. */
function still(bench) {
  const design = join(bench.scratch, "saved.deco");
  bench.command(bench.release, "decorate", bench.mesh("spot.obj"), "--out", design);
  const run = (tree) => bench.command(tree, "export", design, "--out", join(bench.scratch, "still.png")).seconds;
  const pairs = repeated(bench.quick ? 1 : 3, () => bench.both("still", run));
  return [{ title: "a still of a saved design", unit: "s", pair: summed(pairs, least), target: 0.4 }];
}

function cell(bench) {
  const pairs = repeated(bench.quick ? 1 : 2, () => bench.both("cell", (tree) => bench.job(tree, "cell")));
  return [{ title: "a cell's output, 2 million triangles", unit: "s", pair: summed(pairs, least), target: 0.6 }];
}

/** Each line is the sum over the scans. A first call is that of a new process, with the compiling that it needs. */
async function solvers(bench) {
  const file = join(bench.scratch, "scan.bin");
  const scans = [];
  for (const [mesh, steps] of bench.quick ? SCANS.slice(0, 2) : SCANS) {
    const arrays = enlarged((await load(bench.mesh(mesh))).toArrays(), steps);
    await Deno.writeFile(file, serialize(repair(toRawMesh(arrays))));
    const note = `solvers on ${mesh}, ${arrays.corners.length / 3} triangles`;
    scans.push(repeated(bench.quick ? 1 : 3, () => bench.both(note, (tree) => bench.job(tree, "solvers", file))));
  }
  const line = (title, key, target) => {
    const each = scans.map((pairs) => summed(pairs, median, (times) => times[key]));
    return { title, unit: "ms", pair: summed(each, (times) => times.length * mean(times)), target };
  };
  return [
    line("the default solve", "default", 1),
    line("its first call", "firstDefault"),
    line("the graph's solve", "graph", 0.8),
    line("its first call", "firstGraph"),
    line("the build", "build", 0.8),
    line("its first call", "firstBuild"),
  ];
}

export const ROWS = {
  demo: { meshes: [], measure: demo },
  decorate: { meshes: DECORATED, measure: decorate },
  still: { meshes: ["spot.obj"], measure: still },
  cell: { meshes: [], measure: cell },
  solvers: { meshes: SCANS.map(([mesh]) => mesh), measure: solvers },
};
