// Making elements. Text only ever enters as text nodes, so nothing that a user wrote can become markup.
/// <reference lib="dom" />
import type { Ink } from "../lib/render/still/color.ts";

/** A new element with a class and children. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** A button with a label and a tooltip. */
export function button(label: string, tooltip: string, onClick: (self: HTMLButtonElement) => void): HTMLButtonElement {
  const made = element("button", "", label);
  made.title = tooltip;
  made.addEventListener("click", () => onClick(made));
  return made;
}

/** A button that stays pressed. */
export function toggle(
  label: string,
  tooltip: string,
  on: boolean,
  onChange: (on: boolean) => void,
): HTMLButtonElement {
  const made = button(label, tooltip, () => {
    made.setAttribute("aria-pressed", String(on = !on));
    onChange(on);
  });
  made.setAttribute("aria-pressed", String(on));
  return made;
}

/** A colour as CSS. */
export function cssColor([red, green, blue, alpha]: Ink): string {
  return `rgb(${red} ${green} ${blue} / ${alpha})`;
}

/** Copies the text of `source`, and says whether that worked. Where it did not, the text is left selected. */
export async function copyText(source: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(source.textContent ?? "");
    return true;
  } catch {
    // Jupyter served over plain HTTP has no clipboard API.
    getSelection()?.selectAllChildren(source);
    return document.execCommand("copy");
  }
}
