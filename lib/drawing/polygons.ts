// Drawings from lists of points.
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { COLOR, hexOf } from "./color.ts";
import { BOX, type Drawing, isDrawing, type Layer, MAX_OUTLINES, MAX_PATH_DATA } from "./drawing.ts";
import { shown } from "./markup.ts";
import { areaOf, boundsOf, type Ring } from "./plane.ts";

/** The corners of a polygon in order, each [x, y], with y upward. */
type Corners = readonly (readonly number[])[];

/** A polygon with holes or a colour. */
export interface PolygonInput {
  /** Its corners in order, each as [x, y] with y upward. */
  outline: Corners;
  /** The corners of each hole. */
  holes?: readonly Corners[];
  /** A CSS colour or a material's name. Without one, the user's paint decides. */
  color?: string;
}

/** Options of `polygons`. */
export interface PolygonsOptions {
  /** The drawing's left, bottom, right and top. By default the polygons' bounds. */
  box?: readonly [number, number, number, number];
}

const isPoint = (p: unknown): boolean =>
  Array.isArray(p) && p.length === 2 && [0, 1].every((k) => Number.isFinite(p[k]));
const isRing = (ring: unknown): boolean => Array.isArray(ring) && ring.length >= 3 && Array.from(ring).every(isPoint);
const RING: is.Rule = ["a list of three or more points [x, y]", isRing];
const RULES: is.Rules = {
  outline: RING,
  holes: is.listOf("lists of three or more points [x, y]", isRing),
  color: COLOR,
};

function layerOf({ outline, holes = [], color }: PolygonInput): Layer {
  const isAnticlockwise = (ring: Corners): boolean => areaOf([ring as Ring]) > 0;
  const wound = holes.map((hole) => isAnticlockwise(hole) === isAnticlockwise(outline) ? hole.toReversed() : hole);
  const path = [outline, ...wound].map((ring) => `M${ring.flat().join(" ")}Z`).join("");
  return color === undefined ? { path } : { path, color: hexOf(color) };
}

/**
 * A drawing of one polygon, or of a list of them, with later ones over earlier ones.
 *
 * ```ts ignore
 * polygons([[0, 0], [2, 0], [1, 3]]);
 * polygons([{ outline: square, holes: [window], color: "cobalt" }, { outline: roof, color: "gold" }]);
 * ```
 */
export function polygons(
  shapes: Corners | PolygonInput | readonly (Corners | PolygonInput)[],
  options: PolygonsOptions = {},
): Drawing {
  is.checkOptions("polygons", options, { box: BOX }, false);
  const isList = Array.isArray(shapes) && shapes.length > 0 && typeof shapes[0]?.[0] !== "number";
  const inputs = Array.from(isList ? shapes : [shapes], (shape) => {
    const input = is.isRecord(shape) ? shape : { outline: shape };
    is.check("polygons", "an outline", input.outline, RING);
    is.checkOptions("polygons", input, RULES, false);
    return input as unknown as PolygonInput;
  });
  const box = options.box ?? boundsOf(inputs.map(({ outline }) => outline as Ring));
  is.check("polygons", "the bounds of the points", box, BOX);
  const drawing = { box: [...box], layers: inputs.map(layerOf), warnings: [] };
  if (isDrawing(drawing)) return shown(drawing);
  throw new DecoSurfError(
    `polygons: a drawing holds at most ${MAX_OUTLINES} polygons, whose points take ${MAX_PATH_DATA} characters to ` +
      "write. Use fewer, or round their coordinates.",
  );
}
