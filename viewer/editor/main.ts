// The editor's page: reads what `lib/editor/page.ts` put in it, and starts the worker.
import { SUBSETS } from "../../lib/drawing/fonts.ts";
import { type EditorData, FONT_WEIGHTS } from "../../lib/editor/protocol.ts";
import { element } from "../dom.ts";
import { shareWheel } from "../orbit.ts";

import { CSS } from "./css.ts";
import { start } from "./earlier.ts";
import { Editor } from "./editor.ts";
import { addKeys } from "./keys.ts";
import { shellOf } from "./shell.ts";

/** The bytes of one of the page's payloads, which is then dropped. */
function payload(id: string): Uint8Array<ArrayBuffer> {
  const holder = document.getElementById(id)!;
  const text = atob(holder.textContent!);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  holder.remove();
  return bytes;
}

function script(id: string): Promise<Blob> {
  return new Response(new Blob([payload(id)]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

async function workerAddress(): Promise<string> {
  const macros = document.getElementById("macros")
    ? ["globalThis.ownMacros = (require, module) => {\n", await script("macros"), "\n};\n"]
    : [];
  const files = SUBSETS.map((subset) => [subset, document.getElementById(`typeface-${subset}`)!.textContent]);
  const typeface = `globalThis.typeface = ${JSON.stringify(Object.fromEntries(files))};\n`;
  return URL.createObjectURL(new Blob([typeface, ...macros, await script("worker")], { type: "text/javascript" }));
}

async function main(): Promise<void> {
  const data: EditorData = JSON.parse(document.getElementById("data")!.textContent!);
  const framed = parent !== self;
  const editor = new Editor(await workerAddress(), { name: data.name, bytes: payload("design") }, data);
  for (const weight of FONT_WEIGHTS) document.fonts.add(new FontFace("Inter", payload(`font-${weight}`), { weight }));
  const root = shellOf(editor, data);
  root.classList.toggle("framed", framed);
  document.head.append(element("style", "", CSS));
  document.getElementById("view")!.append(root);
  addKeys(editor, data);
  await start(editor);
  if (!framed) editor.stage.element.focus();
  else if (editor.stage.orbit) shareWheel(root, () => editor.stage.orbit);
}

main();
