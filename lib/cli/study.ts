import { pathToFileURL } from "node:url";
import { SOLVER_NAMES, type SolverChoice } from "../geodesic/solvers.ts";
import { DecoSurfError } from "../mesh/errors.ts";
import type { ErrorMeasure } from "../study/measures.ts";
import { claims, compare, convergence, directions, scaling } from "../study/mod.ts";
import { formatOf } from "../study/save.ts";
import { STUDY_FORMATS } from "../study/study.ts";
import { type Command, print, userPath, wholeFlag } from "./command.ts";

const KINDS = ["compare", "scaling", "claims", "directions", "convergence"];

/** A solver by name, or the default export of a module. */
async function solverOf(word: string): Promise<SolverChoice> {
  if (!/\.m?[jt]s$/.test(word)) return word as SolverChoice;
  const module = await import(pathToFileURL(userPath(word)).href).catch((error) => {
    throw new DecoSurfError(`${word}: the solver cannot be loaded: ${String(error?.message ?? error).split("\n")[0]}`);
  });
  if (module.default) return module.default;
  throw new DecoSurfError(`${word}: it has no default export. End it with: export default { name, build, solve };`);
}

export const study: Command = {
  summary: "Compares the geodesic solvers on meshes, as the paper does.\n" +
    "It prints build, solve and update times and the error of each, and then the paper's published rows.",
  argument: "[MESH…]",
  flags: {
    kind: { value: "NAME", help: `One of ${KINDS.join(", ")}. The first is the default; the last takes no mesh.` },
    solvers: { value: "A,B", help: `Some of ${SOLVER_NAMES.join(", ")}, or modules that export a solver as default.` },
    sources: { value: "N", help: "How many sources to draw on each mesh; 100 for compare." },
    "exact-sources": { value: "N", help: "How many of them to solve exactly. By default, fewer on larger meshes." },
    seed: { value: "N", help: "Picks the sources." },
    error: { value: "NAME", help: "rms (the default), mean-relative or max." },
    cache: { value: "FOLDER", help: "Keeps exact distances there for later runs." },
    out: { value: "FILE", help: `Also writes the study as .${STUDY_FORMATS.join(", .")}. Charts are in the first.` },
    json: { help: "Prints the rows for each source, the tables and the figures as one JSON object." },
  },
  async run(paths, flags): Promise<void> {
    const { kind = "compare", solvers, error, cache, out } = flags as Record<string, string | undefined>;
    if (!KINDS.includes(kind)) throw new DecoSurfError(`study: there is no kind "${kind}". Use ${KINDS.join(", ")}.`);
    if (kind === "convergence" ? paths.length > 0 : paths.length === 0) {
      const fault = paths.length > 0 ? "convergence makes its own meshes, and takes none" : "MESH is missing";
      throw new DecoSurfError(`study: ${fault}. See decosurf study --help.`);
    }
    // A wrong extension should not come to light after the work is done.
    if (out !== undefined) formatOf("study", out, STUDY_FORMATS);
    const given = Object.entries({
      solvers: solvers === undefined
        ? undefined
        : await Promise.all(solvers.split(",").map((word) => solverOf(word.trim()))),
      sources: wholeFlag(flags, "sources", 1),
      exactSources: wholeFlag(flags, "exact-sources", 0),
      seed: wholeFlag(flags, "seed", Number.MIN_SAFE_INTEGER),
      error: error as ErrorMeasure,
      cache: cache && userPath(cache),
    });
    const options = Object.fromEntries(given.filter(([, value]) => value !== undefined)), meshes = paths.map(userPath);
    const result = kind === "convergence"
      ? await convergence(options)
      : kind === "directions"
      ? await directions(meshes as never, options)
      : await { compare, scaling, claims }[kind as "compare"](meshes, options);
    await print(flags.json ? JSON.stringify(result) : result.toString());
    if (out !== undefined) await result.save(userPath(out));
  },
};
