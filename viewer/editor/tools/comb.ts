// The comb: a flow that follows strokes, and the stripes, rows or streams along it.
import type { Combed, CombedPattern } from "../../../lib/editor/protocol.ts";
import type { Length } from "../../../lib/pattern/arguments/varying.ts";
import { element } from "../../dom.ts";
import { ArtworkForm } from "../artwork_form.ts";
import { binder, check, type Control, group, menu, press, segments, slider, when } from "../controls.ts";
import { Strokes } from "../strokes.ts";
import type { Host, Tool } from "./tool.ts";

const MAKES = { flow: "Flow", stripes: "Stripes", rows: "Rows", stream: "Streams" };
const LEADS = { "": "Nothing", curvature: "Curvature", boundary: "The boundary", up: "The way up" };

export function combTool(host: Host): Tool {
  const settings = {
    make: "stripes" as keyof typeof MAKES,
    follow: "" as keyof typeof LEADS,
    turn: 0,
    spacing: 6,
    share: 0.5,
    size: 0.9,
    pitch: 0.85,
    stagger: true,
    count: 12,
  };
  const bind = binder(settings, (dragging) => dragging ? host.refresh() : host.changed());
  // They outlast a step, so that a second set of stripes can cross the first.
  const strokes = new Strokes(() => host.changed());
  const artwork = new ArtworkForm(host, { kind: "motif", motif: "leaf" });
  const chosen = (...makes: (keyof typeof MAKES)[]) => (): boolean => makes.includes(settings.make);
  const percent = (value: number): Length => `${+value.toPrecision(3)}%`;

  function pattern(): CombedPattern | undefined {
    const { make, spacing, share, size, pitch, stagger, count } = settings;
    if (make === "stripes") return { make, spacing: percent(spacing), share };
    if (make === "stream") return { make, count };
    if (make === "flow" || !artwork.value) return undefined;
    return { make, artwork: artwork.value, spacing: percent(spacing), size: percent(size * spacing), pitch, stagger };
  }

  function combed(): Combed {
    const follow = settings.follow === "up" ? host.status.up : settings.follow || undefined;
    const together = host.status.selection.length > 1 || undefined;
    return { op: "comb", strokes: strokes.all, follow, turn: settings.turn || undefined, together, pattern: pattern() };
  }

  const tally = element("span", "tally");
  const count: Control = {
    element: tally,
    update: () => void (tally.textContent = `${strokes.all.length} stroke${strokes.all.length === 1 ? "" : "s"}`),
  };
  const clear = press({ text: "Clear", tip: "Remove all strokes", look: "quiet" }, () => strokes.clear());
  return {
    id: "comb",
    label: "Comb",
    key: "h",
    about: "Stripes or rows along your strokes.",
    controls: group("stack", [
      group("spread", [count, clear]),
      menu("Also follow", bind("follow"), LEADS),
      slider("Turn", bind("turn"), { min: -90, max: 90, step: 1, unit: "°" }),
      segments("Make", bind("make"), MAKES),
      when(chosen("stripes", "rows"), slider("Spacing", bind("spacing"), { min: 1, max: 20, step: 0.1, unit: "%" })),
      when(chosen("stripes"), slider("Width", bind("share"), { min: 0.1, max: 0.9, step: 0.05 })),
      when(
        chosen("rows"),
        slider("Size", bind("size"), { min: 0.3, max: 2.5, step: 0.05, unit: "×" }),
        slider("Pitch", bind("pitch"), { min: 0.3, max: 2, step: 0.05, unit: "×" }),
        check("Stagger the rows", bind("stagger")),
        artwork.controls(),
      ),
      when(chosen("stream"), slider("Count", bind("count"), { min: 2, max: 60, step: 1 })),
    ]),
    hint: () =>
      "Drag on the model to comb it; beside it, or with Alt, to turn it. " +
      (settings.make === "flow" ? "Then choose what to make." : "Enter applies."),
    survey: () => artwork.loadMotifs(),
    strokes,
    sketch: combed,
    action: () => pattern() && combed(),
  };
}
