// Drawings from SVG files.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { decodeText } from "../../io/text.ts";
import { type Drawing, isDrawing, type Layer } from "../drawing.ts";
import { inkBounds } from "../flatten.ts";
import { shown } from "../markup.ts";
import type { Affine } from "../plane.ts";
import { type Element, parseDocument } from "./document.ts";
import { lengthOf, viewBoxOf } from "./geometry.ts";
import { LayerReader } from "./layers.ts";
import { UNSET } from "./paint.ts";

const FILE: is.Rule = [
  "the bytes of an SVG file, as Deno.readFile gives them, or its text",
  (file) => typeof file === "string" || file instanceof Uint8Array || file instanceof ArrayBuffer,
];
/** What a browser gives to a picture that has no size. */
const DEFAULT_SIZE = [300, 150];

/** The root's width and height in pixels, or zero where it does not say. */
function sizeOf({ attributes }: Element): number[] {
  return [attributes.width, attributes.height].map((length) => Math.max(0, lengthOf(length, 0) ?? 0));
}

/** A fill that nothing sets is black beside other colours, as editors leave black unsaid. Alone, it has no colour. */
function withColors(layers: Layer[]): Layer[] {
  const unset = layers.some(({ color }) => color !== undefined && color !== UNSET) ? "#000000" : undefined;
  return layers.map(({ color: given, opacity, ...outline }) => {
    const color = given === UNSET ? unset : given;
    return { ...outline, ...color && { color }, ...opacity !== 1 && { opacity } };
  });
}

/** The most characters in a file that a drawing keeps, to be printed as code. */
const SHORT = 4000;

/**
 * A drawing from the bytes or the text of an SVG file. Its box is the file's `viewBox`. Shapes in `currentColor`, and a
 * file with no colours at all, take your paint. What cannot be kept, such as a filter, is named in its `warnings`.
 * Nothing in the file is run or fetched.
 *
 * ```ts ignore
 * const logo = svg(await Deno.readFile("logo.svg"));
 * ```
 */
export function svg(file: Uint8Array | ArrayBuffer | string): Drawing {
  is.check("svg", "the file", file, FILE);
  const source = typeof file === "string" ? file : decodeText(new Uint8Array(file));
  const elements = parseDocument(source);
  const [root] = elements;
  const size = sizeOf(root);
  const [x, y, width, height] = viewBoxOf(root) ?? [0, 0, size[0] || DEFAULT_SIZE[0], size[1] || DEFAULT_SIZE[1]];
  const upright: Affine = [1, 0, 0, -1, 0 - x, y + height];
  const pixel = Math.max(size[0] && width / size[0], size[1] && height / size[1]) || 1;
  const reader = new LayerReader(elements);
  const layers = withColors(reader.layersOf(root, { style: {}, transform: upright, viewport: [width, height], pixel }));
  if (layers.some(({ color, opacity }) => !color && opacity)) {
    reader.warn("The opacity of shapes with no colour is left out: they take your paint.");
  }
  if (layers.length === 0) reader.warn("The file has no shape that shows.");
  const { clips, warnings } = reader;
  const drawing = { box: [0, 0, width, height], layers, ...clips.length > 0 && { clips }, warnings: [...warnings] };
  if (!isDrawing(drawing)) {
    throw new DecoSurfError("svg: a size or a coordinate in the file is beyond 1e30, or next to nothing. Rescale it.");
  }
  const hasBox = viewBoxOf(root) || size.every((length) => length > 0);
  const box = hasBox ? drawing.box : inkBounds(layers) ?? drawing.box;
  return shown({ ...drawing, box, ...source.length <= SHORT && { source: { svg: source } } });
}
