// The four operators.
import type { Action, Preview } from "../../../lib/editor/protocol.ts";
import type { FieldData } from "../../../lib/pattern/fields/field.ts";
import { element } from "../../dom.ts";
import { binder, check, type Control, group, press, segments, slider, type Span, when } from "../controls.ts";
import { SeedSet, type SeedSource } from "../seed_set.ts";
import type { Host, Tool } from "./tool.ts";

type FieldKind = "dist" | "blend" | "noise";

/** A field and its one or two sets of seeds. */
class FieldForm {
  readonly settings = { kind: "dist" as FieldKind, frequency: 8 };
  readonly from: SeedSet;
  readonly to: SeedSet;
  #focus: SeedSet;

  /** `onChange` is told whether the field is another altogether. */
  constructor(readonly host: Host, readonly onChange: (anew: boolean) => void) {
    this.#focus = this.from = new SeedSet(0, onChange);
    this.to = new SeedSet(1, onChange);
  }

  /** Starts from seeds that a region with this many loops has. */
  reset(kind: FieldKind, loops: number): void {
    const ends: SeedSource[] = loops === 0
      ? ["top", "bottom"]
      : loops === 1
      ? ["boundary", "centre"]
      : ["first", "second"];
    this.settings.kind = kind;
    this.from.reset(ends[0]);
    this.to.reset(ends[1]);
    this.#focus = this.from;
  }

  get sets(): SeedSet[] {
    return { dist: [this.from], blend: [this.from, this.to], noise: [] }[this.settings.kind];
  }

  get focused(): SeedSet | undefined {
    return this.sets.includes(this.#focus) ? this.#focus : this.sets[0];
  }

  get field(): FieldData | undefined {
    const { kind, frequency } = this.settings, from = this.from.written;
    if (this.sets.some(({ seeds }) => seeds.length === 0)) return undefined;
    return kind === "noise"
      ? { kind, frequency }
      : kind === "dist"
      ? { kind, from }
      : { kind, from, to: this.to.written };
  }

  controls(kinds: Partial<Record<FieldKind, string>>): Control {
    const bind = binder(this.settings, (_, key) => this.onChange(key === "kind"));
    const set = (label: string, seeds: SeedSet): Control => {
      const focus = (): void => {
        this.#focus = seeds;
        this.host.refresh();
      };
      return when(() => this.sets.includes(seeds), seeds.controls(label, focus, () => this.focused === seeds));
    };
    return group("stack", [
      segments("Field", bind("kind"), kinds as Record<FieldKind, string>),
      set("From", this.from),
      set("To", this.to),
      when(() => this.settings.kind === "noise", slider("Frequency", bind("frequency"), { min: 1, max: 40, step: 1 })),
    ]);
  }
}

const KEYS = " Enter applies.";

export function contourTool(host: Host): Tool {
  const settings: { by: "count" | "at" | "spacing"; count: number; at?: number; spacing?: number } = {
    by: "count",
    count: 6,
  };
  let last: Preview = {};
  const form = new FieldForm(host, (anew) => {
    if (anew) settings.at = settings.spacing = undefined;
    if (anew && form.from.settings.source === "scattered") settings.by = "at";
    if (!offered(settings.by)) settings.by = "count";
    host.changed();
  });
  const isDistance = (): boolean => form.settings.kind === "dist";
  const offered = (by: string): boolean =>
    by === "count" || isDistance() || by === "at" && form.settings.kind === "blend";
  // The shader draws the lines, so a solve is needed only to refine for them, once the slider is let go.
  const bind = binder(settings, (dragging) => !dragging && last.settles ? host.changed() : host.refresh());
  const span = (share: number) => (): Span => {
    const max = +(share * (last.high || 1)).toPrecision(2), step = 10 ** Math.floor(Math.log10(max / 60));
    return { min: step, max, step, unit: isDistance() ? "%" : "" };
  };
  const chosen = (by: string) => (): boolean => settings.by === by;
  return {
    id: "contour",
    label: "Contour",
    key: "c",
    about: "Cuts along isolines: bands, rings and dots.",
    controls: group("stack", [
      form.controls({ dist: "Distance", blend: "Blend", noise: "Noise" }),
      segments("Lines", bind("by"), { count: "Count", at: "One", spacing: "Spaced" }, offered),
      when(chosen("count"), slider("Count", bind("count"), { min: 1, max: 40, step: 1 })),
      when(chosen("at"), slider("Isovalue", bind("at"), span(1))),
      when(chosen("spacing"), slider("Spacing", bind("spacing"), span(0.5))),
    ]),
    hint: () => (form.focused?.hint ?? "Drag the sliders.") + KEYS,
    enter(loops): void {
      form.reset("dist", loops);
      Object.assign(settings, { by: "count", at: undefined, spacing: undefined });
    },
    sets: () => form.sets,
    focused: () => form.focused,
    isolines: () =>
      settings[settings.by] ? { by: settings.by, value: settings[settings.by]! } : { by: "count", value: 1 },
    action(): Action | undefined {
      const { field } = form, { by } = settings, value = settings[by];
      const options = value === undefined
        ? { count: 1 }
        : { [by]: by !== "count" && isDistance() ? `${value}%` : value };
      return field && { op: "contour", field, options };
    },
    previewed(preview): void {
      last = preview;
      if (!preview.high) return;
      const unset = settings[settings.by] === undefined;
      settings.at ??= +((isDistance() ? 0.35 : 0.5) * preview.high).toPrecision(2);
      settings.spacing ??= +(0.18 * preview.high).toPrecision(2);
      if (unset && preview.settles) host.changed();
    },
  };
}

export function streamTool(host: Host): Tool {
  const settings = { count: 12, offset: 0 }, bind = binder(settings, () => host.changed());
  const form = new FieldForm(host, () => host.changed());
  return {
    id: "stream",
    label: "Stream",
    key: "s",
    about: "Cuts up a field: stripes and rays.",
    controls: group("stack", [
      form.controls({ dist: "Distance", blend: "Blend" }),
      slider("Count", bind("count"), { min: 2, max: 60, step: 1 }),
      slider("Offset", bind("offset"), { min: 0, max: 1, step: 0.01 }),
    ]),
    hint: () => form.focused!.hint + KEYS,
    enter: (loops) => form.reset("blend", loops),
    sets: () => form.sets,
    focused: () => form.focused,
    action: () =>
      form.field &&
      { op: "stream", field: form.field, options: { count: settings.count, offset: settings.offset || undefined } },
  };
}

export function voronoiTool(host: Host): Tool {
  const set = new SeedSet(0, () => host.changed());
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
      return enough ? { op: "voronoi", seeds: set.written, options: {} } : undefined;
    },
  };
}

export function polylineTool(host: Host): Tool {
  const settings = { closed: true }, bind = binder(settings, () => host.changed());
  const set = new SeedSet(0, () => host.changed()), tally = element("span", "tally");
  const back = press(
    { text: "Remove last", tip: "Remove the last point (Backspace)", look: "quiet" },
    () => set.removeLast(),
  );
  const missing = (): number => (settings.closed ? 3 : 2) - set.points.length;
  const count: Control = {
    element: tally,
    update: () => void (tally.textContent = `${set.points.length} point${set.points.length === 1 ? "" : "s"}`),
  };
  return {
    id: "polyline",
    label: "Polyline",
    key: "l",
    about: "Cuts along geodesics between points.",
    controls: group("stack", [check("Close the line", bind("closed")), group("spread", [count, back])]),
    hint: () =>
      missing() > 0 ? `Click ${missing()} more point${missing() > 1 ? "s" : ""} in the selection.` : set.hint + KEYS,
    enter: () => set.reset("picked"),
    sketch: () => set.points.length > 1 ? { op: "polyline", points: set.points, options: {} } : undefined,
    sets: () => [set],
    focused: () => set,
    action: () =>
      missing() > 0
        ? undefined
        : { op: "polyline", points: set.points, options: { closed: settings.closed || undefined } },
  };
}
