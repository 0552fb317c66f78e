// What an action would do, as a picture. A contour shows its field, from which the shader draws any isolines. Every
// other action is simply taken on a copy, since a design never changes.
import { DecoSurfError } from "../base/errors.ts";
import type { Watch } from "../base/pace.ts";
import { contains } from "../base/plain_data.ts";
import { rangeOf } from "../base/vector.ts";
import { bandOf } from "../cut/bands.ts";
import { isFlow } from "../pattern/arguments/signature.ts";
import type { Resolved } from "../pattern/arguments/varying.ts";
import { dist } from "../pattern/fields/dist.ts";
import type { FieldData } from "../pattern/fields/field.ts";
import { prepareFor, seedsOf, trueRange } from "../pattern/fields/parts.ts";
import { enter } from "../pattern/history/version.ts";
import type { ContourEdit } from "../pattern/operators/contour.ts";
import { solveForIsolines } from "../pattern/operators/levels.ts";
import { type Pattern, versionOf } from "../pattern/pattern.ts";
import type { Pins } from "../pattern/pins/pins.ts";
import { ownCoordinates } from "../pattern/placements/across.ts";
import { flowMarks } from "../pattern/queries/flow_marks.ts";
import { seedPositions } from "../pattern/queries/illustrate.ts";
import { withCopies } from "../pattern/regions/copies.ts";
import { centre } from "../pattern/seeds/centre.ts";
import type { Path } from "../pattern/seeds/path.ts";
import type { Seed } from "../pattern/seeds/seed.ts";
import { isLine, type Site } from "../pattern/seeds/site.ts";
import { StepContext } from "../pattern/step/context.ts";
import { checkEdit, OPERATORS } from "../pattern/step/kinds.ts";
import { Workspace } from "../pattern/step/workspace.ts";
import { combedFlow } from "./combed.ts";
import type { Display, Extras, FieldLayer, Marks, Standing } from "./display.ts";
import { isDrawn } from "./drawn.ts";
import { type Action, type Answer, type Combed, type Picture, type Preview, SAMPLE_SPACING } from "./protocol.ts";
import { seamsOf } from "./seams.ts";
import type { Session } from "./session.ts";

/** With fewer triangles than this, a field is worth solving again, to refine for isovalues that have moved. */
const COARSE = 300_000;
/** Stands for a distance that no seed reaches, since a shader need not know infinity. */
const FAR = 1e9;
/** The most regions whose loops are counted to choose what a tool offers. */
export const MOST_ASKED = 100;

type PinsByRegion = ReadonlyMap<number, Pins>;
type Shown = Preview & { picture: Picture };

function standingOf(design: Pattern): Standing {
  const { family, selection } = enter(versionOf(design));
  return { nodes: [...family.tree.nodes], selection: withCopies(family.tree, selection) };
}

/** The picture of `design`, in which the user is at `standing`. */
export function pictureOf(display: Display, design: Pattern, standing = standingOf(design), extras?: Extras): Picture {
  return display.picture(enter(versionOf(design)).family, standing, extras);
}

function marksOf(works: readonly Workspace[], sets: readonly Seed[][]): Marks[] {
  return sets.map((seeds) => seedPositions(works, () => seeds));
}

/** Runs `use` on a workspace for each selected region. Any refinement is undone afterwards. */
function inRegions<T>(
  design: Pattern,
  sets: readonly Seed[][],
  pins: PinsByRegion | undefined,
  use: (works: Workspace[]) => T,
): T {
  const version = versionOf(design);
  return version.family.probe(version.state, () => {
    const context = new StepContext("preview", version, { pins });
    return use(context.targets({}).map(({ ids }) => new Workspace(context, ids, sets)));
  });
}

/** The seeds that the last step found in each region. */
function pinsOf(result: Pattern): PinsByRegion {
  return new Map(versionOf(result).last!.entry.on.map(({ region, seeds }) => [region, { seeds }]));
}

/** The points that a step found. They are noted on the undisplaced surface. */
function pointsOf(pins: PinsByRegion): Marks {
  const sites = [...pins.values()].flatMap(({ seeds = [] }) => seeds.flat());
  return { points: sites.flatMap((site) => "at" in site ? [site.at] : []), lines: [] };
}

const isDisplaced = (design: Pattern): boolean => versionOf(design).family.mesh.rest !== null;

/** Solves a field as `contour` would, and estimates the triangles after the cut. Distances are in percent of the diagonal. */
function fieldOver(
  works: readonly Workspace[],
  { field, options }: Resolved<ContourEdit>,
): FieldLayer & { triangles: number } {
  const solved = works.map((work) => {
    work.refresh();
    return solveForIsolines(work, field, options);
  });
  const { mesh, context: { family: { tree } }, diagonal } = works[0];
  const factor = field.kind === "dist" ? 100 / diagonal : 1;
  const layer = { values: new Float32Array(3 * mesh.faceCount), faces: new Uint8Array(mesh.faceCount) };
  const ranges: FieldLayer["ranges"] = new Map();
  let triangles = mesh.faceCount;
  works.forEach((work, i) => {
    // Refining one region splits faces of its neighbours, and a solve for one isovalue stops there.
    const stale = works.length > 1 || options.at !== undefined && field.kind === "dist";
    if (stale) work.refresh();
    const values = stale ? work.evaluate(field).values : solved[i].values;
    const { corners, faces } = work.plain;
    for (let face = 0; face < faces.length; face++) {
      layer.faces[faces[face]] = 1;
      const a = bandOf(solved[i].levels, values[corners[3 * face]]);
      const b = bandOf(solved[i].levels, values[corners[3 * face + 1]]);
      const c = bandOf(solved[i].levels, values[corners[3 * face + 2]]);
      triangles += 2 * (Math.max(a, b, c) - Math.min(a, b, c));
      for (let k = 0; k < 3; k++) {
        layer.values[3 * faces[face] + k] = Math.min(factor * values[corners[3 * face + k]], FAR);
      }
    }
    const [least, greatest] = rangeOf(options.count ? solved[i].values : values);
    const range = field.kind === "blend" ? [0, 1] : [field.kind === "dist" ? 0 : least, factor * greatest];
    if (solved[i].levels.length === 0 && options.spacing === undefined || !(range[1] > range[0])) return;
    for (const leaf of tree.leaves(work.id)) ranges.set(leaf, [range[0], range[1]]);
  });
  return { ...layer, ranges, triangles };
}

function showField(
  display: Display,
  design: Pattern,
  args: Resolved<ContourEdit>,
  sets: Seed[][],
  pins?: PinsByRegion,
): Shown {
  checkEdit(args);
  const standing = standingOf(design);
  const own = seedsOf(args.field).map((seeds) => [seeds].flat() as Seed[]);
  return inRegions(design, own, pins, (works) => {
    const field = fieldOver(works, args);
    const marks = marksOf(works, sets);
    const leafOf = ({ context, id }: Workspace): number => context.family.tree.leaves(id)[0];
    const ranges = works.map((work) => field.ranges.get(leafOf(work))).filter((range) => range !== undefined);
    const picture = display.picture(works[0].context.family, standing, { field, marks, untinted: true });
    const idle = ranges.length === 0;
    const lack = own.length > 0
      ? "The selection has none of the seeds."
      : "The field is the same all over the selection.";
    const triangles = works.reduce((sum, work) => sum + work.plain.faceCount, 0);
    const settles = !!pins || triangles < COARSE;
    return { picture, ranges, idle, note: idle ? lack : undefined, drawn: true, settles, triangles: field.triangles };
  });
}

/** Whether the shader can draw a contour. It knows no period or symmetry, and counts isovalues up from zero. */
function isDrawable(design: Pattern, { field, options }: Resolved<ContourEdit>): boolean {
  if (design.activeSymmetry) return false;
  if (field.kind === "dist" || field.kind === "blend") return true;
  return options.count !== undefined && !inRegions(design, [], undefined, ([work]) => work.period(field));
}

/** The least and the greatest value of a field in each selected region. Distances are in percent of the diagonal. */
function rangesOf(design: Pattern, field: FieldData): Preview["ranges"] {
  return inRegions(design, [], undefined, (works) =>
    works.map((work) => {
      work.refresh();
      prepareFor(work, field);
      const [low, high] = trueRange(field, work.evaluate(field).values);
      const factor = field.kind === "dist" ? 100 / work.diagonal : 1;
      return [factor * low, factor * high] as const;
    }).filter(([low, high]) => high > low));
}

const isSameLine = (a: Site, b: Site): boolean =>
  isLine(a) && isLine(b) && a.loop === b.loop && a.from === b.from && a.to === b.to;

/** Refuses a blend that ends, in every region, on a loop that it starts from. */
function checkEnds(design: Pattern, field: FieldData): void {
  if (field.kind !== "blend" || contains(field, ({ kind }) => kind === "poisson")) return;
  const circular = inRegions(design, [], undefined, (works) =>
    works.every((work) => {
      const starts = work.sites(field.from);
      const ends = work.sites(field.to);
      const within = (some: Site[], others: Site[]): boolean =>
        some.length > 0 && some.every((one) => others.some((other) => isSameLine(one, other)));
      return within(starts, ends) || within(ends, starts);
    }));
  if (!circular) return;
  throw new DecoSurfError(
    "From and To are the same loop, so nothing lies between them. Choose another loop, a side or a point for one.",
  );
}

/** Where some seeds are in a design's selection. */
function locate(design: Pattern, sets: readonly Seed[][], pins?: PinsByRegion): Marks[] {
  if (sets.flat().length === 0) return [];
  return inRegions(design, sets, pins, (works) => {
    for (const work of pins ? [] : works) {
      work.refresh();
      const triangles = work.trianglesFor(sets);
      if (triangles > 0) work.prepare({ triangles });
    }
    for (const work of works) work.refresh();
    return marksOf(works, sets);
  });
}

/** The strokes of the comb; and the flow too, while nothing is cut along it. */
function combedMarks(design: Pattern, action: Combed): Marks[] {
  const flow = combedFlow(action, ({ points }) => design.root().spline(points));
  const guides = { points: [], lines: flow.guides?.map(({ points }) => [...points]) ?? [] };
  if (action.pattern) return [guides];
  const { strokes, singularities } = flowMarks(versionOf(design), flow);
  return [guides, { points: singularities.map(({ position }) => position), lines: strokes }];
}

/** The line through the points that were clicked for an action, if it has one. */
function lineOf(design: Pattern, action: Action): Path | undefined {
  if (action.op === "polyline" && Array.isArray(action.points)) {
    return design.path(action.points, { closed: action.options.closed });
  }
  return isDrawn(action) && action.curve ? design.spline(action.curve.points, action.curve.options) : undefined;
}

/** Which of the stamp's placements would find something in a design's selection. */
export function placementsIn(design: Pattern): Answer<"placements"> {
  // The coordinates cost a solve, so they are asked for only where some corners may be too slight to count.
  const canBeTiled = (work: Workspace): boolean => {
    const corners = work.loops[0]?.corners.length ?? 0;
    return work.loops.length > 1 || corners === 4 || corners > 4 && typeof ownCoordinates(work) !== "string";
  };
  return inRegions(design, [], undefined, (works) => {
    const bordered = works.slice(0, MOST_ASKED).filter((work) => {
      work.refresh();
      return work.loops.length > 0;
    });
    return { frieze: bordered.length > 0, tiling: bordered.some(canBeTiled) };
  });
}

/** Shows an action, or the design as it is, with `sets` of seeds marked. */
export async function preview(
  session: Session,
  display: Display,
  action: Action | undefined,
  sets: Seed[][],
  watch: Watch,
): Promise<Shown> {
  const { design } = session;
  const standing = standingOf(design);
  if (action?.op === "withSymmetry") {
    const result = await session.attempt(action, watch);
    const marks = [{ points: [], lines: seamsOf(enter(versionOf(result)).family) }];
    const idle = JSON.stringify(result.activeSymmetry) === JSON.stringify(design.activeSymmetry);
    return { picture: pictureOf(display, result, standing, { marks, untinted: true }), idle };
  }
  if (!action || standing.selection.length === 0) {
    return { picture: pictureOf(display, design, standing, { marks: locate(design, sets) }) };
  }
  if (action.op === "comb") {
    const result = action.pattern ? await session.attempt(action, watch) : design;
    const picture = pictureOf(display, result, standing, {
      marks: combedMarks(design, action),
      inks: result !== design,
    });
    return {
      picture,
      note: result.note,
      idle: versionOf(result).state === versionOf(design).state,
      triangles: picture.triangles,
    };
  }
  // Cutting one region changes the triangles of the next, and with them where its points are scattered.
  const scattered = contains(sets, ({ kind }) => kind === "poisson");
  if (action.op === "contour" || action.op === "stream") {
    checkEdit(action);
    if (!isFlow(action.field)) checkEnds(design, action.field);
  }
  if (action.op === "contour" && isDrawable(design, action as Resolved<ContourEdit>)) {
    const pins = scattered && standing.selection.length > 1 ? pinsOf(await session.attempt(action)) : undefined;
    return showField(display, design, action as Resolved<ContourEdit>, sets, pins);
  }
  const result = await session.attempt(action, watch);
  if (action.op === "perturb") {
    const rings = { op: "contour", field: dist(centre()), options: { spacing: `${SAMPLE_SPACING}%` } } as const;
    return { ...showField(display, result, rings, []), triangles: undefined };
  }
  const { note } = result;
  const idle = versionOf(result).state === versionOf(design).state;
  const line = idle && lineOf(design, action);
  if (line) {
    // A line that cuts nothing yet is still drawn.
    const marks = [{ points: [], lines: [[...line.points]] }];
    return { picture: pictureOf(display, design, standing, { marks }), note, idle };
  }
  const pins = scattered ? pinsOf(result) : undefined;
  const marks = pins && action.op === "voronoi" && !isDisplaced(design) ? [pointsOf(pins)] : locate(design, sets, pins);
  const inks = action.op === "macro" || isDrawn(action) || OPERATORS.get(action.op)?.selects === "outcome";
  const ranges = action.op === "contour" ? rangesOf(design, action.field) : undefined;
  const picture = pictureOf(display, result, standing, { marks, inks, untinted: !inks });
  return { picture, note, idle, ranges, triangles: picture.triangles };
}
