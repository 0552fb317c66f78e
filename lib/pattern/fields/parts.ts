// What follows from the kinds of a field and of the fields within it.
import { rangeOf } from "../../base/vector.ts";
import { FLOW, type Flow } from "../arguments/heading.ts";
import { isField, isFlow, nestedIn } from "../arguments/signature.ts";
import type { Seeds } from "../seeds/seed.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Evaluated, FieldData, FieldKind } from "./field.ts";
import * as kinds from "./list.ts";

/** Any kind of field, as it is seen once its data has been checked. */
export type AnyFieldKind = FieldKind<{ kind: string; [parameter: string]: unknown }>;

export const FIELD_KINDS: ReadonlyMap<string, AnyFieldKind> = new Map(
  Object.values(kinds).map((kind) => [kind.name, kind as unknown as AnyFieldKind]),
);

export const fieldKindOf = (field: FieldData): AnyFieldKind => FIELD_KINDS.get(field.kind)!;

/** A field and all the fields within it. */
function partsOf(field: FieldData): FieldData[] {
  return [field, ...nestedIn(fieldKindOf(field), field).flatMap((part) => "field" in part ? partsOf(part.field) : [])];
}

/** The sets of seeds of a field or a flow, and of those within it, in order. */
export function seedsOf(field: FieldData | Flow): Seeds[] {
  return nestedIn(isFlow(field) ? FLOW : fieldKindOf(field), field)
    .flatMap((part) => "seeds" in part ? [part.seeds] : seedsOf("flow" in part ? part.flow : part.field));
}

/** Whether a field is made of another by a method. */
export const isDerived = (field: FieldData): boolean => "left" in field;

/** Whether a plain distance or blend has found no seeds in its region. */
export function lacksSeeds(field: FieldData, { solves }: Evaluated): boolean {
  return !isDerived(field) && solves.some(({ sites }) => sites.length === 0);
}

/** The least and the greatest value of a field, which may be at no vertex. */
export function trueRange(field: FieldData, values: Float64Array): [low: number, high: number] {
  const { range } = fieldKindOf(field);
  const [low, high] = rangeOf(values);
  return [range.low ?? low, range.high ?? high];
}

/** Whether a field's isolines may curve in ways that its seeds do not tell. */
export function isCurved(work: Workspace, field: FieldData): boolean {
  return partsOf(field).some((part) => fieldKindOf(part).resolution(work, { ...part }).curved);
}

/** Whether a field is linear within each triangle, so that finer ones would tell nothing new of it. */
export function isLinear(field: FieldData): boolean {
  return partsOf(field).every((part) => {
    const scales = (part.kind === "times" || part.kind === "over") && !isField(part.right);
    return scales || ["attribute", "coordinate", "plus", "minus"].includes(part.kind);
  });
}

/** Whether a field is another on other triangles, so that it must always be solved on those that it asks for. */
export function needsOwnTriangles(field: FieldData): boolean {
  return partsOf(field).some((part) => fieldKindOf(part).prepare);
}

/** Refines a region enough to carry a field or a flow, and for `more` triangles and seeds. */
export function prepareFor(
  work: Workspace,
  field: FieldData | Flow,
  more: { triangles?: number; seeds?: Seeds } = {},
): void {
  if (!work.mayRefine) return;
  if (isFlow(field)) {
    work.flows.prepare(field);
    return work.prepare({ triangles: Math.max(work.trianglesFor(more.seeds ?? []), more.triangles ?? 0) });
  }
  for (const part of partsOf(field).reverse()) fieldKindOf(part).prepare?.(work, { ...part });
  const forSeeds = work.trianglesFor([seedsOf(field), more.seeds ?? []]);
  const needs = partsOf(field).map((part) => fieldKindOf(part).resolution(work, { ...part }));
  work.prepare({
    triangles: Math.max(forSeeds, more.triangles ?? 0, ...needs.map(({ triangles = 0 }) => triangles)),
    edge: Math.min(...needs.map(({ edge = Infinity }) => edge)),
  });
}
