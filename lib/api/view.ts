// From a design to the scene that a view draws.
import { virtualSource } from "../geodesic/virtual_source.ts";
import type { Vec3 } from "../mesh/data.ts";
import type { Overlay, Scene } from "../notebook/scene.ts";
import { VIEW_RULES } from "../notebook/style.ts";
import { View, type ViewOptions } from "../notebook/view.ts";
import * as is from "../pattern/language/check.ts";
import { checkField, type FieldData, seedsOf } from "../pattern/language/fields.ts";
import { centre, flatSeeds, type Seeds } from "../pattern/language/seeds.ts";
import { copyData } from "../pattern/language/varying.ts";
import type { Path } from "../pattern/language/path.ts";
import { illustrate, locateSeeds } from "../pattern/readings.ts";
import { enter, type Version } from "../pattern/version.ts";

/** What a view of a design shows besides its materials, and how. */
export interface DesignViewOptions extends Omit<ViewOptions, "columns" | "titles"> {
  title?: string;
  /** A field to draw over the selected regions, as colours with isolines. */
  field?: FieldData;
  /** Seeds to mark in the selected regions. By default those of `field`. */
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
  seeds: ["seeds", (value) => (flatSeeds("view", value as Seeds), true)],
  points: ["a list of positions", positions],
  lines: [
    "a list of paths or of lists of positions",
    (value) => Array.isArray(value) && value.map(pointsOf).every(positions),
  ],
  labels: is.among(["regions", "loops", "sides"]),
};

const SEED_COLOURS = ["#1f6fe0", "#f07c12"], MARK_COLOUR = "#d81e3f";

function labelsOf(version: Version, kind: DesignViewOptions["labels"]): Overlay[] {
  if (!kind) return [];
  const regions = version.selection.map(enter(version).regionOf);
  if (kind === "regions") {
    const middle = (id: number): Vec3 =>
      locateSeeds({ ...version, selection: [id], solver: virtualSource }, centre())[0];
    return [{ kind: "labels", labels: regions.map(({ id }) => ({ text: String(id), position: middle(id) })) }];
  }
  const parts = regions.flatMap((region) =>
    region.loops.flatMap((loop, l) => {
      if (kind === "loops") return [{ text: `boundary(${l})`, points: loop.points }];
      return loop.sides.map(({ points }, s) => ({ text: `side(${s}${l ? `, ${l}` : ""})`, points }));
    })
  );
  // A whole loop is labelled at its point nearest the front, where it is most likely to be seen.
  const place = (points: Vec3[]): Vec3 =>
    kind === "sides" ? points[points.length >> 1] : points.reduce((a, b) => b[2] > a[2] ? b : a);
  return [
    { kind: "lines", lines: parts.map(({ points }) => points), color: MARK_COLOUR },
    { kind: "points", points: regions.flatMap((region) => region.corners), color: MARK_COLOUR },
    { kind: "labels", labels: parts.map(({ text, points }) => ({ text, position: place(points) })) },
  ];
}

function sceneOf(version: Version, { title, field, seeds, points = [], lines = [], labels }: DesignViewOptions): Scene {
  const sets = seeds ? [seeds] : field ? seedsOf(field) : [],
    { surface, values, marks } = illustrate(version, field, sets);
  const overlays = [...marks, { points, lines: lines.map(pointsOf) }].flatMap(({ points, lines }, i): Overlay[] => {
    const color = i < marks.length ? SEED_COLOURS[i % 2] : MARK_COLOUR;
    return [
      ...lines.length ? [{ kind: "lines", lines, color } as const] : [],
      ...points.length ? [{ kind: "points", points, color } as const] : [],
    ];
  });
  const name = field?.kind === "dist" || field?.kind === "blend" || field?.kind === "noise" ? field.kind : "field";
  return { surface, title, field: values && { name, values }, overlays: [...overlays, ...labelsOf(version, labels)] };
}

export function viewOf(version: Version, options: DesignViewOptions): View {
  const { columns: _columns, titles: _titles, ...styleRules } = VIEW_RULES;
  is.checkOptions("view", options, { ...RULES, ...styleRules }, false);
  const entries = Object.entries(options), own = Object.fromEntries(entries.filter(([name]) => name in RULES));
  const style = Object.fromEntries(entries.filter(([name]) => !(name in RULES)));
  const shown = copyData(own) as DesignViewOptions;
  return new View([() => sceneOf(version, shown)], style);
}
