// Telling the format of a file from its content, and from its name where the content leaves it open.
import { foreignByContent, foreignByExtension } from "./foreign.ts";
import type { Evidence, Format } from "./format.ts";
import { FORMATS, inWords } from "./formats/mod.ts";
import { extensionOf, fileError } from "./problems.ts";
import { Scanner } from "./reading/scanner.ts";
import { decodeText } from "./text.ts";

/** The format of a file that is not compressed. */
export function detectFormat(bytes: Uint8Array, name: string): Format {
  const text = new Scanner(bytes, name);
  text.skipToWord();
  const head = decodeText(bytes.subarray(text.at, text.at + (1 << 16)));
  const evidence = FORMATS.map((format) => format.recognise({ bytes, head }));
  const by = (kind: Evidence): Format | undefined => FORMATS[evidence.indexOf(kind)];

  const sure = by("proof") ?? by("keyword");
  if (sure) return sure;
  const foreign = foreignByContent(bytes);
  if (foreign) throw fileError(name, foreign);
  if (!head) throw fileError(name, "the file is empty, or holds only comments. Export the mesh again.");
  const extension = extensionOf(name.replace(/\.gz$/i, ""));
  const likely = by("hint") ?? FORMATS.find((format) => format.extension === extension);
  if (likely) return likely;
  const unknown = `unknown format. Give a ${inWords(FORMATS)} file, plain or gzipped.`;
  throw fileError(name, foreignByExtension(extension) ?? unknown);
}
