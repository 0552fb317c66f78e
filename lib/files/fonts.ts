// Fonts under Deno, for `text` and for figures. Nothing is loaded until it is first needed.
import { createRequire } from "node:module";
import type { Font } from "fontkit";
import { openFont, supplyFonts } from "../drawing/fonts.ts";

// A package's dependencies are found from its imports, so these must be named in one.
export const DEPENDENCIES = (): Promise<unknown>[] => [
  import("fontkit"),
  import("@fontsource/inter/metadata.json", { with: { type: "json" } }),
  import("dejavu-fonts-ttf/package.json", { with: { type: "json" } }),
];

export function bundledFontFile(subset: string): Uint8Array {
  return Deno.readFileSync(new URL(import.meta.resolve(`@fontsource/inter/files/inter-${subset}-500-normal.woff2`)));
}

/** DejaVu Sans, which has the signs of mathematics too. */
export function figureFontFile(weight: "" | "-Bold" = ""): Uint8Array {
  return Deno.readFileSync(new URL(import.meta.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${weight}.ttf`)));
}

let opened: Font | undefined;

export function figureFont(): Font {
  return opened ??= openFont(figureFontFile());
}

supplyFonts({
  open: (bytes) => createRequire(import.meta.resolve("fontkit"))("fontkit").create(bytes),
  bundled: bundledFontFile,
});
