import { pathToFileURL } from "node:url";
import { SOLVER_NAMES, type SolverChoice } from "../geodesic/solvers/mod.ts";
import { DecoSurfError } from "../base/errors.ts";
import { claims, compare, convergence, directions, errorMap, scaling, type StudyOptions } from "../study/mod.ts";
import { formatOf } from "../study/report/save.ts";
import { STUDY_FORMATS } from "../study/report/study.ts";
import { type Command, type Flags, print, userPath, wholeFlag } from "./command.ts";

/** Each kind of study, and the flags that it takes besides those for output. */
const KINDS: Record<string, string[]> = {
  compare: ["solvers", "sources", "exact-sources", "seed", "error", "cache", "workers"],
  scaling: ["solvers", "sources", "seed"],
  claims: ["sources", "exact-sources", "seed", "error", "points", "cache", "workers"],
  directions: ["solvers", "from", "cache"],
  "error-map": ["solvers", "from", "cache"],
  convergence: ["solvers", "sources", "seed", "error", "triangles"],
};
const KIND_NAMES = Object.keys(KINDS).join(", ");

/** A solver by name, or the default export of a module. */
async function solverOf(word: string): Promise<SolverChoice> {
  if (!/\.m?[jt]s$/.test(word)) return word as SolverChoice;
  const module = await import(pathToFileURL(userPath(word)).href).catch((error) => {
    throw new DecoSurfError(`${word}: the solver cannot be loaded: ${String(error?.message ?? error).split("\n")[0]}`);
  });
  if (module.default) return module.default;
  throw new DecoSurfError(`${word}: it has no default export. End it with: export default { name, build, solve };`);
}

/** Refuses what cannot work, before any work is done. */
function checkRequest(kind: string, paths: string[], flags: Flags): void {
  const refuse = (fault: string): never => {
    throw new DecoSurfError(`study: ${fault}. See decosurf study --help.`);
  };
  if (!Object.hasOwn(KINDS, kind)) refuse(`there is no kind "${kind}". Use ${KIND_NAMES}`);
  if (kind === "convergence" && paths.length > 0) refuse("convergence makes its own meshes, and takes none");
  if (kind !== "convergence" && paths.length === 0) refuse("MESH is missing");
  const isMap = kind === "error-map";
  const taken = ["kind", "out", ...isMap ? [] : ["json"], ...KINDS[kind]];
  const stray = Object.keys(flags).find((flag) => !taken.includes(flag));
  if (stray) refuse(`${kind} takes no --${stray}`);
  if (typeof flags.out === "string") {
    formatOf(isMap ? "map" : "study", flags.out, isMap ? ["html", "png"] : STUDY_FORMATS);
  } else if (isMap) refuse("error-map makes a picture, and needs --out FILE");
}

async function optionsOf(flags: Flags): Promise<StudyOptions> {
  const { solvers, error, cache, triangles } = flags as Record<string, string | undefined>;
  const given = Object.entries({
    solvers: solvers && await Promise.all(solvers.split(",").map((word) => solverOf(word.trim()))),
    sources: wholeFlag(flags, "sources", 1),
    exactSources: wholeFlag(flags, "exact-sources", 0),
    seed: wholeFlag(flags, "seed", Number.MIN_SAFE_INTEGER),
    workers: wholeFlag(flags, "workers", 0),
    from: wholeFlag(flags, "from", 0),
    points: wholeFlag(flags, "points", 2),
    triangles: triangles?.split(",").map((size) => wholeFlag({ triangles: size }, "triangles", 100)),
    error,
    cache: cache && userPath(cache),
  });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

export const study: Command = {
  summary: "Compares the geodesic solvers on meshes, as the paper does.\n" +
    "It prints build, solve and update times and the error of each, and then the paper's published rows.",
  argument: "[MESH…]",
  flags: {
    kind: { value: "NAME", help: `One of ${KIND_NAMES}. The first is the default; the last takes no mesh.` },
    solvers: { value: "A,B", help: `Some of ${SOLVER_NAMES.join(", ")}, or modules that export a solver as default.` },
    sources: { value: "N", help: "How many sources to draw on each mesh; 100 for compare." },
    "exact-sources": { value: "N", help: "How many of them to solve exactly. By default, fewer on larger meshes." },
    seed: { value: "N", help: "Picks the sources." },
    error: { value: "NAME", help: "rms (the default), mean-relative or max." },
    cache: { value: "FOLDER", help: "Keeps exact distances there for later runs." },
    workers: { value: "N", help: "How many workers find exact distances; one for each core by default." },
    from: { value: "N", help: "The source vertex of directions and error-map, counted from 0." },
    points: { value: "N", help: "How many Poisson points and Voronoi cells claims makes." },
    triangles: { value: "A,B", help: "The sizes of convergence's meshes." },
    out: {
      value: "FILE",
      help: `Also writes the study as .${
        STUDY_FORMATS.join(", .")
      }. The last three are its chart. A map is .html or .png.`,
    },
    json: { help: "Prints the rows for each source, the tables and the figures as one JSON object." },
  },
  async run(paths, flags): Promise<void> {
    const { kind = "compare", out } = flags as Record<string, string | undefined>;
    checkRequest(kind, paths, flags);
    const options = await optionsOf(flags);
    const meshes = paths.map(userPath);
    // The two studies of one mesh refuse a longer list themselves.
    if (kind === "error-map") return (await errorMap(meshes as never, options)).save(userPath(out!));
    const studies = { compare, scaling, claims, directions };
    const result = await (kind === "convergence" ? convergence(options) : studies[kind as "compare"](meshes, options));
    await print(flags.json ? JSON.stringify(result) : result.toString());
    if (out !== undefined) await result.save(userPath(out));
  },
};
