// The live editor as a value. The code that builds its page is large, and is loaded when first needed.
import { DISPLAY, type MimeBundle, sendBundle } from "../notebook/display.ts";
import * as is from "../base/check.ts";
import type { SavedFile } from "../editor/protocol.ts";
import { hashOf } from "../editor/storage_keys.ts";
import { VARIABLE } from "../editor/variable.ts";
import type { Family } from "../pattern/history/family.ts";
import type { Version } from "../pattern/history/version.ts";
import { type Pattern, versionOf } from "../pattern/pattern.ts";
import { writeAtomic } from "../files/save.ts";

/** The options of `edit`. */
export interface EditOptions {
  /** A module whose exported macros each get a button. */
  macros?: string | URL;
  /** The variable that holds the design. The code that the editor gives then goes on from it, and not from the mesh. */
  variable?: string;
  /** The height of the cell's output in pixels; 600 by default. */
  height?: number;
}

const isPath = (value: unknown): boolean => value instanceof URL || typeof value === "string" && value !== "";

const RULES: is.Rules = {
  macros: ['the path or URL of a module, such as "./my_macros.ts"', isPath],
  variable: VARIABLE,
  height: is.whole(360, 4000),
};

const savedFiles = new WeakMap<Family, SavedFile>();

/** Notes that a design has been loaded from a .deco file, from which the editor's code then starts. */
export function loadedFrom(path: string | undefined, bytes: Uint8Array, version: Version): Version {
  const { family, last, choices } = version;
  if (path) savedFiles.set(family, { path, steps: last?.number ?? 0, choices: choices.toArray(), hash: hashOf(bytes) });
  return version;
}

/** The live editor on a design. As a cell's last value, it opens there. */
export class Editor {
  readonly #design: Pattern;
  readonly #options: EditOptions & { saved?: SavedFile };

  /** Editors come from `design.edit()`. */
  constructor(design: Pattern, options: EditOptions) {
    is.checkOptions("edit", options, RULES, false);
    this.#design = design;
    this.#options = { ...options, saved: savedFiles.get(versionOf(design).family) };
  }

  /**
   * The editor as a page that needs no server or network. It carries the full mesh.
   * @example await design.edit().html();
   */
  async html(): Promise<string> {
    const { editorPage } = await import("../editor/page.ts");
    return editorPage(versionOf(this.#design), this.#options);
  }

  /**
   * Writes the editor as one `.html` file.
   * @example await design.edit().save("out/editor.html");
   */
  async save(path: string | URL): Promise<void> {
    is.check("save", "an editor's path", path, [
      "a name that ends in .html",
      (value) => isPath(value) && /\.html?$/i.test(String(value)),
    ]);
    await writeAtomic(path, new TextEncoder().encode(await this.html()));
  }

  /** Opens the editor in a notebook. */
  async [DISPLAY](): Promise<MimeBundle> {
    const { editorCell } = await import("../editor/page.ts");
    const html = await editorCell(versionOf(this.#design), this.#options);
    return sendBundle({ "text/html": html, "text/plain": this.toString() });
  }

  /**
   * The design that it opens on.
   * @example console.log(`${design.edit()}`);
   */
  toString(): string {
    return `Editor(${this.#design})`;
  }

  /** How the console shows it. */
  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
