// Whether two triangles cross, which they do if an edge of one passes through the other.
import { Bytes, Doubles, Ints, none } from "../../wasm/arrays.kernel";
import { Tree } from "./tree.kernel";

let p = none<Doubles>();
let corners = none<Ints>();
/** Each face's unit normal, and how far its plane is from the origin. */
let planes = none<Doubles>();
/** An edge must reach further than this to both sides of a face to pass through it. */
let slack: f64;

export function useMesh(positions: Doubles, itsCorners: Ints, itsPlanes: Doubles, itsSlack: f64): void {
  p = positions;
  corners = itsCorners;
  planes = itsPlanes;
  slack = itsSlack;
}

/** Brings the planes of a tree's faces up to date. With `changed`, only the faces that it marks have moved. */
export function fitPlanes(tree: Tree, changed: Bytes): void {
  for (let i = 0; i < tree.count; i++) {
    const face = tree.faces[i];
    if (changed && !changed[face]) continue;
    const a = p.from(3 * corners[3 * face]), b = p.from(3 * corners[3 * face + 1]), c = p.from(3 * corners[3 * face + 2]);
    const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2];
    const vx = c[0] - a[0], vy = c[1] - a[1], vz = c[2] - a[2];
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z);
    const inverse = length > 0 ? 1 / length : 1;
    const plane = planes.from(4 * face);
    plane[0] = x * inverse;
    plane[1] = y * inverse;
    plane[2] = z * inverse;
    plane[3] = (x * a[0] + y * a[1] + z * a[2]) * inverse;
  }
}

/** How far a vertex is above a face's plane. */
@inline function height(face: i32, vertex: i32): f64 {
  const plane = planes.from(4 * face);
  const point = p.from(3 * vertex);
  return plane[0] * point[0] + plane[1] * point[1] + plane[2] * point[2] - plane[3];
}

/** Whether the line through two vertices meets a face: it then passes all three edges on the same side. */
function isAimedAt(face: i32, from: i32, to: i32): bool {
  const a = p.from(3 * corners[3 * face]), b = p.from(3 * corners[3 * face + 1]), c = p.from(3 * corners[3 * face + 2]);
  const x = p[3 * from], y = p[3 * from + 1], z = p[3 * from + 2];
  const dx = p[3 * to] - x, dy = p[3 * to + 1] - y, dz = p[3 * to + 2] - z;
  const ax = a[0] - x, ay = a[1] - y, az = a[2] - z;
  const bx = b[0] - x, by = b[1] - y, bz = b[2] - z;
  const cx = c[0] - x, cy = c[1] - y, cz = c[2] - z;
  const ab = dx * (ay * bz - az * by) + dy * (az * bx - ax * bz) + dz * (ax * by - ay * bx);
  const bc = dx * (by * cz - bz * cy) + dy * (bz * cx - bx * cz) + dz * (bx * cy - by * cx);
  const ca = dx * (cy * az - cz * ay) + dy * (cz * ax - cx * az) + dz * (cx * ay - cy * ax);
  return ((i32(ab >= 0) & i32(bc >= 0) & i32(ca >= 0)) ^ (i32(ab <= 0) & i32(bc <= 0) & i32(ca <= 0))) !== 0;
}

/** Whether two heights are on opposite sides of a plane. */
@inline function areOpposite(start: f64, end: f64): bool {
  return ((i32(start < -slack) & i32(end > slack)) | (i32(start > slack) & i32(end < -slack))) !== 0;
}

/** Whether the edge between two vertices passes through a face. */
@inline function isPiercedBy(face: i32, from: i32, to: i32): bool {
  return areOpposite(height(face, from), height(face, to)) && isAimedAt(face, from, to);
}

/** The share of the way between two vertices at which their edge passes through a face, or -1 if it does not. */
export function piercingOf(face: i32, from: i32, to: i32): f64 {
  return isPiercedBy(face, from, to) ? height(face, from) / (height(face, from) - height(face, to)) : -1;
}

/** Whether an edge of the triangle abc passes through a face. */
function isPierced(face: i32, a: i32, b: i32, c: i32): bool {
  const atA = height(face, a);
  const atB = height(face, b);
  const atC = height(face, c);
  const above = i32(atA > slack) | i32(atB > slack) << 1 | i32(atC > slack) << 2;
  const below = i32(atA < -slack) | i32(atB < -slack) << 1 | i32(atC < -slack) << 2;
  // Bit k is set where the corners k and k + 1 are on opposite sides.
  const across = above & (below >> 1 | below << 2) | below & (above >> 1 | above << 2);
  if (across === 0) return false;
  return (across & 1) !== 0 && isAimedAt(face, a, b) || (across & 2) !== 0 && isAimedAt(face, b, c) ||
    (across & 4) !== 0 && isAimedAt(face, c, a);
}

/** Whether two faces cross. Those that share an edge cannot, and count if the cosine between them is `folded` or less. */
export function collide(face: i32, other: i32, folded: f64): bool {
  const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2];
  const d = corners[3 * other], e = corners[3 * other + 1], f = corners[3 * other + 2];
  const hasA = i32(a === d) | i32(a === e) | i32(a === f);
  const hasB = i32(b === d) | i32(b === e) | i32(b === f);
  const hasC = i32(c === d) | i32(c === e) | i32(c === f);
  if (hasA + hasB + hasC > 1) {
    const m = planes.from(4 * face), n = planes.from(4 * other);
    return m[0] * n[0] + m[1] * n[1] + m[2] * n[2] <= folded;
  }
  if (hasA + hasB + hasC === 0) return isPierced(face, d, e, f) || isPierced(other, a, b, c);
  // Only the edges opposite a shared corner count. A sliver's plane may miss its own corner by more than the slack.
  const shared = select(a, select(b, c, hasB), hasA);
  return isPiercedBy(face, select(f, d, shared === d), select(f, e, shared === e)) ||
    isPiercedBy(other, select(c, a, hasA), select(c, b, hasB));
}

