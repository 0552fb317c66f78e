import { checkOptions } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { type Segment, solve } from "../../geodesic/solver.ts";
import type { Patch } from "../../mesh/patch.ts";
import { flatSeeds, SEEDS } from "../arguments/signature.ts";
import type { Resolved, Varying } from "../arguments/varying.ts";
import { type ClosedCurve, type Enclosure, FILL, type Fill, FILL_RULES, layEnclosure } from "../seeds/enclosure.ts";
import { isPath, type Path } from "../seeds/path.ts";
import type { Seeds } from "../seeds/seed.ts";
import type { Workspace } from "../step/workspace.ts";
import { CURVED, type Evaluated, type FieldKind, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface SignedDistField {
  readonly kind: "signedDist";
  readonly from: Seeds;
  readonly fill?: Varying<Fill>;
}

function closedPaths(seeds: Seeds): Path[] {
  const paths = flatSeeds("signedDist", seeds);
  if (paths.every((seed): seed is Path => isPath(seed) && seed.closed)) return paths;
  throw new DecoSurfError(
    "signedDist: only a closed path has an inside. Give such paths, as from spline(points, { closed: true }), or use dist.",
  );
}

/** 1 for each vertex that is inside. */
function insideOf({ patch, curves }: Enclosure, fill: Fill): Int32Array {
  const { score, isInside } = FILL_RULES[fill];
  const sums = new Int32Array(patch.vertexCount);
  curves.forEach(({ windings }, curve) => windings.forEach((winding, vertex) => sums[vertex] += score(winding, curve)));
  return sums.map((sum) => +isInside(sum, curves.length));
}

/** The segments of a curve that part inside from outside. One that parts no vertices is like the one before it. */
function outlineOf(
  { corners }: Patch,
  { segments, windings, isRoundHandle }: ClosedCurve,
  inside: Int32Array,
): Segment[] {
  if (isRoundHandle) return segments;
  const differs = (face: number, at: (vertex: number) => number | undefined): boolean =>
    [1, 2].some((k) => at(corners[3 * face + k]) !== at(corners[3 * face]));
  const verdicts = segments.map(({ face }) =>
    differs(face, (vertex) => windings.get(vertex) ?? 0) ? differs(face, (vertex) => inside[vertex]) : undefined
  );
  let isOutline = verdicts.findLast((verdict) => verdict !== undefined) ?? true;
  return segments.filter((_, i) => isOutline = verdicts[i] ?? isOutline);
}

function evaluate(work: Workspace, { from, fill = "union" }: Resolved<SignedDistField>): Evaluated {
  const enclosure = layEnclosure(work, closedPaths(from));
  const { patch, curves } = enclosure;
  const inside = insideOf(enclosure, fill);
  const distances = solve(work.context.solver, patch, curves.flatMap((curve) => outlineOf(patch, curve, inside)));
  const { plain } = work;
  const values = new Float64Array(plain.vertexCount);
  for (let h = 0; h < plain.corners.length; h++) {
    const vertex = patch.corners[patch === work.patch ? h : plain.meshEdge(h)];
    values[plain.corners[h]] = inside[vertex] ? -distances[vertex] : distances[vertex];
  }
  return { values, solves: [] };
}

export const SIGNED_DIST: FieldKind<SignedDistField> = {
  ...ORDINARY,
  name: "signedDist",
  rules: { from: SEEDS, fill: FILL },
  positional: ["from"],
  required: ["from"],
  example: {
    kind: "signedDist",
    from: {
      kind: "path",
      points: [[-0.3, 0, 0.08], [0.3, 0, 0.08], [0, 0.5, 0.08], [-0.3, 0, 0.08]],
      closed: true,
      length: 1.77,
    },
  },
  resolution: () => CURVED,
  evaluate,
};

/**
 * The geodesic distance from the outline of what closed paths enclose, negative inside. `fill` is as for `polyline`.
 *
 * ```ts
 * import { shapes, signedDist } from "@decosurf/decosurf";
 *
 * const disc = shapes.disc({ triangles: 2000 });
 * const hem = disc.spline([[-0.6, 0, 0], [0, -0.2, 0], [0.6, 0, 0], [0, 0.6, 0]], { closed: true });
 * disc.contour(signedDist(hem), { at: [-0.1, 0.2] });
 * ```
 */
export function signedDist(from: Varying<Path | readonly Path[]>, options: { fill?: Varying<Fill> } = {}): Field {
  checkOptions("signedDist", options, { fill: FILL });
  closedPaths(from as Seeds);
  return asField(SIGNED_DIST, { kind: "signedDist", from: from as Seeds, ...options });
}
