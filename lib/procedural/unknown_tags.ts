// Tags in a grammar that nothing gives. They are no error, since a grammar may name more than one run meets.
import { show } from "../base/check.ts";
import { callOf } from "../pattern/macro.ts";
import type { Run } from "./expand.ts";
import type { Condition } from "./grammar.ts";
import { SURVEY_TAGS } from "./survey.ts";

/** A name at some place in a grammar, and the names that it may be. */
interface Mention {
  place: string;
  name: string;
  among: ReadonlySet<string> | ReadonlyMap<string, unknown>;
}

/** A warning that names the first place where a grammar has a tag or a macro that no region can have. */
export function warningOfTags({ grammar, macros }: Run, seen: Iterable<string>): string | undefined {
  const tagsOf = (name: string): readonly string[] => [callOf(macros.get(name)!)!.definition.tags ?? []].flat();
  const known = new Set(["start", ...SURVEY_TAGS, ...seen, ...[...macros.keys()].flatMap(tagsOf)]);
  const inCondition = (place: string, { tag = [], except = [], after = [] }: Condition = {}): Mention[] => [
    ...[tag].flat().map((name) => ({ place: `${place}.when.tag`, name, among: known })),
    ...[except].flat().map((name) => ({ place: `${place}.when.except`, name, among: known })),
    ...[after].flat().map((name) => ({ place: `${place}.when.after`, name, among: macros })),
  ];
  const inKeys = (place: string, table: object = {}): Mention[] =>
    Object.keys(table).map((name) => ({ place, name, among: known }));
  const [first, ...others] = [
    ...grammar.rules.flatMap(({ when, colors, group }, i) => [
      ...inCondition(`grammar.rules[${i}]`, when),
      ...inKeys(`grammar.rules[${i}].colors`, colors),
      ...inKeys(`grammar.rules[${i}].group`, group),
    ]),
    ...(grammar.relief ?? []).flatMap(({ when }, i) => inCondition(`grammar.relief[${i}]`, when)),
    ...inKeys("grammar.colors", grammar.colors),
  ].filter(({ name, among }) => !among.has(name));
  if (!first) return undefined;
  const used = grammar.rules.map(({ macro }) => macro).filter((name) => name !== "rest");
  const choices = first.among === known
    ? ["start", ...grammar.followShape ? SURVEY_TAGS : [], ...used.flatMap(tagsOf)]
    : used;
  const what = first.among === known
    ? "no region has had that tag, and no macro declares it"
    : "there is no such macro";
  const more = others.length > 0 ? ` Likewise ${[...new Set(others.map(({ name }) => show(name)))].join(", ")}.` : "";
  return `decorate: ${first.place} names ${show(first.name)}, but ${what}, so that has had no effect. ` +
    `Use ${[...new Set(choices)].join(", ")}.${more}`;
}
