// Fonts for `text` under Deno. Nothing is loaded until it is first called.
import { createRequire } from "node:module";
import { supplyFonts } from "../drawing/fonts.ts";

// A package's dependencies are found from its imports, so these two must be named in one.
export const DEPENDENCIES =
  () => [import("fontkit"), import("@fontsource/inter/metadata.json", { with: { type: "json" } })];

export function bundledFontFile(subset: string): Uint8Array {
  return Deno.readFileSync(new URL(import.meta.resolve(`@fontsource/inter/files/inter-${subset}-500-normal.woff2`)));
}

supplyFonts({
  open: (bytes) => createRequire(import.meta.resolve("fontkit"))("fontkit").create(bytes),
  bundled: bundledFontFile,
});
