// Groups: regions that get one colour and one macro. That repetition is what makes ornament out of random choices.
import type { Pattern } from "../pattern/pattern.ts";
import type { Region } from "../pattern/region.ts";
import type { Condition, Grouping, Range } from "./grammar.ts";
import { type Shape, shapeOf } from "./macros/course.ts";

/** What conditions ask of a region, read once, since reading an old design's region would move the mesh back. */
export interface Member {
  id: number;
  tag: string;
  shape: Shape;
  level: number;
  loops: number;
  corners: number;
  area: number;
  size: number;
  thinness: number;
}

/** The units of a member's area and size. */
export interface Scale {
  area: number;
  size: number;
}

export interface Group {
  members: Member[];
  /** Its place in the palette. */
  color: number;
  /** A hash of the choices that led to it. */
  path: number;
  /** Shared by the groups of one expansion: how many more of them have been expanded than left quiet. */
  siblings: { busy: number };
}

export function memberOf(region: Region, level: number, scale: Scale): Member {
  const { id, tag, loops, thinness } = region, corners = loops.reduce((sum, loop) => sum + loop.corners.length, 0);
  return {
    id,
    tag,
    shape: shapeOf(loops),
    level,
    loops: loops.length,
    corners,
    area: region.area / scale.area,
    size: region.inradius / scale.size,
    thinness,
  };
}

export const areaOf = (members: readonly Member[]): number => members.reduce((sum, { area }) => sum + area, 0);
export const idsOf = (members: readonly Member[]): number[] => members.map(({ id }) => id);

/** The member that stands for a group: the one in the middle by size, counting by area. */
export function typical(members: readonly Member[]): Member {
  let rest = areaOf(members) / 2;
  return members.toSorted((a, b) => a.size - b.size).find(({ area }) => (rest -= area) <= 0) ?? members[0];
}

/** Whether a member meets a condition. With `slack`, its measures may miss their ranges by that factor. */
export function meets(member: Member, { tag, shape, ...ranges }: Condition = {}, slack = 1): boolean {
  if (tag && ![tag].flat().includes(member.tag) || shape && ![shape].flat().includes(member.shape)) return false;
  return (Object.entries(ranges) as [keyof typeof ranges, Range | undefined][]).every(
    ([name, [low, high] = [null, null]]) => {
      const factor = name === "size" || name === "thinness" || name === "area" ? slack : 1;
      return member[name] * factor >= (low ?? -Infinity) && member[name] / factor <= (high ?? Infinity);
    },
  );
}

function split(design: Pattern, members: Member[], grouping: Grouping): Member[][] {
  if (grouping === "together") return [members];
  const middle = typical(members).size;
  if (grouping === "size") return [...Map.groupBy(members, ({ size }) => size >= middle).values()];
  const all = design.find(idsOf(members)), byId = new Map(members.map((member) => [member.id, member]));
  const picked = (part: Pattern): Member[] => part.selection.map(({ id }) => byId.get(id)!);
  if (grouping === "checker") return [picked(all.select({ checker: 0 })), picked(all.select({ checker: 1 }))];
  if (grouping === "index") {
    return [...Map.groupBy(all.selection, ({ index }) => index).values()].map((list) =>
      list.map(({ id }) => byId.get(id)!)
    );
  }
  return Array.from(
    { length: Math.min(grouping, members.length) },
    (_, offset) => picked(all.select({ every: grouping, offset })),
  );
}

/** Divides what a macro has made: by tag, and then as `groupings` says for that tag. */
export function regroup(
  design: Pattern,
  members: Member[],
  groupings: Readonly<Record<string, Grouping>> = {},
): Member[][] {
  return [...Map.groupBy(members, ({ tag }) => tag)]
    .flatMap(([tag, tagged]) => split(design, tagged, Object.hasOwn(groupings, tag) ? groupings[tag] : "together"))
    .filter((list) => list.length > 0);
}
