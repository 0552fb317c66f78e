// Points, polygons and affine maps of the plane.

export type Point = readonly [x: number, y: number];
/** A closed line. Its first point is not repeated. */
export type Ring = Point[];
/** An outline, anticlockwise, and then its holes, clockwise. */
export type Polygon = Ring[];
export type Box = readonly [left: number, bottom: number, right: number, top: number];
/** The map from (x, y) to (a x + c y + e, b x + d y + f), as in SVG. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];

export function mapPoint(map: Affine, p: Point): Point {
  return [map[0] * p[0] + map[2] * p[1] + map[4], map[1] * p[0] + map[3] * p[1] + map[5]];
}

/** The map that applies `inner` first. */
export function compose(outer: Affine, [a, b, c, d, e, f]: Affine): Affine {
  const linear: Affine = [outer[0], outer[1], outer[2], outer[3], 0, 0];
  return [...mapPoint(linear, [a, b]), ...mapPoint(linear, [c, d]), ...mapPoint(outer, [e, f])];
}

/** The map that undoes another, unless that flattens the plane. */
export function inverse([a, b, c, d, e, f]: Affine): Affine | undefined {
  const det = a * d - b * c;
  return det ? [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det] : undefined;
}

/** The most that a map lengthens anything: its larger singular value. */
export function stretchOf([a, b, c, d]: Affine): number {
  return (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
}

export function between(p: Point, q: Point, t: number): Point {
  return [p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])];
}

export function distance(p: Point, q: Point): number {
  const x = q[0] - p[0], y = q[1] - p[1];
  return Math.sqrt(x * x + y * y);
}

/** The area that rings enclose, where the clockwise ones count against it. */
export function areaOf(rings: readonly Ring[]): number {
  let twice = 0;
  for (const ring of rings) {
    for (let i = 2; i < ring.length; i++) {
      const o = ring[0], p = ring[i - 1], q = ring[i];
      twice += (p[0] - o[0]) * (q[1] - o[1]) - (p[1] - o[1]) * (q[0] - o[0]);
    }
  }
  return twice / 2;
}

export function boundsOf(rings: readonly (readonly Point[])[]): Box {
  let left = Infinity, bottom = Infinity, right = -Infinity, top = -Infinity;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++) {
      const x = ring[i][0], y = ring[i][1];
      left = Math.min(left, x);
      bottom = Math.min(bottom, y);
      right = Math.max(right, x);
      top = Math.max(top, y);
    }
  }
  return [left, bottom, right, top];
}

export function longerSide([left, bottom, right, top]: Box): number {
  return Math.max(right - left, top - bottom);
}

export function boxesMeet(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function ringOf([left, bottom, right, top]: Box): Ring {
  return [[left, bottom], [right, bottom], [right, top], [left, top]];
}
