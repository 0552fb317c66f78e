import { load, named } from "../api/load.ts";
import { mismatchLines, MOST_WARNINGS } from "../api/replay.ts";
import { DecoSurfError } from "../base/errors.ts";
import { readText } from "../files/source.ts";
import { SOLVER_NAMES, type SolverChoice } from "../geodesic/solvers/mod.ts";
import type { Functions } from "../recipe/data.ts";
import { Recipe } from "../recipe/recipe.ts";
import { type Command, upFlag, userPath } from "./command.ts";
import { OUTPUT_FLAGS, outputOf, saveAndTell } from "./export.ts";
import { importModule, macrosIn } from "./modules.ts";

async function readRecipe(path: string): Promise<Recipe> {
  if (!/\.json$/i.test(path)) {
    const { recipe } = await load(path);
    if (recipe.steps.length > 0) return recipe;
    throw new DecoSurfError(`${path}: it has no steps to replay. Give the design first, and the mesh after --on.`);
  }
  const text = await readText(path);
  try {
    return Recipe.from(text);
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
    ...OUTPUT_FLAGS,
  },
  async run([path], flags): Promise<void> {
    const output = outputOf("replay", flags, path, flags.on as string);
    const solver = flags.solver as SolverChoice;
    const recipe = await readRecipe(userPath(path));
    const exports = flags.functions ? await importModule(flags.functions as string) : {};
    const functions = Object.fromEntries(
      Object.entries(exports).filter(([, item]) => typeof item === "function"),
    ) as Functions;
    const mesh = await load(userPath(flags.on as string), { solver, up: upFlag(flags) });
    const design = await mesh.replay(recipe, {
      solver,
      functions,
      macros: macrosIn(exports),
      strict: flags.strict === true,
    });
    for (const line of mismatchLines(design.mismatches).slice(MOST_WARNINGS)) console.error(`  ${line}`);
    await saveAndTell(design, output);
  },
};
