// The default form of each kind of field, seed, operator and macro, from its rules and its example.
import type { Rules } from "../base/check.ts";
import type { Signature } from "../pattern/arguments/signature.ts";
import { FIELD_KINDS } from "../pattern/fields/parts.ts";
import { callOf, type Macro } from "../pattern/macro.ts";
import { OPERATORS, optionsOf, SEED_KINDS, subjectsOf } from "../pattern/step/kinds.ts";
import type { Form, Forms, Parameter } from "./protocol.ts";

function parametersOf(rules: Rules, { required, positional }: Omit<Signature, "name" | "rules">): Parameter[] {
  return Object.entries(rules).flatMap(([name, [, , { input, holds } = {}]]): Parameter[] => {
    // The editor always lets a step refine. Where a value may also be a field, a form asks for the value.
    if (name === "refine" || !input && !holds) return [];
    const asks = input ?? (holds === "seeds" ? "seeds" : "field");
    return [{ name, asks, required: required.flat().includes(name), positional: positional.includes(name) }];
  });
}

/** A kind has no form if it needs something that no control asks for, such as a function. */
function formOf(signature: Signature, values: Record<string, unknown>): Form[] {
  const parameters = parametersOf(signature.rules, signature);
  const isAsked = (name: string): boolean => parameters.some((parameter) => parameter.name === name);
  const needs = signature.required.map((names) => [names].flat().filter(isAsked));
  if (needs.some((names) => names.length === 0)) return [];
  const example = Object.fromEntries(Object.entries(values).filter(([name]) => isAsked(name)));
  return [{ name: signature.name, parameters, alternatives: needs.filter((names) => names.length > 1), example }];
}

/** An attribute is chosen among those that the design has. */
function withAttributes(form: Form, names: readonly string[]): Form[] {
  if (form.name !== "attribute") return [form];
  const parameters = form.parameters.map((one) => one.name === "name" ? { ...one, asks: names } : one);
  return names.length > 0 ? [{ ...form, parameters, example: { name: names[0] } }] : [];
}

export function formsOf(macros: Iterable<Macro>, attributes: readonly string[]): Forms {
  return {
    fields: [...FIELD_KINDS.values()].flatMap((kind) => formOf(kind, kind.example))
      .flatMap((form) => withAttributes(form, attributes)),
    seeds: [...SEED_KINDS.values()].flatMap((kind) => formOf(kind, kind.example)),
    operators: [...OPERATORS.values()].flatMap((operator) =>
      formOf(operator, { ...subjectsOf(operator, operator.example), ...optionsOf(operator.example) })
    ),
    macros: [...macros].flatMap((macro) =>
      formOf({ name: macro.name, rules: callOf(macro)!.rules, positional: [], required: [] }, {})
    ),
  };
}
