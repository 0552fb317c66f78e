import { assert, assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { isDrawing } from "../../lib/drawing/drawing.ts";
import { flatten } from "../../lib/drawing/flatten.ts";
import { areaOf, boundsOf } from "../../lib/drawing/plane.ts";
import { DecoSurfError, svg } from "../../mod.ts";
import { NO_BROWSER, openTab, testNeeding, withBrowser } from "../support/browser.ts";
import { agreement } from "./agreement.ts";

const file = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256" viewBox="0 0 100 100">${body}</svg>`;
const sample = (name) => Deno.readTextFileSync(new URL(`samples/${name}.svg`, import.meta.url));
const ringsIn = (body) => flatten(svg(file(body)), 1e-4).flatMap(({ polygon }) => polygon);
const PEN = 'fill="none" stroke="navy" stroke-width="12"';
const SQUARE = 'width="50" height="50"';

const FEATURES = {
  commands:
    `<path d="M5 5H40V20L30 40Q15 55 10 30T5 20zm45 0c20-10 40 10 40 20s-30 30-40 10zM10 60a20 10 30 1 0 30 10A5 5 0 0150 95zl40-9 40 40"/>`,
  arcs: [0, 1, 2, 3].map((k) =>
    `<path fill="none" stroke="#${k * 3}0f" stroke-width="4" d="M40 45a25 15 -40 ${k >> 1} ${k & 1} 20 10"/>`
  ).join(""),
  shapes:
    `<rect x="5%" y="1mm" width="30pt" height="2em" rx="40"/><ellipse cx="70" cy="25" rx="25%" ry="12"/><polyline points="5,50 45,55 20,95"/><line x1="60" y1="50" x2="90" y2="90" ${PEN}/>`,
  joins: ["miter", "round", "bevel"].map((join, k) =>
    `<path ${PEN} stroke-linejoin="${join}" d="M10 ${
      10 + 30 * k
    }l60 0-30 18"/><path ${PEN} stroke-linejoin="${join}" d="M80 ${10 + 30 * k}h10v12"/>`
  ).join(""),
  caps: ["butt", "round", "square"].map((cap, k) =>
    `<path ${PEN} stroke-linecap="${cap}" d="M15 ${20 + 30 * k}q20-20 40 0M80 ${20 + 30 * k}z"/>`
  ).join(""),
  "tight bends": `<path ${PEN} d="M20 20c60 30 0 30 60 0M20 80c0-9 6-9 6 0"/>`,
  "dashes round a loop":
    `<rect ${PEN} x="15" y="15" width="70" height="70" stroke-dasharray="31 9 12" stroke-dashoffset="-70"/><path ${PEN} d="M35 35h30v30" pathLength="7" stroke-dasharray="1"/>`,
  "a stretched pen":
    `<g transform="translate(50,50)skewX(20) scale(2.2 .8)"><circle ${PEN} r="14" stroke-dasharray="16 14" stroke-linecap="round"/></g>`,
  "a pen that does not scale":
    `<rect ${PEN} x="2" y="20" width="6" height="60" transform="scale(10 1)" vector-effect="non-scaling-stroke"/>`,
  "terse transforms": `<rect ${SQUARE} transform="matrix(.8.2-.2.8 30-5)rotate(10\n20 20)"/>`,
  "CSS transforms":
    `<rect x="10" y="10" width="50" height="20" style="transform:rotate(.1turn) translateX(10px);transform-origin:center;transform-box:fill-box"/><rect y="70" width="50" height="20" transform="scale(.5)" transform-origin="right bottom"/>`,
  viewports:
    `<symbol id="a" viewBox="0 0 10 20"><circle cx="5" cy="10" r="9"/></symbol><use href="#a" width="50" height="30" fill="red"/><svg x="50" y="40" width="40" height="50" viewBox="5 5 10 10" preserveAspectRatio="xMaxYMin slice"><circle cx="10" cy="10" r="55%"/></svg>`,
  cascade:
    `<style>/* a */ #a{fill:green} rect.b{fill:red} .b{fill:blue} g>.c{fill:teal!important} :root{--ink:orange} [y="50"]+rect{fill:var(--ink)}</style><rect id="a" class="b" ${SQUARE}/><rect class="x b" x="50" fill="black" ${SQUARE}/><g><rect class="c" y="50" style="fill:red" ${SQUARE}/><rect x="50" y="50" ${SQUARE}/></g>`,
  visibility:
    `<g visibility="hidden" color="red" fill="currentColor"><rect ${SQUARE}/><rect x="50" visibility="visible" ${SQUARE}/></g><g display="none"><rect id="a" y="50" ${SQUARE}/></g><use href="#a" x="50"/>`,
  clips:
    `<clipPath id="a" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".5"/></clipPath><clipPath id="b" clip-path="url(#c)"><path clip-rule="evenodd" d="M0 0h90v90H0zM30 30h20v20H30z"/></clipPath><clipPath id="c"><rect width="70" height="99"/></clipPath><g clip-path="url('#b')"><rect clip-path="url(#a)" x="5" y="20" width="90" height="60"/></g>`,
  opacity:
    `<rect ${SQUARE} fill="#08f"/><g opacity=".5"><circle cx="50" cy="50" r="30" fill="yellow" stroke="black" stroke-width="14"/></g><rect x="40" y="40" ${SQUARE} fill="rgba(255,0,0,.6)"/>`,
  "far beyond the box": `<path d="M-1e5 -1e5L1e5 1e5H-1e5z"/><circle cx="900" r="9"/>`,
};

testNeeding(
  NO_BROWSER,
  "each feature of SVG, and files in the manner of editors, look as in Chromium",
  () =>
    withBrowser(async (browser) => {
      const { page } = await openTab(browser), failures = [];
      const sources = Object.entries(FEATURES).map(([name, body]) => [name, file(body)]);
      for (const [name, source] of [...sources, ...["inkscape", "illustrator"].map((name) => [name, sample(name)])]) {
        const { share, warnings } = await agreement(page, source);
        if (share < 0.995 || warnings.length > 0) failures.push({ name, share, warnings });
      }
      assertEquals(failures, []);
    }),
);

Deno.test("fills and strokes have the areas that geometry gives", () => {
  for (
    const [body, area] of [
      ['<circle cx="50" cy="50" r="40"/>', 1600 * Math.PI],
      [`<circle cx="25" cy="50" r="15" ${PEN} transform="scale(2 1)"/>`, 2 * 12 * 30 * Math.PI],
      [`<circle cx="50" cy="50" r="2" ${PEN}/>`, 64 * Math.PI],
      [`<path d="M20 50h60" ${PEN} stroke-linecap="round"/>`, 720 + 36 * Math.PI],
      [`<path d="M20 50h60" ${PEN} stroke-dasharray="10 15"/>`, 360],
      [`<rect x="20" y="20" ${SQUARE} ${PEN} stroke-linejoin="bevel"/>`, 2400 - 4 * 18],
      ['<path d="M0 0Q50 100 100 0z"/>', 2 / 3 * 100 * 50],
    ]
  ) assertAlmostEquals(areaOf(ringsIn(body)) / area, 1, 5e-5, body);
});

Deno.test("the top of the file is the top of the drawing, and a file with no size has the box of its shapes", () => {
  assertEquals(boundsOf(ringsIn('<rect width="25" height="25"/>')), [0, 75, 25, 100]);
  const [left, bottom, right, top] = svg('<svg><rect x="400" width="30" height="20"/></svg>').box;
  assertEquals([right - left, top - bottom], [30, 20]);
});

Deno.test("currentColor and a file without colours leave the paint open, and unsaid black is black beside colours", () => {
  const colors = (...fills) =>
    svg(file(fills.map((fill) => `<rect ${SQUARE} ${fill}/>`).join(""))).layers.map(({ color }) => color);
  assertEquals(colors("", 'fill="currentColor"'), [undefined, undefined]);
  assertEquals(colors("", 'fill="Gold"', 'fill="currentColor"'), ["#000000", "#ffd700", undefined]);
});

Deno.test("what cannot be kept is named, and the rest is drawn", () => {
  for (
    const [word, body] of Object.entries({
      filter: `<rect ${SQUARE} style="filter:url(#f)"/>`,
      mask: `<rect ${SQUARE} mask="url(#m)"/>`,
      gradient:
        `<radialGradient id="g"><stop stop-color="red"/><stop/></radialGradient><rect ${SQUARE} fill="url(#g)"/>`,
      pattern: `<pattern id="p"/><rect ${SQUARE} fill="url(#p)"/>`,
      image: '<image href="photo.png"/>',
      text: "<text>Hello</text>",
      marker: '<path d="M0 0h9" marker-end="url(#m)"/>',
      script: "<script>throw 1</script>",
      "@import": '<style>@import "other.css";</style>',
      "other.svg": '<use href="other.svg#a"/>',
      itself: '<g id="a"><use href="#a"/></g>',
      damaged: '<path d="M0 0L5 x"/>',
      opacity: `<rect ${SQUARE} opacity=".3"/>`,
    })
  ) {
    const drawing = svg(file(`${body}<circle r="9"/>`));
    assertEquals(drawing.warnings.length, 1, word);
    assertMatch(drawing.warnings[0], new RegExp(word, "i"));
    assert(flatten(drawing).length > 0);
  }
});

Deno.test("line ends, a byte order mark and a prefix for SVG's names change nothing", () => {
  for (const source of ["inkscape", "illustrator"].map(sample)) {
    const drawing = svg(source);
    assert(isDrawing(drawing));
    assertEquals(JSON.parse(JSON.stringify(drawing)), structuredClone(drawing));
    assertEquals(flatten(svg(`\ufeff${source.replaceAll("\n", "\r\n")}`)), flatten(drawing));
  }
  const prefixed = sample("inkscape").replace(/<(\/?)(\w+)(?=[\s>])/g, "<$1svg:$2");
  assertEquals(svg(prefixed), { ...svg(sample("inkscape")), source: { svg: prefixed } });
});

Deno.test("what is no SVG file, or is past a limit, is refused with the cause", () => {
  const doubling = Array.from(
    { length: 40 },
    (_, k) => `<g id="g${k + 1}"><use href="#g${k}"/><use href="#g${k}"/></g>`,
  );
  for (
    const [source, cause] of [
      ["logo.svg", "readFile"],
      [new Uint8Array(3), "the text of an SVG file"],
      [7, "the bytes of an SVG file"],
      ["<html><body/></html>", '"html"'],
      [sample("inkscape").slice(0, -200), "cut short"],
      [sample("inkscape").slice(0, -7), "cut short"],
      [file("<g>".repeat(300)), "nest over 200"],
      [file("<g/>".repeat(100_000)), "over 100000 elements"],
      [file(`<g id="g0"/>${doubling.join("")}`), "references come to"],
      [file(`<rect ${SQUARE}/>`.repeat(20_001)), "fills and strokes"],
      [`<!DOCTYPE svg [<!ENTITY a "${"a".repeat(1e5)}">]>${file("&a;".repeat(1000))}`, "entities"],
      [file('<path d="M0 0L1e99 5 5 5"/>'), "1e30"],
    ]
  ) assertThrows(() => svg(source), DecoSurfError, cause);
  assertThrows(() => ringsIn(`<path d="M0 0h99" ${PEN} stroke-dasharray="1e-9"/>`), DecoSurfError, "too much detail");
});

Deno.test("a file's bytes give the drawing that its text gives, in UTF-8, UTF-16 and Windows-1252", () => {
  const source = file(`<defs><rect id="größe" ${SQUARE}/></defs><use href="#größe"/>`);
  for (const [mark, encoding] of [["", "utf8"], ["\ufeff", "utf8"], ["\ufeff", "utf16le"], ["", "latin1"]]) {
    assertEquals(svg(Buffer.from(mark + source, encoding)), svg(source));
  }
});
