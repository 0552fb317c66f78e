// Tools that make whole patterns: macros and the grammar.
import { palettes } from "../../../data/palettes.ts";
import type { OptionKind } from "../../../lib/pattern/macro.ts";
import {
  binder,
  type Binding,
  check,
  choices,
  type Control,
  group,
  menu,
  press,
  slider,
  type Span,
  spoken,
  when,
  words,
} from "../controls.ts";
import type { Host, Tool } from "./tool.ts";

const SPANS: Record<Exclude<OptionKind, "flag" | "text">, Span> = {
  count: { min: 1, max: 40, step: 1 },
  whole: { min: 0, max: 20, step: 1 },
  length: { min: 0.1, max: 12, step: 0.1, unit: "%" },
  share: { min: 0, max: 1, step: 0.01 },
  ratio: { min: 0.1, max: 4, step: 0.05 },
  number: { min: -10, max: 10, step: 0.1 },
};

function optionControl(name: string, kind: OptionKind, value: Binding<unknown>): Control {
  if (kind === "flag") return check(spoken(name), value as Binding<boolean>);
  if (kind === "text") return words(spoken(name), value as Binding<string | undefined>);
  return slider(spoken(name), value as Binding<number>, SPANS[kind], true);
}

const spokenNames = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, spoken(name)]));

export function macroTool(host: Host): Tool {
  const macros = host.opened.macros.toSorted((a, b) => Number(b.own) - Number(a.own))
    .map((macro) => ({ ...macro, values: {} as Record<string, unknown> }));
  const settings: { macro?: typeof macros[number] } = {}, bind = binder(settings, () => host.changed());
  const buttons = macros.map((macro) => {
    const { name, own } = macro, tip = own ? `Your macro ${name}` : `The macro ${name}`;
    return [macro, press({ glyph: own ? "macro" : name, text: spoken(name), tip }, () => {})] as const;
  });
  const forms = macros.map((macro) => {
    const bindOption = binder(macro.values, () => host.changed());
    const options = Object.entries(macro.options).map(([name, kind]) => optionControl(name, kind, bindOption(name)));
    return when(() => settings.macro === macro, ...options);
  });
  return {
    id: "macro",
    label: "Macros",
    key: "m",
    about: "Patterns that fit each region.",
    controls: group("stack", [choices("tiles", bind("macro"), buttons), ...forms]),
    hint: () =>
      settings.macro
        ? "Options left at auto are fitted to each region. Enter applies."
        : "Choose a macro to see it on the selection. Clicking the model still selects.",
    enter: () => settings.macro = undefined,
    action: () => {
      if (!settings.macro) return undefined;
      const { name, options, values } = settings.macro;
      const given = Object.entries(values).filter(([, value]) => value !== undefined)
        .map(([key, value]) => [key, options[key] === "length" ? `${value}%` : value]);
      return { op: "macro", name, options: Object.fromEntries(given) };
    },
  };
}

export function grammarTool(host: Host): Tool {
  const { styles } = host.opened;
  const settings = {
    style: styles.includes("majolica") ? "majolica" : styles[0],
    palette: "",
    seed: 1,
    depth: undefined as number | undefined,
    scale: 1,
    relief: true,
  };
  const bind = binder(settings, (dragging) => dragging ? host.refresh() : host.changed());
  const another = press(
    { glyph: "dice", text: "Try another", tip: "The next seed (N)", look: "wide" },
    () => bind("seed").set(settings.seed + 1),
  );
  another.dataset.key = "n";
  return {
    id: "decorate",
    label: "Grammar",
    key: "g",
    about: "Fills regions with nested patterns.",
    controls: group("stack", [
      another,
      menu("Style", bind("style"), spokenNames(styles)),
      menu("Palette", bind("palette"), { "": "The style's own", ...spokenNames(Object.keys(palettes)) }),
      slider("Seed", bind("seed"), { min: 1, max: 100, step: 1 }),
      slider("Depth", bind("depth"), { min: 1, max: 6, step: 1 }, true),
      slider("Scale", bind("scale"), { min: 0.3, max: 3, step: 0.1, unit: "×" }),
      check("With relief", bind("relief")),
    ]),
    hint: () => "Press N to try another until you like it. Enter keeps it.",
    action: () => {
      const { style, palette, seed, depth, scale, relief } = settings;
      const rest = { ...palette && { palette }, ...depth !== undefined && { depth }, ...scale !== 1 && { scale } };
      return { op: "decorate", options: { style, seed, ...rest, ...!relief && { flat: true } } };
    },
  };
}
