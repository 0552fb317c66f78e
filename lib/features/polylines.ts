// Lines in space, as lists of positions. A closed one does not repeat its first.
import { distance, mix, type Vec3 } from "../base/vector.ts";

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
  const count = positions.length;
  for (let pass = 0; pass < 2 * rounds; pass++) {
    positions = positions.map((position, i, old) => {
      if (!closed && (i === 0 || i === count - 1)) return position;
      return mix(position, mix(old[(i + count - 1) % count], old[(i + 1) % count], 0.5), pass % 2 ? -0.6 : 0.63);
    });
  }
  return { positions, closed };
}
