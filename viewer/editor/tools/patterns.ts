// Tools that make whole patterns: macros and the grammar.
import { palettes } from "../../../data/palettes.ts";
import { binder, check, choices, group, menu, press, slider, spoken } from "../controls.ts";
import { Arguments, type Seeded } from "../field_form.ts";
import { KindForm, shownFor, spokenNames } from "../form.ts";
import type { SeedSet } from "../seed_set.ts";
import type { Host, Tool } from "./tool.ts";

export function macroTool(host: Host): Tool {
  const { forms, ownMacros } = host.opened;
  const isOwn = ({ name }: { name: string }): boolean => ownMacros.includes(name);
  const sets = (): SeedSet[] => settings.macro?.nested.flatMap(({ sets }) => sets) ?? [];
  const args = new Arguments(host, sets, () => host.changed());
  const macros = forms.macros.toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)))
    .map((form) => new KindForm(form, () => host.changed(), args.nest));
  const settings: { macro?: KindForm<Seeded> } = {};
  const bind = binder(settings, () => host.changed());
  const buttons = macros.map((macro) => {
    const { name } = macro.form;
    const own = isOwn(macro.form);
    const tip = own ? `Your macro ${name}` : `The macro ${name}`;
    return [macro, press({ glyph: own ? "macro" : name, text: spoken(name), tip }, () => {})] as const;
  });
  const options = shownFor(() => settings.macro, (macro) => macro.controls());
  return {
    id: "macro",
    label: "Macros",
    key: "m",
    about: "Patterns that fit each region.",
    controls: group("stack", [choices("tiles", bind("macro"), buttons), options]),
    hint: () =>
      settings.macro
        ? `${args.focused?.hint ?? "Options left at auto are fitted to each region."} Enter applies.`
        : "Choose a macro to see it on the selection. Clicking the model still selects.",
    enter(loops): void {
      args.loops = loops;
      settings.macro = undefined;
    },
    sets,
    focused: () => args.focused,
    action: () => {
      const { form, values } = settings.macro ?? {};
      return form && values && { op: "macro", name: form.name, options: values };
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
