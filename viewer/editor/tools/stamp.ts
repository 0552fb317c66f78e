// The stamp: a drawing at points, along a curve or a border, or tiled over each region.
import { clamp } from "../../../lib/base/vector.ts";
import type { Action, Answer } from "../../../lib/editor/protocol.ts";
import type { Length } from "../../../lib/pattern/arguments/varying.ts";
import type { StampOptions } from "../../../lib/pattern/operators/stamp.ts";
import { toPage } from "../../../lib/render/page/drawable.ts";
import { ArtworkForm } from "../artwork_form.ts";
import { binder, check, group, menu, segments, slider, when } from "../controls.ts";
import type { Handle } from "../handle.ts";
import { SeedSet } from "../seed_set.ts";
import { Waypoints } from "./lines.ts";
import type { Host, Tool } from "./tool.ts";

const PLACES = { points: "Points", curve: "Curve", frieze: "Frieze", tiling: "Tiling" };
const QUARTERS = { "0": "0°", "90": "90°", "180": "180°", "270": "270°" };
const MIRRORS = { "": "None", columns: "Columns", rows: "Rows", both: "Both" };
const SIZES = { min: 1, max: 60, step: 0.5, unit: "%" };
const COUNTS = { min: 1, max: 40, step: 1 };

/** The settings that start afresh whenever the tool is taken up. Lengths are in percent of the diagonal. */
const START = {
  place: "points" as keyof typeof PLACES,
  size: 20,
  turn: 0,
  /** Those of a frieze or a tiling, which fits itself to the region where they are left out. */
  repeatSize: undefined as number | undefined,
  count: undefined as number | undefined,
  rows: undefined as number | undefined,
  columns: undefined as number | undefined,
  quarters: "0" as keyof typeof QUARTERS,
  inset: 0,
  shift: 0,
  halfDrop: false,
  mirror: "" as keyof typeof MIRRORS,
};

const percent = (value?: number): Length | undefined => value === undefined ? undefined : `${value}%`;

export function stampTool(host: Host): Tool {
  const settings = { ...START };
  const bind = binder(settings, () => host.changed());
  const artwork = new ArtworkForm(host);
  const points = new SeedSet(host, () => host.changed());
  points.takesOnlyPoints = true;
  const border = new SeedSet(host, () => host.changed());
  const line = new Waypoints(host, { closed: false });
  let allowed: Answer<"placements"> = { frieze: false, tiling: false };

  const isOffered = (place: keyof typeof PLACES): boolean => place === "points" || place === "curve" || allowed[place];
  const chosen = (...places: (keyof typeof PLACES)[]) => (): boolean => places.includes(settings.place);
  const set = (): SeedSet | undefined =>
    ({ points, curve: line.set, frieze: border, tiling: undefined })[settings.place];

  /** The options of the step, if enough has been picked. */
  function options(): StampOptions | undefined {
    const { place, size, turn, count, rows, columns, inset, shift, halfDrop, mirror } = settings;
    if (place === "points") return points.value && { at: points.value, size: percent(size), turn: turn || undefined };
    const shared = {
      size: percent(settings.repeatSize),
      turn: Number(settings.quarters) || undefined,
      shift: shift || undefined,
      mirror: mirror || undefined,
    };
    if (place === "tiling") return { across: "region", rows, columns, drop: halfDrop ? 0.5 : undefined, ...shared };
    const frieze = { count, inset: percent(inset || undefined), ...shared };
    return place === "curve" ? line.curve && frieze : border.value && { along: border.value, ...frieze };
  }

  function action(): Action | undefined {
    const { value } = artwork;
    const given = options();
    const curve = settings.place === "curve" ? line.curve : undefined;
    return value && given && { op: "place", artwork: value, curve, options: given };
  }

  /** It is on the last stamp, and reaches as far as that does. */
  function handle(): Handle | undefined {
    const last = settings.place === "points" && artwork.value ? points.picks.at(-1) : undefined;
    if (!last) return undefined;
    const { frame } = host.opened;
    const perPercent = host.status.diagonal / frame.unit / 200;
    return {
      pivot: toPage(frame, last.position),
      east: last.east,
      north: last.north,
      length: settings.size * perPercent,
      turn: settings.turn,
      move({ length, turn }): void {
        Object.assign(settings, { size: clamp(+(length / perPercent).toFixed(1), SIZES.min, 100), turn });
        host.changed();
      },
    };
  }

  function hint(): string {
    if (!artwork.value) return artwork.hint;
    if (settings.place === "curve") return line.hint;
    if (settings.place === "frieze") return `${border.hint} Enter applies.`;
    if (settings.place === "tiling") return "Options left at auto are fitted to each region. Enter applies.";
    if (handle()) {
      return "Drag the point to move it, and the ring to turn and size it. Click for another. Enter applies.";
    }
    return points.value ? `${points.hint} Enter applies.` : "Click where the stamp goes.";
  }

  const pickedLine = binder(border.settings, () => host.refresh())("target");
  return {
    id: "stamp",
    label: "Stamp",
    key: "t",
    about: "Cuts out text, a motif or an SVG drawing.",
    controls: group("stack", [
      artwork.controls(),
      segments("Place", bind("place"), PLACES, isOffered),
      when(
        chosen("points"),
        points.controls("At"),
        slider("Size", bind("size"), SIZES),
        slider("Turn", bind("turn"), { min: -180, max: 180, step: 1, unit: "°" }),
      ),
      when(chosen("curve"), line.controls),
      when(chosen("frieze"), segments<string>("Pick", pickedLine, { loop: "Loop", side: "Side", part: "Part" })),
      when(
        chosen("curve", "frieze", "tiling"),
        slider("Size", bind("repeatSize"), SIZES, true),
        when(
          chosen("curve", "frieze"),
          slider("Repeats", bind("count"), COUNTS, true),
          slider("Inset", bind("inset"), { min: -10, max: 10, step: 0.1, unit: "%" }),
        ),
        when(
          chosen("tiling"),
          slider("Rows", bind("rows"), COUNTS, true),
          slider("Columns", bind("columns"), COUNTS, true),
          check("Half drop", bind("halfDrop")),
        ),
        slider("Shift", bind("shift"), { min: -0.5, max: 0.5, step: 0.01 }),
        segments("Turn", bind("quarters"), QUARTERS),
        menu("Mirror", bind("mirror"), MIRRORS),
      ),
    ]),
    hint,
    enter(): void {
      Object.assign(settings, START);
      points.reset("picked");
      line.set.reset("picked");
      border.reset("first");
      border.settings.target = "loop";
    },
    async survey(): Promise<void> {
      await artwork.loadMotifs();
      allowed = await host.ask("placements", null);
      if (!isOffered(settings.place)) settings.place = "points";
    },
    takeFile: (file) => artwork.take(file),
    sets: () => [set()].filter((one) => one !== undefined),
    focused: set,
    handle,
    action,
    // A preview tells of the drawing's warnings by itself.
    remark: () => !action() && artwork.warnings.length > 0 ? { text: artwork.warnings.join(" ") } : undefined,
  };
}
