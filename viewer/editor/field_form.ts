// A field of any kind, with the sets of seeds in it that clicks can add to.
import type { Forms, Parameter } from "../../lib/editor/protocol.ts";
import type { FieldData } from "../../lib/pattern/fields/field.ts";
import { type Binding, type Control, group, menu, segments } from "./controls.ts";
import { KindForm, type Nested, shownFor, spokenNames } from "./form.ts";
import { SeedSet, sourceLike } from "./seed_set.ts";
import type { Host } from "./tools/tool.ts";

/** A nested argument, and the sets of seeds that are in use in it. */
export interface Seeded extends Nested {
  readonly sets: SeedSet[];
}

/** Makes the nested forms of one tool, and knows which of their sets a click goes to. */
export class Arguments {
  /** How many boundary loops the selection has. */
  loops = 0;
  #focus?: SeedSet;

  /** `sets` are those in use. `onChange` is told whether the field is another altogether. */
  constructor(readonly host: Host, readonly sets: () => SeedSet[], readonly onChange: (anew: boolean) => void) {}

  get forms(): Forms {
    return this.host.opened.forms;
  }

  get focused(): SeedSet | undefined {
    const sets = this.sets();
    return sets.find((set) => set === this.#focus) ?? sets[0];
  }

  seeds(source: string): Seeded {
    const set: SeedSet = new SeedSet(this.host, this.onChange, () => this.sets().indexOf(set));
    const focus = (): void => {
      this.#focus = set;
      this.host.refresh();
    };
    set.reset(source);
    return {
      sets: [set],
      get value(): unknown {
        return set.value;
      },
      controls: (label) => set.controls(label, focus, () => this.focused === set),
    };
  }

  readonly nest = ({ asks }: Parameter, example: unknown): Seeded =>
    asks === "seeds"
      ? this.seeds(sourceLike(example, this.loops))
      : new FieldForm(this, (example as FieldData)?.kind ?? "dist");
}

export class FieldForm implements Seeded {
  readonly #kinds = new Map<string, KindForm<Seeded>>();
  /** A distance and a blend share their seeds, which start as two ends that the selection has. */
  readonly #ends: Record<string, Seeded>;

  /** The kinds in `usual` get a button each, with those words. */
  constructor(readonly args: Arguments, public kind: string, readonly usual: Record<string, string> = {}) {
    const [from, to] = [["top", "bottom"], ["boundary", "centre"], ["first", "second"]][Math.min(args.loops, 2)];
    this.#ends = { from: args.seeds(from), to: args.seeds(to) };
    if (!args.forms.fields.some(({ name }) => name === kind)) this.kind = "dist";
  }

  get #form(): KindForm<Seeded> {
    const { kind, args } = this;
    if (!this.#kinds.has(kind)) {
      const form = args.forms.fields.find(({ name }) => name === kind)!;
      const nest = kind === "dist" || kind === "blend" ? ({ name }: Parameter) => this.#ends[name] : args.nest;
      this.#kinds.set(kind, new KindForm(form, () => args.onChange(true), nest));
    }
    return this.#kinds.get(kind)!;
  }

  get sets(): SeedSet[] {
    return this.#form.nested.flatMap(({ sets }) => sets);
  }

  get value(): FieldData | undefined {
    const { values } = this.#form;
    return values && { kind: this.kind, ...values } as FieldData;
  }

  controls(label: string): Control {
    const { usual, args } = this;
    const kind: Binding<string> = {
      get: () => this.kind,
      set: (to) => {
        this.kind = to || "dist";
        args.onChange(true);
      },
    };
    // Fields that are made of others come last.
    const others = args.forms.fields.filter(({ name }) => !(name in usual))
      .sort((a, b) => Number(a.parameters[0]?.name === "left") - Number(b.parameters[0]?.name === "left"));
    const names = spokenNames(others.map(({ name }) => name));
    const form = shownFor(() => this.#form, (one) => one.controls());
    if (Object.keys(usual).length === 0) {
      return group("nested", [menu(label === "Left" ? "Of" : label, kind, { ...names, dist: "Distance" }), form]);
    }
    const other = { ...kind, get: () => this.kind in usual ? "" : this.kind };
    return group("stack", [segments(label, kind, usual), menu("Other", other, { "": "None", ...names }), form]);
  }
}
