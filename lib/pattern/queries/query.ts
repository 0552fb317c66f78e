// Asking a design something that needs a workspace, without changing it.
import { type Resolved, tabulate } from "../arguments/varying.ts";
import { enter, type Version } from "../history/version.ts";
import type { Scope } from "../operators/operator.ts";
import { StepContext } from "../step/context.ts";
import { Workspace } from "../step/workspace.ts";

export interface Query<Args> {
  /** The method that asks, for errors. */
  caller: string;
  args: Args;
  /** Refuses wrong arguments. It is called again for each region in which some vary. */
  check(args: Args): void;
  /** False to work on the triangles as they are. */
  mayRefine?: boolean;
  /** By default each region is asked on its own. */
  scope?: Scope;
}

/** A selected region, and the arguments there. */
export type Asked<Args> = { work: Workspace; args: Resolved<Args> };

/**
 * What `answer` makes of the selected regions. Any refinement is undone afterwards. Refining one region splits faces of
 * its neighbours, so a workspace that has been used before that must be refreshed.
 */
export function query<Args, T>(version: Version, asked: Query<Args>, answer: (regions: Asked<Args>[]) => T): T {
  const { caller, check, mayRefine, scope } = asked;
  check(asked.args);
  const args = tabulate(caller, asked.args, () => version.selection.map(enter(version).regionOf));
  return version.family.probe(version.state, () => {
    const context = new StepContext(caller, version, { mayRefine, scope, alone: true });
    const regions = context.targets(args).map(({ ids, args, varied }) => {
      if (varied) check(args as Args);
      return { work: new Workspace(context, ids), args };
    });
    return answer(regions);
  });
}

/** What `answer` says of each selected region in turn. A workspace is let go as soon as it has served. */
export function queryEach<Args, T>(
  version: Version,
  asked: Query<Args>,
  answer: (work: Workspace, args: Resolved<Args>) => T,
): T[] {
  return query(version, asked, (regions) =>
    regions.map(({ work, args }) => {
      const answered = answer(work, args);
      work.refresh();
      return answered;
    }));
}
