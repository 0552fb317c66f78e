import type { Workspace } from "../step/workspace.ts";
import { placeAlong } from "./along.ts";
import { placeAt } from "./at.ts";
import type { Placed, Request } from "./options.ts";
import { placeAcross } from "./across.ts";

/** The sheets of a placement, on the region's plain patch as it is afterwards. */
export function place(work: Workspace, request: Request): Placed {
  const { at, along } = request.options;
  return (at !== undefined ? placeAt : along !== undefined ? placeAlong : placeAcross)(work, request);
}
