import { load } from "../api/load.ts";
import { DecoSurfError } from "../base/errors.ts";
import { SOLVER_NAMES, type SolverChoice } from "../geodesic/solvers/mod.ts";
import { dist } from "../pattern/fields/dist.ts";
import { vertex } from "../pattern/seeds/vertex.ts";
import { type Command, print, userPath, wholeFlag } from "./command.ts";

const LINES_AT_ONCE = 100_000;

export const distance: Command = {
  summary: "Prints the geodesic distance of each vertex from one of them.\n" +
    "There is a line for each vertex of the file, in its order: Infinity for one that is unused or out of reach.",
  argument: "MESH",
  flags: {
    from: { value: "N", required: true, help: "The source vertex, counted from 0." },
    solver: { value: "NAME", help: `One of ${SOLVER_NAMES.join(", ")}. The first is the default.` },
  },
  async run([path], flags): Promise<void> {
    const from = vertex(wholeFlag(flags, "from", 0, 2 ** 31 - 1)!);
    const design = await load(userPath(path), { solver: flags.solver as SolverChoice });
    let values: Float64Array;
    try {
      values = design.measure(dist(from)).atVertices();
    } catch (error) {
      throw error instanceof DecoSurfError
        ? new DecoSurfError(error.message.replace(/^measure:|^/, () => `${path}:`))
        : error;
    }
    for (let first = 0; first < values.length; first += LINES_AT_ONCE) {
      await print(
        Array.from(values.subarray(first, first + LINES_AT_ONCE), (value) => value.toPrecision(12)).join("\n"),
      );
    }
  },
};
