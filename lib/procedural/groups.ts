// Groups: regions that get one colour and one macro. That repetition is what makes ornament out of random choices.
import type { Pattern } from "../pattern/pattern.ts";
import type { Region } from "../pattern/regions/region.ts";
import type { Grouping } from "./grammar.ts";
import type { Member } from "./member.ts";

export interface Group {
  members: Member[];
  /** A hash of the choices that led to it. */
  path: number;
}

/** How many groups "apart" makes, unless a region has neighbours in all of them. */
const MAP_COLOURS = 7;

export const areaOf = (members: readonly Member[]): number =>
  members.reduce((sum, { area, repeats }) => sum + area * repeats, 0);
export const countOf = (members: readonly Member[]): number => members.reduce((sum, { repeats }) => sum + repeats, 0);
export const idsOf = (members: readonly Member[]): number[] => members.map(({ id }) => id);

/** The member that stands for a group: the one in the middle by size, counting by area. */
export function typical(members: readonly Member[]): Member {
  if (members.length === 1) return members[0];
  let rest = areaOf(members) / 2;
  return members.toSorted((a, b) => a.size - b.size).find(({ area, repeats }) => (rest -= area * repeats) <= 0) ??
    members[0];
}

/** Colours a map: each region joins the smallest group in which it has no neighbour. */
function keptApart(regions: Region[]): number[][] {
  const groups = Array.from({ length: MAP_COLOURS }, () => new Set<number>());
  for (const { id, neighbours } of regions) {
    const free = groups.filter((group) => !neighbours.some((other) => group.has(other.id)));
    if (free.length === 0) groups.push(new Set([id]));
    else free.reduce((a, b) => b.size < a.size ? b : a).add(id);
  }
  return groups.map((group) => [...group]);
}

function split(design: Pattern, members: Member[], grouping: Grouping): number[][] {
  const all = design.find(idsOf(members));
  const ids = (regions: Region[]): number[] => regions.map(({ id }) => id);
  switch (grouping) {
    case "together":
      return [idsOf(members)];
    case "size": {
      const middle = typical(members).size;
      return [...Map.groupBy(members, ({ size }) => size >= middle).values()].map(idsOf);
    }
    case "checker":
      return [ids(all.select({ checker: 0 }).selection), ids(all.select({ checker: 1 }).selection)];
    case "index":
      return [...Map.groupBy(all.selection, ({ index }) => index).values()].map(ids);
    case "apart":
      return keptApart(all.selection);
    default:
      return Array.from(
        { length: Math.min(grouping, members.length) },
        (_, offset) => ids(all.select({ every: grouping, offset }).selection),
      );
  }
}

/** Divides what a macro has made: by tag, and then as `groupings` says for that tag. */
export function regroup(
  design: Pattern,
  members: Member[],
  groupings: Readonly<Record<string, Grouping>> = {},
): Member[][] {
  const byId = new Map(members.map((member) => [member.id, member]));
  return [...Map.groupBy(members, ({ tag }) => tag)]
    .flatMap(([tag, tagged]) => split(design, tagged, Object.hasOwn(groupings, tag) ? groupings[tag] : "together"))
    .filter((ids) => ids.length > 0).map((ids) => ids.map((id) => byId.get(id)!));
}
