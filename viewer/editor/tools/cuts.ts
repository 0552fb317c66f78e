// Tools that cut by a field or by seeds.
import type { Action, Preview } from "../../../lib/editor/protocol.ts";
import type { Length } from "../../../lib/pattern/arguments/varying.ts";
import { binder, type Control, group, segments, slider, type Span, when } from "../controls.ts";
import { Arguments, FieldForm } from "../field_form.ts";
import { shownFor } from "../form.ts";
import { SeedSet } from "../seed_set.ts";
import type { Host, Message, Tool } from "./tool.ts";

const KEYS = " Enter applies.";

/** A tool's field, and the parts of the tool that follow from it. */
interface ToolField {
  form(): FieldForm;
  controls: Control;
  enter(loops: number): void;
  tool: Pick<Tool, "hint" | "sets" | "focused">;
}

/** A field that starts afresh as `kind` whenever the tool is taken up. */
function fieldOf(
  host: Host,
  kind: string,
  usual: Record<string, string>,
  onChange: (anew: boolean) => void,
): ToolField {
  const args: Arguments = new Arguments(host, () => form.sets, onChange);
  let form = new FieldForm(args, kind, usual);
  return {
    form: (): FieldForm => form,
    controls: shownFor(() => form, (one) => one.controls("Field")),
    enter(loops: number): void {
      args.loops = loops;
      form = new FieldForm(args, kind, usual);
    },
    tool: {
      hint: (): string => (args.focused?.hint ?? "Drag the sliders.") + KEYS,
      sets: args.sets,
      focused: (): SeedSet | undefined => args.focused,
    },
  };
}

/** The least and the greatest value of some ranges. */
function spanOf(ranges: Preview["ranges"] = []): [low: number, high: number] {
  if (ranges.length === 0) return [0, 1];
  return ranges.reduce<[number, number]>(([a, b], [low, high]) => [Math.min(a, low), Math.max(b, high)], [
    ...ranges[0],
  ]);
}

/** A round step that gives a slider some hundreds of places between two values. */
const stepFor = (low: number, high: number): number => 10 ** Math.floor(Math.log10((high - low) / 60));
const rounded = (value: number, step: number): number => +(Math.round(value / step) * step).toPrecision(12);

export function contourTool(host: Host): Tool {
  const settings: { by: "count" | "at" | "spacing"; count: number; at?: number; spacing?: number } = {
    by: "count",
    count: 6,
  };
  let last: Preview = {};
  const field = fieldOf(host, "dist", { dist: "Distance", blend: "Blend", noise: "Noise" }, (anew) => {
    if (anew) Object.assign(settings, { at: undefined, spacing: undefined });
    if (anew && isDistance() && field.form().sets[0].settings.source === "scattered") settings.by = "at";
    last = { ...last, drawn: false };
    host.changed();
  });
  const isDistance = (): boolean => field.form().kind === "dist";
  const unit = (): string => isDistance() ? "%" : "";
  // Where the shader draws the lines, a solve is needed only to refine for them, once the slider is let go.
  const bind = binder(settings, (dragging, key) => {
    const solves = !last.drawn || key === "by" || !dragging && last.settles;
    return solves ? host.changed() : host.refresh();
  });
  const isovalues = (): Span => {
    const [low, high] = spanOf(last.ranges);
    const step = stepFor(low, high);
    return { min: rounded(low + step, step), max: rounded(high, step), step, unit: unit() };
  };
  const spacings = (): Span => {
    const [low, high] = spanOf(last.ranges);
    const step = stepFor(low / 2, high / 2);
    return { min: step, max: rounded((high - low) / 2, step), step, unit: unit() };
  };
  const chosen = (by: string) => (): boolean => settings.by === by;
  return {
    ...field.tool,
    id: "contour",
    label: "Contour",
    key: "c",
    about: "Cuts along isolines: bands, rings and dots.",
    controls: group("stack", [
      field.controls,
      segments("Lines", bind("by"), { count: "Count", at: "One", spacing: "Spaced" }),
      when(chosen("count"), slider("Count", bind("count"), { min: 1, max: 40, step: 1 })),
      when(chosen("at"), slider("Isovalue", bind("at"), isovalues)),
      when(chosen("spacing"), slider("Spacing", bind("spacing"), spacings)),
    ]),
    enter(loops): void {
      field.enter(loops);
      last = {};
      Object.assign(settings, { by: "count", at: undefined, spacing: undefined });
    },
    isolines: () =>
      settings[settings.by] ? { by: settings.by, value: settings[settings.by]! } : { by: "count", value: 1 },
    action(): Action | undefined {
      const { by } = settings;
      const value = settings[by];
      const level = by !== "count" && isDistance() ? `${value}%` as Length : value;
      const data = field.form().value;
      return data && { op: "contour", field: data, options: value === undefined ? { count: 1 } : { [by]: level } };
    },
    remark(): Message | undefined {
      const { ranges = [] } = last;
      const { by } = settings;
      const value = settings[by];
      if (by === "count" || value === undefined || ranges.length === 0) return undefined;
      const missed = ranges.filter(([low, high]) =>
        by === "at" ? !(value > low && value < high) : (Math.floor(low / value) + 1) * value >= high
      );
      if (missed.length === 0) return undefined;
      const [low, high] = spanOf(missed);
      const inUnits = (amount: number): string => `${amount}${unit()}`;
      const [from, to] = [low, high].map((end) => inUnits(rounded(end, stepFor(low, high))));
      const failed = missed.length === ranges.length;
      const where = failed ? "" : ` in ${missed.length} of ${ranges.length} regions`;
      const line = by === "at" ? `at ${inUnits(value)}` : `at a spacing of ${inUnits(value)}`;
      return { text: `There is no line ${line}${where}: the field runs from ${from} to ${to}.`, failed };
    },
    previewed(preview): void {
      last = preview;
      if (!preview.ranges?.length) return;
      const unset = settings[settings.by] === undefined;
      const [low, high] = spanOf(preview.ranges);
      settings.at ??= rounded(low + (isDistance() ? 0.35 : 0.5) * (high - low), stepFor(low, high));
      settings.spacing ??= +(0.18 * (high - low)).toPrecision(2);
      if (unset && (preview.settles || !isDistance())) host.changed();
    },
  };
}

export function streamTool(host: Host): Tool {
  const settings = { count: 12, offset: 0 };
  const bind = binder(settings, () => host.changed());
  const field = fieldOf(host, "blend", { dist: "Distance", blend: "Blend" }, () => host.changed());
  return {
    ...field.tool,
    id: "stream",
    label: "Stream",
    key: "s",
    about: "Cuts up a field: stripes and rays.",
    controls: group("stack", [
      field.controls,
      slider("Count", bind("count"), { min: 2, max: 60, step: 1 }),
      slider("Offset", bind("offset"), { min: 0, max: 1, step: 0.01 }),
    ]),
    enter: field.enter,
    action(): Action | undefined {
      const data = field.form().value;
      const options = { count: settings.count, offset: settings.offset || undefined };
      return data && { op: "stream", field: data, options };
    },
  };
}

export function voronoiTool(host: Host): Tool {
  const set = new SeedSet(host, () => host.changed());
  return {
    id: "voronoi",
    label: "Voronoi",
    key: "o",
    about: "Cuts a cell round each seed.",
    controls: set.controls("Seeds"),
    hint: () => set.hint + KEYS,
    enter: () => set.reset("scattered"),
    sets: () => [set],
    focused: () => set,
    action(): Action | undefined {
      const enough = set.settings.source !== "picked" || set.seeds.length > 1;
      return enough && set.value ? { op: "voronoi", seeds: set.value, options: {} } : undefined;
    },
  };
}
