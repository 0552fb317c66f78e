// Dialogs, and questions in them.
import { element } from "../dom.ts";
import { named, press } from "./controls.ts";

export function showDialog(title: string, look: string, ...parts: Node[]): HTMLDialogElement {
  const close = press({ glyph: "close", tip: "Close (Esc)", look: "quiet" }, () => dialog.close());
  const dialog = named(
    title,
    element("dialog", look, element("header", "", element("h2", "", title), close), ...parts),
  );
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("pointerdown", ({ target }) => target === dialog && dialog.close());
  document.querySelector(".editor")!.append(dialog);
  dialog.tabIndex = -1;
  dialog.showModal();
  dialog.focus();
  return dialog;
}

/** Which of some answers the user gives, if any. The last is the one that Enter gives. */
export function question(title: string, text: string, answers: readonly string[]): Promise<string | undefined> {
  const no = press({ text: "Keep editing", tip: "Keep editing (Esc)" }, () => dialog.close());
  const buttons = answers.map((text, i) =>
    press({ text, tip: text, look: i === answers.length - 1 ? "primary" : "" }, () => dialog.close(text))
  );
  const dialog = showDialog(title, "question", element("p", "about", text), element("div", "footer", no, ...buttons));
  buttons.at(-1)!.focus();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue || undefined)));
}

export async function agrees(title: string, text: string, verb: string): Promise<boolean> {
  return await question(title, text, [verb]) === verb;
}
