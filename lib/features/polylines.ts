// Lines in space, as lists of positions. A closed one does not repeat its first.
import { distance, mix, type Vec3, vectorAt } from "../base/vector.ts";

export interface Polyline {
  positions: Vec3[];
  closed: boolean;
}

export function lengthOf({ positions, closed }: Polyline): number {
  const back = closed ? distance(positions[0], positions.at(-1)!) : 0;
  return positions.slice(1).reduce((sum, position, i) => sum + distance(position, positions[i]), back);
}

/** The line in so many legs of equal length. */
export function resampled(line: Polyline, legs: number): Polyline {
  const { closed } = line;
  const old = closed ? [...line.positions, line.positions[0]] : line.positions;
  const step = lengthOf(line) / legs;
  const positions = [old[0]];
  for (let i = 1, before = 0; i < old.length; i++) {
    const leg = distance(old[i - 1], old[i]);
    while (positions.length < legs && positions.length * step <= before + leg) {
      positions.push(mix(old[i - 1], old[i], (positions.length * step - before) / leg || 0));
    }
    before += leg;
  }
  return { positions: closed ? positions : [...positions, old.at(-1)!], closed };
}

/** Taubin's smoothing (1995), which does not shrink a loop. The ends of an open line stay. */
export function faired({ positions, closed }: Polyline, rounds: number): Polyline {
  let old = Float64Array.from(positions.flat());
  let moved = old.slice();
  const { length } = old;
  const kept = closed ? 0 : 3;
  for (let pass = 0; pass < 2 * rounds; pass++) {
    const share = pass % 2 ? -0.6 : 0.63;
    for (let i = kept; i < length - kept; i++) {
      moved[i] = old[i] + share * ((old[(i + length - 3) % length] + old[(i + 3) % length]) / 2 - old[i]);
    }
    [old, moved] = [moved, old];
  }
  return { positions: positions.map((_, i) => vectorAt(old, i)), closed };
}
