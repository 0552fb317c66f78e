import { MESH_FORMATS } from "../io/formats/mod.ts";
import type { WriteOptions } from "../io/write.ts";
import { DecoSurfError } from "../base/errors.ts";
import * as is from "../base/check.ts";
import { saving } from "../notebook/kernel.ts";
import { versionOf } from "../pattern/pattern.ts";
import { packDesign } from "../recipe/deco/pack.ts";
import type { Design } from "./design.ts";
import { saveMesh, writeAtomic } from "../files/save.ts";

const PICTURE_FORMATS = ["html", "htm", "png"];
/** The whole design, its recipe, and its script. */
const DESIGN_FORMATS = ["deco", "json", "ts"];

/** The format that a path names. It refuses one that names none. */
export function formatOfPath(caller: string, path: string | URL): string {
  is.check(caller, "the path", path, ["text or a URL", (value) => typeof value === "string" || value instanceof URL]);
  const extension = String(path).match(/\.([^./\\]+)$/)?.[1].toLowerCase() ?? "",
    known = [...MESH_FORMATS, ...PICTURE_FORMATS, ...DESIGN_FORMATS];
  if (known.includes(extension)) return extension;
  throw new DecoSurfError(
    `${caller}: the name ${path} does not say which format to write. End it in .${known.join(", .")}.`,
  );
}

export function saveDesign(design: Design, path: string | URL, options: WriteOptions): Promise<void> {
  return saving(() => writeDesign(design, path, options));
}

/** Takes its copy of the design before it first waits, so that saves may overlap. */
async function writeDesign(design: Design, path: string | URL, options: WriteOptions): Promise<void> {
  const format = formatOfPath("save", path);
  if (DESIGN_FORMATS.includes(format)) {
    is.check("save", `the options of a .${format} file`, options, [
      "left out",
      (given) => Object.keys(given ?? {}).length === 0,
    ]);
    if (format === "deco") return writeAtomic(path, packDesign(versionOf(design)));
    return writeAtomic(
      path,
      new TextEncoder().encode(format === "ts" ? design.recipe.toCode() : design.recipe.toString()),
    );
  }
  if (PICTURE_FORMATS.includes(format)) {
    if (Object.keys(options).length === 0) return design.view().save(path);
    throw new DecoSurfError("save: a picture's options belong to its view, as in design.view({ size }).save(path).");
  }
  is.checkOptions("save", options, { name: is.WORD, units: is.WORD, borders: is.FLAG }, false);
  for (const warning of await saveMesh(design.toArrays(), path, options)) console.warn(warning);
}
