// What covers the editor for a moment: the code and the keys.
import type { EditorData } from "../../lib/editor/protocol.ts";
import { copyText, element } from "../dom.ts";
import { input, press } from "./controls.ts";
import type { Editor } from "./editor.ts";
import { showDialog } from "./question.ts";

const TOKENS = /(\/\/.*)|("(?:[^"\\]|\\.)*")|\b(import|from(?= ")|let|await|true|false)\b|(-?\b\d[\d.e-]*)|\w+|[^]/g;

function highlighted(code: string): (Node | string)[] {
  return [...code.matchAll(TOKENS)].map(([text, ...groups]) => {
    const kind = ["comment", "string", "keyword", "numeral"][groups.findIndex(Boolean)];
    return kind ? element("span", kind, text) : text;
  });
}

export function showCode(editor: Editor, data: EditorData): void {
  editor.settle("Leave it out", () => showSteps(editor, data));
}

/** The steps as TypeScript. `data.variable` is kept for the next time. */
function showSteps(editor: Editor, data: EditorData): void {
  const { work } = editor;
  const own = work.source === work.own;
  const code = element("code", "", "Writing…");
  const variable = input("Continue from the variable", "text");
  variable.placeholder = "none: start from the file";
  variable.spellcheck = false;
  variable.value = own ? data.variable ?? (work.opened.hasSource || data.saved ? "" : "design") : "";
  const write = (): void =>
    editor.track(async () => {
      const name = variable.value.trim() || undefined;
      const given = {
        from: data.from,
        macrosFrom: data.macrosFrom,
        variable: name,
        saved: own ? data.saved : undefined,
      };
      const text = await work.link.ask("code", given).catch((error: Error) => error);
      variable.setAttribute("aria-invalid", String(text instanceof Error));
      copy.disabled = text instanceof Error;
      if (text instanceof Error) return code.replaceChildren(element("span", "refusal", text.message));
      if (own) data.variable = name;
      code.replaceChildren(...text.length < 50_000 ? highlighted(text) : [text]);
      code.normalize();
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
  ["Remove the last pick", "Backspace", "Ctrl+Z"],
  ["Turn a stamp by 15°", "Shift+drag"],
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
