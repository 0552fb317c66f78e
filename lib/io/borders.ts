import { faceOf, next, previous, type Snapshot } from "../mesh/data.ts";

/** A stretch of border between two leaf regions, from one junction to the next. */
export interface BorderPolyline {
  /** Its vertices in the surface, in order. A closed line repeats its first at the end. */
  vertices: Int32Array;
  /** x, y and z of each of those. */
  points: Float64Array;
  closed: boolean;
  /** The regions to its left and right, seen from outside. Along a slit they are the same. */
  left: number;
  right: number;
}

/** Every border between leaf regions and every slit, each edge once. The mesh's own open boundary is no border. */
export function borderPolylines({ positions, corners, twins, labels, slits }: Snapshot): BorderPolyline[] {
  const onBorder = new Uint8Array(corners.length);
  const degree = new Int32Array(positions.length / 3);
  for (const h of slits) onBorder[h] = 1;
  for (let h = 0; h < corners.length; h++) {
    if (twins[h] < 0) onBorder[h] = 0;
    else if (labels[faceOf(h)] !== labels[faceOf(twins[h])]) onBorder[h] = 1;
    // The open boundary ends a line just as a junction does.
    degree[corners[h]] += twins[h] < 0 ? 3 : onBorder[h];
  }

  const lines: BorderPolyline[] = [];
  const traced = new Uint8Array(corners.length);
  const trace = (first: number): void => {
    const path = [corners[first]];
    for (let h = first; !traced[h];) {
      traced[h] = traced[twins[h]] = 1;
      path.push(corners[next(h)]);
      if (degree[corners[next(h)]] !== 2) break;
      h = twins[h];
      do h = twins[previous(h)]; while (!onBorder[h]);
    }
    const points = new Float64Array(3 * path.length);
    path.forEach((v, i) => points.set(positions.subarray(3 * v, 3 * v + 3), 3 * i));
    const left = labels[faceOf(first)];
    const right = labels[faceOf(twins[first])];
    lines.push({ vertices: Int32Array.from(path), points, closed: path[0] === path.at(-1), left, right });
  };
  for (let h = 0; h < corners.length; h++) if (onBorder[h] && !traced[h] && degree[corners[h]] !== 2) trace(h);
  for (let h = 0; h < corners.length; h++) if (onBorder[h] && !traced[h]) trace(h);
  return lines;
}

/** The two vertices of each edge of the lines. */
export function segmentsOf(lines: BorderPolyline[]): Int32Array {
  const ends = new Int32Array(2 * lines.reduce((sum, { vertices }) => sum + vertices.length - 1, 0));
  let at = 0;
  for (const { vertices } of lines) {
    for (let i = 1; i < vertices.length; i++) {
      ends[at++] = vertices[i - 1];
      ends[at++] = vertices[i];
    }
  }
  return ends;
}
