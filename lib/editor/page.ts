// The editor as HTML that needs no server and no network. Unlike the worker's files, it runs in Deno.
import { basename, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import "@fontsource/inter/metadata.json" with { type: "json" };
import { SUBSETS } from "../drawing/fonts.ts";
import { bundledFontFile } from "../files/fonts.ts";
import { FORMATS, inWords, WRITABLE } from "../io/formats/mod.ts";
import type { Version } from "../pattern/history/version.ts";
import { snapshotOf } from "../pattern/queries/arrays.ts";
import { packDesign } from "../recipe/deco/pack.ts";
import { layoutOf } from "../render/layout.ts";
import { bundleOf, SCRIPTS } from "../render/page/bundle.ts";
import { documentOf, frameOf, type PageParts } from "../render/page/html.ts";
import { noticeOf } from "../render/page/notices.ts";
import { stillOf } from "../render/page/poster.ts";
import { bundleMacros, LIBRARY, PACKAGE } from "./own_macros.ts";
import { type EditorData, FONT_WEIGHTS, type SavedFile } from "./protocol.ts";
import { formerKeyOf, keyOf } from "./storage_keys.ts";

interface Options {
  macros?: string | URL;
  variable?: string;
  height?: number;
  saved?: SavedFile;
}

function pathFromHere(path: string): string {
  return relative(Deno.env.get("INIT_CWD") ?? Deno.cwd(), resolve(path)).replaceAll("\\", "/");
}

/** How code in the working directory names a module. */
function specifierOf(module: URL): string {
  if (module.protocol !== "file:") return module.href;
  const path = pathFromHere(fileURLToPath(module));
  return path.startsWith("../") ? path : /^[a-z]:/i.test(path) ? module.href : `./${path}`;
}

function nameOf({ family: { source } }: Version): string {
  return !source ? "design" : "shape" in source ? source.shape : basename(source.file);
}

async function readFonts(): Promise<{ files: Record<string, string>; notices: string }> {
  const folder = new URL(".", import.meta.resolve("@fontsource/inter/metadata.json"));
  const files: Record<string, string> = {};
  for (const weight of FONT_WEIGHTS) {
    const bytes = await Deno.readFile(new URL(`files/inter-latin-${weight}-normal.woff2`, folder));
    files[`font-${weight}`] = bytes.toBase64();
  }
  for (const subset of SUBSETS) files[`typeface-${subset}`] = bundledFontFile(subset).toBase64();
  return { files, notices: await noticeOf(fileURLToPath(folder)) };
}

async function partsOf(version: Version, { macros, variable, saved }: Options): Promise<PageParts> {
  const key = keyOf(version);
  const [design, fonts, editor, worker, own] = await Promise.all([
    packDesign(version),
    readFonts(),
    bundleOf(SCRIPTS.editor),
    bundleOf(SCRIPTS.worker),
    macros ? bundleMacros(macros) : undefined,
  ]);
  const single = WRITABLE.filter(({ holds }) => !holds.companions);
  const data: EditorData = {
    opens: inWords(FORMATS),
    downloads: Object.fromEntries(single.map(({ extension, description }) => [extension, description])),
    name: saved ? basename(saved.path) : nameOf(version),
    key,
    formerKeys: [
      ...version.last ? [] : [await formerKeyOf(design)],
      ...saved?.hash && saved.steps === (version.last?.number ?? 0) ? [saved.hash] : [],
    ],
    saved: saved && { ...saved, path: saved.path.includes("://") ? saved.path : pathFromHere(saved.path) },
    variable,
    from: LIBRARY.href.includes("/node_modules/") ? PACKAGE : specifierOf(LIBRARY),
    macrosFrom: own && specifierOf(own.module),
  };
  const notices = [editor, worker, fonts, own].flatMap((bundle) => bundle?.notices || []).join("\n\n\n");
  const payloads = {
    ...fonts.files,
    design: design.toBase64(),
    worker: worker.script,
    ...own && { macros: own.script },
  };
  return { description: `${data.name} – DecoSurf editor`, bundle: { ...editor, notices }, data, payloads };
}

/** A page of its own, which the editor fills. */
export async function editorPage(version: Version, options: Options): Promise<string> {
  return documentOf(await partsOf(version, options), "", "<noscript>The editor needs JavaScript.</noscript>");
}

/** The output of a cell: a still, for a notebook that is not trusted, covered by a frame that holds the editor. */
export async function editorCell(version: Version, options: Options): Promise<string> {
  const { height = 600 } = options;
  const scene = { surface: snapshotOf(version), overlays: [] };
  const [parts, still] = await Promise.all([partsOf(version, options), stillOf([scene], {}, layoutOf(1, {}))]);
  return `<div class="decosurf-editor" style="position:relative;width:100%;height:${height}px">` +
    `<img src="${still}" alt="The design. Trust the notebook or run the cell to edit it." ` +
    `style="width:100%;height:100%;margin:0;object-fit:contain">${frameOf(parts)}</div>`;
}
