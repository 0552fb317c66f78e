// The steps of the comb. The log keeps the strokes, and the flow is made from them.
import { DecoSurfError } from "../base/errors.ts";
import type { Flow } from "../pattern/arguments/heading.ts";
import type { Edit } from "../pattern/operators/operator.ts";
import type { Path } from "../pattern/seeds/path.ts";
import { drawingOf } from "./drawn.ts";
import type { Combed, Curve } from "./protocol.ts";

/** The flow of some strokes, with the path that `spline` gives for each. */
export function combedFlow(
  { strokes, follow, turn, pattern }: Combed,
  spline: (curve: Curve) => Path,
): Flow & { guides?: Path[] } {
  const guides = strokes.length > 0 ? strokes.map((points) => spline({ points, options: {} })) : undefined;
  // Stripes have no forward, so strokes that were drawn to and fro must not cancel.
  const type = pattern?.make === "stripes"
    ? guides && "lines"
    : pattern?.make === "rows" && follow
    ? "vectors"
    : undefined;
  return { kind: "flow", guides, follow, turn, type };
}

export function combedEdit(action: Combed, spline: (curve: Curve) => Path): Edit {
  const { pattern, together } = action;
  if (!pattern) throw new DecoSurfError("A flow by itself cuts nothing. Choose what to make along it.");
  const along = combedFlow(action, spline);
  if (pattern.make === "stream") return { op: "stream", field: along, options: { count: pattern.count, together } };
  if (pattern.make === "rows") {
    const { artwork, spacing, size, pitch, stagger } = pattern;
    const at = { kind: "rows", spacing, along, pitch, stagger: stagger && undefined } as const;
    return { op: "stamp", drawing: drawingOf(artwork), options: { at, size, toward: along, together } };
  }
  const { spacing, share } = pattern;
  const edges = [0.25 - share / 2, 0.25 + share / 2].map((edge) => +edge.toFixed(3));
  const levels = share === 0.5 ? { count: 2 } : { at: edges };
  return { op: "contour", field: { kind: "stripes", spacing, along }, options: { ...levels, together } };
}
