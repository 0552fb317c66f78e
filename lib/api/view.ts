// From a design to the scene that a view draws.
import * as is from "../base/check.ts";
import { copyData } from "../base/plain_data.ts";
import type { Vec3 } from "../base/vector.ts";
import { View, type ViewOptions } from "../notebook/view.ts";
import type { Flow } from "../pattern/arguments/heading.ts";
import { isFlow } from "../pattern/arguments/signature.ts";
import type { FieldData } from "../pattern/fields/field.ts";
import { isDerived, seedsOf } from "../pattern/fields/parts.ts";
import type { Version } from "../pattern/history/version.ts";
import { flowMarks } from "../pattern/queries/flow_marks.ts";
import { illustrate } from "../pattern/queries/illustrate.ts";
import type { Path } from "../pattern/seeds/path.ts";
import type { Seeds } from "../pattern/seeds/seed.ts";
import { checkField, checkFlow, checkSeeds } from "../pattern/step/kinds.ts";
import { resolveCamera } from "../render/camera.ts";
import type { Overlay, Scene } from "../render/scene.ts";
import { VIEW_RULES } from "../render/style.ts";
import { labelsOf } from "./labels.ts";

/** What a view of a design shows besides its materials, and how. */
export interface DesignViewOptions extends Omit<ViewOptions, "columns" | "titles"> {
  /** A line of text above the picture. */
  title?: string;
  /** A field to draw over the selected regions, as colours with isolines. */
  field?: FieldData;
  /** A flow to draw over the selected regions. Its singularities are red where their index is positive, and else blue. */
  flow?: Flow;
  /** Seeds to mark in the selected regions. By default those of `field` and the guides of `flow`. */
  seeds?: Seeds;
  /** Positions to mark. */
  points?: readonly Vec3[];
  /** Paths or lists of positions to draw. */
  lines?: readonly (Path | readonly Vec3[])[];
  /** Labels the selected regions with their ids, or their loops or sides with the seeds that name them. */
  labels?: "regions" | "loops" | "sides";
}

const positions = (value: unknown): boolean => Array.isArray(value) && value.every(is.isPosition);
const pointsOf = (line: Path | readonly Vec3[]): readonly Vec3[] => (line as Path)?.points ?? line;

const RULES: is.Rules = {
  title: ["text", (value) => typeof value === "string"],
  field: ["a field", (value) => (checkField("view", value), true)],
  flow: ["a flow such as flow()", (value) => isFlow(value) && (checkFlow(value), true)],
  seeds: ["seeds", (value) => (checkSeeds("view", value), true)],
  points: ["a list of positions", positions],
  lines: [
    "a list of paths or of lists of positions",
    (value) => Array.isArray(value) && value.map(pointsOf).every(positions),
  ],
  labels: is.among(["regions", "loops", "sides"]),
};

const FOR_ANGLES: ViewOptions = { colormap: "cyclic", range: [-Math.PI, Math.PI] };
const FOR_STRIPES: ViewOptions = { colormap: "cyclic", range: [0, 1], isolines: 0 };
const SEED_COLOURS = ["#1f6fe0", "#f07c12"];
const MARK_COLOUR = "#d81e3f";

/** What the colour bar calls a field. */
function nameOf(field: FieldData): string {
  if (field.kind === "attribute" || field.kind === "function") return field.name ?? "field";
  return isDerived(field) ? "field" : field.kind;
}

function overlaysOfFlow(version: Version, flow: Flow): Overlay[] {
  const { strokes, singularities } = flowMarks(version, flow);
  const dots = [MARK_COLOUR, SEED_COLOURS[0]].flatMap((color, i): Overlay[] => {
    const points = singularities.filter(({ index }) => index > 0 === (i === 0)).map(({ position }) => position);
    return points.length > 0 ? [{ kind: "points", points, color }] : [];
  });
  return [{ kind: "lines", lines: strokes, color: "#30343c", width: 1.2 }, ...dots];
}

function sceneOf(version: Version, options: DesignViewOptions, camera: ViewOptions["camera"]): Scene {
  const { title, field, flow, seeds, points = [], lines = [], labels } = options;
  const sets = seeds ? [seeds] : [...field ? seedsOf(field) : [], ...flow?.guides ? [flow.guides] : []];
  const { surface, values, marks } = illustrate(version, field, sets);
  const overlays = [...marks, { points, lines: lines.map(pointsOf) }].flatMap(({ points, lines }, i): Overlay[] => {
    const color = i < marks.length ? SEED_COLOURS[i % 2] : MARK_COLOUR;
    return [
      ...lines.length ? [{ kind: "lines", lines, color } as const] : [],
      ...points.length ? [{ kind: "points", points, color } as const] : [],
    ];
  });
  if (flow) overlays.unshift(...overlaysOfFlow(version, flow));
  const scene = { surface, title, field: values && { name: nameOf(field!), values }, overlays };
  if (labels) overlays.push(...labelsOf(version, labels, resolveCamera([scene], { camera }).position, MARK_COLOUR));
  return scene;
}

export function viewOf(version: Version, options: DesignViewOptions): View {
  const { columns: _columns, titles: _titles, ...styleRules } = VIEW_RULES;
  is.checkOptions("view", options, { ...RULES, ...styleRules }, false);
  const entries = Object.entries(options);
  const own = Object.fromEntries(entries.filter(([name]) => name in RULES));
  const style = Object.fromEntries(entries.filter(([name]) => !(name in RULES)));
  if (options.field?.kind === "angle") Object.assign(style, { ...FOR_ANGLES, ...style });
  if (options.field?.kind === "stripes") Object.assign(style, { ...FOR_STRIPES, ...style });
  const shown = copyData(own) as DesignViewOptions;
  return new View([() => sceneOf(version, shown, style.camera)], style);
}
