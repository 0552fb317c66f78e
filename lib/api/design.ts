// The public design: the engine's value, plus files and pictures.
import type { BufferGeometry } from "three";
import "../files/fonts.ts";
import "../files/libraries.ts";
import { toGeometry } from "../io/arrays.ts";
import { borderPolylines } from "../io/borders.ts";
import { vectorAt } from "../base/vector.ts";
import { DISPLAY, type MimeBundle } from "../notebook/display.ts";
import type { View } from "../notebook/view.ts";
import { counted } from "../base/check.ts";
import { type Path, pathOf } from "../pattern/seeds/path.ts";
import { Pattern, versionOf } from "../pattern/pattern.ts";
import { stepsOf } from "../pattern/history/version.ts";
import { decorate, type DecorateOptions } from "../procedural/decorate.ts";
import { recipeOf } from "../recipe/data.ts";
import { type Recipe, recipeFrom } from "../recipe/recipe.ts";
import { type EditOptions, Editor } from "./edit.ts";
import { History } from "./history.ts";
import { contactSheet, type ContactSheetOptions, watched } from "./jobs.ts";
import { timelapseOf, type TimelapseOptions } from "./timelapse.ts";
import { RegionTree } from "./tree.ts";
import { type Mismatch, mismatchesOf, replay, type ReplayOptions } from "./replay.ts";
import { saveDesign, type WriteOptions } from "./save.ts";
import { type DesignViewOptions, viewOf } from "./view.ts";

/** A stretch of border between two leaves, from one junction to the next. It serves as a seed. */
export interface Border extends Path {
  /** The id of the region on its left, seen from outside. */
  left: number;
  /** The id of the region on its right. Along a slit the two are the same. */
  right: number;
}

/**
 * A surface with its tree of regions, their materials and a selection. It never changes: each method returns a new
 * design. As a cell's last value it draws itself.
 */
export class Design extends Pattern {
  /**
   * A picture of the design, to show, combine or save.
   * @example design.view({ field: dist(poisson(3)), labels: "regions", camera: { azimuth: 40 } });
   */
  view(options: DesignViewOptions = {}): View {
    return viewOf(versionOf(this), options);
  }

  /**
   * The design as it grew, from the bare model on, as a sweep: to show with a slider, or to save as an animation. Macros
   * and `decorate` are shown by their own steps.
   *
   * ```ts
   * import { poisson, shapes } from "@decosurf/decosurf";
   *
   * const egg = shapes.egg({ triangles: 1000 }).voronoi(poisson(12)).paint("cobalt");
   * await egg.timelapse({ size: [90, 120] }).save("out/egg.gif");
   * ```
   */
  timelapse(options: TimelapseOptions = {}): View {
    return timelapseOf(versionOf(this), options);
  }

  /**
   * The live editor on this design, to show in a cell or save as a page. What is done there comes back as code.
   * @example design.edit({ variable: "design" });
   */
  edit(options: EditOptions = {}): Editor {
    return new Editor(this, options);
  }

  /**
   * Decorates the leaves of the selection by a grammar, and selects all the leaves that it leaves there. It shows its
   * progress, and a notebook's stop button interrupts it.
   * @example await shapes.egg({ triangles: 2000 }).decorate({ style: "majolica", seed: 7, scale: 3, flat: true });
   */
  decorate(options: DecorateOptions = {}): Promise<Design> {
    return watched("decorate", options, (watch) => decorate(this, { ...options, ...watch }));
  }

  /**
   * The decorations that several seeds give, side by side.
   * @example await shapes.egg({ triangles: 1000 }).contactSheet({ seeds: 2, depth: 1, flat: true });
   */
  contactSheet(options: ContactSheetOptions = {}): Promise<View> {
    return contactSheet(this, options);
  }

  /** The steps that led here. It displays as a table. */
  get history(): History {
    return new History(stepsOf(versionOf(this)));
  }

  /** The steps that led here, as data that can be stored, changed, printed as code and replayed on another mesh. */
  get recipe(): Recipe {
    const { data, supplies } = recipeOf(versionOf(this));
    return recipeFrom(data, supplies);
  }

  /**
   * Takes the steps of a recipe, of its JSON or of another design on this one, which must not have been cut. It warns
   * of each step whose regions cannot be matched, and leaves those regions alone.
   * @example await shapes.vase({ triangles: 8000 }).replay(design.recipe);
   */
  replay(recipe: Recipe | Design | string | object, options: ReplayOptions = {}): Promise<Design> {
    return replay(this, recipe instanceof Design ? recipe.recipe : recipe, options);
  }

  /** What did not fit when this design's steps were replayed. */
  get mismatches(): Mismatch[] {
    return mismatchesOf(this);
  }

  /** The region tree, to display. */
  get tree(): RegionTree {
    return new RegionTree(versionOf(this));
  }

  /**
   * Writes the design in the format of the path's extension: ply, glb, obj, stl, 3mf, html or png; gif or apng for a
   * turntable; deco for all of it, json for its recipe or ts for its script. If that fails, an older file there stays whole.
   *
   * ```ts ignore
   * await design.save("egg.3mf", { height: 60, filaments: 4 });
   * await design.save("egg.glb", { height: 60, units: "mm", bake: true });
   * ```
   */
  save(path: string | URL, options: WriteOptions = {}): Promise<void> {
    return saveDesign(this, path, options);
  }

  /**
   * The surface as a three.js geometry, with normals, colours and a `region` attribute.
   * @example (await design.toGeometry()).getAttribute("region");
   */
  toGeometry(): Promise<BufferGeometry> {
    return toGeometry(this.toArrays());
  }

  /**
   * The borders between leaves, and the slits, as paths.
   * @example design.borders().map(({ left, right, length }) => [left, right, length]);
   */
  borders(): Border[] {
    return borderPolylines(this.toArrays()).map(({ points, closed, left, right }) => {
      const positions = Array.from({ length: points.length / 3 }, (_, i) => vectorAt(points, i));
      return { ...pathOf(positions, closed), left, right };
    });
  }

  /** Draws the design in a notebook. */
  [DISPLAY](): Promise<MimeBundle> {
    return this.view()[DISPLAY]();
  }

  /**
   * Its triangles, leaves and selection, in words.
   * @example console.log(`${design}`);
   */
  override toString(): string {
    const { last, selection } = versionOf(this);
    const leaves = last?.leaves ?? this.root().leaves().selection.length;
    return `Design(${counted(this.triangles, "triangle")}, ${counted(leaves, "region")}, ${selection.length} selected)`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
