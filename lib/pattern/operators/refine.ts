// Refinement on request.
import * as is from "../../base/check.ts";
import { areaOf } from "../../mesh/measures.ts";
import { checkSize } from "../../mesh/mesh.ts";
import { facesOf } from "../../mesh/patch.ts";
import { edgeLengthFor, longestEdge, refineFaces, trianglesFor } from "../../mesh/refine.ts";
import { refineSmoothly } from "../../mesh/smooth.ts";
import type { Length } from "../arguments/varying.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Operator, Outcome } from "./operator.ts";

/** How far `refine` goes. Give one of `edge` and `triangles`. */
export interface RefineOptions {
  /** The longest edge allowed. */
  edge?: Length;
  /** An even size at which the selection has at least this many triangles. */
  triangles?: number;
  /** Whether to round the surface between the old vertices. By default the shape stays exactly as it is. */
  smooth?: boolean;
  /** When smoothing, edges that bend by more than this many degrees stay sharp; 40 by default. */
  crease?: number;
}

export interface RefineEdit {
  op: "refine";
  options: RefineOptions;
}

/** Refines the regions as one, so that their triangles come out the same size. */
function refine(work: Workspace, { options }: RefineEdit): Outcome {
  const { edge, triangles = 0, smooth, crease = 40 } = options;
  const { mesh } = work;
  const before = mesh.faceCount;
  const domain = work.context.family.tree.domain(work.ids);
  let faces = facesOf(mesh, domain);
  let size = edge === undefined ? edgeLengthFor(areaOf(mesh, faces), triangles) : work.length(edge);
  if (edge === undefined && faces.length < triangles) size *= smooth ? 0.9 : 0.97;
  do {
    checkSize(faces.reduce((sum, face) => sum + Math.max(trianglesFor(mesh, face, size), 0), mesh.faceCount));
    if (!faces.some((face) => mesh.lengths[longestEdge(mesh.lengths, face)] > size)) continue;
    if (smooth) refineSmoothly(mesh, faces, size, crease * Math.PI / 180);
    else refineFaces(mesh, faces, size);
    faces = facesOf(mesh, domain);
  } while (faces.length < triangles && (size *= 0.93) > 8 * mesh.resolution);
  return { regions: mesh.faceCount > before ? work.ids : [] };
}

export const REFINE: Operator<RefineEdit> = {
  name: "refine",
  rules: {
    edge: is.fixed(is.POSITIVE_LENGTH),
    triangles: is.fixed(is.whole(1, 2 ** 31, { min: 1000, max: 500_000, step: 1000 })),
    smooth: is.fixed(is.FLAG),
    crease: is.fixed(is.within(0, 180, { min: 0, max: 180, step: 1 })),
  },
  positional: [],
  required: [["edge", "triangles"]],
  example: { op: "refine", options: { edge: "2%" } },
  scope: "selection",
  selects: "same",
  tags: [],
  pins: {},
  check({ options: { crease, smooth } }) {
    if (crease !== undefined) is.check("refine", "smooth", smooth, ["true where crease is given", Boolean]);
  },
  flat: (edit) => ({ ...edit, options: { ...edit.options, smooth: false, crease: undefined } }),
  moves: ({ options }) => options.smooth ?? false,
  run: refine,
};
