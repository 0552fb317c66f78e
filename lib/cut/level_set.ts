// The curves on which a field has one value, each once: also along the crest of a ridge, the floor of a valley or the
// boundary, where the field does not pass through that value. Of a plateau they are the outline.
import { checkInterrupt } from "../base/interrupt.ts";
import { wrapped } from "../base/periods.ts";
import { rangeOf, type Vec3 } from "../base/vector.ts";
import type { Unwrapping } from "../geodesic/flow/unwrapping.ts";
import type { Segment } from "../geodesic/solver.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { cornerOf, edgeOf, pieceOfEdge, type SurfacePoint } from "../mesh/point.ts";
import { crossedFaces, zeroLine } from "./isolines.ts";
import { type Crossing, PeriodicField } from "./periodic.ts";

/** A segment between two nodes. A node is an edge's lower half-edge, a vertex's complement, or past those a pole's face. */
interface Link {
  segment: Segment;
  from: number;
  to: number;
}

function linkOf({ corners, twins }: Patch, segment: Segment): Link {
  const nodeAt = (point: SurfacePoint): number => {
    if (cornerOf(point) >= 0) return ~corners[cornerOf(point)];
    const h = edgeOf(point);
    if (h < 0) return twins.length + point.face;
    return twins[h] < 0 ? h : Math.min(h, twins[h]);
  };
  return { segment, from: nodeAt(segment), to: nodeAt({ face: segment.face, weights: segment.to }) };
}

function reversed({ segment, from, to }: Link): Link {
  return { segment: { ...segment, weights: segment.to, to: segment.weights }, from: to, to: from };
}

/** Joins links into chains, which begin at loose ends where there are any. Unless `directed`, links may be turned. */
function chainsOf(links: readonly Link[], directed: boolean): Segment[][] {
  const ways = links.flatMap((link, id) => directed ? [{ ...link, id }] : [{ ...link, id }, { ...reversed(link), id }]);
  const leaving = Map.groupBy(ways, ({ from }) => from);
  const arriving = Map.groupBy(ways, ({ to }) => to);
  const isLoose = ({ from }: Link): boolean =>
    directed ? leaving.get(from)!.length > (arriving.get(from)?.length ?? 0) : leaving.get(from)!.length % 2 === 1;
  const used = new Uint8Array(links.length);
  const chains: Segment[][] = [];
  for (const first of [...ways.filter(isLoose), ...ways]) {
    const chain: Segment[] = [];
    let way: typeof first | undefined = first;
    while (way && !used[way.id]) {
      used[way.id] = 1;
      chain.push(way.segment);
      way = way.to === first.from ? undefined : leaving.get(way.to)?.find(({ id }) => !used[id]);
    }
    if (chain.length > 0) chains.push(chain);
  }
  return chains;
}

/** A field's values less a level. With a period, each is taken the shorter way round. */
type Offset = (vertex: number) => number;

/** The vertices that are at a level but for rounding: an edge's slope would take them there within the resolution. */
function verticesAt(patch: Patch, offsetOf: Offset, range: number): Set<number> {
  const { corners, lengths, mesh } = patch;
  const found = new Set<number>();
  for (let v = 0; v < patch.vertexCount; v++) {
    const offset = offsetOf(v);
    if (!(Math.abs(offset) <= 1e-5 * range)) continue;
    const slope = (h: number, far: number): number => Math.abs(offsetOf(corners[far]) - offset) / lengths[h];
    const slopes = patch.fan(v).flatMap((h) => [slope(h, next(h)), slope(previous(h), previous(h))]);
    if (Math.abs(offset) <= mesh.resolution * Math.max(0, ...slopes.filter(Number.isFinite))) found.add(v);
  }
  return found;
}

/**
 * The isolines at one level, with lower values on their left if one side is lower. A closed one ends where it starts.
 * `crossings` are its pieces by the usual rule, that a vertex at the level counts as above it.
 */
function traceLevel(
  patch: Patch,
  offsetOf: Offset,
  crossings: readonly Segment[],
  range: number,
  period = Infinity,
): Segment[][] {
  checkInterrupt();
  const { corners, twins } = patch;
  const onLevel = verticesAt(patch, offsetOf, range);
  const offset = (h: number): number => onLevel.has(corners[h]) ? 0 : offsetOf(corners[h]);
  const offsetsIn = (face: number): Vec3 => [offset(3 * face), offset(3 * face + 1), offset(3 * face + 2)];
  const hasNoPole = (face: number): boolean =>
    !(Math.max(...offsetsIn(face)) - Math.min(...offsetsIn(face)) > period / 2);
  const touching = new Set([...onLevel].flatMap((vertex) => patch.fan(vertex).map(faceOf)).filter(hasNoPole));
  const slopes = crossings.filter(({ face }) => !touching.has(face)).map((segment) => linkOf(patch, segment));
  const creases: Link[] = [];
  for (const face of touching) {
    const [a, b, c] = offsetsIn(face);
    if (Math.min(a, b, c) < 0 && Math.max(a, b, c) > 0) slopes.push(linkOf(patch, zeroLine(face, [a, b, c])!));
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      if (offset(h) !== 0 || offset(next(h)) !== 0 || twins[h] > h) continue;
      const left = Math.sign(offset(previous(h)));
      const right = twins[h] < 0 ? -left : Math.sign(offset(previous(twins[h])));
      const link = linkOf(patch, pieceOfEdge(h, 0, 1));
      if (left !== right) slopes.push(left < right ? link : reversed(link));
      else if (left !== 0) creases.push(link);
    }
  }
  slopes.sort((p, q) => p.segment.face - q.segment.face);
  return [...chainsOf(slopes, true), ...chainsOf(creases, false)];
}

/** The isolines at each level, as chains of segments. */
export function traceIsolines(
  patch: Patch,
  values: Float64Array,
  levels: readonly number[],
  period?: number,
  unwrapping?: Unwrapping,
): Segment[][][] {
  if (period) {
    const field = new PeriodicField(patch, values, levels, period, unwrapping);
    const crossings = Array.from({ length: patch.faceCount }, (_, face) => field.crossings(face)).flat();
    if (unwrapping) {
      // A line may cross an edge many times, and in a mirror it goes on as another level's, the other way round.
      const links = crossings.map((segment) => ({ segment, from: segment.nodes[0], to: segment.nodes[1] }));
      const chains = Map.groupBy(chainsOf(links, !unwrapping.mirrored), ([first]) => (first as Crossing).level);
      return levels.map((_, i) => chains.get(i) ?? []);
    }
    const byLevel = Map.groupBy(crossings, ({ level }) => level);
    return levels.map((level, i) =>
      traceLevel(patch, (v) => wrapped(values[v] - level, period), byLevel.get(i) ?? [], period, period)
    );
  }
  const [low, high] = rangeOf(values);
  return levels.map((level) => {
    const offset = (h: number): number => values[patch.corners[h]] - level;
    const crossings = Array.from(
      crossedFaces(patch, values, [level]),
      (face) => zeroLine(face, [offset(3 * face), offset(3 * face + 1), offset(3 * face + 2)])!,
    );
    return traceLevel(patch, (v) => values[v] - level, crossings, high - low);
  });
}
