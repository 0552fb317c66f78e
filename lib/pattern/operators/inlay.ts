// The inlay operator: cuts along drawings whose places have been worked out already, all in one cut.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { clamp, type Vec3 } from "../../base/vector.ts";
import { cut, type Piece } from "../../cut/cutter.ts";
import { DRAWING, type Drawing } from "../../drawing/drawing.ts";
import type { Length } from "../arguments/varying.ts";
import { SpotFinder } from "../pins/spot.ts";
import { Artwork } from "../placements/artwork.ts";
import { Imprint } from "../placements/imprint.ts";
import { type InlayFigure, type InlayPlate, plateMap, PLATES, reachOf, sheetUnder } from "../placements/plate.ts";
import type { Sheet } from "../placements/sheet.ts";
import { materialOf } from "../regions/material.ts";
import { paintFlatly } from "../regions/smooth_paint.ts";
import type { Mark } from "../regions/tree.ts";
import type { Workspace } from "../step/workspace.ts";
import { enterPieces } from "./divide.ts";
import { missed, type Operator, type Outcome } from "./operator.ts";

/** The options of `inlay`. */
export interface InlayOptions {
  /** The tag of what the figures leave bare; "ground" by default. */
  tag?: string;
  /** A piece smaller than a square of this side stays joined to its neighbour. */
  minSize?: Length;
}

export interface InlayEdit {
  op: "inlay";
  drawings: readonly Drawing[];
  plates: readonly InlayPlate[];
  options: InlayOptions;
}

/** Curves are followed to within this share of the model, but these shares of the drawing at least and at most. */
const TOLERANCE = 5e-5;
const FINEST = 2 ** -11;
const COARSEST = 2 ** -9;

/** How closely a drawing is followed at a size, as a share of that. */
function toleranceFor(size: number, diagonal: number): number {
  return clamp(TOLERANCE * diagonal / size, FINEST, COARSEST);
}

/** The figures whose plates are in the region, each with the faces under it. */
function sheetsOf(work: Workspace, { drawings, plates }: InlayEdit): { figure: InlayFigure; sheet: Sheet }[] {
  const finder = new SpotFinder(work.plain);
  return plates.flatMap((plate) => {
    const reach = reachOf(plate, drawings);
    const { point, distance } = finder.find(plate);
    if (!(distance < reach / 2)) return [];
    const map = plateMap(work.plain, point, plate.toward, reach);
    return plate.figures.map((figure) => ({
      figure,
      sheet: sheetUnder(map, drawings[figure.drawing], figure.transform),
    }));
  });
}

/** What a piece is. Figures that are alike in this become one where they meet. */
type Kind = Mark & { color?: string };

function enter(work: Workspace, pieces: readonly Piece[], kinds: readonly Kind[]): number[] {
  const { family } = work.context;
  return [...Map.groupBy(pieces, (piece) => piece.leaf)].flatMap(([leaf, parts]) => {
    const own = parts.map(({ index }) => kinds[index]);
    const ids = enterPieces(family, leaf, parts, own.map(({ tag, index }) => ({ tag, index })));
    own.forEach(({ color }, i) => color && paintFlatly(family, ids[i], materialOf(color)));
    return ids;
  });
}

function inlay(work: Workspace, edit: InlayEdit): Outcome {
  const { drawings, options } = edit;
  const laid = sheetsOf(work, edit);
  if (laid.length === 0) return missed(work, "has none of the plates");
  if (work.seam?.wedge.isMirrored) work.seam.lean(edit.plates.map(({ at }) => work.fromModel(at)));
  const sizes = drawings.map(() => 0);
  for (const { figure: { drawing }, sheet } of laid) sizes[drawing] = Math.max(sizes[drawing], sheet.size);
  const artworks: Artwork[] = [];
  const stamps = laid.map(({ figure: { drawing }, sheet }) => ({
    sheet,
    artwork: artworks[drawing] ??= new Artwork(drawings[drawing], toleranceFor(sizes[drawing], work.diagonal)),
  }));
  // Each corner of an outline adds two triangles.
  const triangles = stamps.reduce((sum, { artwork }) => sum + 2 * artwork.edgeCount, 0);
  work.expect({ regions: stamps.length, triangles });

  const imprint = new Imprint(work.plain, stamps, work.seam?.counting());
  const kinds: Kind[] = [{ tag: options.tag ?? "ground", index: 0 }];
  const numbers = new Map<string, number>();
  const labelAt = (position: Vec3): number => {
    const ink = imprint.figureOf(imprint.labelAt(position));
    if (!ink) return 0;
    const { tag = "figure", index = 0 } = laid[ink.stamp].figure;
    const key = `${index} ${ink.color} ${tag}`;
    if (!numbers.has(key)) numbers.set(key, kinds.push({ tag, index, color: ink.color }) - 1);
    return numbers.get(key)!;
  };
  const { pieces } = cut(imprint.plan, { labelAt, minArea: work.length(options.minSize ?? 0) ** 2 });
  const warning = [...new Set(drawings.flatMap(({ warnings }) => warnings))].join(" ").replace(/\.$/, "") || undefined;
  if (pieces.some(({ index }) => index > 0)) return { regions: enter(work, pieces, kinds), warning };
  return { ...missed(work, "is not inlaid: the drawings have no ink that shows there"), warning };
}

export const INLAY: Operator<InlayEdit> = {
  name: "inlay",
  rules: {
    drawings: is.fixed(is.listOf("drawings", DRAWING[1])),
    plates: is.fixed(PLATES),
    tag: is.fixed(is.WORD),
    minSize: is.fixed(is.POSITIVE_LENGTH),
  },
  positional: ["drawings", "plates"],
  required: ["drawings", "plates"],
  example: {
    op: "inlay",
    drawings: [{ box: [-1, -1, 1, 1], layers: [{ path: "M0 1L-1 0 0-1 1 0Z" }], warnings: [] }],
    plates: [{ at: [0, 0, 0.1], toward: [0, 1, 0], figures: [{ drawing: 0, transform: [0.3, 0, 0, 0.5, 0, 0] }] }],
    options: {},
  },
  scope: "region",
  selects: "outcome",
  tags: ["figure", "ground"],
  tagsIn: ({ plates }) => plates.flatMap(({ figures }) => figures.flatMap(({ tag }) => tag ?? [])),
  pins: {},
  check({ drawings, plates }) {
    const stray = plates.flatMap(({ figures }) => figures).find(({ drawing }) => drawing >= drawings.length);
    if (!stray) return;
    throw new DecoSurfError(
      `inlay: a figure asks for drawing ${stray.drawing}, and the list has ${drawings.length}. Count them from 0.`,
    );
  },
  run: inlay,
};
