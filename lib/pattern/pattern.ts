// The engine's value. It knows nothing of files or screens: the public Design adds those.
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { copyData } from "../base/plain_data.ts";
import type { Vec3 } from "../base/vector.ts";
import type { Drawing } from "../drawing/drawing.ts";
import { resolveSolver, type SolverChoice } from "../geodesic/solvers/mod.ts";
import type { Snapshot } from "../mesh/data.ts";
import type { Symmetry } from "../symmetry/symmetry.ts";
import type { Flow } from "./arguments/heading.ts";
import { isFlow } from "./arguments/signature.ts";
import { type Length, tabulate, type Varying } from "./arguments/varying.ts";
import type { FieldData } from "./fields/field.ts";
import { applyEdit, asMacro } from "./history/advance.ts";
import { attach, type AttributeOptions } from "./history/attach.ts";
import { type Choice, type MacroCall, withChoice } from "./history/entry.ts";
import { bearingsOf, enter, type Version } from "./history/version.ts";
import { noteSpline, withSplineCalls } from "./history/spline_calls.ts";
import { redone, undone, versionAt } from "./history/undo.ts";
import { callOf, type Macro } from "./macro.ts";
import { checkResult, failureOf, targetsOf } from "./macro_checks.ts";
import type { ContourOptions } from "./operators/contour.ts";
import type { DisplaceOptions } from "./operators/displace.ts";
import type { OperatorOptions } from "./operators/divide.ts";
import type { InlayOptions } from "./operators/inlay.ts";
import type { Levels } from "./operators/levels.ts";
import type { MergeOptions } from "./operators/merge.ts";
import type { MetricOptions, PerturbOptions } from "./operators/metric.ts";
import type { Edit } from "./operators/operator.ts";
import type { PaintOptions } from "./operators/paint.ts";
import type { PartsOptions } from "./operators/parts.ts";
import type { PolylineOptions } from "./operators/polyline.ts";
import type { RefineOptions } from "./operators/refine.ts";
import type { StampOptions } from "./operators/stamp.ts";
import type { StreamOptions } from "./operators/stream.ts";
import type { SymmetryChoice } from "./operators/with_symmetry.ts";
import type { SmoothPaint } from "./paints/paint.ts";
import type { TransformOptions } from "./operators/transform.ts";
import type { InlayPlate } from "./placements/plate.ts";
import { arraysOf } from "./queries/arrays.ts";
import { distancesBetween } from "./queries/distances.ts";
import { type Eigenfunction, eigenfunctionsOf } from "./queries/eigenfunctions.ts";
import { FlowReading } from "./queries/flow_reading.ts";
import { isolinesOf } from "./queries/isolines.ts";
import { Laplacian } from "./queries/laplacian.ts";
import { lengthIn } from "./queries/length.ts";
import { locateSeeds } from "./queries/locate.ts";
import { regionsByMean } from "./queries/means.ts";
import { Reading } from "./queries/measure.ts";
import { pathThrough } from "./queries/path.ts";
import { selfIntersectionsOf } from "./queries/self_intersections.ts";
import { splineOf, type SplineOptions } from "./queries/spline.ts";
import { symmetryOf, type SymmetryOptions } from "./queries/symmetry.ts";
import { faultsOf } from "./queries/validate.ts";
import { type WalkOptions, walksFrom } from "./queries/walk.ts";
import { DEFAULT_UP } from "./regions/bearings.ts";
import { oneOfEach, withCopies } from "./regions/copies.ts";
import type { Paint } from "./regions/material.ts";
import type { Region } from "./regions/region.ts";
import { isName, isPlain, pick, type Searchable, type Selector } from "./regions/selection.ts";
import type { Tree } from "./regions/tree.ts";
import type { Path } from "./seeds/path.ts";
import type { Seeds } from "./seeds/seed.ts";
import { operatorOf } from "./step/kinds.ts";

/** A function from design to design, or a named macro, which is then applied with its default options. */
export type Applicable<D> = ((design: D) => D) | Pick<Macro, "name" | "options">;

/** The version behind a design. */
export let versionOf: (design: Pattern) => Version;

/** How the steps of a design are taken. Every design that is made from it takes them in the same way. */
export interface Mode {
  /** Notes are kept and not heard. Inside a macro, a cut that meets nothing is ordinary. */
  readonly quiet?: boolean;
  /** What would change the shape is left out. */
  readonly flat?: boolean;
  /** A tag hides the file's group of the same name, so that a macro does the same in any file. */
  readonly tagsFirst?: boolean;
}

/** The same design, with some of its mode changed. */
export let inMode: <D extends Pattern>(design: D, mode: Mode) => D;

/** A design of the same class and mode as another, for a version. */
export let designAt: <D extends Pattern>(like: D, version: Version) => D;

/** The design `after`, with all the steps of a built-in job since `before` as one in the history, and what to warn of. */
export let asOneStep: <D extends Pattern>(
  job: Pick<MacroCall, "name" | "options">,
  before: D,
  after: D,
  started: number,
  warning?: string,
) => D;

/** Refuses a second argument, which JavaScript would drop without a word. */
function checkSingle(caller: string, more: readonly unknown[], advice: string): void {
  if (more.length > 0) throw new DecoSurfError(`${caller}: it takes one argument. For several, ${advice}.`);
}

/**
 * All of a design that needs no disk or screen, which is what a macro is given: a surface, its tree of regions, their
 * materials, and a selection. Every method returns a new one.
 */
export class Pattern {
  readonly #version: Version;
  /** After an undo: the version that redo leads back to. */
  readonly #future?: Version;
  #mode: Mode = {};

  static {
    versionOf = (design) => design.#version;
    inMode = (design, mode) => design.#as(design.#version, design.#future, { ...design.#mode, ...mode });
    designAt = (like, version) => like.#as(version);
    asOneStep = (job, before, after, started, warning) =>
      before.#afterMacro({ op: "macro", ...job, builtIn: true }, after, started, warning);
  }

  /** Designs come from `load`, `fromMesh` and `shapes`. */
  constructor(version: Version, future?: Version) {
    if (!version?.family) throw new DecoSurfError("A design is not made with new. Use load, fromMesh or shapes.");
    this.#version = version;
    this.#future = future;
  }

  #as(version: Version, future?: Version, mode: Mode = this.#mode): this {
    const design = new (this.constructor as new (version: Version, future?: Version) => this)(version, future);
    design.#mode = mode;
    return design;
  }

  /** This design after a step, whose note is heard if it is urgent and the design is not quiet. */
  #after(version: Version, urgent: boolean): this {
    if (urgent && version.last?.note && !this.#mode.quiet) console.warn(version.last.note);
    return this.#as(version);
  }

  #afterMacro(call: MacroCall, result: Pattern, started: number, warning?: string): this {
    const version = asMacro(call, this.#version, result.#version, started, warning);
    return this.#after(version, !!version.last?.warning || version.state === this.#version.state);
  }

  #edit(edit: Edit): this {
    const { flat } = operatorOf(edit);
    const taken = this.#mode.flat && flat ? flat(edit) : edit;
    if (!taken) return this;
    const { version, urgent } = applyEdit(this.#version, withSplineCalls(taken, this.#version));
    return this.#after(version, urgent);
  }

  /** This design with another selection. `choice` is how that came about, if it can be written down. */
  #selecting(ids: Iterable<number>, choice?: Choice): this {
    const selection = oneOfEach(this.#tree, [...new Set(ids)]);
    const choices = withChoice(this.#version.choices, choice ?? { op: "regions", regions: selection });
    return this.#as({ ...this.#version, selection, choices }, this.#future);
  }

  #choose(op: "select" | "except" | "find", selector: Selector, caller: string = op): this {
    const picked = this.#pick(caller, selector, op === "find");
    const unwanted = new Set(withCopies(this.#tree, picked));
    const ids = op === "except" ? this.#version.selection.filter((id) => !unwanted.has(id)) : picked;
    return this.#selecting(ids, isPlain(selector) ? { op, selector: copyData(selector) } : undefined);
  }

  #pick(caller: string, selector: Selector, whole: boolean): readonly number[] {
    const byMean = regionsByMean.bind(null, caller, this.#version);
    return pick(caller, { ...this.#searchable, byMean }, selector, whole);
  }

  get #searchable(): Searchable {
    return { ...enter(this.#version), tagsFirst: this.#mode.tagsFirst };
  }

  get #tree(): Tree {
    return enter(this.#version).family.tree;
  }

  /**
   * Cuts along isolines. Selects the pieces: "inside" and "outside" of one isovalue, or each a "band" of several.
   *
   * ```ts
   * import { boundary, dist, shapes } from "@decosurf/decosurf";
   *
   * shapes.disc({ triangles: 2000 }).contour(dist(boundary()), { at: "0.2r" }).select("inside").paint("cobalt");
   * ```
   */
  contour(field: FieldData, options: ContourOptions): this {
    return this.#edit({ op: "contour", field, options: options ?? {} });
  }

  /**
   * Cuts along curves that run up a field, or along a flow, from evenly spaced starts. Selects the pieces, each a "stripe".
   *
   * ```ts
   * import { blend, boundary, cycle, shapes } from "@decosurf/decosurf";
   *
   * shapes.annulus({ triangles: 2000 }).stream(blend(boundary(1), boundary(0)), { count: 12 })
   *   .paint(cycle(["ivory", "jade"]));
   * ```
   */
  stream(field: FieldData | Flow, options: StreamOptions): this {
    return this.#edit({ op: "stream", field, options: options ?? {} });
  }

  /**
   * Cuts into the parts that are nearest to each point or line of the seeds. Selects the pieces, each a "cell".
   *
   * ```ts
   * import { poisson, shapes } from "@decosurf/decosurf";
   *
   * shapes.disc({ triangles: 2000 }).voronoi(poisson({ count: 20, relax: 4 }));
   * ```
   */
  voronoi(seeds: Seeds, options: OperatorOptions = {}): this {
    return this.#edit({ op: "voronoi", seeds, options });
  }

  /**
   * Divides the selection, as one figure, at its necks and folds, and selects the pieces. The largest is the "body", and each other a "part".
   * Like parts, such as four legs, have the same index. A pot or a ball is all body.
   *
   * ```ts
   * import { cycle, shapes } from "@decosurf/decosurf";
   *
   * shapes.vase({ triangles: 2000 }).parts().paint(cycle(["ivory", "cobalt", "gold"]));
   * ```
   */
  parts(options: PartsOptions = {}): this {
    return this.#edit({ op: "parts", options });
  }

  /**
   * Cuts along geodesics from point to point, or along paths. Selects the pieces: "inside" and "outside" of closed lines,
   * or "left" and "right" of open ones. A line that divides nothing becomes a slit, and its region stays selected.
   * Along `creases()` it leads on those that fade out, and each piece is a "panel".
   *
   * ```ts
   * import { shapes } from "@decosurf/decosurf";
   *
   * shapes.disc({ triangles: 2000 }).polyline([[-0.5, 0, 0], [0.5, 0, 0], [0, 0.7, 0]], { closed: true });
   * ```
   */
  polyline(points: Seeds, options: PolylineOptions = {}): this {
    return this.#edit({ op: "polyline", points, options });
  }

  /**
   * Cuts along the outlines of a drawing, which is put `at` points, `along` lines or `across` the region, and paints its
   * colours. Selects the pieces: each is "figure" or "ground".
   *
   * ```ts
   * import { shapes, text } from "@decosurf/decosurf";
   *
   * shapes.vase({ triangles: 4000 }).stamp(text("Geo Lab"), { at: [0, 0.2, 0.6], size: "20%" })
   *   .select("figure").paint("cobalt");
   * ```
   */
  stamp(drawing: Varying<Drawing>, options: StampOptions): this {
    return this.#edit({ op: "stamp", drawing, options: options ?? {} });
  }

  /**
   * Cuts along drawings whose places you have worked out yourself, each on a plate: a plane that is laid round a point.
   * Selects the pieces, which have their figure's tag, by default "figure", or are "ground".
   *
   * ```ts
   * import { motifs, shapes } from "@decosurf/decosurf";
   *
   * const leaf = { drawing: 0, transform: [0.003, 0, 0, 0.003, 0, 0], tag: "leaf" } as const;
   * shapes.sphere({ triangles: 4000 }).inlay([motifs.leaf], [{ at: [0, 0, 1], toward: [0, 1, 0], figures: [leaf] }]);
   * ```
   */
  inlay(drawings: readonly Drawing[], plates: readonly InlayPlate[], options: InlayOptions = {}): this {
    return this.#edit({ op: "inlay", drawings, plates, options });
  }

  /**
   * Gives the selected regions a material, or smooth colour from `gradient` or `diffusion`. Regions inside them inherit
   * what they have not been given themselves.
   * @example design.select({ index: 2 }).paint("gold").paint({ roughness: 0.5 });
   */
  paint(paint: Varying<Paint | SmoothPaint>, ...more: [options?: PaintOptions]): this {
    const [options] = more;
    if (options === undefined) return this.#edit({ op: "paint", paint });
    if (!is.isRecord(options)) checkSingle("paint", more, "use cycle(list)");
    return this.#edit({ op: "paint", paint, options });
  }

  /**
   * Makes later cuts in the selected regions irregular, by noise in the metric. The shape does not change.
   * @example design.perturb({ gain: "1%" }).voronoi(poisson(6));
   */
  perturb(options: PerturbOptions = {}): this {
    return this.#edit({ op: "perturb", options });
  }

  /**
   * Sets the lengths that later cuts in the selected regions measure. The shape does not change.
   *
   * ```ts
   * import { dist, field, poisson, shapes } from "@decosurf/decosurf";
   *
   * shapes.disc({ triangles: 2000 }).metric({ stretch: 0.5, along: field(([x]) => x) })
   *   .contour(dist(poisson(9)), { at: 0.08 }); // ellipses, twice as long along x
   * ```
   */
  metric(options: MetricOptions = {}): this {
    const { edge } = options ?? {};
    const callback = typeof edge === "function" && { kind: "function", name: edge.name, evaluate: edge };
    return this.#edit({ op: "metric", options: callback ? { ...options, edge: callback } : options } as Edit);
  }

  /**
   * Makes one leaf of each connected set of selected siblings, and selects those. Whatever lay inside them is erased.
   *
   * ```ts
   * import { poisson, shapes } from "@decosurf/decosurf";
   *
   * shapes.disc({ triangles: 2000 }).voronoi(poisson(12)).select((cell) => cell.centroid[0] > 0).merge();
   * ```
   */
  merge(options: MergeOptions = {}): this {
    return this.#edit({ op: "merge", options });
  }

  /**
   * Raises or sinks each selected region by the distance from its boundary, which stays where it is, or by a
   * field, which fades out toward other regions.
   *
   * ```ts
   * import { boundary, dist, shapes } from "@decosurf/decosurf";
   *
   * shapes.disc({ triangles: 2000 }).contour(dist(boundary()), { at: 0.5 })
   *   .select("outside").displace({ height: 0.8, profile: "horn" });
   * ```
   */
  displace(options: DisplaceOptions): this {
    return this.#edit({ op: "displace", options: options ?? {} });
  }

  /**
   * Divides the selection's triangles to an even size.
   * @example design.refine({ edge: "2%", smooth: true });
   */
  refine(options: RefineOptions): this {
    return this.#edit({ op: "refine", options: options ?? {} });
  }

  /**
   * Scales, turns and moves the whole design, whatever is selected. Lengths in `%`, noise and the way up go with it.
   *
   * ```ts
   * import { shapes } from "@decosurf/decosurf";
   *
   * shapes.egg({ triangles: 2000 }).transform({ scale: 30, turn: 90, axis: "+x", move: [0, 0, 30] });
   * ```
   */
  transform(options: TransformOptions): this {
    return this.#edit({ op: "transform", options: options ?? {} });
  }

  /**
   * Deletes the selected regions, which leaves holes. Selects all the leaves that are left.
   *
   * ```ts
   * import { dist, poisson, shapes } from "@decosurf/decosurf";
   *
   * shapes.vase({ triangles: 2000 }).contour(dist(poisson(12)), { at: "3%" }).select("inside").remove();
   * ```
   */
  remove(...more: []): this {
    if (more.length > 0) throw new DecoSurfError("remove: it takes no argument. Select first: select(…).remove().");
    return this.#edit({ op: "remove" });
  }

  /**
   * Makes a closed wall of every open surface, whatever is selected. The surface stays where it is, as the wall's front.
   * Each leaf gets a "back" and, along its open edges, a "rim": new leaves in its own colour. Where the model has no room
   * for the wall, that is thinner, with a warning.
   *
   * ```ts
   * import { shapes } from "@decosurf/decosurf";
   *
   * shapes.disc({ triangles: 500 }).paint("cobalt").thicken("2%").find("rim").paint("gold");
   * ```
   */
  thicken(thickness: Length, ...more: []): this {
    if (more.length > 0) throw new DecoSurfError("thicken: it takes one argument, the thickness.");
    return this.#edit({ op: "thicken", thickness });
  }

  /**
   * Makes the steps to come act on all sides of a symmetry alike: the model's own by default, or none for null. One
   * region then stands for its `copies` in the selection.
   *
   * ```ts
   * import { dist, shapes } from "@decosurf/decosurf";
   *
   * shapes.disc({ triangles: 2000 }).withSymmetry({ axis: "+z", order: 6 })
   *   .contour(dist([0.6, 0, 0]), { at: 0.2 }).select("inside").paint("cobalt"); // six dots
   * ```
   */
  withSymmetry(symmetry?: SymmetryChoice | null): this {
    if (symmetry !== undefined) return this.#edit({ op: "withSymmetry", symmetry });
    const found = this.symmetry();
    if (!found && !this.#mode.quiet) console.warn("withSymmetry: the model has no symmetry, so steps act on one side.");
    return this.withSymmetry(found);
  }

  /** The symmetry that the steps to come are taken under, or null. */
  get activeSymmetry(): Symmetry | null {
    return copyData(this.#tree.nodes[0].symmetry ?? null);
  }

  /**
   * The same design, with another geodesic solver for the steps to come.
   * @example design.withSolver("heat").contour(dist(boundary()), { at: "0.3r" });
   */
  withSolver(solver: SolverChoice): this {
    return this.#as({ ...this.#version, solver: resolveSolver(solver) }, this.#future);
  }

  /**
   * The same design with one more attribute: a number for each vertex of `toArrays`, or for each vertex of the file.
   *
   * ```ts
   * import { attribute, shapes } from "@decosurf/decosurf";
   *
   * const disc = shapes.disc({ triangles: 200 }).refine({ triangles: 2000 });
   * const heights = disc.toArrays().positions.filter((_, i) => i % 3 === 1);
   * disc.withAttribute("y", heights).contour(attribute("y"), { at: 0.3 });
   * ```
   */
  withAttribute(name: string, values: ArrayLike<number>, options: AttributeOptions = {}): this {
    return this.#as(attach(this.#version, name, values, options), this.#future);
  }

  /** The name of the solver for the steps to come. */
  get solver(): string {
    return this.#version.solver.name;
  }

  /** The names of the design's attributes. */
  get attributes(): string[] {
    return [...this.#version.attributes.keys()];
  }

  /**
   * Narrows the selection.
   * @example design.select({ every: 2 }).paint("gold");
   */
  select(selector: Selector, ...more: []): this {
    checkSingle("select", more, "give a list");
    return this.#choose("select", selector);
  }

  /**
   * Takes regions out of the selection.
   * @example design.except({ largest: true }).paint("gold");
   */
  except(selector: Selector, ...more: []): this {
    checkSingle("except", more, "give a list");
    return this.#choose("except", selector);
  }

  /**
   * Selects from the whole tree. Criteria that name no tag or depth look among the leaves.
   * @example design.find({ near: [0, 0.2, 0.6] }).paint("gold");
   */
  find(selector: Selector, ...more: []): this {
    checkSingle("find", more, "give a list");
    return this.#choose("find", selector);
  }

  /**
   * Gives the selection a name, for `find` and `within`.
   * @example design.select({ index: 2 }).name("belly").root().find("belly");
   */
  name(name: string): this {
    is.check("name", "the name", name, is.WORD);
    const { names, selection } = this.#version;
    const regions = withCopies(this.#tree, selection);
    const choices = withChoice(this.#version.choices, { op: "name", name, regions });
    return this.#as({ ...this.#version, names: names.with(name, regions), choices }, this.#future);
  }

  /**
   * Selects the whole surface as one region.
   * @example design.root().selection[0].area;
   */
  root(): this {
    return this.#selecting([0], { op: "root" });
  }

  /**
   * Selects the parents of the selected regions.
   * @example design.voronoi(poisson(4)).parent(); // the bands again
   */
  parent(): this {
    const { nodes } = this.#tree;
    return this.#selecting(this.#version.selection.map((id) => Math.max(nodes[id].parent, 0)), { op: "parent" });
  }

  /**
   * Selects the children of the selected regions.
   * @example design.root().children(); // the bands
   */
  children(): this {
    const { nodes } = this.#tree;
    return this.#selecting(this.#version.selection.flatMap((id) => nodes[id].children), { op: "children" });
  }

  /**
   * Selects all leaves under the selected regions, and keeps those that are leaves.
   * @example design.voronoi(poisson(4)).root().leaves(); // the cells
   */
  leaves(): this {
    const tree = this.#tree;
    return this.#selecting(this.#version.selection.flatMap((id) => tree.leaves(id)), { op: "leaves" });
  }

  /** What a macro makes of this design, which it is given quiet. */
  #run(caller: string, macro: (design: never) => unknown): this {
    let result: unknown;
    try {
      result = macro(inMode(this, { quiet: true }) as never);
    } catch (cause) {
      throw failureOf(caller, cause, this);
    }
    checkResult(caller, result, this.#version, result instanceof Pattern ? result.#version : undefined);
    const made = result as this;
    return made.#as(made.#version, made.#future, this.#mode);
  }

  #each(
    caller: string,
    ids: readonly number[],
    macro: (design: never, region: Region, place: number) => unknown,
  ): this {
    const made: (readonly number[])[] = [];
    return ids.reduce((design, id, place) => {
      const one = design.#selecting([id]);
      const result = one.#run(caller, (given) => macro(given, one.selection[0], place));
      made.push(result.#version.selection);
      return result;
    }, this).#reselecting(made.flat());
  }

  /** Selects regions that were selected earlier. One that has been merged since is left out. */
  #reselecting(ids: readonly number[]): this {
    const { nodes } = this.#tree;
    return this.#selecting(ids.filter((id) => nodes[id] && !nodes[id].gone));
  }

  /**
   * Runs a macro once, on the whole selection.
   * @example design.apply(outline({ width: "1%" }));
   */
  apply<D extends Pattern>(this: D, macro: Applicable<NoInfer<D>>): D {
    return this.#apply(macro as () => D) as D;
  }

  #apply(macro: (design: never) => unknown): this {
    is.check("apply", "the macro", macro, is.FUNCTION);
    const call = callOf(macro);
    const before = this.#version;
    const started = performance.now();
    if (!call) return this.#run("apply", macro);
    const { definition } = call;
    const { name, run, tags = [] } = definition;
    const options = tabulate(name, call.options, () => this.selection);
    const targets = targetsOf({ ...call, options }, before, (ids) => this.#selecting(ids));
    const known = tags.every((tag) => before.tags.has(tag)) ? before.tags : new Set([...before.tags, ...tags]);
    const result = this.#as({ ...before, tags: known }, undefined, { ...this.#mode, tagsFirst: true })
      .#each(name, targets.map(({ id }) => id), (design, region, place) => run(design, targets[place].options, region));
    return this.#afterMacro({ op: "macro", name, options, definition }, result, started);
  }

  /**
   * Runs a macro on each selected region in turn. Selects all that those runs leave selected.
   * @example design.each((band, { index }) => band.voronoi(poisson(3 + index)));
   */
  each<D extends Pattern>(this: D, macro: (design: D, region: Region) => D): D {
    is.check("each", "the macro", macro, is.FUNCTION);
    return callOf(macro) ? this.#apply(macro as () => D) : this.#each("each", this.#version.selection, macro);
  }

  /**
   * Runs a macro on part of the selection, or on the regions of a name or id, and then restores the selection.
   * @example design.within({ index: 2 }, (belly) => belly.paint("gold"));
   */
  within<D extends Pattern>(this: D, selector: Selector, macro: Applicable<NoInfer<D>>): D {
    is.check("within", "the macro", macro, is.FUNCTION);
    const anywhere = typeof selector === "number" || typeof selector === "string" && isName(this.#searchable, selector);
    return this.#choose(anywhere ? "find" : "select", selector, "within").apply(macro).#reselecting(
      this.#version.selection,
    );
  }

  /**
   * The design as it was after a step of its history, counted from 1, or as loaded for 0. Later steps can be redone.
   * @example design.atStep(1); // cut, and not yet painted
   */
  atStep(step: number): this {
    const tip = this.#future ?? this.#version;
    return this.#as(versionAt(tip, step), tip);
  }

  /**
   * The design as it was before its last steps. A macro counts as one step, and selecting as none.
   * @example design.paint("gold").undo();
   */
  undo(steps = 1): this {
    return this.#as(undone(this.#version, steps), this.#future ?? this.#version);
  }

  /**
   * Takes undone steps again.
   * @example design.undo(2).redo();
   */
  redo(steps = 1): this {
    const tip = this.#future ?? this.#version;
    return this.#as(redone(this.#version, tip, steps), tip);
  }

  /** The selected regions. */
  get selection(): Region[] {
    return this.#version.selection.map(enter(this.#version).regionOf);
  }

  /** Every region of the tree, in the order of their ids. The first is the root. */
  get regions(): Region[] {
    const { family, regionOf } = enter(this.#version);
    return family.tree.ids.map(regionOf);
  }

  /** How many triangles the mesh has now. */
  get triangles(): number {
    return enter(this.#version).family.mesh.faceCount;
  }

  /** The diagonal of the model's bounding box as loaded, times any scale since, which is "100%". */
  get diagonal(): number {
    return bearingsOf(this.#version).diagonal;
  }

  /** The model's way up: as it was given to `load`, and turned with the model since; or else +y. */
  get up(): Vec3 {
    return [...bearingsOf(this.#version).up ?? DEFAULT_UP];
  }

  /** What the last step could not do, if anything. */
  get note(): string | undefined {
    return this.#version.last?.note;
  }

  /** What had to be repaired when the mesh was loaded. */
  get repairs(): string[] {
    return [...this.#version.family.repairs];
  }

  /**
   * A length in model units, for the first selected region.
   * @example design.length("2%");
   */
  length(length: Length): number {
    return lengthIn(this.#version, length);
  }

  /**
   * Computes a field over the selected regions, without changing the design. Of a flow it gives the directions and the
   * singularities.
   * @example design.measure(dist(boundary())).max;
   */
  measure(field: FieldData): Reading;
  measure(flow: Flow): FlowReading;
  measure(field: FieldData | Flow): Reading | FlowReading {
    return isFlow(field) ? new FlowReading(this.#version, field) : new Reading(this.#version, field);
  }

  /**
   * The cotangent Laplacian and the vertex areas of the selected regions, each insulated and in its own metric.
   *
   * ```ts
   * import { shapes } from "@decosurf/decosurf";
   *
   * const ball = shapes.sphere({ triangles: 2000 });
   * const laplacian = ball.laplacian();
   * const diffuse = laplacian.factor({ stiffness: 0.01 }); // (M + 0.01 L) x = b
   * ball.withAttribute("u", diffuse(laplacian.areas.map((area) => area * Math.random())));
   * ```
   */
  laplacian(): Laplacian {
    return new Laplacian(this.#version);
  }

  /**
   * The lowest modes of the selection's Laplacian, rising from the constant one. Each separate piece has its own.
   *
   * ```ts
   * import { attribute, shapes } from "@decosurf/decosurf";
   *
   * const vase = shapes.vase({ triangles: 2000 });
   * vase.withAttribute("mode", vase.eigenfunctions(12)[11].values).contour(attribute("mode"), { at: 0 });
   * ```
   */
  eigenfunctions(count: number): Eigenfunction[] {
    return eigenfunctionsOf(this.#version, count);
  }

  /**
   * The geodesic distance between each two of some points, as the rows of a symmetric matrix.
   *
   * ```ts
   * import { shapes } from "@decosurf/decosurf";
   *
   * shapes.sphere({ triangles: 2000 }).distances([[1, 0, 0], [0, 1, 0], [0, 0, 1]])[0][1]; // about π / 2
   * ```
   */
  distances(points: Seeds): Float64Array[] {
    return distancesBetween(this.#version, points);
  }

  /**
   * The model's mirror plane and its axis, or null if it has neither. A scan need be only nearly symmetric.
   *
   * ```ts
   * import { shapes } from "@decosurf/decosurf";
   *
   * shapes.vase({ triangles: 2000 }).symmetry(); // { centre, mirror: [1, 0, 0], axis: [0, 1, 0] }
   * ```
   */
  symmetry(options: SymmetryOptions = {}): Symmetry | null {
    return symmetryOf(this.#version, options);
  }

  /**
   * The positions that seeds come to in the selected regions.
   * @example design.locate(centre());
   */
  locate(seeds: Seeds): Vec3[] {
    return locateSeeds(this.#version, seeds);
  }

  /**
   * The geodesic polyline through some points, without cutting.
   * @example design.root().path([[0, 0, 1], [1, 0.4, 0]]).length;
   */
  path(points: Seeds, options: { closed?: boolean } = {}): Path {
    is.checkOptions("path", options, { closed: is.FLAG }, false);
    const path = pathThrough(this.#version, points, options.closed ?? false);
    if (!path) throw new DecoSurfError("path: no selected region has the points. Select one first.");
    return path;
  }

  /**
   * A smooth curve through some points, or with `bezier` by its control points, without cutting. It runs over all
   * selected regions as one.
   *
   * ```ts
   * import { shapes } from "@decosurf/decosurf";
   *
   * const disc = shapes.disc({ triangles: 2000 });
   * const hem = disc.spline([[-0.6, 0, 0], [0, -0.2, 0], [0.6, 0, 0], [0, 0.6, 0]], { closed: true });
   * disc.polyline(hem).select("inside").paint("cobalt");
   * ```
   */
  spline(points: Seeds, options: SplineOptions = {}): Path {
    const path = splineOf(this.#version, points, options);
    if (!path) throw new DecoSurfError("spline: no region is selected. Select one first.");
    noteSpline(path, this.#version, { points, options });
    return path;
  }

  /**
   * A straight walk from each of some points, without cutting. It ends early at the boundary of its region.
   *
   * ```ts
   * import { dist, poisson, shapes, withRadius } from "@decosurf/decosurf";
   *
   * const disc = shapes.disc({ triangles: 2000 });
   * const strokes = disc.walk(poisson(6), { toward: "+x", length: 0.3 });
   * disc.contour(dist(withRadius(strokes, [0, 0.04, 0])), { at: 0 });
   * ```
   */
  walk(from: Seeds, options: WalkOptions): Path[] {
    return walksFrom(this.#version, from, options ?? {});
  }

  /**
   * The isolines of a field in the selected regions, without cutting: by isovalue, and then longest first.
   * @example design.isolines(dist(boundary()), { at: "0.5r" });
   */
  isolines(field: FieldData, levels: Levels): Path[] {
    return isolinesOf(this.#version, field, levels ?? {});
  }

  /**
   * A copy of the surface as plain arrays, with the region of each triangle. The file's vertices come first, in its order
   * if it needed no repair, and a vertex keeps its number through all later steps.
   * @example design.toArrays().labels; // the region of each triangle
   */
  toArrays(): Snapshot & Required<Pick<Snapshot, "attributes">> {
    return arraysOf(this.#version);
  }

  /**
   * The lines along which the surface passes through itself, longest first, whatever is selected. A slicer wants none.
   *
   * ```ts
   * import { poisson, shapes } from "@decosurf/decosurf";
   *
   * const dented = shapes.sphere({ triangles: 2000 }).voronoi(poisson(4)).displace({ height: -1.3 });
   * dented.view({ lines: dented.selfIntersections() });
   * ```
   */
  selfIntersections(): Path[] {
    return selfIntersectionsOf(this.#version);
  }

  /**
   * Checks the mesh and the tree in full, and lists what is wrong. Nothing should be.
   * @example design.validate(); // []
   */
  validate(): string[] {
    return faultsOf(enter(this.#version).family);
  }
}
