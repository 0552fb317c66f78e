// Where fonts come from. `text` is synchronous, yet the font library is slow to load and the bundled font is on a disk
// or in a page. So each host supplies both: `lib/files/fonts.ts` on first use, and the editor's worker from its script.
import type { Font } from "fontkit";

export interface FontSupply {
  /** fontkit's `create`. */
  open(bytes: Uint8Array): unknown;
  /** The file of one of {@link SUBSETS}. */
  bundled(subset: string): Uint8Array;
}

/** The bundled font, Inter Medium (SIL Open Font License), comes as one file for each of these. */
export const SUBSETS = ["latin", "latin-ext", "greek", "cyrillic", "vietnamese", "greek-ext", "cyrillic-ext"];

let supply: FontSupply;
const opened = new Map<string, Font>();

export function supplyFonts(given: FontSupply): void {
  supply = given;
}

/** The font in a file, or the first of a collection. */
export function openFont(bytes: Uint8Array): Font {
  const file = supply.open(bytes) as Font | { fonts: Font[] };
  return "fonts" in file ? file.fonts[0] : file;
}

export function bundledFont(subset: string): Font {
  if (!opened.has(subset)) opened.set(subset, openFont(supply.bundled(subset)));
  return opened.get(subset)!;
}
