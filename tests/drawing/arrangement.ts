// An independent check of flattened pieces.
import { areaOf } from "../../lib/drawing/plane.ts";

export const edgesOf = (ring) => ring.map((p, i) => [p, ring[(i + 1) % ring.length]]);

/** Rings that are wound wrongly or come back to a point, edges that cross, and points in the middle of an edge. */
export function faultsOf(pieces) {
  const faults = [];
  for (const { polygon } of pieces) {
    polygon.forEach((ring, k) => {
      if (areaOf([ring]) > 0 !== (k === 0)) faults.push(`winding at ${ring[0]}`);
      if (new Set(ring.map(String)).size < ring.length) faults.push(`repeat at ${ring[0]}`);
    });
  }
  const left = ([p, q]) => Math.min(p[0], q[0]), side = (p, q, r) => Math.sign(areaOf([[p, q, r]]));
  const isWithin = (p, q, r) =>
    side(p, q, r) === 0 && (r[0] - p[0]) * (r[0] - q[0]) + (r[1] - p[1]) * (r[1] - q[1]) < 0;
  const edges = pieces.flatMap(({ polygon }) => polygon.flatMap(edgesOf)).sort((a, b) => left(a) - left(b));
  edges.forEach(([a, b], i) => {
    for (let j = i + 1; j < edges.length && left(edges[j]) <= Math.max(a[0], b[0]); j++) {
      const [c, d] = edges[j];
      if (Math.min(c[1], d[1]) > Math.max(a[1], b[1]) || Math.max(c[1], d[1]) < Math.min(a[1], b[1])) continue;
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) faults.push(`crossing at ${a}`);
      if (isWithin(a, b, c) || isWithin(c, d, a)) faults.push(`T-junction at ${a}`);
    }
  });
  return faults;
}
