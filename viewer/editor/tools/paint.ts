import { materials, type PaletteName, palettes } from "../../../data/palettes.ts";
import type { Action } from "../../../lib/editor/protocol.ts";
import { element } from "../../dom.ts";
import { binder, check, choices, type Control, group, input, named, row, slider, spoken, when } from "../controls.ts";
import type { Host, Tool } from "./tool.ts";

function chip(tag: "button" | "i", material: string): HTMLElement {
  const made = element(tag, materials[material].metalness ? "metal" : "");
  made.style.setProperty("--paint", materials[material].color);
  return made;
}

export function paintTool(host: Host): Tool {
  /** `paint` is a material's name, a CSS colour, or "palette" and a palette's name. */
  const settings: { paint?: string; roughness?: number; metalness?: number; shuffled: boolean } = { shuffled: false };
  const bind = binder(settings, () => host.changed());
  const palette = (): readonly string[] | undefined => palettes[settings.paint?.split("palette ")[1] as PaletteName];
  const swatches = Object.keys(materials).map((name) =>
    [name, named(name, Object.assign(chip("button", name), { title: name }))] as const
  );
  const strips = Object.entries(palettes).map(([name, paints]) => {
    const strip = element("button", "", element("span", "", ...paints.map((paint) => chip("i", paint))), spoken(name));
    return [`palette ${name}`, named(`${name} palette`, strip)] as const;
  });
  const well = input("Colour", "color");
  well.addEventListener("input", () => bind("paint").set(well.value));
  const colour: Control = {
    element: row("Colour", well),
    update(): void {
      const { paint = "clay" } = settings;
      if (!palette()) well.value = materials[paint]?.color ?? paint;
    },
  };
  const share = { min: 0, max: 1, step: 0.01 };
  const controls = group("stack", [
    choices("swatches", bind("paint"), swatches),
    choices("palettes", bind("paint"), strips),
    when(() => !!palette(), check("In random order", bind("shuffled"))),
    when(() => !palette(), colour),
    slider("Roughness", bind("roughness"), share, true),
    slider("Metalness", bind("metalness"), share, true),
  ]);
  for (const [, button] of [...swatches, ...strips]) button.addEventListener("dblclick", () => host.apply());
  return {
    id: "paint",
    label: "Paint",
    key: "p",
    about: "One material, or a palette in turn.",
    controls,
    hint: () => "Choose a material or a palette. Enter or a double-click applies it.",
    enter: () => void Object.assign(settings, { paint: undefined, roughness: undefined, metalness: undefined }),
    action(): Action | undefined {
      const { paint, roughness, metalness, shuffled } = settings;
      const values = palette();
      const color = values ? { varying: shuffled ? "oneOf" : "cycle", values } as const : paint;
      if (roughness !== undefined || metalness !== undefined) {
        return { op: "paint", paint: { color, roughness, metalness } };
      }
      return color ? { op: "paint", paint: color } : undefined;
    },
  };
}
