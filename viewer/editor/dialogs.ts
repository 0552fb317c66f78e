// What covers the editor for a moment: the code, the keys, and a question.
import type { EditorData } from "../../lib/editor/protocol.ts";
import { copyText, element } from "../dom.ts";
import { input, named, press } from "./controls.ts";
import type { Editor } from "./editor.ts";

function showDialog(title: string, look: string, ...parts: Node[]): HTMLDialogElement {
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

const TOKENS = /(\/\/.*)|("(?:[^"\\]|\\.)*")|\b(import|from(?= ")|let|await|true|false)\b|(-?\b\d[\d.e-]*)|\w+|[^]/g;

function highlighted(code: string): (Node | string)[] {
  return [...code.matchAll(TOKENS)].map(([text, ...groups]) => {
    const kind = ["comment", "string", "keyword", "numeral"][groups.findIndex(Boolean)];
    return kind ? element("span", kind, text) : text;
  });
}

/** The steps as TypeScript. `data.variable` is kept for the next time. */
export function showCode(editor: Editor, data: EditorData): void {
  const { work } = editor, own = work.source === work.own;
  const code = element("code", "", "Writing…"), variable = input("Continue from the variable", "text");
  variable.placeholder = "none: start from the mesh";
  variable.spellcheck = false;
  variable.value = own ? data.variable ?? (work.opened.hasSource ? "" : "design") : "";
  const write = (): void =>
    editor.track(async () => {
      const name = variable.value.trim() || undefined;
      if (own) data.variable = name;
      const text = await work.link.ask("code", { from: data.from, macrosFrom: data.macrosFrom, variable: name });
      code.replaceChildren(...text.length < 50_000 ? highlighted(text) : [text]);
      code.normalize();
      copy.disabled = false;
      copy.lastChild!.textContent = "Copy";
    });
  const copy = press({ text: "Copy", tip: "Copy the code", look: "primary" }, async () => {
    const copied = await copyText(code);
    copy.lastChild!.textContent = copied ? "Copied" : "Press Ctrl+C";
    if (copied) work.markSaved();
  });
  copy.disabled = true;
  variable.addEventListener("input", write);
  const about = element("p", "about", "Paste this into a cell or a script. It gives the same design there.");
  const footer = element("div", "footer", element("label", "", "Continue from the variable", variable), copy);
  showDialog("The steps as code", "code", about, element("pre", "", code), footer);
  write();
}

const KEYS = [
  ["Apply, cancel", "Enter", "Esc"],
  ["Undo, redo", "Ctrl+Z", "Ctrl+Y"],
  ["Add or remove a region", "Shift+click"],
  ["All regions like one", "Double-click"],
  ["All, invert", "Ctrl+A", "I"],
  ["Alternate, checker", "A", "X"],
  ["Parent, children", "Shift+↑", "Shift+↓"],
  ["Siblings", "Shift+←", "Shift+→"],
  ["Remove the last pick", "Backspace"],
  ["Turn", "Drag", "Arrows"],
  ["Pan", "Right drag"],
  ["Zoom, frame the model", "Wheel", "F"],
  ["Code, download .deco", "K", "Ctrl+S"],
];

export function showKeys({ tools }: Editor): void {
  const list = (rows: string[][]): HTMLElement =>
    element(
      "dl",
      "",
      ...rows.flatMap(([what, ...keys]) => [
        element("dt", "", what),
        element("dd", "", ...keys.map((key) => element("kbd", "", key))),
      ]),
    );
  showDialog(
    "Keys",
    "keys",
    element("div", "", list(tools.map(({ label, key }) => [label, key.toUpperCase()])), list(KEYS)),
  );
}

/** Whether the user agrees to something that loses work. */
export function agrees(title: string, text: string, verb: string): Promise<boolean> {
  const yes = press({ text: verb, tip: verb, look: "primary" }, () => dialog.close("yes"));
  const no = press({ text: "Keep editing", tip: "Keep editing (Esc)" }, () => dialog.close());
  const dialog = showDialog(title, "question", element("p", "about", text), element("div", "footer", no, yes));
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes")));
}
