// Telling the format of a file from its content, and from its name where the content leaves it open.
import type { Evidence, Format } from "./format.ts";
import { FORMATS, inWords } from "./formats/mod.ts";
import { fileError } from "./problems.ts";
import { Scanner } from "./reading/scanner.ts";

/** Files that people take for meshes, by their first bytes. */
const LOOKALIKES: [RegExp, string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the file itself with "git lfs pull"'],
  [/^\s*<(!doctype html|html)/i, "a web page. Download the raw file, not the page that shows it"],
];

/** The extension of a file name in lower case, without its dot, or "". */
export function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? "";
}

/** The format of a file that is not compressed. */
export function detectFormat(bytes: Uint8Array, name: string): Format {
  const text = new Scanner(bytes, name);
  text.skipToWord();
  const head = new TextDecoder("windows-1252").decode(bytes.subarray(text.at, text.at + (1 << 16)));
  const by = (evidence: Evidence): Format | undefined =>
    FORMATS.find((format) => format.recognise({ bytes, head }) === evidence);

  const sure = by("proof") ?? by("keyword");
  if (sure) return sure;
  if (!head) throw fileError(name, "the file is empty, or holds only comments. Export the mesh again.");
  for (const [pattern, what] of LOOKALIKES) {
    if (pattern.test(head)) throw fileError(name, `unknown format: this is ${what}.`, "byte 0");
  }
  const extension = extensionOf(name.replace(/\.gz$/i, ""));
  const likely = by("hint") ?? FORMATS.find((format) => format.extension === extension);
  if (likely) return likely;
  throw fileError(name, `unknown format. Give a ${inWords(FORMATS)} file, plain or gzipped.`, "byte 0");
}
