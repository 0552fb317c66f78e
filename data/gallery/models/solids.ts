// Solids as signed distances, negative inside, and ways to join them.
import type { Vec3 } from "../../../mod.ts";

export type Solid = (x: number, y: number, z: number) => number;

const norm = (x: number, y: number, z = 0): number => Math.sqrt(x * x + y * y + z * z);

/** An ellipsoid. The distance is true only near its surface, which is where it is needed. */
export function ball([cx, cy, cz]: Vec3, a: number, b = a, c = a): Solid {
  return (x, y, z) => {
    const u = (x - cx) / a;
    const v = (y - cy) / b;
    const w = (z - cz) / c;
    const size = norm(u, v, w);
    return size > 1e-9 ? size * (size - 1) / norm(u / a, v / b, w / c) : -Math.min(a, b, c);
  };
}

/** A rod with round ends, which tapers from one radius to another. */
export function rod([ax, ay, az]: Vec3, [bx, by, bz]: Vec3, first: number, last = first): Solid {
  const dx = bx - ax;
  const dy = by - ay;
  const dz = bz - az;
  const squared = dx * dx + dy * dy + dz * dz;
  return (x, y, z) => {
    const t = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy + (z - az) * dz) / squared, 0), 1);
    return norm(x - ax - t * dx, y - ay - t * dy, z - az - t * dz) - first - t * (last - first);
  };
}

/** A tube along an arc in the plane z = 0, anticlockwise from one angle to another, in degrees. It tapers as a rod does. */
export function arc(
  [cx, cy]: [number, number],
  radius: number,
  [from, to]: [number, number],
  first: number,
  last = first,
): Solid {
  const middle = (from + to) / 360 * Math.PI;
  const half = (to - from) / 360 * Math.PI;
  const cos = Math.cos(middle);
  const sin = Math.sin(middle);
  return (x, y, z) => {
    const u = (x - cx) * cos + (y - cy) * sin, v = (y - cy) * cos - (x - cx) * sin;
    const angle = Math.min(Math.max(Math.atan2(v, u), -half), half);
    const thickness = first + (last - first) * (angle / half + 1) / 2;
    return norm(u - radius * Math.cos(angle), v - radius * Math.sin(angle), z) - thickness;
  };
}

/** A ring that faces +z. Its tube is thicker by `swell` at the bottom, and thinner by as much at the top. */
export function hoop([cx, cy, cz]: Vec3, radius: number, tube: number, swell = 0): Solid {
  return (x, y, z) => {
    const out = norm(x - cx, y - cy);
    return norm(out - radius, z - cz) - tube + swell * (y - cy) / Math.max(out, 0.5 * radius);
  };
}

/** A disc that faces +x, with a rounded rim. */
export function pad([cx, cy, cz]: Vec3, radius: number, thickness: number): Solid {
  return (x, y, z) => norm(x - cx, Math.max(norm(0.88 * (y - cy), z - cz) - radius + thickness, 0)) - thickness;
}

/** A box of the given half sizes, with rounded edges. */
export function block([cx, cy, cz]: Vec3, [a, b, c]: Vec3, round: number): Solid {
  return (x, y, z) => {
    const u = Math.abs(x - cx) - a + round, v = Math.abs(y - cy) - b + round, w = Math.abs(z - cz) - c + round;
    return norm(Math.max(u, 0), Math.max(v, 0), Math.max(w, 0)) + Math.min(Math.max(u, v, w), 0) - round;
  };
}

/** The lesser of two distances, with a fillet of about `width` where they are close. */
export function softMin(a: number, b: number, width: number): number {
  const overlap = Math.max(width - Math.abs(a - b), 0) / width;
  return Math.min(a, b) - overlap * overlap * overlap * width / 6;
}

/** Solids joined with fillets. */
export function join(fillet: number, first: Solid, ...others: Solid[]): Solid {
  return others.reduce((a, b) => (x, y, z) => softMin(a(x, y, z), b(x, y, z), fillet), first);
}

/** A solid with another carved out of it. */
export function carve(fillet: number, solid: Solid, tool: Solid): Solid {
  return (x, y, z) => -softMin(-solid(x, y, z), tool(x, y, z), fillet);
}

/** A solid on the +z side, and its mirror image. */
export function paired(solid: Solid): Solid {
  return (x, y, z) => solid(x, y, Math.abs(z));
}

/** A solid turned about the vertical line through (cx, cz). */
export function turned(degrees: number, [cx, cz]: [number, number], solid: Solid): Solid {
  const cos = Math.cos(degrees * Math.PI / 180);
  const sin = Math.sin(degrees * Math.PI / 180);
  return (x, y, z) => solid(cx + (x - cx) * cos - (z - cz) * sin, y, cz + (x - cx) * sin + (z - cz) * cos);
}

/** All that is below a height. */
export function below(height: number): Solid {
  return (_x, y) => y - height;
}
