// Making one version from another.
import { tabulate } from "./language/varying.ts";
import type { OperatorOptions } from "./operators/divide.ts";
import { checkEdit, type Edit, type Result, runEdit } from "./steps.ts";
import { enter, type MacroCall, type Taken, type Version } from "./version.ts";

function record(step: Taken["step"], before: Version, after: Version, started: number): Taken {
  const { mesh, tree } = enter(after).family, number = (before.last?.number ?? 0) + 1;
  const edits = (after.last?.edits ?? 0) + +(step.op !== "macro"), milliseconds = performance.now() - started;
  return { step, before, number, edits, milliseconds, leaves: tree.leafCount, triangles: mesh.faceCount };
}

/** The version after an edit. If that throws, the family is as it was. */
export function applyEdit(before: Version, given: Edit): Version {
  const started = performance.now(), { family } = before, setting = enter(before), memory: Float64Array[] = [];
  checkEdit(given);
  const edit = tabulate(given.op, given, () => before.selection.map(setting.regionOf));
  let result!: Result;
  let state = family.edit(before.state, () => result = runEdit(edit, setting, memory));
  if (!result.selection) family.discard(state), state = before.state;

  const fresh = [(edit as { options?: OperatorOptions }).options?.tag ?? []].flat().filter((tag) =>
    !before.tags.has(tag)
  );
  const tags = fresh.length ? new Set([...before.tags, ...fresh]) : before.tags;
  const after = { ...before, state, tags, selection: result.selection ?? before.selection };
  const last = { ...record(edit, before, after, started), note: result.note };
  family.trim();
  return { ...after, last };
}

/** A macro's result, with all its steps as one in the history. */
export function asMacro(call: MacroCall, before: Version, inner: Version, started: number): Version {
  const note = inner.state === before.state ? `${call.name}: nothing has changed.` : undefined;
  return { ...inner, last: { ...record(call, before, inner, started), inner, note } };
}
