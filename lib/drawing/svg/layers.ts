// The walk through an SVG file's elements that lists its layers in the order of painting.
import svgpath from "svgpath";
import { show } from "../../base/check.ts";
import { checkInterrupt } from "../../base/interrupt.ts";
import { PointBudget, subpathsOf } from "../curves.ts";
import { type Layer, MAX_OUTLINES, MAX_PATH_DATA, type Outline } from "../drawing.ts";
import { ringsOf } from "../flatten.ts";
import { type Affine, boundsOf, type Box, compose, distance, IDENTITY, inverse } from "../plane.ts";
import { type Element, MAX_DEPTH, MAX_ELEMENTS, tooLarge } from "./document.ts";
import {
  diagonalOf,
  fitOf,
  lengthsOf,
  pathOf,
  rectanglePath,
  SHAPES,
  transformOf,
  translation,
  viewBoxOf,
  type Viewport,
} from "./geometry.ts";
import { inkOf, opacityOf, strokeOf, type SvgFile } from "./paint.ts";
import { Cascade, type Style } from "./style.ts";

/** What an element takes from those round it. */
export interface Context {
  style: Style;
  /** From its coordinates to the drawing's. */
  transform: Affine;
  viewport: Viewport;
  /** The size of a pixel in the drawing, for strokes that do not scale. */
  pixel: number;
  /** Within a clip path, and for a bounding box, only shapes count, and not how they are painted. */
  bare?: boolean;
}

const TEXT = "Text is left out. Convert it to paths before saving, or use text().";
const ANIMATION = "Animation is left out.";
const LEFT_OUT = new Map([
  ["text", TEXT],
  ["flowRoot", TEXT],
  ["image", "An image is left out. Trace it to paths before saving."],
  ["foreignObject", "A foreignObject is left out."],
]);
const EFFECTS = {
  filter: "A filter is left out: what it applies to is drawn plain.",
  mask: "A mask is left out: what it applies to is drawn whole.",
  "mix-blend-mode": "A blend mode is left out: what it applies to covers what lies beneath.",
};
const MARKERS = ["marker", "marker-start", "marker-mid", "marker-end"];

const isSet = (value: string | undefined): boolean => value !== undefined && value !== "none" && value !== "normal";

/** Whether a viewer in English, with no extensions, would show an element. */
function applies({ attributes }: Element): boolean {
  return attributes.requiredExtensions === undefined && /(^|,)\s*en\b/.test(attributes.systemLanguage ?? "en");
}

export class LayerReader implements SvgFile {
  readonly clips: Outline[][] = [];
  readonly warnings = new Set<string>();
  readonly cascade: Cascade;
  readonly budget = new PointBudget();
  readonly #byId = new Map<string | undefined, Element>();
  /** The elements that are being read, to find those that refer to themselves. */
  readonly #open = new Set<Element>();
  readonly #used = { elements: 0, outlines: 0, characters: 0, groups: 0 };

  constructor(elements: Element[]) {
    for (const element of elements.toReversed()) this.#byId.set(element.attributes.id, element);
    this.cascade = new Cascade(elements, (warning) => this.warn(warning));
    if (elements.some(({ name }) => name === "script")) this.warn("A script is left out, and was not run.");
    if (elements.some(({ name }) => /^(animate|set$)/.test(name))) this.warn(ANIMATION);
  }

  warn(warning: string): void {
    if (this.warnings.size < 30) this.warnings.add(warning);
  }

  find(reference: string | undefined): Element | undefined {
    const id = reference?.trim().match(/^#(.+)|^url\(\s*["']?#([^"')]+)/);
    return id ? this.#byId.get((id[1] ?? id[2]).trim()) : undefined;
  }

  /** The layers of an element and all within it. `use` is the element that refers to it, if one does. */
  layersOf(element: Element, outer: Context, use?: Element): Layer[] {
    return this.#within(element, () => {
      const style = this.cascade.styleOf(element, outer.style);
      if (style.display === "none" || !applies(element) || opacityOf(style.opacity) === 0 && !outer.bare) return [];
      const context = { ...outer, style };
      const bounds = (): Box => this.#boundsOf(element, context, use);
      if (style.transform) {
        const ownBox = /fill|stroke|content|border/.test(style["transform-box"] ?? "");
        context.transform = compose(outer.transform, transformOf(style, ownBox ? bounds() : [0, 0, ...outer.viewport]));
      }
      if (!inverse(context.transform)) return [];
      // What `use` adds to its transform moves its clip path too.
      const length = lengthsOf(element, outer.viewport, style);
      if (element.name === "use") {
        context.transform = compose(context.transform, translation(length("x") ?? 0, length("y") ?? 0));
      }
      const layers = this.#contentOf(element, context, use);
      if (layers.length === 0) return layers;
      for (const [name, warning] of Object.entries(EFFECTS)) if (isSet(style[name])) this.warn(warning);
      const faded = outer.bare ? layers : this.#faded(layers, opacityOf(style.opacity));
      return this.#clippedByPath(faded, context, bounds);
    });
  }

  #within(element: Element, read: () => Layer[]): Layer[] {
    if (this.#open.has(element)) {
      this.warn("An element that refers to itself is left out.");
      return [];
    }
    checkInterrupt();
    if (this.#open.size === MAX_DEPTH) tooLarge(`its elements and references nest over ${MAX_DEPTH} deep`);
    if (++this.#used.elements > MAX_ELEMENTS) tooLarge(`its references come to over ${MAX_ELEMENTS} elements`);
    this.#open.add(element);
    const layers = read();
    this.#open.delete(element);
    return layers;
  }

  #contentOf(element: Element, context: Context, use?: Element): Layer[] {
    const { name, children, attributes } = element;
    if (SHAPES.has(name)) return this.#shapeOf(element, context);
    if (name === "g" || name === "a" || !element.parent) return this.#childrenOf(element, context);
    if (name === "svg" || name === "symbol" && use) return this.#viewportOf(element, context, use);
    if (name === "switch") {
      const chosen = children.find((child) => applies(child) && !/:|^(title|desc|metadata)$/.test(child.name));
      return chosen ? this.layersOf(chosen, context) : [];
    }
    if (name === "use") {
      const target = this.find(attributes.href);
      if (target) return this.layersOf(target, context, element);
      this.warn(`A use of ${show(attributes.href ?? "")} is left out, as that is not in the file.`);
    }
    if (LEFT_OUT.has(name)) this.warn(LEFT_OUT.get(name)!);
    return [];
  }

  #childrenOf({ children }: Element, context: Context): Layer[] {
    return children.flatMap((child) => this.layersOf(child, context));
  }

  /** A nested `svg` or a `symbol`. */
  #viewportOf(element: Element, context: Context, use?: Element): Layer[] {
    const own = lengthsOf(element, context.viewport, context.style);
    const given = lengthsOf(use ?? element, context.viewport, context.style);
    const [width, height] = ["width", "height"].map((name, k) => given(name) ?? own(name) ?? context.viewport[k]);
    if (!(width > 0 && height > 0)) return [];
    const corner = compose(context.transform, translation(own("x") ?? 0, own("y") ?? 0));
    const [, , ...viewport] = viewBoxOf(element) ?? [0, 0, width, height];
    const transform = compose(corner, fitOf(element, [width, height]));
    const layers = this.#childrenOf(element, { ...context, transform, viewport });
    if (/visible|auto/.test(context.style.overflow ?? "")) return layers;
    return this.#clipped(layers, [this.#counted({ path: rectanglePath(0, 0, width, height), transform: corner })]);
  }

  #counted<T extends Outline>(outline: T): T {
    this.#used.characters += outline.path.length;
    if (++this.#used.outlines > MAX_OUTLINES) tooLarge(`it has over ${MAX_OUTLINES} fills and strokes`);
    if (this.#used.characters > MAX_PATH_DATA) tooLarge(`its paths come to over ${MAX_PATH_DATA} characters`);
    return outline;
  }

  #shapeOf(element: Element, context: Context): Layer[] {
    const { style, transform, viewport, bare } = context;
    if (style.visibility === "hidden" || style.visibility === "collapse") return [];
    const path = pathOf(element, viewport, style);
    if (path === "") return [];
    const filled = (rule: string): Outline => ({ path, transform, ...style[rule] === "evenodd" && { evenOdd: true } });
    const layers: Layer[] = bare ? [filled("clip-rule")] : [];
    const fill = !bare && element.name !== "line" && inkOf("fill", style, this);
    if (fill) layers.push({ ...filled("fill-rule"), ...fill });
    const ink = !bare && inkOf("stroke", style, this);
    const stroked = ink && this.#strokedOf(element, path, context);
    if (stroked) layers.push({ ...stroked, ...ink });
    if (MARKERS.some((name) => isSet(style[name]))) {
      this.warn("A marker, such as an arrowhead, is left out. Convert the stroke to a path before saving.");
    }
    layers.forEach((layer) => this.#counted(layer));
    const problem = layers.length > 0 && svgpath(path).err;
    if (problem) {
      this.warn(`A path is left out, as its data ${show(path.slice(0, 100))} is damaged.`);
      return [];
    }
    return /^(markers\s+)?stroke/.test(style["paint-order"] ?? "") ? layers.reverse() : layers;
  }

  #strokedOf(
    { attributes }: Element,
    path: string,
    { style, transform, viewport, pixel }: Context,
  ): Outline | undefined {
    const dashScale = (): number => {
      if (!(Number(attributes.pathLength) > 0)) return 1;
      const fineness = { tolerance: diagonalOf(viewport) / 1e5, reach: 0, budget: this.budget };
      const chords = subpathsOf(path, fineness).flatMap(({ chords }) => chords);
      return chords.reduce((sum, { from, to }) => sum + distance(from, to), 0) / Number(attributes.pathLength);
    };
    const stroke = strokeOf(style, viewport, dashScale);
    if (!stroke || style["vector-effect"] !== "non-scaling-stroke") return stroke && { path, stroke, transform };
    const fromPixels: Affine = [pixel, 0, 0, pixel, 0, 0];
    const inPixels = svgpath(path).matrix([...compose(inverse(fromPixels)!, transform)]).round(6).toString();
    return { path: inPixels, stroke, transform: fromPixels };
  }

  /** Layers that first cover each other, and then fade as one. */
  #faded(layers: Layer[], opacity: number): Layer[] {
    if (opacity === 1) return layers;
    const areOpaque = layers.every((layer) => layer.opacity === 1);
    if (!areOpaque && layers.length > 1) this.warn("Opacity within a translucent group is only approximate.");
    const group = areOpaque && layers.length > 1 && { group: this.#used.groups++ };
    return layers.map((layer) => ({ ...layer, ...group, opacity: opacity * layer.opacity! }));
  }

  #clipped(layers: Layer[], clip: Outline[]): Layer[] {
    const index = this.clips.push(clip) - 1;
    return layers.map((layer) => ({ ...layer, clips: [...layer.clips ?? [], index] }));
  }

  #clippedByPath(layers: Layer[], context: Context, bounds: () => Box): Layer[] {
    const reference = context.style["clip-path"];
    if (!isSet(reference)) return layers;
    const clipPath = this.find(reference);
    if (clipPath?.name !== "clipPath") {
      this.warn(`The clip path ${show(reference)} is left out: what it applies to is drawn whole.`);
      return layers;
    }
    const clip = this.#within(clipPath, () => {
      const style = this.cascade.styleOf(clipPath);
      let transform = compose(context.transform, transformOf(style, [0, 0, ...context.viewport]));
      if (clipPath.attributes.clipPathUnits === "objectBoundingBox") {
        const [left, top, right, bottom] = bounds();
        transform = compose(transform, [right - left, 0, 0, bottom - top, left, top]);
      }
      const outlines = this.#childrenOf(clipPath, { ...context, style, transform, bare: true });
      return this.#clippedByPath(outlines, { ...context, style }, bounds);
    });
    return this.#clipped(layers, clip);
  }

  /** The bounding box of an element's shapes, in its own coordinates. */
  #boundsOf(element: Element, context: Context, use?: Element): Box {
    const outlines = this.#contentOf(element, { ...context, transform: IDENTITY, bare: true }, use);
    const tolerance = diagonalOf(context.viewport) / 1e5;
    return boundsOf(outlines.flatMap((outline) => ringsOf(outline, tolerance, this.budget)));
  }
}
