import type { Groups } from "./data.ts";

/**
 * For each name, the pieces that have a triangle in a group of that name, or in a group within one. `pieceOf` gives a
 * triangle's piece, such as its component.
 */
export function piecesByName(
  { names, ofFace, within }: Groups,
  pieceOf: (face: number) => number,
): Map<string, number[]> {
  const members = names.map(() => new Set<number>());
  ofFace.forEach((group, face) => members[group]?.add(pieceOf(face)));
  for (let group = names.length - 1; group >= 0; group--) {
    for (const outer of within?.[group] ?? []) members[group].forEach((piece) => members[outer].add(piece));
  }

  const byName = new Map<string, Set<number>>();
  names.forEach((name, group) => {
    if (!name || !members[group].size) return;
    const pieces = byName.get(name);
    if (pieces) members[group].forEach((piece) => pieces.add(piece));
    else byName.set(name, members[group]);
  });
  return new Map([...byName].map(([name, pieces]) => [name, [...pieces]]));
}
