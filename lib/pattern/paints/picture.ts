// A picture on the surface, as colour. Where it is clear, and beyond it, the region looks as it did.
import { isPainted, unpackChannel } from "../../mesh/corner_paint.ts";
import { CHANNELS, channelsOf, faceOf } from "../../mesh/data.ts";
import { prepareFor } from "../fields/parts.ts";
import { PICTURE, type PictureField } from "../fields/picture.ts";
import { checkPlacement } from "../placements/options.ts";
import { projectionOf } from "../placements/projection.ts";
import { BARE, materialOf } from "../regions/material.ts";
import { smoothSource } from "../regions/smooth_paint.ts";
import type { Workspace } from "../step/workspace.ts";
import type { PaintKind } from "./paint.ts";

/** A picture is glazed, as a CSS colour is. */
const GLAZE = channelsOf({ ...BARE, ...materialOf("white") });

/** The material that the region has at each vertex. */
function presentChannels({ plain, mesh, id, context: { family: { tree } } }: Workspace): Float64Array[] {
  const flat = channelsOf({ ...BARE, ...tree.paint(id) });
  const channels = flat.map((value) => new Float64Array(plain.vertexCount).fill(value));
  if (!smoothSource(tree, id)) return channels;
  plain.corners.forEach((vertex, h) => {
    if (!isPainted(mesh, plain.meshFace(faceOf(h)))) return;
    channels.forEach((values, k) => values[vertex] = unpackChannel(mesh.paints![CHANNELS * plain.meshEdge(h) + k]));
  });
  return channels;
}

const { name, rules, positional, required, example } = PICTURE;

export const PICTURE_PAINT: PaintKind<PictureField> = {
  name,
  rules,
  positional,
  required,
  example,
  check: (paint) => checkPlacement("picture", paint),
  spread(work, paint) {
    prepareFor(work, paint);
    const projection = projectionOf(work, paint, false);
    if (projection.isEmpty) return undefined;
    const channels = presentChannels(work);
    projection.samples().forEach((sample, vertex) => {
      const opacity = sample[3];
      channels.forEach((values, k) => {
        values[vertex] = (1 - opacity) * values[vertex] + (k < 3 ? sample[k] : opacity * GLAZE[k]);
      });
    });
    return { patch: work.plain, channels };
  },
};
