// Taking a step that has no pins on a design that may have come out otherwise than when the step was written.
import { counted, isPosition } from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import type { Vec3 } from "../base/vector.ts";
import type { Choice } from "../pattern/history/entry.ts";
import { enter } from "../pattern/history/version.ts";
import { type Pattern, versionOf } from "../pattern/pattern.ts";
import { choose } from "./gestures.ts";
import type { Action, Log } from "./protocol.ts";

/** The regions of the present design for those that an old log names. */
export type Renumbering = (ids: readonly number[]) => number[];

/** Some choices as far as they can be made on a design, and what was lost of them. */
export function carriedChoices(
  design: Pattern,
  old: readonly Choice[],
  renumber: Renumbering,
): { choices: Choice[]; losses: string[] } {
  const choices: Choice[] = [];
  const losses: string[] = [];
  for (let choice of old) {
    if (choice.op === "regions") {
      const renumbered = renumber(choice.regions);
      const { nodes } = enter(versionOf(design)).family.tree;
      const regions = renumbered.filter((id) => nodes[id] && !nodes[id].gone);
      const lost = choice.regions.length - regions.length;
      if (lost > 0) losses.push(`${lost} of its ${counted(choice.regions.length, "region")} could not be found`);
      choice = { op: "regions", regions };
    }
    try {
      design = choose(design, [choice]);
      choices.push(choice);
    } catch (error) {
      if (!(error instanceof DecoSurfError)) throw error;
      losses.push(`its selection could not be made (${error.message})`);
      return { choices: [{ op: "regions", regions: [] }], losses };
    }
  }
  return { choices, losses };
}

/** The points that were clicked for an action. */
function pointsIn(data: unknown): Vec3[] {
  if (isPosition(data)) return [data];
  return typeof data === "object" && data ? Object.values(data).flatMap(pointsIn) : [];
}

/** A step as it could be taken, with the design after it. If it could not be taken at all, there are only `losses`. */
export async function carriedStep(
  design: Pattern,
  old: Log["steps"][number],
  renumber: Renumbering,
  take: (design: Pattern, action: Action) => Pattern | Promise<Pattern>,
): Promise<{ taken?: { step: Log["steps"][number]; design: Pattern }; losses: string[] }> {
  const { action } = old;
  const { choices, losses } = carriedChoices(design, old.choices, renumber);
  const selector = pointsIn(action).map((near) => ({ near }));
  const underPoints: Choice[] = [{ op: "find", selector }];
  let failure = "";
  for (const tried of selector.length > 0 ? [choices, underPoints] : [choices]) {
    try {
      const result = await take(choose(design, tried), action);
      if (versionOf(result).state === versionOf(design).state) {
        failure ||= result.note ?? "it changes nothing";
        continue;
      }
      if (tried === underPoints) losses.push("it was taken on the regions under its points");
      return { taken: { step: { choices: tried, action }, design: result }, losses };
    } catch (error) {
      if (!(error instanceof DecoSurfError)) throw error;
      failure ||= error.message;
    }
  }
  return { losses: [...losses, `it could not be taken and is left out (${failure})`] };
}
