// Making one version from another.
import { counted, isRecord } from "../../base/check.ts";
import { Chain } from "../../base/persistent.ts";
import { contains, mapData } from "../../base/plain_data.ts";
import { add, vectorAt } from "../../base/vector.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import { tabulate } from "../arguments/varying.ts";
import type { Edit } from "../operators/operator.ts";
import type { Pins } from "../pins/pins.ts";
import { checkEdit, operatorOf, optionsOf } from "../step/kinds.ts";
import { type Result, runEdit } from "../step/run.ts";
import type { Entry, MacroCall } from "./entry.ts";
import type { Family } from "./family.ts";
import { placedFamily } from "./placement.ts";
import { remade } from "./remake.ts";
import { enter, stepsOf, type Taken, type Version } from "./version.ts";

/** What an entry says of any step. `regions` is how many there were before it. */
function circumstances(before: Version, after: Version, regions: number): Pick<Entry, "select" | "made" | "solver"> {
  const count = enter(after).family.tree.nodes.length;
  return {
    select: before.choices.toArray(),
    ...count > regions && { made: [regions, count] },
    ...before.solver !== virtualSource && { solver: before.solver.name },
  };
}

function taken(entry: Entry, before: Version, after: Version, started: number): Taken {
  const { mesh, tree } = enter(after).family;
  return {
    entry,
    previous: before.last,
    before: () => before,
    selected: before.selection.length,
    number: (before.last?.number ?? 0) + 1,
    edits: (after.last?.edits ?? 0) + +(entry.op !== "macro"),
    milliseconds: performance.now() - started,
    leaves: tree.leafCount,
    triangles: mesh.faceCount,
  };
}

/** Data in which each seed that names a vertex has become a position. */
function withoutVertices<T>(data: T, { mesh, vertexOfInput }: Family): T {
  if (!contains(data, ({ kind }) => kind === "vertex")) return data;
  return mapData(data, (part) => {
    const vertex = isRecord(part) && part.kind === "vertex" ? vertexOfInput[part.vertex as number] : -1;
    return vertex >= 0
      ? { kind: "point", where: { near: add(vectorAt(mesh.positions, vertex), mesh.origin) } }
      : undefined;
  }) as T;
}

/** How an edit is replayed. With `pinned`, its pins hold seeds and lengths, and not just the options that vary. */
export interface Replayed {
  pins: ReadonlyMap<number, Pins>;
  pinned: boolean;
}

/** The version after an edit, and whether its note should be heard. If it throws, the family is as it was. */
export function applyEdit(before: Version, given: Edit, replayed?: Replayed): { version: Version; urgent: boolean } {
  const started = performance.now();
  const { family, regionOf } = enter(before);
  const regions = family.tree.nodes.length;
  checkEdit(given);
  const edit = tabulate(given.op, given, () => before.selection.map(regionOf));
  // The edit runs again whenever its state has left the journal.
  const memory: Float64Array[] = [];
  let first: Result | undefined;
  let successor: Pick<Version, "family" | "attributes"> | undefined;
  const edited = family.edit(before.state, () => {
    const result = runEdit(edit, before, memory, replayed?.pins);
    if (first) return;
    first = result;
    if (result.surface) successor = remade(before, result.surface);
  });
  const { selection, on, note, urgent, warning, mismatches, map } = first!;
  if (!selection || map || successor) family.discard(edited);
  const placed = map ? placedFamily(map, family) : successor?.family;

  const fresh = [optionsOf(edit).tag ?? [], operatorOf(edit).tagsIn?.(edit) ?? []].flat().filter((tag) =>
    !before.tags.has(tag)
  );
  const after = {
    ...before,
    ...successor,
    family: placed ?? family,
    state: placed?.root ?? (selection ? edited : before.state),
    tags: fresh.length > 0 ? new Set([...before.tags, ...fresh]) : before.tags,
    selection: selection ?? before.selection,
    choices: Chain.EMPTY,
  };
  const entry = {
    ...withoutVertices(edit, family),
    ...circumstances(before, after, regions),
    on: on.map((pins) => pins.with ? { ...pins, with: withoutVertices(pins.with, family) } : pins),
    ...replayed?.pinned && { pinned: true as const },
  };
  const last = {
    ...taken(entry, before, after, started),
    note,
    warning,
    mismatches: mismatches.length ? mismatches : undefined,
  };
  family.trim();
  return { version: { ...after, last }, urgent };
}

/** A macro's result, with all its steps as one in the history. It passes on the first of their warnings. */
export function asMacro(
  call: MacroCall,
  before: Version,
  result: Version,
  started: number,
  ownWarning?: string,
): Version {
  const inner = stepsOf(result, before.last?.number);
  // A macro may return a design from before it began. That has its own history.
  if ((inner.length ? inner[0].previous : result.last) !== before.last) return result;
  const regions = inner.find(({ entry }) => entry.made)?.entry.made?.[0] ?? Infinity;
  const entry = {
    ...call,
    ...circumstances(before, result, regions),
    on: before.selection.map((region) => ({ region })),
    steps: inner.map(({ entry }) => entry),
    then: result.choices.toArray(),
  };
  const [first, ...others] = inner.flatMap(({ warning }) => warning ?? []);
  const more = others.length > 0 ? ` Likewise in ${counted(others.length, "other step")}.` : "";
  const warning = ownWarning ?? (first && `${call.name} › ${first}${more}`);
  const note = warning ?? (result.state === before.state ? `${call.name}: nothing has changed.` : undefined);
  return { ...result, choices: Chain.EMPTY, last: { ...taken(entry, before, result, started), inner, note, warning } };
}
