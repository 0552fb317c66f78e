// A spline has a thousand positions and a handful of points. A step keeps the positions, which fit any mesh, and beside
// them the call that made them, for a script to make again. That is sound only on the design that was asked then.
import { isRecord, isVarying } from "../../base/check.ts";
import { mapData } from "../../base/plain_data.ts";
import type { Path, SplineCall } from "../seeds/path.ts";
import { stepsOf, type Version } from "./version.ts";

interface Origin {
  version: Version;
  call: Pick<SplineCall, "points" | "options">;
  /** The path as text, to tell whether it has been changed since. */
  text: string;
}

const origins = new WeakMap<object, Origin>();

/** Notes how a spline was made, if that can be written down. */
export function noteSpline(path: Path, version: Version, given: Origin["call"]): void {
  let isPlain = true;
  const call = mapData(given, (part) => void (isPlain &&= !isVarying(part))) as Origin["call"];
  if (isPlain) origins.set(path, { version, call, text: JSON.stringify(path) });
}

/** The call that makes a path, as seen from a later version of the design that it was made on. */
function callFor(path: object, now: Version): SplineCall | undefined {
  const origin = origins.get(path);
  if (!origin || origin.text !== JSON.stringify(path)) return undefined;
  const { version, call } = origin;
  const since = stepsOf(now, version.last?.number);
  if ((since.length > 0 ? since[0].previous : now.last) !== version.last) return undefined;
  const then = since[0]?.before() ?? now;
  if (!(["state", "solver", "attributes"] as const).every((key) => then[key] === version[key])) return undefined;
  const selection = version.selection.join();
  if (selection === then.selection.join()) return { ...call, undo: since.length };
  return selection === "0" ? { ...call, undo: since.length, root: true } : undefined;
}

/** An edit in which the paths have the calls that hold for a step from `version`, and no others. */
export function withSplineCalls<T>(edit: T, version?: Version): T {
  return mapData(edit, (part) => {
    if (!isRecord(part) || part.kind !== "path") return undefined;
    const { spline: _, ...path } = part;
    const spline = version && callFor(part, version);
    return spline ? { ...path, spline } : path;
  }) as T;
}
