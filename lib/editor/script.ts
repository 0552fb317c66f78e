// A session as TypeScript for a notebook's cell.
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import type { Choice } from "../pattern/history/entry.ts";
import { versionOf } from "../pattern/pattern.ts";
import { recipeOf } from "../recipe/data.ts";
import { recipeFrom } from "../recipe/recipe.ts";
import type { Given } from "./protocol.ts";
import type { Session } from "./session.ts";
import { VARIABLE } from "./variable.ts";

/** Choices without those at their start that the design in the notebook has made already. */
function beyond(choices: readonly Choice[], made: readonly Choice[]): readonly Choice[] {
  const differs = choices.findIndex((choice, i) => JSON.stringify(choice) !== JSON.stringify(made[i]));
  return differs < 0 ? [] : choices.slice(differs);
}

/** The expression that a script starts from, the steps that that has taken, and its choices since. */
async function startOf(
  session: Session,
  { variable, saved }: Given<"code">,
): Promise<{ input?: string; after: number; made: readonly Choice[] }> {
  const { kept } = session;
  const steps = variable ? versionOf(session.opened).last?.number ?? 0 : saved?.steps;
  if (steps === undefined) return { after: 0, made: [] };
  const design = variable ?? `await load(${JSON.stringify(saved!.path)})`;
  if (!variable && kept >= steps) return { input: design, after: steps, made: saved!.choices };
  const made = versionOf(await session.designAt(kept)).choices.toArray();
  return { input: kept < steps ? `${variable ?? `(${design})`}.atStep(${kept})` : design, after: kept, made };
}

/** A script that imports `load` too. */
function withLoad(code: string, from: string): string {
  const [first, ...rest] = code.split("\n");
  const names = first.match(/^import \{ (.*?) \} from/)?.[1].split(", ");
  const line = `import { ${[...names ?? [], "load"].sort().join(", ")} } from ${JSON.stringify(from)};`;
  return (names ? [line, ...rest] : [line, "", code]).join("\n");
}

/**
 * The steps that have been taken in the editor, on a `variable` that holds the design that was opened; without one, all
 * steps from the .deco file or the mesh on. `exported` has the export's name for each macro of the user's.
 */
export async function scriptOf(
  session: Session,
  given: Given<"code">,
  exported: ReadonlyMap<string, string>,
): Promise<string> {
  const { variable, from, macrosFrom } = given;
  if (variable !== undefined) is.check("Code", "the variable", variable, VARIABLE);
  const { input, after, made } = await startOf(session, given);
  const { data, supplies } = recipeOf(versionOf(session.design));
  const first = data.steps[after];
  const recipe = first
    ? { ...data, steps: data.steps.with(after, { ...first, select: beyond(first.select, made) }) }
    : { ...data, select: beyond(data.select, made) };
  const steps = recipeFrom(recipe, supplies).toCode({
    from,
    name: variable === "edited" ? "editedAgain" : "edited",
    macros: [...exported.keys()].map((name) => ({ name })),
    input,
    after,
  });
  if (variable && steps.match(/^import \{ (.*?) \} from/)?.[1].split(", ").includes(variable)) {
    throw new DecoSurfError(`Code: the steps import ${variable} from DecoSurf. Give the design another name.`);
  }
  const code = input && !variable ? withLoad(steps, from) : steps;
  return code.replace(/^\/\/ Define (\S+) first: the macro (".*")\.$/gm, (line, local, quoted) => {
    const name = exported.get(JSON.parse(quoted));
    return name
      ? `import { ${name === local ? name : `${name} as ${local}`} } from ${JSON.stringify(macrosFrom)};`
      : line;
  });
}
