// The default form of a kind of field, seed, operator or macro: a control for each parameter that its rules describe.
import type { Input } from "../../lib/base/check.ts";
import type { Form, Parameter } from "../../lib/editor/protocol.ts";
import { type Binding, check, type Control, group, menu, segments, slider, spoken, when, words } from "./controls.ts";

/** An argument that has a form of its own: seeds or a field. */
export interface Nested {
  /** As plain data, unless something has yet to be picked. */
  readonly value: unknown;
  controls(label: string): Control;
}

/** Makes the form of a nested argument, which starts from `example`. */
export type Nest<N extends Nested> = (parameter: Parameter, example: unknown) => N;

/** Words for each of some names. */
export const spokenNames = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, spoken(name)]));

/** A value for a parameter that must have one. */
function usual(input: Input): unknown {
  if (input === "flag" || input === "text") return input === "flag" ? false : undefined;
  if (!("min" in input)) return input[0];
  const value = +(input.min + input.step * Math.round((input.max - input.min) / 4 / input.step)).toPrecision(6);
  return input.unit ? `${value}${input.unit}` : value;
}

function controlOf(label: string, input: Input, value: Binding<unknown>, optional: boolean): Control {
  if (input === "flag") {
    return check(label, {
      get: () => !!value.get(),
      set: (on: boolean) => value.set(on || undefined),
    });
  }
  if (input === "text") return words(label, value as Binding<string | undefined>);
  if (!("min" in input)) {
    const word: Binding<string> = { get: () => String(value.get() ?? ""), set: (one) => value.set(one || undefined) };
    return menu(label, word, { ...optional && { "": "auto" }, ...Object.fromEntries(input.map((one) => [one, one])) });
  }
  const number: Binding<number | undefined> = {
    get: () => value.get() === undefined ? undefined : parseFloat(String(value.get())),
    set: (amount, dragging) => value.set(amount !== undefined && input.unit ? amount + input.unit : amount, dragging),
  };
  return slider(label, number, input, optional);
}

export class KindForm<N extends Nested = Nested> {
  readonly #values: Record<string, unknown>;
  /** The parameters that are given although they might be left out: alternatives, and nested ones. */
  readonly #chosen = new Set<string>();
  /** Those that are given as a field although they might be a value. */
  readonly #asFields = new Set<string>();
  readonly #nested = new Map<string, N>();

  constructor(readonly form: Form, readonly onChange: () => void, readonly nest: Nest<N>) {
    const { parameters, alternatives, example } = form;
    this.#values = { ...example };
    for (const names of alternatives) this.#chosen.add(names.find((name) => name in example) ?? names[0]);
    for (const { name, asks, required, orField } of parameters) {
      if (orField && typeof example[name] === "object") {
        this.#asFields.add(name);
        delete this.#values[name];
      }
      if (asks !== "seeds" && asks !== "field") this.#values[name] ??= required ? usual(asks) : undefined;
      else if (!required && name in example) this.#chosen.add(name);
    }
  }

  #isGiven({ name, asks, required }: Parameter): boolean {
    const isChoice = this.form.alternatives.flat().includes(name) ||
      !required && (asks === "seeds" || asks === "field");
    return !isChoice || this.#chosen.has(name);
  }

  /** Nested forms are made when first needed, since a kind may hold one of its own kind. */
  #nestedOf(parameter: Parameter): N | undefined {
    const { name, asks } = parameter;
    if (asks !== "seeds" && asks !== "field" && !this.#asFields.has(name)) return undefined;
    if (!this.#nested.has(name)) this.#nested.set(name, this.nest(parameter, this.form.example[name]));
    return this.#nested.get(name);
  }

  get #given(): Parameter[] {
    return this.form.parameters.filter((parameter) => this.#isGiven(parameter));
  }

  get nested(): N[] {
    return this.#given.flatMap((parameter) => this.#nestedOf(parameter) ?? []);
  }

  /** The arguments by name, unless one that is needed has no value yet. */
  get values(): Record<string, unknown> | undefined {
    const values: Record<string, unknown> = {};
    for (const parameter of this.#given) {
      const nested = this.#nestedOf(parameter);
      const value = nested ? nested.value : this.#values[parameter.name];
      if (value !== undefined) values[parameter.name] = value;
      else if (nested || parameter.required) return undefined;
    }
    return values;
  }

  #choose(name: string | undefined, among: readonly string[]): void {
    for (const other of among) this.#chosen.delete(other);
    if (name) this.#chosen.add(name);
    this.onChange();
  }

  #controlsOf(parameter: Parameter): Control[] {
    const { name, asks, required } = parameter;
    const label = spoken(name);
    const given = (): boolean => this.#isGiven(parameter);
    const among = this.form.alternatives.find((names) => names[0] === name);
    const choice: Binding<string> = {
      get: () => among!.find((one) => this.#chosen.has(one))!,
      set: (one) => this.#choose(one, among!),
    };
    const inner = shownFor(() => given() ? this.#nestedOf(parameter) : undefined, (one) => one.controls(label));
    const before = among ? [(among.length > 3 ? menu : segments)("By", choice, spokenNames(among))] : [];
    if (asks === "seeds" || asks === "field") {
      const box = check(label, { get: given, set: (on: boolean) => this.#choose(on ? name : undefined, [name]) });
      return [...before, ...required ? [] : [box], inner];
    }
    const value: Binding<unknown> = {
      get: () => this.#values[name],
      set: (to) => {
        this.#values[name] = to;
        this.onChange();
      },
    };
    const plain = when(() => !this.#asFields.has(name), controlOf(label, asks, value, !required));
    if (!parameter.orField) return [...before, when(given, plain)];
    const asField = check(`${label} is a field`, {
      get: () => this.#asFields.has(name),
      set: (on: boolean) => {
        this.#asFields[on ? "add" : "delete"](name);
        this.onChange();
      },
    });
    return [...before, when(given, plain, asField, inner)];
  }

  controls(): Control {
    return group("stack", this.form.parameters.flatMap((parameter) => this.#controlsOf(parameter)));
  }
}

/** The controls of whichever thing is `current`. They are made when it comes up. */
export function shownFor<T>(current: () => T | undefined, make: (thing: T) => Control): Control {
  const { element } = group("stack", []);
  let shown: { thing: T; control: Control } | undefined;
  return {
    element,
    update(): void {
      const thing = current();
      if (thing !== shown?.thing) {
        shown = thing && { thing, control: make(thing) };
        element.replaceChildren(...shown ? [shown.control.element] : []);
      }
      element.hidden = !shown?.control.element.firstChild;
      shown?.control.update();
    },
  };
}
