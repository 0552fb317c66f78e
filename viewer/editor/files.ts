// Files in and out.
import type { EditorData, Given } from "../../lib/editor/protocol.ts";
import { element } from "../dom.ts";
import { input, press } from "./controls.ts";
import type { Editor } from "./editor.ts";
import { agrees } from "./question.ts";

type Format = Given<"file">["format"] | "png";

export function download(editor: Editor, format: Format, bake = false): void {
  const write = async (): Promise<void> => {
    const { work, stage } = editor;
    const name = work.source!.name.replace(/\.\w+(\.gz)?$/, "") || "design";
    const file = format === "png" ? undefined : await work.link.ask("file", { format, name, bake });
    const blob = file ? new Blob([file.bytes as BlobPart]) : await stage.png();
    if (!blob) throw new Error("The picture could not be made.");
    const href = URL.createObjectURL(blob);
    Object.assign(element("a"), { href, download: `${name}${bake ? "-baked" : ""}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    if (format === "deco") work.markSaved();
    if (file?.notes.length) editor.say({ text: file.notes.join(" ") });
  };
  // A picture has the preview in it.
  if (format === "png") editor.track(write);
  else editor.settle("Leave it out", write);
}

/** The download button and its menu. */
export function downloadMenu(editor: Editor, { downloads }: EditorData): HTMLElement {
  const formats = { deco: "The design, to edit again", png: "A picture of this view", ...downloads };
  const itemFor = (format: string, about: string, bake = false): HTMLElement => {
    const item = press({ text: `.${format}${bake ? ", baked" : ""}`, tip: about }, () => {
      list.hidePopover();
      download(editor, format as Format, bake);
    });
    item.append(element("small", "", about));
    return item;
  };
  const items = Object.entries(formats).flatMap(([format, about]) => [
    itemFor(format, about),
    ...format === "glb" ? [itemFor(format, "Light, with textures", true)] : [],
  ]);
  const list = element("div", "menu", ...items);
  const opener = press({ glyph: "download", text: "Download", tip: "Download the design", look: "quiet" }, () => {
    const { right, bottom } = opener.getBoundingClientRect();
    list.style.inset = `${bottom + 4}px ${innerWidth - right}px auto auto`;
  });
  list.popover = "auto";
  opener.popoverTargetElement = list;
  return element("div", "", opener, list);
}

function openFile(editor: Editor, file: File): void {
  if (file.type === "image/svg+xml" || /\.svg$/i.test(file.name)) return editor.stampFile(file);
  const { work } = editor;
  const open = async (): Promise<void> => {
    await work.open({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    const { repairs } = editor.opened;
    if (repairs.length > 0) editor.say({ text: `The mesh was repaired: ${repairs.join("; ")}.` });
  };
  const ask = async (): Promise<void> => {
    const fate = work.store.works ? "They stay in this browser, under Earlier work." : "They will be lost.";
    const warning = `The steps taken here have not been downloaded as .deco or copied as code. ${fate}`;
    if (await agrees(`Open ${file.name}?`, warning, "Open")) editor.track(open);
  };
  editor.settle("Discard", () => work.unsaved ? void ask() : open());
}

/** The button that opens a file. One that is dropped on `root` opens too. An SVG file goes to the stamp. */
export function openButton(editor: Editor, root: HTMLElement, { opens }: EditorData): HTMLElement {
  const chooser = input("File to open", "file");
  chooser.hidden = true;
  chooser.addEventListener("change", () => {
    if (chooser.files?.[0]) openFile(editor, chooser.files[0]);
    chooser.value = "";
  });
  root.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    root.classList.add("dropping");
  });
  root.addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || root.classList.remove("dropping"));
  root.addEventListener("drop", (event) => {
    event.preventDefault();
    root.classList.remove("dropping");
    if (event.dataTransfer?.files[0]) openFile(editor, event.dataTransfer.files[0]);
  });
  const tip = `Open a .deco file or a mesh (${opens}), or drop one on the page`;
  return element("div", "", press({ glyph: "open", text: "Open", tip, look: "quiet" }, () => chooser.click()), chooser);
}
