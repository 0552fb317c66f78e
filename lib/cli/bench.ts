import { readSource } from "../files/source.ts";
import { repairFile } from "../api/load.ts";
import { graphSolver } from "../geodesic/solvers/graph/front.ts";
import { virtualSource } from "../geodesic/solvers/virtual_source/front.ts";
import { median } from "../study/harness/measures.ts";
import { SOURCES, Trial } from "../study/harness/trial.ts";
import { type Command, report, userPath } from "./command.ts";

function medianOf(count: number, time: (i: number) => number): number {
  return +median(Array.from({ length: count }, (_, i) => time(i))).toFixed(2);
}

export const bench: Command = {
  summary: "Times the solvers and a contour on a mesh, and measures a design's memory.\n" +
    "Times are medians in milliseconds, on one thread, with nothing cached.",
  argument: "MESH",
  flags: { json: { help: "Prints one JSON object." } },
  async run([path], { json }): Promise<void> {
    const trial = new Trial(repairFile(path, await readSource(userPath(path))));
    await report({
      triangles: trial.clean.corners.length / 3,
      buildMs: medianOf(3, () => trial.build()),
      graphMs: medianOf(SOURCES, (i) => trial.solve(graphSolver, i)),
      defaultMs: medianOf(SOURCES, (i) => trial.solve(virtualSource, i)),
      contourMs: medianOf(SOURCES, (i) => trial.contour(i)),
      bytesPerTriangle: +(await trial.bytesPerTriangle()).toFixed(1),
    }, json);
  },
};
