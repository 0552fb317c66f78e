import type { Gesture } from "../../../lib/editor/protocol.ts";
import { element } from "../../dom.ts";
import { group, press } from "../controls.ts";
import type { Host, Tool } from "./tool.ts";

/** `first` gives the first selected region, if there is one. */
export function selectTool(host: Host, first: () => number | undefined): Tool {
  const by = (text: string, tip: string, gesture: Gesture): HTMLElement =>
    press({ text, tip }, () => host.select(gesture));
  const alike = (): void => {
    const region = first();
    if (region !== undefined) host.select({ kind: "like", region });
  };
  const buttons = element(
    "div",
    "buttons",
    by("All", "Every leaf (Ctrl+A)", { kind: "all" }),
    by("Invert", "The leaves that are not selected (I)", { kind: "invert" }),
    press({ text: "Alike", tip: "All with the tag, depth and material of this one (double-click)" }, alike),
    by("Alternate", "Every other one; again for the rest (A)", { kind: "alternate" }),
    by("Checker", "One colour of a checkerboard; again for the other (X)", { kind: "checker" }),
    press({ text: "Merge", tip: "Join selected neighbours into one" }, () => host.apply({ op: "merge", options: {} })),
    press(
      { text: "Remove", tip: "Delete the selected regions, which leaves holes" },
      () => host.apply({ op: "remove" }),
    ),
    by("Parent", "Up the tree (Shift+↑)", { kind: "parent" }),
    by("Children", "Down the tree (Shift+↓)", { kind: "children" }),
    by("Root", "The whole surface as one region", { kind: "root" }),
  );
  return {
    id: "select",
    label: "Select",
    key: "v",
    about: "Every tool works on the selection.",
    controls: group("stack", [buttons]),
    hint: () => "Click a region. Shift-click adds or removes one, and a double-click takes all like it. Drag to turn.",
  };
}
