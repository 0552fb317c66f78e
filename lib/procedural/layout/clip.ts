// The part of a segment in a triangle of the plane, as the kernel that lays outlines finds it.

/** How far each corner of a triangle lies to the left of an edge, and along it, times the edge's length. */
const aside = new Float64Array(3);
const ahead = new Float64Array(3);

/** Where that edge's line crosses two sides: the weights of each crossing, and then how far along the edge it is. */
const crossings = new Float64Array(8);

function writeCrossing(side: number, at: number): void {
  const end = side === 2 ? 0 : side + 1;
  const left = aside[side] >= 0 ? side : end;
  const right = side + end - left;
  const share = aside[left] / (aside[left] - aside[right]);
  crossings[at + left] = 1 - share;
  crossings[at + right] = share;
  crossings[at + 3 - side - end] = 0;
  crossings[at + 3] = ahead[left] + share * (ahead[right] - ahead[left]);
}

/**
 * Whether an edge has a part in a triangle. If so, the six weights of that part's ends are written into `ends`. Each
 * crossing is worked out from the two corners of its side alone, so that the face beyond finds the very same, however
 * the edge grazes it.
 */
export function clip(edge: Float64Array, triangle: Float64Array, ends: Float64Array): boolean {
  const x = edge[0], y = edge[1];
  const dx = edge[2] - x, dy = edge[3] - y;
  const square = dx * dx + dy * dy;
  for (let k = 0; k < 3; k++) {
    const toX = triangle[2 * k] - x;
    const toY = triangle[2 * k + 1] - y;
    aside[k] = dx * toY - dy * toX;
    ahead[k] = dx * toX + dy * toY;
  }
  if (aside[0] >= 0 === aside[1] >= 0 && aside[0] >= 0 === aside[2] >= 0) return false;
  const side = aside[0] >= 0 === aside[1] >= 0 ? 1 : 0;
  writeCrossing(side, 0);
  writeCrossing(side === 1 || aside[1] >= 0 === aside[2] >= 0 ? 2 : 1, 4);
  const first = crossings[3] <= crossings[7] ? 0 : 4;
  const entry = crossings[first + 3], exit = crossings[7 - first];
  if (exit < 0 || entry > square) return false;
  for (let k = 0; k < 3; k++) {
    const from = crossings[first + k], to = crossings[4 - first + k];
    ends[k] = entry < 0 ? from - entry / (exit - entry) * (to - from) : from;
    ends[3 + k] = exit > square ? from + (square - entry) / (exit - entry) * (to - from) : to;
  }
  return true;
}
