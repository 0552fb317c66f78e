// The stamp operator: cuts along the outlines of a drawing that is placed on the region.
import { check, FLAG, isRecord } from "../../base/check.ts";
import { cached } from "../../base/maps.ts";
import { contains } from "../../base/plain_data.ts";
import { clamp } from "../../base/vector.ts";
import { cut, type Piece } from "../../cut/cutter.ts";
import { DRAWING, type Drawing } from "../../drawing/drawing.ts";
import { isField } from "../arguments/signature.ts";
import type { Resolved, Varying } from "../arguments/varying.ts";
import { prepareFor } from "../fields/parts.ts";
import { Artwork } from "../placements/artwork.ts";
import { Imprint } from "../placements/imprint.ts";
import type { Stamp } from "../placements/outlines/press.ts";
import {
  checkPlacement,
  type Placement,
  PLACEMENT_PINS,
  PLACEMENT_RULES,
  type PlacementPins,
  PLACEMENTS,
  tooCurved,
} from "../placements/options.ts";
import { place } from "../placements/place.ts";
import type { Format } from "../placements/sheet.ts";
import { materialOf } from "../regions/material.ts";
import { paintFlatly } from "../regions/smooth_paint.ts";
import type { StepContext } from "../step/context.ts";
import type { Workspace } from "../step/workspace.ts";
import { enterPieces, OPERATOR_RULES, type OperatorOptions } from "./divide.ts";
import { missed, type Operator, type Outcome } from "./operator.ts";

/** The options of `stamp`. A list of two tags names the figure and the ground. */
export interface StampOptions extends Placement, OperatorOptions {
  /** Whether the drawing's colours are painted; true by default. */
  paint?: Varying<boolean>;
  /** Whether a stamp may be cut short with no warning where the surface is too curved for it, as suits scales; false by default. */
  partial?: Varying<boolean>;
}

export interface StampEdit {
  op: "stamp";
  drawing: Varying<Drawing>;
  options: StampOptions;
}

/** Curves are followed to within this share of the model, but these shares of the drawing at least and at most. */
const TOLERANCE = 5e-5;
const FINEST = 2 ** -13;
const COARSEST = 2 ** -11;

/** The drawings last flattened, by their tolerance and text, since a macro stamps the same one in step after step. */
const flattened = new Map<string, Artwork>();
const MOST_KEPT = 64;
/** Together they have at most this many edges, unless one alone has more. */
const MOST_EDGES_KEPT = 200_000;
/** The text of each drawing in a step. Each region has its own copy of one that varies. */
const texts = new WeakMap<StepContext, WeakMap<Drawing, string>>();

function artworkOf(work: Workspace, drawing: Drawing, size: number): Artwork {
  const known = cached(texts, work.context, () => new WeakMap());
  if (!known.has(drawing)) known.set(drawing, JSON.stringify(drawing));
  // The details of a long drawing, such as a line of text, go by its shorter side.
  const { aspect } = formatOf(drawing);
  const shorter = Math.max(Math.min(aspect, 1 / aspect), 1 / 32);
  const share = clamp(TOLERANCE * work.diagonal / size, FINEST * shorter, COARSEST * shorter);
  const tolerance = 2 ** Math.round(Math.log2(share));
  const key = `${tolerance} ${known.get(drawing)}`;
  const artwork = flattened.get(key) ?? new Artwork(drawing, tolerance);
  flattened.delete(key);
  let edges = [...flattened.values()].reduce((sum, { edgeCount }) => sum + edgeCount, 0);
  for (const [oldest, { edgeCount }] of flattened) {
    if (flattened.size < MOST_KEPT && edges <= MOST_EDGES_KEPT) break;
    flattened.delete(oldest);
    edges -= edgeCount;
  }
  flattened.set(key, artwork);
  return artwork;
}

function formatOf({ box: [left, bottom, right, top], source }: Drawing): Format {
  return { aspect: (right - left) / (top - bottom), once: source?.text !== undefined };
}

/** The options at one of a region's points. Rules such as `between` draw for each point. */
function optionsAt(work: Workspace, options: Resolved<StampOptions>, number: number): Resolved<Placement> {
  const own = (["size", "turn", "toward"] as const).map((name) => {
    const value = work.context.drawnFor(work.id, name, number) ?? options[name];
    if (value !== undefined) check("stamp", name, value, PLACEMENT_RULES[name]);
    return [name, value];
  });
  return Object.fromEntries(own);
}

/** Enters the pieces in the tree, with their tags and colours. A figure's index is the number of its stamp. */
function enterFigures(work: Workspace, pieces: Piece[], imprint: Imprint, options: Resolved<StampOptions>): number[] {
  const { family } = work.context;
  const tags = [options.tag ?? STAMP.tags].flat();
  const ids = new Map<Piece, number>();
  for (const [leaf, parts] of Map.groupBy(pieces, (piece) => piece.leaf)) {
    const figures = parts.map(({ index }) => imprint.figureOf(index));
    const marks = figures.map((figure) => ({ tag: tags[figure ? 0 : 1 % tags.length], index: figure?.stamp ?? 0 }));
    enterPieces(family, leaf, parts, marks).forEach((id, i) => {
      const color = figures[i]?.color;
      if (color && options.paint !== false) paintFlatly(family, id, materialOf(color));
      ids.set(parts[i], id);
    });
  }
  return pieces.map((piece) => ids.get(piece)!);
}

function warningOf(
  work: Workspace,
  { torn, stamps }: Imprint,
  drawings: Set<Drawing>,
  partial = false,
): string | undefined {
  const warnings = [
    ...torn.size > 0 && !partial ? [`${tooCurved(work, torn.size, stamps.length, "stamp")}.`] : [],
    ...new Set([...drawings].flatMap(({ warnings }) => warnings)),
  ];
  return warnings.join(" ").replace(/\.$/, "") || undefined;
}

function stamp(
  work: Workspace,
  { drawing, options }: Resolved<StampEdit>,
  pinned: Partial<PlacementPins>,
): Outcome<PlacementPins> {
  const drawings = new Set([drawing]);
  const drawingAt = (number: number): Drawing => {
    const own = (work.context.drawnFor(work.id, "drawing", number) ?? drawing) as Drawing;
    if (!drawings.has(own)) check("stamp", "drawing", own, DRAWING);
    drawings.add(own);
    return own;
  };
  const forSeeds = work.trianglesFor(options.at ?? options.along ?? []);
  if (forSeeds > 0) work.prepare({ triangles: forSeeds });
  for (const value of [options.size, options.turn, options.toward]) if (isField(value)) prepareFor(work, value);
  const { sheets, pins, reason } = place(work, {
    options,
    pinned,
    refine: work.mayRefine,
    formatOf: (number) => formatOf(drawingAt(number)),
    optionsAt: (number) => optionsAt(work, options, number),
    expect(copies, size) {
      const { edgeCount } = artworkOf(work, drawingAt(0), size);
      // Each corner of an outline adds two triangles.
      work.expect({ regions: copies, triangles: 2 * copies * edgeCount });
    },
  });
  if (reason) return missed(work, reason);
  const stamps = sheets.map((sheet, k): Stamp => ({
    sheet,
    artwork: artworkOf(work, drawingAt(k), sheet.size),
  }));
  const imprint = new Imprint(work.plain, stamps, work.seam?.counting());
  const minArea = options.minSize === undefined ? 0 : work.length(options.minSize) ** 2;
  const { pieces } = cut(imprint.plan, { labelAt: imprint.labelAt, minArea });
  const warning = warningOf(work, imprint, drawings, options.partial);
  if (pieces.some(({ index }) => index > 0)) {
    return { regions: enterFigures(work, pieces, imprint, options), warning, pins };
  }
  const why = imprint.laid.size > 0 ? "is too small to show there" : "has no ink there";
  return { ...missed(work, `is not stamped: the drawing ${why}`), warning };
}

export const STAMP: Operator<StampEdit, PlacementPins> = {
  name: "stamp",
  rules: { drawing: DRAWING, ...PLACEMENT_RULES, paint: FLAG, partial: FLAG, ...OPERATOR_RULES },
  positional: ["drawing"],
  required: ["drawing", PLACEMENTS],
  example: {
    op: "stamp",
    drawing: { box: [0, 0, 10, 10], layers: [{ path: "M5 10L4 6 0 5 4 4 5 0 6 4 10 5 6 6Z" }], warnings: [] },
    options: { at: { kind: "centre" } },
  },
  scope: "region",
  selects: "outcome",
  tags: ["figure", "ground"],
  pins: PLACEMENT_PINS,
  isLegible: ({ drawing }) => contains(drawing, ({ source }) => isRecord(source) && source.text !== undefined),
  check: ({ options }) => checkPlacement("stamp", options),
  run: stamp,
};
