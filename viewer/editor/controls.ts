// Labelled controls. Each reads and writes one property of a tool's settings, and can be brought up to date with it.
import { element } from "../dom.ts";
import { icon } from "./icons.ts";

export interface Control {
  readonly element: HTMLElement;
  update(): void;
}

/** A value that a control shows and sets. `dragging` is true while a slider is still held. */
export interface Binding<T> {
  get(): T;
  set(value: T, dragging?: boolean): void;
}

/** Binds the properties of `settings`, and calls `onChange` after each is set. */
export function binder<S extends object>(
  settings: S,
  onChange: (dragging: boolean, key: keyof S) => void,
): <Key extends keyof S>(key: Key) => Binding<S[Key]> {
  return (key) => ({
    get: () => settings[key],
    set(value, dragging = false): void {
      settings[key] = value;
      onChange(dragging, key);
    },
  });
}

/** A button with an icon, words or both. Its tooltip names it where it has no words. */
export function press(
  { glyph, text, tip, look = "" }: { glyph?: string; text?: string; tip: string; look?: string },
  onClick: () => void,
): HTMLButtonElement {
  const made = element("button", look, ...glyph ? [icon(glyph)] : [], ...text ? [element("span", "", text)] : []);
  made.title = tip;
  made.setAttribute("aria-label", text ?? tip.replace(/ \(.*\)$/, ""));
  made.addEventListener("click", onClick);
  return made;
}

/** Controls in a box, which shows only while `shown` says so. */
export function group(look: string, parts: readonly (Control | Node)[], shown = (): boolean => true): Control {
  const box = element("div", look, ...parts.map((part) => part instanceof Node ? part : part.element));
  return {
    element: box,
    update(): void {
      box.hidden = !shown();
      for (const part of parts) if (!(part instanceof Node)) part.update();
    },
  };
}

export function when(shown: () => boolean, ...parts: (Control | Node)[]): Control {
  return group("stack", parts, shown);
}

export function row(label: string, ...parts: Node[]): HTMLElement {
  return element("div", "row", element("span", "label", label), ...parts);
}

export function named<E extends HTMLElement>(label: string, control: E): E {
  control.setAttribute("aria-label", label);
  return control;
}

export function input(label: string, type: string): HTMLInputElement {
  return named(label, Object.assign(element("input"), { type }));
}

/** The ends of a slider. A number that is typed may lie beyond the upper one. */
export interface Span {
  min: number;
  max: number;
  step: number;
  unit?: string;
}

/** A slider with its number. An `optional` one can be left blank, for a default. */
export function slider(
  label: string,
  value: Binding<number | undefined> | Binding<number>,
  span: Span | (() => Span),
  optional = false,
): Control {
  const range = input(label, "range");
  const number = input(`${label} value`, "number");
  const unit = element("i");
  const box = row(label, range, element("span", "number", number, unit));
  number.placeholder = optional ? "auto" : "";
  number.step = "any";
  range.addEventListener("input", () => value.set(range.valueAsNumber, true));
  range.addEventListener("change", () => value.set(range.valueAsNumber));
  number.addEventListener("input", () => {
    if (Number.isFinite(number.valueAsNumber)) value.set(number.valueAsNumber);
    else if (optional && number.value === "") (value as Binding<undefined>).set(undefined);
  });
  const update = (): void => {
    const { min, max, step, unit: text = "" } = typeof span === "function" ? span() : span;
    const now = value.get();
    Object.assign(range, { min, max, step, value: now ?? min });
    if (document.activeElement !== number) number.value = String(now ?? "");
    unit.textContent = now === undefined ? "" : text;
    box.classList.toggle("auto", now === undefined);
    range.style.setProperty("--share", `${100 * (range.valueAsNumber - min) / (max - min)}%`);
  };
  number.addEventListener("blur", update);
  return { element: box, update };
}

/** One of a few choices, side by side. `options` has the words for each value that is on offer. */
export function segments<T extends string>(
  label: string,
  value: Binding<T>,
  options: Record<T, string>,
  offered: (option: T) => boolean = () => true,
): Control {
  const buttons = (Object.entries(options) as [T, string][]).map(([option, text]) =>
    [option, press({ text, tip: `${label}: ${text}` }, () => value.set(option))] as const
  );
  const box = named(label, element("div", "segments", ...buttons.map(([, button]) => button)));
  box.setAttribute("role", "group");
  return {
    element: row(label, box),
    update(): void {
      for (const [option, button] of buttons) {
        button.setAttribute("aria-pressed", String(option === value.get()));
        button.disabled = !offered(option);
      }
    },
  };
}

/** One of many choices, in a menu. */
export function menu<T extends string>(label: string, value: Binding<T>, options: Record<T, string>): Control {
  const list = named(label, element("select"));
  list.append(...Object.entries<string>(options).map(([option, text]) => new Option(text, option)));
  list.addEventListener("change", () => value.set(list.value as T));
  return { element: row(label, list), update: () => void (list.value = value.get()) };
}

export function check(label: string, value: Binding<boolean | undefined> | Binding<boolean>): Control {
  const box = input(label, "checkbox");
  box.addEventListener("change", () => value.set(box.checked));
  return { element: element("label", "check", box, label), update: () => void (box.checked = !!value.get()) };
}

export function words(label: string, value: Binding<string | undefined>): Control {
  const box = input(label, "text");
  box.placeholder = "auto";
  box.addEventListener("input", () => value.set(box.value || undefined));
  return { element: row(label, box), update: () => void (box.value = value.get() ?? "") };
}

/** Buttons of which the one whose value is current stays pressed. */
export function choices<T>(look: string, value: Binding<T>, options: readonly (readonly [T, HTMLElement])[]): Control {
  for (const [option, button] of options) button.addEventListener("click", () => value.set(option));
  return {
    element: element("div", look, ...options.map(([, button]) => button)),
    update(): void {
      for (const [option, button] of options) button.setAttribute("aria-pressed", String(option === value.get()));
    },
  };
}

/** An identifier as words: "polkaDots" is "Polka dots". */
export function spoken(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(
    /^./,
    (c) => c.toUpperCase(),
  );
}
