// Times the exact and heat solvers against libigl's, turn about on the same meshes and sources, and compares distances.
//
//   micromamba create -p .cache/igl -c conda-forge igl
//   DECOSURF_PYTHON=.cache/igl/bin/python deno task bench:libigl [TRIANGLES | MESH]...
//
// A number stands for a generated vase. Our times include reordering and adjacency, as libigl's include its own set-up.
import { spawn } from "node:child_process";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { vase } from "../../lib/shapes/mod.ts";
import { readSource } from "../../lib/files/source.ts";
import { solve } from "../../lib/geodesic/solver.ts";
import { resolveSolver } from "../../lib/geodesic/solvers/mod.ts";
import type { MeshData } from "../../lib/mesh/data.ts";
import { repair } from "../../lib/mesh/repair.ts";
import { median, rmsError, timed } from "../../lib/study/harness/measures.ts";
import { Specimen } from "../../lib/study/harness/specimen.ts";

const ROUNDS = 3, TARGETS = 20;
const here = (path: string): string => resolve(Deno.env.get("INIT_CWD") ?? ".", path);

async function compare(name: string, data: MeshData, folder: string): Promise<void> {
  for (const key of ["positions", "corners"] as const) {
    await Deno.writeFile(join(folder, key), new Uint8Array(data[key].slice().buffer));
  }
  const python = Deno.env.get("DECOSURF_PYTHON"), script = fileURLToPath(new URL("libigl.py", import.meta.url));
  const child = spawn(python ? here(python) : "python3", [script, folder], { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const theirs = async (job: string, ...vertices: number[]): Promise<number> => {
    child.stdin.write(`${job} ${vertices.join(" ")}\n`);
    const { done, value } = await answers.next();
    if (done) throw new Error(`libigl failed at "${job}". Is DECOSURF_PYTHON a Python that has conda-forge's igl?`);
    return Number(value);
  };
  const theirDistances = (): Float64Array => new Float64Array(Deno.readFileSync(join(folder, "distances")).buffer);
  const exact = resolveSolver("exact"), heat = resolveSolver("heat");
  const times: Record<string, number[][]> = { "exact solve": [], "heat build": [], "heat solve": [] };
  const errors: Record<string, number[]> = { "our exact": [], "our heat": [], "its heat": [] };
  for (let round = 0; round < ROUNDS; round++) {
    const vertex = Math.floor((round + 0.5) / ROUNDS * data.positions.length / 3);
    const [specimen, setUp] = timed(() => new Specimen(name, data)), sources = [specimen.source(vertex)];
    const [distances, solving] = timed(() => solve(exact, specimen.patch, sources));
    // libigl traces a path to each target, which for all vertices would take far longer than its solve. It gets a few,
    // and the furthest among them, so that it cannot stop early.
    const truth = specimen.inInputOrder(distances), furthest = truth.indexOf(truth.reduce((a, b) => Math.max(a, b)));
    const targets = [furthest, ...Array.from({ length: TARGETS }, (_, i) => Math.floor(i / TARGETS * truth.length))];
    times["exact solve"].push([setUp + solving, await theirs("exact", vertex, ...targets)]);
    errors["our exact"].push(rmsError(Float64Array.from(targets, (target) => truth[target]), theirDistances()));
    const [front, building] = timed(() => heat.front(specimen.patch));
    times["heat build"].push([setUp + building, await theirs("build", vertex)]);
    times["heat solve"].push([timed(() => front.add(sources))[1], await theirs("heat", vertex)]);
    errors["our heat"].push(rmsError(specimen.inInputOrder(front.distances), truth));
    errors["its heat"].push(rmsError(theirDistances(), truth));
  }
  child.stdin.end();
  console.log(`${name}, ${data.corners.length / 3} triangles`);
  for (const [job, pairs] of Object.entries(times)) {
    const ratios = pairs.map(([ours, its]) => its / ours).sort((a, b) => a - b).map((ratio) => ratio.toFixed(1));
    const [ours, its] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])).toFixed(0).padStart(6));
    console.log(`  ${job.padEnd(12)} ours ${ours} ms, libigl ${its} ms, times as fast: ${ratios.join(" ")}`);
  }
  const worst = Object.entries(errors).map(([solver, list]) => `${solver} ${Math.max(...list).toPrecision(2)} %`);
  console.log(`  worst error: ${worst.join(", ")}`);
}

const folder = await Deno.makeTempDir();
try {
  for (const asked of Deno.args.length > 0 ? Deno.args : ["100000", "300000"]) {
    if (/^\d+$/.test(asked)) await compare("vase", vase({ triangles: Number(asked) }), folder);
    else {
      const { positions, corners } = repair(await readSource(here(asked)));
      await compare(asked, { positions, corners }, folder);
    }
  }
} finally {
  await Deno.remove(folder, { recursive: true });
}
