// The zip archive of a 3MF, and the XML in it.
import { unzipSync } from "fflate";
import { Parser } from "saxen";
import { DecoSurfError } from "../../../base/errors.ts";
import { oneLine } from "../../../base/text.ts";
import { foreignByExtension } from "../../foreign.ts";
import type { MeshFile } from "../../format.ts";
import { growthProblem } from "../../limits.ts";
import { causeOf, extensionOf, fileError, quote } from "../../problems.ts";
import { decodeText, narrowText } from "../../text.ts";

export const SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing";
export const PACKAGE = "http://schemas.openxmlformats.org/package/2006";

/** The prefix by which each namespace is known here, whatever a file calls it. */
const PREFIXES = {
  [`${SCHEMAS}/core/2015/02`]: "core",
  [`${SCHEMAS}/production/2015/06`]: "p",
  [`${PACKAGE}/relationships`]: "package",
};
/** XML is parsed in pieces of about this many bytes, since a large model is longer than the longest string. */
const PIECE = 1 << 20;
const TAG_END = 62;
/** The fewest bytes that an entry takes in a zip's directory. */
const SHORTEST_ENTRY = 46;

export type Attributes = Record<string, string | undefined>;

/** Called for each element. `unescape` turns a value's entities into text. */
export type OnElement = (element: string, attributes: Attributes, unescape: (value: string) => string) => void;

/** A part's name in one spelling: names ignore case, and may or may not be escaped. */
export function partName(path: string): string {
  const unescaped = path.replace(/(%[\da-f]{2})+/gi, (run) => decodeText(Uint8Array.fromHex(run.replaceAll("%", ""))));
  return unescaped.replaceAll("\\", "/").replace(/^\.?\//, "").toLowerCase();
}

export class Archive {
  /** The name of the part that says what to build. */
  readonly root: string;
  readonly #file: MeshFile;
  readonly #parts = new Map<string, Uint8Array>();
  readonly #entries = new Set<string>();
  #unpacked = 0;

  constructor(file: MeshFile) {
    this.#file = file;
    this.#unpack((part) => part === "_rels/.rels" || part.endsWith(".model"));
    let root = "3d/3dmodel.model";
    if (this.#parts.has("_rels/.rels")) {
      this.parse("_rels/.rels", (_, { Type, Target }, unescape) => {
        if (Type === `${SCHEMAS}/2013/01/3dmodel` && Target) root = partName(unescape(Target));
      });
    }
    if (!this.#parts.has(root)) this.#unpack((part) => part === root);
    if (!this.#parts.has(root)) throw fileError(file.name, this.#whatItIs());
    this.root = root;
  }

  fail(problem: string, part: string, place = ""): never {
    throw fileError(this.#file.name, problem, oneLine(`${part}${place && ", "}${place}`).slice(0, 200));
  }

  /** Goes through the elements of a part, in order. A part can be parsed once. */
  parse(part: string, onElement: OnElement): void {
    const bytes = narrowText(this.#parts.get(part) ?? this.fail("the archive lacks this part. Export it again.", part));
    this.#parts.delete(part);
    const malformed = (error: Error): never =>
      this.fail(`the XML is damaged (${causeOf(error)}). Export it again.`, part);
    const parser = new Parser();
    parser.ns(PREFIXES);
    parser.on("error", malformed);
    parser.on("openTag", (element: string, attributes: () => Attributes, unescape: (value: string) => string) => {
      onElement(element, attributes(), unescape);
    });
    for (let from = 0; from < bytes.length;) {
      // A piece ends with a tag, and so never within a character.
      const to = bytes.indexOf(TAG_END, from + PIECE) + 1 || bytes.length;
      if (to - from > 100 * PIECE) malformed(new Error("a tag has no end"));
      parser.write(decodeText(bytes.subarray(from, to)));
      from = to;
    }
    parser.end();
  }

  /** Unpacks some parts, but first judges the size that the directory gives for each. */
  #unpack(wanted: (part: string) => boolean): void {
    const { bytes, name, storedSize } = this.#file;
    let room = bytes.length / SHORTEST_ENTRY;
    const filter = (entry: { name: string; size: number; originalSize: number }): boolean => {
      if (--room < 0) throw new Error("its directory is longer than the file");
      this.#entries.add(entry.name);
      if (!wanted(partName(entry.name))) return false;
      this.#unpacked += Math.max(entry.size, entry.originalSize);
      const problem = growthProblem(this.#unpacked, storedSize);
      return problem ? this.fail(`the zip data ${problem}`, entry.name) : true;
    };
    try {
      for (const [path, data] of Object.entries(unzipSync(bytes, { filter }))) this.#parts.set(partName(path), data);
    } catch (error) {
      if (error instanceof DecoSurfError) throw error;
      const problem = `the zip archive is damaged or cut short (${causeOf(error)}). Copy or export it again.`;
      throw fileError(name, problem, `byte ${bytes.length}`);
    }
  }

  /** What to say of an archive with no model. */
  #whatItIs(): string {
    const files = [...this.#entries].filter((entry) => !entry.endsWith("/"));
    const contents = files.slice(0, 3).map((entry) => quote(entry)).join(", ") + (files.length > 3 ? " and more" : "");
    return foreignByExtension(/\.usd[ac]?$/i.test(files[0]) ? "usdz" : extensionOf(this.#file.name)) ??
      `this zip archive has no 3MF model: it holds ${contents || "nothing"}. Unpack it, and load the mesh itself.`;
  }
}
