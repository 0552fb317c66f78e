// What appears over the model: progress, and messages.
import type { Request } from "../../lib/editor/protocol.ts";
import { element } from "../dom.ts";
import { named, press } from "./controls.ts";
import type { Editor } from "./editor.ts";

const DOING: Partial<Record<Request, string>> = {
  open: "Opening",
  preview: "Previewing",
  apply: "Applying",
  goTo: "Retracing steps",
  code: "Writing code",
  file: "Writing the file",
  checkpoint: "Keeping your work",
  pins: "Keeping your work",
};

/** Milliseconds before a job shows its progress, and for which a remark stays. An error stays until the next step. */
const QUICK = 350, READING = 8000;

export function progressNotice(editor: Editor): HTMLElement {
  const text = element("span");
  const bar = named("Progress", element("div", "meter", element("i")));
  const stop = press({ text: "Stop", tip: "Stop (Esc)", look: "quiet" }, () => editor.cancel());
  const box = element("div", "notice progress", text, bar, stop);
  bar.setAttribute("role", "progressbar");
  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = (): void => {
    const { running } = editor.work.link;
    const early = running ? running.started + QUICK - performance.now() : 0;
    clearTimeout(timer);
    if (early > 0) timer = setTimeout(update, early + 1);
    box.hidden = !running || early > 0 && !!editor.work.source;
    if (!running) return;
    const { request, reviving, progress, note } = running;
    text.textContent = `${reviving ? "Going back to the last step" : DOING[request] ?? "Working"}…`;
    box.title = note ?? "";
    stop.hidden = reviving || request === "pins" || !editor.work.source;
    bar.classList.toggle("endless", progress === undefined);
    bar.style.setProperty("--share", `${100 * (progress ?? 0.35)}%`);
  };
  editor.on("state", update);
  update();
  return box;
}

export function messageNotice(editor: Editor): HTMLElement {
  const box = element("div", "notice message");
  const hide = (): void => box.replaceChildren();
  let timer: ReturnType<typeof setTimeout> | undefined;
  box.setAttribute("role", "alert");
  editor.on("status", hide);
  editor.on("message", ({ text, failed, offer }) => {
    const take = offer ? [press({ text: offer.text, tip: offer.text }, offer.take)] : [];
    box.replaceChildren(
      element("span", "", text),
      ...take,
      press({ glyph: "close", tip: "Dismiss", look: "quiet" }, hide),
    );
    box.classList.toggle("failed", !!failed);
    clearTimeout(timer);
    if (!failed && !offer) timer = setTimeout(hide, READING);
  });
  return box;
}
