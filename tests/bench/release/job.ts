// One measurement within a tree, which may be the first release: `job.ts TREE JOB [PATH]`. It prints JSON.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deserialize } from "node:v8";

const [tree, job, path] = Deno.args;

/** A module that has moved since the release, by its places then and now. */
const moduleAt = (...places) => import(pathToFileURL(places.map((place) => join(tree, place)).find(existsSync)).href);

const JOBS = {
  async warm() {
    const { shapes } = await moduleAt("mod.ts");
    for (const name of ["warm.html", "warm.png"]) await shapes.sphere({ triangles: 100 }).save(join(path, name));
    await new Deno.Command(Deno.execPath(), { args: ["cache", "lib/cli/main.ts"] }).output();
    return true;
  },

  async cell() {
    const { cycle, poisson, shapes } = await moduleAt("mod.ts");
    const cells = (triangles) =>
      shapes.vase({ triangles }).voronoi(poisson(100)).paint(cycle(["gold", "teal", "white"]));
    const show = (design) => design[Symbol.for("Jupyter.display")]();
    // The drawing code is loaded once in a session.
    await show(cells(1000));
    const design = cells(2_000_000);
    const start = performance.now();
    await show(design);
    return (performance.now() - start) / 1000;
  },

  async solvers() {
    const { Trial } = await moduleAt("lib/study/trial.ts", "lib/study/harness/trial.ts");
    const { resolveSolver } = await moduleAt("lib/geodesic/solvers.ts", "lib/geodesic/solvers/mod.ts");
    const trial = new Trial(deserialize(Deno.readFileSync(path)));
    const [usual, graph] = ["virtual-source", "graph"].map((name) => resolveSolver(name));
    const first = { firstBuild: trial.build(), firstDefault: trial.solve(usual, 0), firstGraph: trial.solve(graph, 0) };
    const least = (measure) => Math.min(measure(), measure(), measure());
    const meanSolve = (solver) => [1, 2, 3].reduce((sum, i) => sum + least(() => trial.solve(solver, i)), 0) / 3;
    return { ...first, build: least(() => trial.build()), default: meanSolve(usual), graph: meanSolve(graph) };
  },
};

console.log(JSON.stringify(await JOBS[job]()));
