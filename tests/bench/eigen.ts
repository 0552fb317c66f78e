// Times twenty eigenfunctions against scipy's shift-and-invert eigsh, turn about, and compares the eigenvalues.
//
//   micromamba create -p .cache/scipy -c conda-forge scipy
//   DECOSURF_PYTHON=.cache/scipy/bin/python deno task bench:eigen [MESH]...
//
// Times are the processor's, the least of three. Ours includes making the matrix, which scipy is handed ready made.
import { spawn } from "node:child_process";
import { join, resolve } from "node:path";
import { cpuUsage } from "node:process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { type Design, load, shapes } from "../../mod.ts";

const COUNT = 20;
const ROUNDS = 3;
const here = (path: string): string => resolve(Deno.env.get("INIT_CWD") ?? ".", path);

async function compare(name: string, design: Design, folder: string): Promise<void> {
  const laplacian = design.laplacian();
  for (const key of ["starts", "columns", "values", "areas"] as const) {
    await Deno.writeFile(join(folder, key), new Uint8Array(laplacian[key].buffer));
  }
  const python = Deno.env.get("DECOSURF_PYTHON");
  const script = fileURLToPath(new URL("eigen.py", import.meta.url));
  const child = spawn(python ? here(python) : "python3", [script, folder], { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  let ours = Infinity;
  let theirs = Infinity;
  let difference = 0;
  for (let round = 0; round < ROUNDS; round++) {
    child.stdin.write(`${COUNT}\n`);
    const { done, value: answer } = await answers.next();
    if (done) throw new Error("eigsh failed. Is DECOSURF_PYTHON a Python that has scipy?");
    const [theirTime, ...values] = answer.split(" ").map(Number);
    const before = cpuUsage();
    const modes = design.eigenfunctions(COUNT);
    const { user, system } = cpuUsage(before);
    ours = Math.min(ours, (user + system) / 1000);
    theirs = Math.min(theirs, theirTime);
    difference = Math.max(
      difference,
      ...modes.map(({ eigenvalue }, i) => Math.abs(eigenvalue - values[i]) / values[COUNT - 1]),
    );
  }
  child.stdin.end();
  console.log(
    `${name}, ${design.triangles} triangles: ours ${ours.toFixed(0)} ms, eigsh ${theirs.toFixed(0)} ms, ` +
      `ratio ${(ours / theirs).toFixed(2)}; the values differ by ${difference.toExponential(0)} of the greatest`,
  );
}

const folder = await Deno.makeTempDir();
try {
  for (const path of Deno.args) await compare(path, await load(here(path)), folder);
  for (const shape of Deno.args.length > 0 ? [] : ["vase", "sphere"] as const) {
    await compare(shape, shapes[shape]({ triangles: 100_000 }), folder);
  }
} finally {
  await Deno.remove(folder, { recursive: true });
}
