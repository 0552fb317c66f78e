// Coming back to work that the browser has kept, and putting it aside.
import { element } from "../dom.ts";
import { press } from "./controls.ts";
import type { Editor } from "./editor.ts";
import { agrees, showDialog } from "./question.ts";
import type { Listed } from "./store.ts";

function startOver(editor: Editor): void {
  editor.settle("Discard", () => {
    const fate = editor.work.store.works ? "stay under Earlier work" : "will be lost";
    const text = `This goes back to the design as the page has it. Your steps ${fate}.`;
    agrees("Start over?", text, "Start over").then((yes) => yes && editor.track(() => editor.work.open()));
  });
}

function announce(editor: Editor): void {
  const text = ["Your earlier work on this design is back.", ...editor.work.remarks].join("\n");
  editor.say({ text, offer: { text: "Start over", take: () => startOver(editor) } });
}

/** Opens the page's design, with any work on it that the browser has kept. */
export function start(editor: Editor): Promise<void> {
  const { work } = editor;
  return editor.attempt(async () => {
    try {
      const found = await work.resume();
      if (found === "back") announce(editor);
      if (found !== "perhaps") return;
      const text = "This browser has work from an earlier version of DecoSurf, which may be on this design.";
      editor.say({ text, offer: { text: "Show", take: () => showEarlier(editor) } });
    } catch (error) {
      // What was kept stays kept: it may only lack a module of macros.
      const offer = { text: "Open without it", take: () => editor.attempt(() => work.open()) };
      editor.say({ text: `The stored work could not be opened. ${(error as Error).message}`, failed: true, offer });
    }
  });
}

function rowOf(editor: Editor, record: Listed, close: () => void): HTMLElement {
  const { work } = editor;
  const { log, file, time, former } = record;
  const names = log.steps.map(({ action }) => action.op === "macro" ? action.name : action.op);
  const when = former
    ? "From an earlier version"
    : new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const mesh = file ?? (former ? "Perhaps this design" : work.own.name);
  const open = press({ text: "Open", tip: "Go on with this work" }, () => {
    close();
    editor.settle("Discard", () => work.restore(record).then(() => announce(editor)));
  });
  const remove = press({ glyph: "close", tip: "Delete this work", look: "quiet" }, async () => {
    if (!await agrees("Delete this work?", "Its steps cannot be brought back.", "Delete")) return;
    editor.attempt(() => work.store.remove(record).then(() => row.remove()));
  });
  const words = element(
    "div",
    "",
    element("b", "", mesh),
    element("small", "", when),
    element("p", "", names.join(", ") || "no new steps"),
  );
  const row = element(
    "li",
    "",
    words,
    ...work.store.tab === record.path[1] ? [element("small", "", "In this tab")] : [open, remove],
  );
  return row;
}

/** Lists the work of other tabs and other days. */
export function showEarlier(editor: Editor): void {
  editor.track(async () => {
    const records = await editor.work.earlier();
    const list = element("ul", "", ...records.map((record) => rowOf(editor, record, () => dialog.close())));
    const about = records.length > 0 ? "This browser keeps the work of each tab." : "This browser has kept none.";
    const afresh = press({ text: "Start over", tip: "Go back to the design as the page has it" }, () => {
      dialog.close();
      startOver(editor);
    });
    const dialog = showDialog(
      "Earlier work",
      "earlier",
      element("p", "about", about),
      list,
      element("div", "footer", afresh),
    );
  });
}
