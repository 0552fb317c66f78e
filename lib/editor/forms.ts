// The default form of each kind of field, seed, operator and macro, from its rules and its example.
import type { Rules } from "../base/check.ts";
import type { Signature } from "../pattern/arguments/signature.ts";
import { FIELD_KINDS } from "../pattern/fields/parts.ts";
import { callOf, type Macro } from "../pattern/macro.ts";
import { OPERATORS, optionsOf, SEED_KINDS, subjectsOf } from "../pattern/step/kinds.ts";
import type { Form, Forms, Parameter } from "./protocol.ts";

function parametersOf(rules: Rules, { required, positional }: Omit<Signature, "name" | "rules">): Parameter[] {
  return Object.entries(rules).flatMap(([name, [, , { input, holds } = {}]]): Parameter[] => {
    // The editor always lets a step refine.
    if (name === "refine" || !input && !holds) return [];
    const asks = input ?? (holds === "seeds" ? "seeds" : "field");
    const orField = input && holds === "value or field" && { orField: true } as const;
    return [{
      name,
      asks,
      ...orField,
      required: required.flat().includes(name),
      positional: positional.includes(name),
    }];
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

/** The menu of a set of seeds has no room for fields. */
function withoutFields(form: Form): Form[] {
  if (form.parameters.some(({ asks, required }) => asks === "field" && required)) return [];
  const parameters = form.parameters.filter(({ asks }) => asks !== "field");
  return [{ ...form, parameters: parameters.map((parameter) => ({ ...parameter, orField: undefined })) }];
}

export function formsOf(macros: Iterable<Macro>, attributes: readonly string[]): Forms {
  return {
    fields: [...FIELD_KINDS.values()].flatMap((kind) => formOf(kind, kind.example))
      .flatMap((form) => withAttributes(form, attributes)),
    seeds: [...SEED_KINDS.values()].flatMap((kind) => formOf(kind, kind.example)).flatMap(withoutFields),
    operators: [...OPERATORS.values()].flatMap((operator) =>
      formOf(operator, { ...subjectsOf(operator, operator.example), ...optionsOf(operator.example) })
    ),
    macros: [...macros].flatMap((macro) =>
      formOf({ name: macro.name, rules: callOf(macro)!.rules, positional: [], required: [] }, {})
    ),
  };
}
