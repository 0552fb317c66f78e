// Every operator that has no tool of its own, by its default form.
import type { Action } from "../../../lib/editor/protocol.ts";
import { binder, choices, group, press, spoken } from "../controls.ts";
import { Arguments, type Seeded } from "../field_form.ts";
import { KindForm, shownFor } from "../form.ts";
import type { SeedSet } from "../seed_set.ts";
import type { Host, Tool } from "./tool.ts";

export function moreTool(host: Host, others: readonly Tool[]): Tool {
  const forms = host.opened.forms.operators.filter(({ name }) => !others.some(({ id }) => id === name));
  const settings: { name?: string } = {};
  const bind = binder(settings, () => host.changed());
  const sets = (): SeedSet[] => current()?.nested.flatMap(({ sets }) => sets) ?? [];
  const args = new Arguments(host, sets, () => host.changed());
  let kinds: KindForm<Seeded>[] = [];
  const current = (): KindForm<Seeded> | undefined => kinds.find(({ form }) => form.name === settings.name);
  const buttons = forms.map(({ name }) =>
    [name, press({ glyph: name, text: spoken(name), tip: `The operator ${name}` }, () => {})] as const
  );
  return {
    id: "more",
    label: "More",
    key: "e",
    about: "The other operators.",
    controls: group("stack", [choices("tiles", bind("name"), buttons), shownFor(current, (kind) => kind.controls())]),
    hint: () => `${args.focused?.hint ?? "Choose an operator, and set its options."} Enter applies.`,
    enter(loops): void {
      args.loops = loops;
      settings.name = undefined;
      kinds = forms.map((form) => new KindForm(form, () => host.changed(), args.nest));
    },
    sets,
    focused: () => args.focused,
    action(): Action | undefined {
      const { form, values } = current() ?? {};
      if (!form || !values) return undefined;
      const isPositional = (name: string): boolean =>
        form.parameters.some((one) => one.name === name && one.positional);
      const { subjects = [], options = [] } = Object.groupBy(
        Object.entries(values),
        ([name]) => isPositional(name) ? "subjects" : "options",
      );
      const hasOptions = form.parameters.some(({ positional }) => !positional);
      return {
        op: form.name,
        ...Object.fromEntries(subjects),
        ...hasOptions && { options: Object.fromEntries(options) },
      } as Action;
    },
  };
}
