// Telling the format of a file from its content, and from its name where the content leaves it open.
import { OFF_KEYWORD } from "./off.ts";
import { fileError } from "./problems.ts";
import { Scanner } from "./scanner.ts";
import { hasBinaryStlLength } from "./stl.ts";

/** The formats that can be read, by their extensions. */
export const READ_FORMATS = ["obj", "ply", "stl", "off", "gltf", "glb"] as const;
export type ReadFormat = typeof READ_FORMATS[number];

const OBJ_STATEMENT = /^(?:[ \t]*(?:v[ \t]+[-+.\d]|f[ \t]+-?\d|mtllib[ \t]))/im;

/** Files that people take for meshes, by their first bytes. */
const LOOKALIKES: [RegExp, string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the file itself with "git lfs pull"'],
  [/^\s*<(!doctype html|html)/i, "a web page. Download the raw file, not the page that shows it"],
  // deno-lint-ignore no-control-regex
  [/^PK\x03\x04/, "a zip archive, as 3MF and USDZ are. Unpack it, or export the model as GLB, PLY, OBJ or STL"],
];

/** The extension of a file name in lower case, without its dot, or "". */
export function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? "";
}

/** The format of a file that is not compressed. */
export function detectFormat(bytes: Uint8Array, name: string): ReadFormat {
  const latin = (from: number, count: number): string =>
    new TextDecoder("windows-1252").decode(bytes.subarray(from, from + count));
  if (hasBinaryStlLength(bytes)) return "stl";
  if (latin(0, 4) === "glTF") return "glb";

  const text = new Scanner(bytes, name), extension = extensionOf(name.replace(/\.gz$/i, ""));
  if (!text.skipToWord()) throw fileError(name, "the file is empty, or holds only comments. Export the mesh again.");
  const head = latin(text.at, 1 << 16), keyword = OFF_KEYWORD.exec(head)?.[0];
  if (/^ply\s/i.test(head)) return "ply";
  if (/^(solid|facet\s+normal)(\s|$)/i.test(head)) return "stl";
  if (keyword && /^(\s|\d|#|$)/.test(head.slice(keyword.length))) return "off";
  if (/^\{\s*"/.test(head)) return "gltf";
  for (const [pattern, what] of LOOKALIKES) {
    if (pattern.test(head)) throw fileError(name, `unknown format: this is ${what}.`, "byte 0");
  }
  if (!head.slice(0, 1024).includes("\0") && OBJ_STATEMENT.test(head)) return "obj";

  const named = READ_FORMATS.find((format) => format === extension);
  if (named) return named;
  throw fileError(name, "unknown format. Give an OBJ, PLY, STL, OFF, glTF or GLB file, plain or gzipped.", "byte 0");
}
