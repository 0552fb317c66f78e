// The tests of delaunay.ts, with their margins, for kernels.
import { Doubles } from "../wasm/arrays.kernel";

const FLAT = 2e-6;
const THINNER = 1e-3;

/** The other sides of an edge's one face are `a` and `b` long, and of its other face `c` and `d`. */
@inline export function anglesAreTooWide(edge: f64, a: f64, b: f64, c: f64, d: f64): bool {
  const square = edge * edge;
  return (a * a + b * b - square) * c * d + (c * c + d * d - square) * a * b <= -2e-3 * a * b * c * d;
}

/** Whether the faces abc and bad are coplanar, and a flip would leave no far thinner face. */
export function canFlip(a: Doubles, b: Doubles, c: Doubles, d: Doubles, length: f64): bool {
  const ux = a[0] - c[0], uy = a[1] - c[1], uz = a[2] - c[2];
  const vx = b[0] - c[0], vy = b[1] - c[1], vz = b[2] - c[2];
  const wx = d[0] - c[0], wy = d[1] - c[1], wz = d[2] - c[2];
  const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
  const own = nx * nx + ny * ny + nz * nz;
  const atA = nx * (uy * wz - uz * wy) + ny * (uz * wx - ux * wz) + nz * (ux * wy - uy * wx);
  const atB = nx * (wy * vz - wz * vy) + ny * (wz * vx - wx * vz) + nz * (wx * vy - wy * vx);
  const other = atA + atB - own;
  return abs(nx * wx + ny * wy + nz * wz) * length <= FLAT * other &&
    min(atA, atB) * length > THINNER * min(own, other) * Math.sqrt(wx * wx + wy * wy + wz * wz);
}
