// The geometry of virtual-source propagation: carrying a window on edge ab across its face.
//
//           c = (cx, cy)
//    left  / \  right
//         a---b = (ab, 0)      The source is a point s, or a segment from s to s + u, so that a line
//                              seed gives straight isolines. It lies below the edge: sy ≤ 0.
//           s
import { Columns } from "./columns.ts";

/** Which corner a window has yet to be bent round: the start or end of its half-edge, or the corner behind that. */
export const START = 1, END = 2, BEHIND = 3;

/**
 * A row is a window: its face's edges; its source, times `ab`, which saves divisions; the distance travelled to reach
 * that source; and the distances at a and b. From those come the distance at c and the windows on the two other edges,
 * each with its distance at the midpoint as its key.
 */
// deno-fmt-ignore
export const CROSSING_COLUMNS = [
  "ab", "bc", "ca", "sx", "sy", "ux", "uy", "travelled", "atA", "atB",
  "cx", "cy", "perSquare", "atC", "leftKey", "rightKey", "leftBend", "rightBend",
  "leftSx", "rightSx", "leftSy", "rightSy", "leftUx", "rightUx", "leftUy", "rightUy",
] as const;

/** The formulas for windows of points, or of segments. */
export function crossingFormulas(segments: boolean): string[] {
  const forSegments = (formulas: string): string => segments ? formulas : "";
  const distanceToP = `
    x = px - sx;
    y = py - sy;
    ${forSegments("t = (x * ux + y * uy) * perSquare; t = t < 0 ? 0 : t > 1 ? 1 : t; x = x - t * ux; y = y - t * uy;")}
    // The straight way meets the line ab at meets / y. If that is off the edge, the way goes round the nearer end.
    meets = px * y - py * x;
    roundA = meets < 0;
    roundB = meets > ab * y;
    x = roundA ? px : roundB ? px - ab : x;
    y = roundA || roundB ? py : y;
    distance = (roundA ? atA : roundB ? atB : travelled) + sqrt(x * x + y * y);`;
  const unfold = `
    inverse = 1 / ab;
    cx = (ab * ab + ca * ca - bc * bc) * 0.5 * inverse;
    cy = sqrt(abs(ca * ca - cx * cx));
    sx = sx * inverse;
    sy = sy * inverse;
    ${forSegments("ux = ux * inverse; uy = uy * inverse; perSquare = 1 / (ux * ux + uy * uy + 1e-24 * ab * ab);")}`;
  const apex = `
    px = cx; py = cy; ${distanceToP}
    atC = distance;`;
  // The frame beyond the left edge starts at a and points to c.
  const left = `
    px = 0.5 * cx; py = 0.5 * cy; ${distanceToP}
    leftKey = fround(distance);
    leftBend = roundA ? ${START} : roundB ? ${BEHIND} : 0;
    leftSx = sx * cx + sy * cy;
    leftSy = sy * cx - sx * cy;
    ${forSegments("leftUx = ux * cx + uy * cy; leftUy = uy * cx - ux * cy;")}`;
  // The frame beyond the right edge starts at c and points to b.
  const right = `
    px = 0.5 * (cx + ab); py = 0.5 * cy; ${distanceToP}
    rightKey = fround(distance);
    rightBend = roundA ? ${BEHIND} : roundB ? ${END} : 0;
    ex = ab - cx;
    rightSx = (sx - cx) * ex - (sy - cy) * cy;
    rightSy = (sy - cy) * ex + (sx - cx) * cy;
    ${forSegments("rightUx = ux * ex - uy * cy; rightUy = uy * ex + ux * cy;")}`;
  return [unfold, apex, left, right];
}

/** The windows that are being carried across. There are few enough for the processor's nearest cache. */
export const crossing: Columns<typeof CROSSING_COLUMNS[number]> = new Columns(CROSSING_COLUMNS, 64);
