// Tools that cut along a line through clicked points: the polyline and the pen.
import type { Vec3 } from "../../../lib/base/vector.ts";
import type { Action, Curve } from "../../../lib/editor/protocol.ts";
import { element } from "../../dom.ts";
import { binder, check, type Control, group, press, segments, when } from "../controls.ts";
import { KindForm } from "../form.ts";
import { SeedSet } from "../seed_set.ts";
import type { Host, Tool } from "./tool.ts";

/** The points of a line, and whether it is closed. */
export class Waypoints {
  readonly set: SeedSet;
  readonly controls: Control;

  constructor(host: Host, readonly settings: { closed: boolean }) {
    const set = this.set = new SeedSet(host, () => host.changed());
    const bind = binder(settings, () => host.changed());
    const tally = element("span", "tally");
    const back = press(
      { text: "Remove last", tip: "Remove the last point (Backspace)", look: "quiet" },
      () => set.removeLast(),
    );
    const count: Control = {
      element: tally,
      update: () => void (tally.textContent = `${set.points.length} point${set.points.length === 1 ? "" : "s"}`),
    };
    this.controls = group("stack", [check("Close the line", bind("closed")), group("spread", [count, back])]);
  }

  get #missing(): number {
    return (this.settings.closed ? 3 : 2) - this.set.points.length;
  }

  get hint(): string {
    const missing = this.#missing;
    if (missing <= 0) return `${this.set.hint} Enter applies.`;
    return `Click ${missing} more point${missing > 1 ? "s" : ""} in the selection.`;
  }

  /** The line, once it has enough points. */
  get curve(): Curve | undefined {
    if (this.#missing > 0) return undefined;
    return { points: this.set.points, options: this.settings.closed ? { closed: true } : {} };
  }
}

function lineTool(host: Host, cutAlong: (curve: Curve) => Action): Omit<Tool, "id" | "label" | "key" | "about"> {
  const line = new Waypoints(host, { closed: true });
  const { set } = line;
  const open = (points: Vec3[]): Action | undefined =>
    points.length > 1 ? cutAlong({ points, options: {} }) : undefined;
  return {
    controls: line.controls,
    hint: () => line.hint,
    enter: () => set.reset("picked"),
    sketch: () => open(set.points),
    sets: () => [set],
    focused: () => set,
    action: () => line.curve && cutAlong(line.curve),
  };
}

export function polylineTool(host: Host): Tool {
  const points = lineTool(host, (curve) => ({ op: "polyline", ...curve }));
  const settings = { along: "points" as "points" | "creases" };
  const bind = binder(settings, () => host.changed());
  const form = host.opened.forms.seeds.find(({ name }) => name === "creases")!;
  const creases = new KindForm<never>(form, () => host.changed(), () => undefined as never);
  const isClicked = (): boolean => settings.along === "points";
  return {
    id: "polyline",
    label: "Polyline",
    key: "l",
    about: "Cuts along geodesics between points, or along the model's creases.",
    controls: group("stack", [
      segments("Along", bind("along"), { points: "Points", creases: "Creases" }),
      when(isClicked, points.controls),
      when(() => !isClicked(), creases.controls()),
    ]),
    hint: () => isClicked() ? points.hint() : "A smaller angle finds more creases. Enter applies.",
    enter(loops): void {
      settings.along = "points";
      points.enter!(loops);
    },
    sketch: () => isClicked() ? points.sketch!() : undefined,
    sets: () => isClicked() ? points.sets!() : [],
    focused: () => isClicked() ? points.focused!() : undefined,
    action: () =>
      isClicked() ? points.action!() : { op: "polyline", points: { kind: "creases", ...creases.values }, options: {} },
  };
}

export function penTool(host: Host): Tool {
  return {
    ...lineTool(host, (curve) => ({ op: "pen", curve })),
    id: "pen",
    label: "Pen",
    key: "b",
    about: "Cuts along a smooth curve through points.",
  };
}
