// Looking up the kind of a seed or of an edit, and checking plain data in depth by the rules of its kinds.
import * as is from "../../base/check.ts";
import { checkFlowRules, type Flow } from "../arguments/heading.ts";
import {
  checkArguments,
  flatSeeds,
  isField,
  type Nested,
  nestedIn,
  notAField,
  notSeeds,
  type Signature,
} from "../arguments/signature.ts";
import { FIELD_KINDS, seedsOf } from "../fields/parts.ts";
import * as operators from "../operators/list.ts";
import type { Edit, Operator, Scope } from "../operators/operator.ts";
import * as seeds from "../seeds/list.ts";
import { checkOwnRules, type SeedKind, type Seeds } from "../seeds/seed.ts";

/** Any kind of seed, and any operator, as they are seen once their data has been checked. */
export type AnySeedKind = SeedKind<{ kind: string; [parameter: string]: unknown }>;
export type AnyOperator = Operator<{ op: string; [parameter: string]: unknown }, Record<string, unknown>>;

export const SEED_KINDS: ReadonlyMap<string, AnySeedKind> = new Map(
  Object.values(seeds).map((kind) => [kind.name, kind as unknown as AnySeedKind]),
);

export const OPERATORS: ReadonlyMap<string, AnyOperator> = new Map(
  Object.values(operators).map((operator) => [operator.name, operator as unknown as AnyOperator]),
);

export function operatorOf<E extends Edit>(edit: E): Operator<E, Record<string, unknown>> {
  return OPERATORS.get(edit.op) as unknown as Operator<E, Record<string, unknown>>;
}

function checkNested(caller: string, nested: readonly Nested[], depth: number): void {
  for (const part of nested) {
    if ("seeds" in part) checkSeeds(caller, part.seeds, depth);
    else if ("flow" in part) checkFlow(part.flow, depth);
    else checkField(caller, part.field, depth);
  }
}

/** Refuses a flow that is wrong, or has anything wrong within it. */
export function checkFlow(flow: Flow, depth = 0): void {
  is.checkNesting(depth);
  checkNested("flow", checkFlowRules(flow), depth + 1);
}

/** Refuses anything but seeds. Values that vary by region have to be checked again once they are resolved. */
export function checkSeeds(caller: string, given: unknown, depth = 0): void {
  for (const seed of flatSeeds(caller, given as Seeds, depth)) {
    const kind = SEED_KINDS.get(seed.kind);
    if (!kind) throw notSeeds(caller, seed);
    checkNested(kind.name, checkOwnRules(kind, { ...seed }), depth + 1);
  }
}

/** Refuses anything but a field. */
export function checkField(caller: string, field: unknown, depth = 0): void {
  const kind = isField(field) && FIELD_KINDS.get(field.kind);
  if (!kind) throw notAField(caller, field);
  is.checkNesting(depth);
  const { kind: _, ...args } = field;
  checkNested(kind.name, checkArguments(kind, args), depth + 1);
}

/** The arguments of a call: the plain ones by name, and the options. */
export interface Call {
  readonly options?: object;
}

/** The options of a call, of which some mean the same to every operator. */
export function optionsOf(call: object): { tag?: string | readonly string[]; refine?: boolean; together?: boolean } {
  return (call as Call).options ?? {};
}

/** A call's plain arguments, by name. */
export function subjectsOf({ positional }: Signature, call: object): Record<string, unknown> {
  return Object.fromEntries(positional.map((name) => [name, (call as Record<string, unknown>)[name]]));
}

/** The rules of the parameters that are written as options. */
export function optionRulesOf({ rules, positional }: Signature): is.Rules {
  return Object.fromEntries(Object.entries(rules).filter(([name]) => !positional.includes(name)));
}

/** Refuses the arguments of a method that are wrong, and all seeds and fields within them. */
export function checkCall(signature: Signature, call: object): void {
  const { name } = signature;
  const { options } = call as Call;
  const subjects = subjectsOf(signature, call);
  const rules = optionRulesOf(signature);
  checkNested(name, nestedIn(signature, { ...is.isRecord(options) && options, ...subjects }), 0);
  if (options !== undefined || Object.keys(rules).length > 0 && !signature.bare) is.checkOptions(name, options, rules);
  checkArguments(signature, { ...options, ...subjects });
}

export function checkEdit(edit: Edit): void {
  const operator = operatorOf(edit);
  checkCall(operator, edit);
  checkNested(edit.op, operator.within?.(edit) ?? [], 0);
  operator.check?.(edit);
}

export function scopeOf(edit: Edit): Scope {
  const operator = operatorOf(edit);
  return optionsOf(edit).together || operator.isTogether?.(edit) ? "selection" : operator.scope;
}

/** The seeds of an edit whose sites a recipe keeps, in the order of its rules. */
export function seedsOfEdit(edit: Edit): Seeds {
  const operator = operatorOf(edit);
  const nested = nestedIn(operator, { ...optionsOf(edit), ...subjectsOf(operator, edit) });
  nested.push(...operator.within?.(edit) ?? []);
  return [
    nested.map((part) => "seeds" in part ? part.seeds : seedsOf("flow" in part ? part.flow : part.field)),
    operator.defaultSeeds?.(edit) ?? [],
  ];
}
