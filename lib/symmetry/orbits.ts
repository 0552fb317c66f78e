// Sorting things into orbits, from what is known of which is the image of which.
import type { Group } from "./group.ts";

/** Thing `to` is the image of thing `from` under an element. */
export interface Relation {
  from: number;
  to: number;
  element: number;
}

/** For each thing of an orbit, all the elements that take the orbit's first thing to it, ascending. */
export type Sides = Map<number, number[]>;

/** The orbits of the things in `starts`, each of which begins with the first of them that it holds. */
export function orbitsOf(group: Group, starts: Iterable<number>, relations: readonly Relation[]): Sides[] {
  const backward = relations.map(({ from, to, element }) => ({ from: to, to: from, element: group.inverse(element) }));
  const leaving = Map.groupBy([...relations, ...backward], ({ from }) => from);
  const seen = new Set<number>();
  const orbits: Sides[] = [];
  for (const start of starts) {
    if (seen.has(start)) continue;
    const reached = new Map([[start, 0]]);
    // Two ways to one thing differ by an element that keeps the first thing in place.
    const keeping = new Set<number>();
    for (const [thing, way] of reached) {
      seen.add(thing);
      for (const { to, element } of leaving.get(thing) ?? []) {
        const onward = group.product(element, way);
        if (reached.has(to)) keeping.add(group.product(group.inverse(reached.get(to)!), onward));
        else reached.set(to, onward);
      }
    }
    const stabiliser = group.generatedBy(keeping);
    const cosetOf = (way: number): number[] => stabiliser.map((kept) => group.product(way, kept)).sort((a, b) => a - b);
    orbits.push(new Map(reached.entries().map(([thing, way]) => [thing, cosetOf(way)])));
  }
  return orbits;
}
