// Times a flow and its stripes against building the heat solver, turn about, and says how true the stripes are.
//
//   deno task bench:flow [MESH]...
//
// A mesh is refined to 200,000 triangles. Times are the processor's, the least of three, each on a fresh copy. "Solved"
// is the flow and the stripes' field, and "cut" is a whole contour along them.
import { resolve } from "node:path";
import { cpuUsage } from "node:process";
import { heatOperators } from "../../lib/geodesic/solvers/heat/operators.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { queryEach } from "../../lib/pattern/queries/query.ts";
import { type Design, fromMesh, load, shapes, stripes } from "../../mod.ts";
import { stripeFigures } from "../support/stripes.ts";

const TRIANGLES = 200_000;
const SPACING = "2%";
const ROUNDS = 3;

const TASKS: Record<string, (design: Design) => unknown> = {
  heat: (design) =>
    queryEach(versionOf(design), { caller: "bench", args: {}, check() {} }, (work) => heatOperators(work.plain)),
  solved: (design) => design.measure(stripes({ spacing: SPACING })),
  cut: (design) => design.contour(stripes({ spacing: SPACING }), { count: 2 }),
};

function compare(name: string, model: Design): void {
  const fine = model.triangles < TRIANGLES ? model.refine({ triangles: TRIANGLES, smooth: true }) : model;
  const { positions, corners } = fine.toArrays();
  const least: Record<string, number> = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [task, run] of Object.entries(TASKS)) {
      const design = fromMesh({ positions, triangles: corners });
      const before = cpuUsage();
      run(design);
      const { user, system } = cpuUsage(before);
      least[task] = Math.min(least[task] ?? Infinity, (user + system) / 1000);
    }
  }
  const times = Object.entries(least).map(([task, time]) =>
    `${task} ${time.toFixed(0)} ms${task === "heat" ? "" : ` (${(time / least.heat).toFixed(2)} ×)`}`
  );
  const { cover, angle } = stripeFigures(fine, SPACING);
  console.log(
    `${name}, ${fine.triangles} triangles: ${times.join(", ")}; cover ${cover.toFixed(3)}, angle ${angle.toFixed(1)}°`,
  );
}

for (const path of Deno.args) compare(path, await load(resolve(Deno.env.get("INIT_CWD") ?? ".", path)));
for (const shape of Deno.args.length > 0 ? [] : ["vase", "sphere", "torus"] as const) {
  compare(shape, shapes[shape]({ triangles: TRIANGLES }));
}
