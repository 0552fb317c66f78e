// The card that shows code to paste.
import { button, copyText, element } from "./dom.ts";

/** What a line of code stands for, and the code. */
export type CodeRow = readonly [name: string, code: string];

export class Card {
  readonly element: HTMLElement = element("div", "card");
  readonly #onClose: () => void;

  constructor(onClose: () => void) {
    this.#onClose = onClose;
    this.element.hidden = true;
    this.element.setAttribute("role", "status");
  }

  /** Shows `rows` between `heading` and `hint`. With `copyFirst`, the first is copied at once. */
  show(heading: string, rows: readonly CodeRow[], { copyFirst = false, hint = "" } = {}): void {
    const close = button("×", "Close (Esc)", () => this.close());
    close.setAttribute("aria-label", "Close");
    this.element.replaceChildren(element("strong", "", heading), close);
    const buttons = rows.map(([name, text]) => {
      const code = element("code", "", text);
      const copy = button("Copy", `Copy the ${name} as code`, async (self) => {
        if (!await copyText(code)) return;
        self.textContent = "Copied";
        setTimeout(() => self.textContent = "Copy", 1500);
      });
      this.element.append(element("span", "", name), code, copy);
      return copy;
    });
    if (hint) this.element.append(element("small", "", hint));
    this.element.hidden = false;
    if (copyFirst) buttons[0].click();
  }

  close(): void {
    if (this.element.hidden) return;
    this.element.hidden = true;
    this.#onClose();
  }
}
