import { openSource } from "../api/files.ts";
import { load, named } from "../api/load.ts";
import { mismatchLines, MOST_WARNINGS } from "../api/replay.ts";
import { formatOfPath } from "../api/save.ts";
import { SOLVER_NAMES, type SolverChoice } from "../geodesic/solvers.ts";
import type { Functions } from "../recipe/data.ts";
import { Recipe } from "../recipe/recipe.ts";
import { type Command, userPath } from "./command.ts";
import { OUT } from "./export.ts";
import { importModule, macrosIn } from "./modules.ts";

async function readRecipe(path: string): Promise<Recipe> {
  if (/\.deco$/i.test(path)) return (await load(path)).recipe;
  const { bytes } = await openSource(path);
  try {
    return Recipe.from(new TextDecoder().decode(bytes));
  } catch (error) {
    throw named(path, error);
  }
}

export const replay: Command = {
  summary: "Runs a saved design's recipe on another mesh of the same shape.\n" +
    "It also takes a recipe as .json. Each step whose regions cannot be matched is reported.",
  argument: "DESIGN.deco",
  flags: {
    on: { value: "MESH", required: true, help: "A finer, coarser or remeshed copy of the design's mesh." },
    solver: { value: "NAME", help: `One of ${SOLVER_NAMES.join(", ")}. By default the recipe's own.` },
    functions: {
      value: "MODULE",
      help: "A module that exports the functions or macros of yours that the recipe names.",
    },
    strict: { help: "Fails, and writes nothing, if anything does not match." },
    out: OUT,
  },
  async run([path], flags): Promise<void> {
    const out = userPath(flags.out as string), solver = flags.solver as SolverChoice;
    formatOfPath("replay", out);
    const recipe = await readRecipe(userPath(path)),
      exports = flags.functions ? await importModule(flags.functions as string) : {};
    const functions = Object.fromEntries(
      Object.entries(exports).filter(([, item]) => typeof item === "function"),
    ) as Functions;
    const mesh = await load(userPath(flags.on as string), { solver });
    const design = await mesh.replay(recipe, {
      solver,
      functions,
      macros: macrosIn(exports),
      strict: flags.strict === true,
    });
    for (const line of mismatchLines(design.mismatches).slice(MOST_WARNINGS)) console.error(`  ${line}`);
    await design.save(out);
    console.error(`${flags.out}: ${design.root().leaves().selection.length} regions, ${design.triangles} triangles`);
  },
};
