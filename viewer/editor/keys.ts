// The keyboard. `dialogs.ts` has the list that users see.
import type { EditorData, Gesture } from "../../lib/editor/protocol.ts";
import { showCode, showKeys } from "./dialogs.ts";
import type { Editor } from "./editor.ts";
import { download } from "./files.ts";

const GESTURES: Record<string, Exclude<Gesture, { region: number }>["kind"]> = {
  "a": "alternate",
  "x": "checker",
  "i": "invert",
  "ctrl+a": "all",
  "shift+arrowup": "parent",
  "shift+arrowdown": "children",
  "shift+arrowleft": "previous",
  "shift+arrowright": "next",
};

function chordOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const held = `${ctrlKey || metaKey ? "ctrl+" : ""}${altKey ? "alt+" : ""}${shiftKey && key !== "?" ? "shift+" : ""}`;
  return held + key.toLowerCase();
}

function commandOf(editor: Editor, data: EditorData, chord: string): (() => void) | undefined {
  const tool = editor.tools.find(({ key }) => key === chord);
  if (tool) return () => editor.use(tool);
  if (Object.hasOwn(GESTURES, chord)) return () => editor.select({ kind: GESTURES[chord] });
  const redo = (): void => editor.goTo((at) => at + 1);
  return new Map([
    ["enter", () => editor.apply()],
    ["escape", () => editor.cancel()],
    ["ctrl+z", () => editor.undo()],
    ["ctrl+y", redo],
    ["ctrl+shift+z", redo],
    ["ctrl+s", () => download(editor, "deco")],
    ["backspace", () => editor.track(() => void editor.takeBack())],
    ["n", () => editor.track(() => editor.tool.controls.element.querySelector<HTMLElement>('[data-key="n"]')?.click())],
    ["f", () => editor.stage.orbit.reset()],
    ["k", () => showCode(editor, data)],
    ["?", () => showKeys(editor)],
  ]).get(chord);
}

export function addKeys(editor: Editor, data: EditorData): void {
  addEventListener("keydown", (event) => {
    const target = event.target as HTMLElement;
    const chord = chordOf(event);
    if (!editor.tool || document.querySelector("dialog[open], :popover-open")) return;
    const typing = target.matches('textarea, input:is([type="text"], [type="number"])');
    if (typing && !["enter", "escape", "ctrl+s"].includes(chord)) return;
    // In a menu, letters and arrows choose an entry.
    if (target.closest("select") && !/^(ctrl\+|enter|escape)/.test(chord)) return;
    if (chord === "enter" && target.matches("button")) return;
    const command = commandOf(editor, data, chord);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    if (typing) editor.stage.element.focus({ preventScroll: true });
    command();
  }, { capture: true });
  // A button that is clicked does not take the focus, so that Enter still applies and does not press it again.
  addEventListener("mousedown", (event) => {
    if (!(event.target as Element).closest("button:not(dialog *)")) return;
    event.preventDefault();
    editor.stage.element.focus({ preventScroll: true });
  });
}
