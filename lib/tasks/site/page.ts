// Executed notebooks as the pages of a site that needs no network. nbconvert's own pages fetch MathJax, so formulas
// are typeset here.
import hljs from "highlight.js/lib/core";
import typescript from "highlight.js/lib/languages/typescript";
import katex from "katex";
import { Marked, type TokenizerAndRendererExtension } from "marked";
import { escapeHtml } from "../../base/text.ts";
import { pageStart } from "../../render/page/markup.ts";
import { anchorOf } from "../reference/page.ts";
import { type Cell, type Output, textOf } from "./execute.ts";

/** A notebook as the site lists it. */
export interface Lesson {
  /** Its file's name without the extension. */
  name: string;
  title: string;
  /** Its first paragraph, as Markdown. */
  summary: string;
}

/** The lesson that ends the first part of the course. */
const LAST_ON_THE_PAPER = "-gallery";

hljs.registerLanguage("typescript", typescript);

const STYLE = `:root{color-scheme:light dark;--soft:color-mix(in srgb,CanvasText 5%,Canvas);--line:#8884;
--word:light-dark(#8a2a8f,#d9a0e0);--text:light-dark(#1c6b45,#8fd4ac);--number:light-dark(#a8500f,#f0b27a);--link:light-dark(#1d3f9c,#9db8f2)}
body{font:17px/1.55 system-ui,sans-serif;max-width:960px;margin:0 auto;padding:0 20px 40px}
a{color:var(--link)}h1{line-height:1.2}h2{margin-top:1.8em}p,li{max-width:46em}
nav>:last-child{text-align:right}nav{display:grid;grid-template-columns:1fr auto 1fr;gap:1em;margin:1.2em 0;font-size:15px}
pre{font:14px/1.45 ui-monospace,monospace;overflow-x:auto;padding:10px 14px;margin:.8em 0}
pre.code{white-space:pre-wrap;background:var(--soft);border-radius:6px}pre.text{border-left:3px solid var(--line)}
:not(pre)>code{font-size:.88em;background:var(--soft);padding:.1em .3em;border-radius:4px}
.output{margin:.8em 0;overflow-x:auto}img{max-width:100%}
table{border-collapse:collapse;font-size:15px}td,th{padding:3px 10px;border-bottom:1px solid var(--line)}
ol.lessons li{margin:.9em 0}ol.lessons p{margin:.1em 0}
.hljs-keyword,.hljs-literal{color:var(--word)}.hljs-string{color:var(--text)}.hljs-number{color:var(--number)}.hljs-comment{opacity:.6}`;

const FORMULA: TokenizerAndRendererExtension = {
  name: "formula",
  level: "inline",
  start: (text) => text.indexOf("$"),
  tokenizer(text) {
    const [raw, block, inline] = text.match(/^\$\$([^$]+)\$\$|^\$([^$]+)\$/) ?? [];
    return raw ? { type: "formula", raw, tex: block ?? inline, displayMode: block !== undefined } : undefined;
  },
  renderer: ({ tex, displayMode }) => katex.renderToString(tex, { displayMode, throwOnError: true }),
};

const markdown = new Marked({
  extensions: [FORMULA],
  walkTokens(token): void {
    if (token.type !== "link" || /^(#|[a-z]+:)/.test(token.href)) return;
    // Lessons are beside each other. Anything else is in the project, and the site is two folders down in that.
    token.href = token.href.startsWith("../") ? `../${token.href}` : token.href.replace(/\.ipynb(?=#|$)/, ".html");
  },
});

const ESCAPE = String.fromCharCode(27);
const COLOURS = new RegExp(`${ESCAPE}\\[[\\d;]*m`, "g");

function outputHtml({ data = {}, text, ename, evalue }: Output): string {
  if (data["text/html"]) return `<div class="output">${textOf(data["text/html"])}</div>`;
  if (data["image/png"]) {
    return `<div class="output"><img alt="" src="data:image/png;base64,${
      escapeHtml(textOf(data["image/png"]))
    }"></div>`;
  }
  if (data["text/markdown"]) return markdown.parse(textOf(data["text/markdown"])) as string;
  const plain = (ename ? `${ename}: ${evalue}` : textOf(text ?? data["text/plain"])).replace(COLOURS, "");
  return plain.trim() ? `<pre class="text">${escapeHtml(plain)}</pre>` : "";
}

function codeHtml(code: string): string {
  return `<pre class="code">${hljs.highlight(code, { language: "typescript" }).value}</pre>`;
}

function cellHtml({ cell_type, source, outputs = [] }: Cell): string {
  if (cell_type !== "code") return markdown.parse(textOf(source)) as string;
  return codeHtml(textOf(source)) + outputs.map(outputHtml).join("");
}

function documentOf(title: string, body: string): string {
  return `${pageStart(title)}
<link rel="stylesheet" href="katex/katex.min.css">
<style>${STYLE}</style>
</head>
<body>
${body}
</body>
</html>
`;
}

function linkTo(lesson: Lesson | undefined, before = "", after = ""): string {
  return lesson
    ? `<a href="${encodeURIComponent(lesson.name)}.html">${before}${escapeHtml(lesson.title)}${after}</a>`
    : "<span></span>";
}

/** What the site says of a notebook: its first heading and the paragraph after that. */
export function lessonOf(name: string, cells: readonly Cell[]): Lesson {
  const [heading = "", summary = ""] = textOf(cells.find(({ cell_type }) => cell_type === "markdown")?.source).split(
    /\n\s*\n/,
  );
  return { name, title: heading.replace(/^#+\s*/, "") || name, summary };
}

export function lessonPage(lessons: readonly Lesson[], place: number, cells: readonly Cell[]): string {
  const links = `<nav>${linkTo(lessons[place - 1], "← ")}<a href="index.html">Contents</a>${
    linkTo(lessons[place + 1], "", " →")
  }</nav>`;
  return documentOf(`${lessons[place].title} · DecoSurf`, [links, ...cells.map(cellHtml), links].join("\n"));
}

/** The reference, from its Markdown. Its headings get the anchors that its links expect. */
export function referencePage(source: string): string {
  const html = new Marked({
    renderer: {
      heading: ({ text, depth }) => `<h${depth} id="${anchorOf(text)}">${escapeHtml(text)}</h${depth}>\n`,
      code: ({ text }) => codeHtml(text),
    },
  }).parse(source);
  return documentOf("Reference · DecoSurf", `<nav><span></span><a href="index.html">Contents</a></nav>\n${html}`);
}

/** One part of the course, as a list whose numbers go on from `first`. */
function partHtml(title: string, lessons: readonly Lesson[], first: number): string {
  const items = lessons.map((lesson) => `<li><b>${linkTo(lesson)}</b>${markdown.parse(lesson.summary)}</li>`);
  return `<h2>${title}</h2>\n<ol class="lessons" start="${first}">\n${items.join("\n")}\n</ol>`;
}

export function indexPage(lessons: readonly Lesson[]): string {
  const count = lessons.findIndex(({ name }) => name.endsWith(LAST_ON_THE_PAPER)) + 1;
  const body = [
    "<h1>DecoSurf: a course in geodesic patterns</h1>",
    partHtml("The paper", lessons.slice(0, count), 1),
    partHtml("Beyond the paper", lessons.slice(count), count + 1),
    '<p>The <a href="reference.html">reference</a> has every function, method and option.</p>',
  ];
  return documentOf("DecoSurf: a course", body.join("\n"));
}
