// What is checked before a macro runs, and what is said when one goes wrong.
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { Interrupted } from "../base/interrupt.ts";
import { enter, type Version } from "./history/version.ts";
import type { Call } from "./macro.ts";
import type { Pattern } from "./pattern.ts";
import { StepContext } from "./step/context.ts";
import { checkCall } from "./step/kinds.ts";
import { checkEstimate, sumOf } from "./step/limits.ts";

/**
 * The regions that a named macro will run on, each with its own options. It refuses bad options, and more work than the
 * limits allow. `selecting` gives the design with only some regions selected.
 */
export function targetsOf(
  { definition: { name, estimate }, rules, options }: Call,
  version: Version,
  selecting: (ids: readonly number[]) => Pattern,
): { id: number; options: object }[] {
  const targets = new StepContext(name, enter(version)).targets(options);
  for (const { args } of targets) checkCall({ name, rules, positional: [], required: [] }, { options: args });
  const estimates = targets.map(({ ids, args }) => {
    const one = selecting(ids);
    return estimate?.(one, args, one.selection[0]) ?? {};
  });
  checkEstimate(name, sumOf(estimates));
  return targets.map(({ ids, args }) => ({ id: ids[0], options: args }));
}

/** What to throw for something that a user's function threw when it was given a design. */
export function failureOf(caller: string, cause: unknown, design: Pattern): unknown {
  if (cause instanceof DecoSurfError || cause instanceof Interrupted) return cause;
  const [region] = design.selection;
  const place = region ? ` on region ${region.id}, round ${is.formatPosition(region.centroid, design.diagonal)}` : "";
  const reason = cause instanceof Error ? cause.message : cause;
  return new DecoSurfError(`${caller}: your function failed${place}: ${reason}`, { cause });
}

/** Refuses a macro's result unless it was made from `before`. `after` is its version, if it is a design at all. */
export function checkResult(caller: string, result: unknown, before: Version, after?: Version): void {
  if (after?.family.info !== before.family.info) {
    const hint = result instanceof Promise ? " It returned a promise: await such a job outside the macro." : "";
    throw new DecoSurfError(
      `${caller}: the function must return the design that it was given, or one made from that.${hint}`,
    );
  }
  if (after.family.placement !== before.family.placement) {
    throw new DecoSurfError(
      `${caller}: a macro works on regions, and cannot transform the design. Do that outside the macro.`,
    );
  }
}
