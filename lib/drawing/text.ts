// Drawings from text. fontkit shapes it: kerning, ligatures, accents and the forms of joining scripts.
import type { Font } from "fontkit";
import svgpath from "svgpath";
import * as is from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { COLOR, hexOf } from "./color.ts";
import type { Drawing, Layer } from "./drawing.ts";
import { inkBounds } from "./flatten.ts";
import { bundledFont, openFont, SUBSETS } from "./fonts.ts";
import { shown } from "./markup.ts";

/** Options of `text`. Lengths are in ems, the font's size. */
export interface TextOptions {
  /** The bytes of a TrueType, OpenType, WOFF or WOFF2 file. By default Inter, with Latin, Greek and Cyrillic. */
  font?: Uint8Array | ArrayBuffer;
  /** How several lines stand beneath each other. By default "centre". */
  align?: "left" | "centre" | "center" | "right";
  /** From one baseline to the next. By default 1.2. */
  lineHeight?: number;
  /** Extra space between letters. By default 0. */
  letterSpacing?: number;
  /** A CSS colour or a material's name. Without one, your paint decides. */
  color?: string;
}

const MAX_LENGTH = 5000;
const INDENTS = { left: 0, centre: 0.5, center: 0.5, right: 1 };
const WORDS: is.Rule = [
  `text of at most ${MAX_LENGTH} characters`,
  (words) => typeof words === "string" && words.length <= MAX_LENGTH,
];
const RULES: is.Rules = {
  font: [
    "the bytes of a font file, as Deno.readFile gives them",
    (font) => font instanceof Uint8Array || font instanceof ArrayBuffer,
  ],
  align: is.among(Object.keys(INDENTS)),
  lineHeight: is.within(0.1, 100),
  letterSpacing: is.within(-1, 100),
  color: COLOR,
};

/** The outlines of a line's glyphs, each at its place, in ems. */
interface Line {
  paths: string[];
  width: number;
}

/** A stretch of a line that one font sets. With no font, it is a character that none has. */
interface Run {
  font?: Font;
  text: string;
}

function has(font: Font, letter: string): boolean {
  const visible = letter.replace(/\p{Default_Ignorable_Code_Point}/gu, "");
  return Array.from(visible).every((sign) => font.hasGlyphForCodePoint(sign.codePointAt(0)!));
}

/** Divides a line between the user's font and, for what that lacks, the files of the bundled one. */
function runsOf(line: string, own: Font | undefined): Run[] {
  const fontFor = (letter: string): Font | undefined => {
    if (own && has(own, letter)) return own;
    const subset = SUBSETS.find((subset) => has(bundledFont(subset), letter));
    return subset ? bundledFont(subset) : undefined;
  };
  const runs: Run[] = [];
  for (const [given] of line.matchAll(/\P{M}\p{M}*|\p{M}+/gu)) {
    const letter = /^\s$/.test(given) && !fontFor(given) ? " " : given;
    const font = fontFor(letter);
    if (font && font === runs.at(-1)?.font) runs.at(-1)!.text += letter;
    else runs.push({ font, text: letter });
  }
  return runs;
}

/** The gap that a missing character leaves, in ems. */
const GAP = 0.5;

function typeset(runs: Run[], letterSpacing: number): Line {
  const paths: string[] = [];
  let pen = 0;
  for (const { font, text } of runs) {
    if (!font) {
      pen += GAP + letterSpacing;
      continue;
    }
    // Spaced letters must not be joined in ligatures.
    const { glyphs, positions } = font.layout(text, letterSpacing ? { liga: false, clig: false } : {});
    const em = font.unitsPerEm;
    positions.forEach(({ xAdvance, xOffset, yOffset }, k) => {
      paths.push(
        svgpath(glyphs[k].path.toSVG()).translate(xOffset, yOffset).scale(1 / em).translate(pen, 0).toString(),
      );
      if (xAdvance) pen += xAdvance / em + letterSpacing;
    });
  }
  return { paths: paths.filter(Boolean), width: pen };
}

function warningsOf(runs: Run[], own: Font | undefined): string[] {
  const listed = (some: Run[]): string => is.show([...new Set(some.map(({ text }) => text).join(""))].join(""));
  const missing = runs.filter(({ font }) => !font);
  const borrowed = runs.filter(({ font, text }) => own && font && font !== own && text.trim());
  return [
    ...missing.length ? [`The font lacks ${listed(missing)}, so a gap is left. Give a font that has it.`] : [],
    ...borrowed.length ? [`The font lacks ${listed(borrowed)}, so that is set in Inter.`] : [],
  ];
}

function setLines(words: string, { font, letterSpacing = 0 }: TextOptions): { lines: Line[]; warnings: string[] } {
  // fontkit reads a table when it is first needed, so damage can show at any point.
  try {
    const own = font && openFont(new Uint8Array(font));
    const runs = words.normalize().split(/\r\n|[\n\r\u2028]/).map((line) => runsOf(line, own));
    return { lines: runs.map((line) => typeset(line, letterSpacing)), warnings: warningsOf(runs.flat(), own) };
  } catch (cause) {
    if (!font) throw cause;
    throw new DecoSurfError(
      `text: the font could not be read (${(cause as Error).message}). Give a whole TTF, OTF, WOFF or WOFF2 file.`,
      { cause },
    );
  }
}

/**
 * A drawing of some text, which may have several lines. Its box is that of the ink. Characters that the font lacks are
 * named in its `warnings`.
 *
 * ```ts ignore
 * text("Geo Lab");
 * text("Anno\n2026", { font: await Deno.readFile("Cinzel.ttf"), letterSpacing: 0.1 });
 * ```
 */
export function text(words: string, options: TextOptions = {}): Drawing {
  is.check("text", "what is written", words, WORDS);
  is.checkOptions("text", options, RULES, false);
  const { align = "centre", lineHeight = 1.2, color } = options;
  const { lines, warnings } = setLines(words, options);
  // A layer for each glyph, since fonts differ in which way they wind their outlines.
  const layers = lines.flatMap(({ paths, width }, row) =>
    paths.map((path): Layer => ({
      path: svgpath(path).translate(-INDENTS[align] * width, -row * lineHeight).scale(1000).rel().round(1).toString(),
      ...color && { color: hexOf(color) },
    }))
  );
  const box = inkBounds(layers);
  if (!box) {
    throw new DecoSurfError(`text: ${is.show(words)} has nothing to draw. ${warnings[0] ?? "Give some letters."}`);
  }
  const settings = Object.entries(options).filter(([name, value]) => name !== "font" && value !== undefined);
  return shown({ box, layers, warnings, source: { text: words, options: Object.fromEntries(settings) } });
}
