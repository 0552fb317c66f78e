// A session as TypeScript for a notebook's cell.
import type { Choice } from "../pattern/history/entry.ts";
import { versionOf } from "../pattern/pattern.ts";
import { recipeOf } from "../recipe/data.ts";
import { recipeFrom } from "../recipe/recipe.ts";
import type { Given } from "./protocol.ts";
import type { Session } from "./session.ts";

/** Choices without those at their start that the design in the notebook has made already. */
function beyond(choices: readonly Choice[], made: readonly Choice[]): readonly Choice[] {
  const differs = choices.findIndex((choice, i) => JSON.stringify(choice) !== JSON.stringify(made[i]));
  return differs < 0 ? [] : choices.slice(differs);
}

/**
 * The steps that have been taken in the editor, on a `variable` that holds the design that was opened; without one,
 * all steps from the mesh on. `exported` has the export's name for each macro of the user's.
 */
export async function scriptOf(
  session: Session,
  { variable, from, macrosFrom }: Given<"code">,
  exported: ReadonlyMap<string, string>,
): Promise<string> {
  const { kept } = session, made = variable ? versionOf(await session.designAt(kept)).choices.toArray() : [];
  const { data, supplies } = recipeOf(versionOf(session.design)), first = data.steps[kept];
  const recipe = first
    ? { ...data, steps: data.steps.with(kept, { ...first, select: beyond(first.select, made) }) }
    : { ...data, select: beyond(data.select, made) };
  const undone = kept < (versionOf(session.opened).last?.number ?? 0);
  const code = recipeFrom(recipe, supplies).toCode({
    from,
    name: variable === "edited" ? "editedAgain" : "edited",
    macros: [...exported.keys()].map((name) => ({ name })),
    ...variable && { input: undone ? `${variable}.atStep(${kept})` : variable, after: kept },
  });
  return code.replace(/^\/\/ Define (\S+) first: the macro (".*")\.$/gm, (line, local, quoted) => {
    const name = exported.get(JSON.parse(quoted));
    return name
      ? `import { ${name === local ? name : `${name} as ${local}`} } from ${JSON.stringify(macrosFrom)};`
      : line;
  });
}
