// Bringing a stored recipe up to the present engine.
import { contains } from "../base/plain_data.ts";
import { flatSeeds } from "../pattern/arguments/signature.ts";
import { type EditEntry, editOf } from "../pattern/history/entry.ts";
import { seedsOfEdit } from "../pattern/step/kinds.ts";
import { ENGINE, mapEntries, RECIPE_VERSION, type RecipeData } from "./data.ts";

/** Whether a step follows the user's own data and no distance. It may be given other data, and must then follow that. */
function restsOnUserData(entry: EditEntry): boolean {
  const edit = editOf(entry);
  return contains(edit, ({ kind }) => kind === "function" || kind === "attribute") &&
    flatSeeds(edit.op, seedsOfEdit(edit)).length === 0;
}

/**
 * A checked recipe as this release would have written it. Under another engine's distances and triangles, a step that ran
 * as written would sample other points, and later steps would miss their regions. So its steps keep to their pins.
 */
export function migrated(recipe: RecipeData): RecipeData {
  const steps = recipe.engine === ENGINE
    ? recipe.steps
    : mapEntries(recipe.steps, (entry) =>
      entry.op === "macro" || restsOnUserData(entry) ? entry : { ...entry, pinned: true });
  return { ...recipe, version: RECIPE_VERSION, engine: ENGINE, steps };
}
