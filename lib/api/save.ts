import { fileURLToPath } from "node:url";
import { MESH_FORMATS, type WriteOptions } from "../io/write.ts";
import { DecoSurfError } from "../mesh/errors.ts";
import * as is from "../pattern/language/check.ts";
import type { Design } from "./design.ts";
import { saveMesh } from "./files.ts";

const PICTURE_FORMATS = ["html", "htm", "png"];

/** Refuses a path that names no format, and otherwise says whether it names a picture. */
export function isPicturePath(caller: string, path: string | URL): boolean {
  is.check(caller, "the path", path, ["text or a URL", (value) => typeof value === "string" || value instanceof URL]);
  const extension = String(path).match(/\.([^./\\]+)$/)?.[1].toLowerCase() ?? "",
    known = [...MESH_FORMATS, ...PICTURE_FORMATS];
  if (known.includes(extension)) return PICTURE_FORMATS.includes(extension);
  throw new DecoSurfError(
    `${caller}: the name ${path} does not say which format to write. End it in .${known.join(", .")}.`,
  );
}

/** Takes its copy of the design before it first waits, so that saves may overlap. */
export async function saveDesign(design: Design, path: string | URL, options: WriteOptions): Promise<void> {
  if (isPicturePath("save", path)) {
    if (Object.keys(options).length === 0) return design.view().save(path instanceof URL ? fileURLToPath(path) : path);
    throw new DecoSurfError("save: a picture's options belong to its view, as in design.view({ size }).save(path).");
  }
  is.checkOptions("save", options, { name: is.WORD, units: is.WORD, borders: is.FLAG }, false);
  for (const warning of await saveMesh(design.toArrays(), path, options)) console.warn(warning);
}
