// A view as HTML that needs no server and no network: a page of its own, or the output of a cell.
//
// In both, the still lies beneath the viewer, which is clear until it has drawn. So the still is what remains where
// scripts or frames are stripped, or WebGL is missing.
import { escapeHtml } from "../../base/text.ts";
import { type Layout, layoutOf } from "../layout.ts";
import type { Scene } from "../scene.ts";
import { frameScenes, panelsAtOnce, type Slider } from "../slider.ts";
import type { ViewOptions } from "../style.ts";
import { type Bundle, bundleOf, SCRIPTS } from "./bundle.ts";
import { contentsOf } from "./contents.ts";
import { toModel } from "./drawable.ts";
import type { Look, PageData } from "./format.ts";
import { lookOf } from "./look.ts";
import { pageStart } from "./markup.ts";
import { noticesElement } from "./notices.ts";

/** The most bytes that a view may take, all its panels together. */
const SIZE_LIMIT = 3_000_000;
/** Kept back for markup, the look and the licences, with their escaping. */
const MARKUP_BYTES = 40_000;

/** Runs the viewer once it is nearly in sight, so that a long notebook opens quickly. */
const STARTER = `new IntersectionObserver(async (entries, observer) => {
  if (!entries.some((entry) => entry.isIntersecting)) return;
  observer.disconnect();
  const bytes = Uint8Array.from(atob(document.getElementById("code").textContent), (c) => c.charCodeAt(0));
  const script = document.createElement("script");
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  script.textContent = await new Response(stream).text();
  document.body.append(script);
}).observe(document.getElementById("view"));`;

interface Parts extends PageParts {
  layout: Layout;
  data: PageData;
  /** A data URI. */
  still: string;
}

/** The options with the camera and the range that the viewer opens with. */
function pinned(options: ViewOptions, { frame, camera, scale }: Look): ViewOptions {
  const position = toModel(frame, camera.position);
  const target = toModel(frame, camera.target);
  return { ...options, camera: { ...camera, position, target }, range: scale?.range };
}

async function partsOf(scenes: Scene[], options: ViewOptions, slider?: Slider): Promise<Parts> {
  const atOnce = panelsAtOnce(scenes.length, slider);
  const opens = (index: number): boolean => Math.floor(index / atOnce) === (slider?.start ?? 0);
  const openingOf = (all: Scene[]): Scene[] => slider ? frameScenes(all, slider, slider.start) : all;
  const layout = layoutOf(atOnce, options);
  const look = lookOf(scenes, options, layout, slider);
  const bundle = await bundleOf(SCRIPTS.viewer);
  const room = SIZE_LIMIT - MARKUP_BYTES - bundle.script.length;
  const job = { scenes, openingOf, opens, options: pinned(options, look), layout, look, room };
  const { still, panels } = await contentsOf(job);
  const titles = openingOf(scenes).flatMap(({ title }) => title ? [title] : []);
  return { layout, bundle, data: { look, panels }, still, description: titles.join(", ") || "DecoSurf view" };
}

/** What a page is made of. */
export interface PageParts {
  description: string;
  /** It runs, and finds `data` as JSON in the element "data". */
  bundle: Bundle;
  data: object;
  /** Base 64 for the script to read, by the id of its element. */
  payloads?: Record<string, string>;
}

/** A whole page. `beneath` is markup that shows until the script has drawn. */
export function documentOf({ bundle, data, description, payloads }: PageParts, css = "", beneath = ""): string {
  const carried = Object.entries({ ...payloads, code: bundle.script })
    .map(([id, text]) => `<script type="text/plain" id="${id}">${text}</script>`);
  return `${pageStart(description)}
<style>html,body{height:100%;margin:0}#view{position:absolute;inset:0}${css}</style>
</head>
<body>
<div id="view">${beneath}</div>
${noticesElement(bundle.notices)}
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
${carried.join("\n")}
<script>${STARTER}</script>
</body>
</html>
`;
}

/** A frame that holds a page, and covers its parent. */
export function frameOf(parts: PageParts): string {
  // A frame is opaque if its colour scheme differs from that of the page inside it.
  return `<iframe title="${escapeHtml(parts.description)}" allow="clipboard-write; fullscreen" ` +
    'style="position:absolute;left:0;top:0;width:100%;height:100%;margin:0;border:0;color-scheme:light" ' +
    `srcdoc="${escapeHtml(documentOf(parts))}"></iframe>`;
}

function cssBackground({ background: [red, green, blue, opacity] }: Look): string {
  return `rgb(${red} ${green} ${blue}/${opacity})`;
}

/** A page of its own. The view fills the window, unless it was given a size. */
export async function pageHtml(scenes: Scene[], options: ViewOptions, slider?: Slider): Promise<string> {
  const parts = await partsOf(scenes, options, slider);
  const { columns, rows, size } = parts.layout;
  const box = options.size ? `#view{margin:auto;max-width:${columns * size[0]}px;max-height:${rows * size[1]}px}` : "";
  const css = `body{background:${cssBackground(parts.data.look)}}${box}` +
    "#view>img{position:absolute;width:100%;height:100%;object-fit:contain}";
  return documentOf(parts, css, `<img src="${parts.still}" alt="${escapeHtml(parts.description)}">`);
}

/** The output of a cell: the still, covered by a frame that holds the viewer. */
export async function cellHtml(scenes: Scene[], options: ViewOptions, slider?: Slider): Promise<string> {
  const parts = await partsOf(scenes, options, slider);
  const { columns, rows, size } = parts.layout;
  const width = columns * size[0];
  const height = rows * size[1];
  const description = escapeHtml(parts.description);
  return `<div class="decosurf-view" style="position:relative;max-width:${width}px">` +
    `<img src="${parts.still}" alt="${description}" width="${width}" height="${height}" ` +
    `style="display:block;width:100%;max-width:${width}px;height:auto;margin:0">${frameOf(parts)}</div>`;
}
