import { BAKE_RULES, type BakeOptions } from "../io/baking/options.ts";
import { formatsWith, MESH_FORMATS, WRITABLE } from "../io/formats/mod.ts";
import { unitNamed, type Units } from "../io/units.ts";
import type { MeshWriteOptions } from "../io/write.ts";
import { MAX_FILAMENTS } from "../io/writing/filaments.ts";
import { DecoSurfError } from "../base/errors.ts";
import * as is from "../base/check.ts";
import { saving } from "../notebook/kernel.ts";
import { versionOf } from "../pattern/pattern.ts";
import { materialOf } from "../pattern/regions/material.ts";
import { packDesign } from "../recipe/deco/pack.ts";
import type { Design } from "./design.ts";
import { saveMesh, writeAtomic } from "../files/save.ts";

/** How to write a mesh. */
export interface WriteOptions {
  /** The model's name inside a GLB or 3MF. By default the file's. */
  name?: string;
  /**
   * What one unit of the model is. A 3MF records it, and a GLB's node scales it to metres; no coordinate changes.
   * Without it, programs take a 3MF for millimetres and a GLB for metres.
   */
  units?: Units;
  /** Scales the model to this height, in `units`. By default it keeps its size. */
  height?: number;
  /** Adds the region borders as lines, in GLB, OBJ and PLY. */
  borders?: boolean;
  /**
   * For a 3MF: how many filaments to reduce the colours to, or the colours in the printer, in the order of its slots,
   * such as `["white", "cobalt", "gold"]`. By default each flat colour gets one, up to 15.
   */
  filaments?: number | readonly string[];
  /**
   * For a GLB: writes a light mesh whose colour, roughness, metalness and relief are in textures. `true` is
   * `{ triangles: 30_000, texture: 2048 }`.
   */
  bake?: boolean | BakeOptions;
}

const RULES: is.Rules = {
  name: is.WORD,
  units: is.WORD,
  height: ["a number above zero", (value) => Number.isFinite(value) && value as number > 0],
  borders: is.FLAG,
  filaments: [
    `a whole number from 1 to ${MAX_FILAMENTS}, or a list of so many colours`,
    (value) => is.whole(1, MAX_FILAMENTS)[1](Array.isArray(value) && value.every(is.WORD[1]) ? value.length : value),
  ],
  bake: ["true, false or { triangles, texture }", (value) => typeof value === "boolean" || is.isRecord(value)],
};

const PICTURE_FORMATS = ["html", "htm", "png", "gif", "apng"];
/** The whole design, its recipe, and its script. */
const DESIGN_FORMATS = ["deco", "json", "ts"];

/** The format that a path names. It refuses one that names none. */
export function formatOfPath(caller: string, path: string | URL): string {
  is.check(caller, "the path", path, ["text or a URL", (value) => typeof value === "string" || value instanceof URL]);
  const extension = String(path).match(/\.([^./\\]+)$/)?.[1].toLowerCase() ?? "";
  const known = [...MESH_FORMATS, ...PICTURE_FORMATS, ...DESIGN_FORMATS];
  if (known.includes(extension)) return extension;
  throw new DecoSurfError(
    `${caller}: the name ${path} does not say which format to write. End it in .${known.join(", .")}.`,
  );
}

/** Checks the options for a path, and returns them as a mesh's writer takes them. */
export function checkWriteOptions(caller: string, path: string | URL, options: WriteOptions): MeshWriteOptions {
  const extension = formatOfPath(caller, path);
  const format = WRITABLE.find((known) => known.extension === extension);
  if (!format) {
    if (Object.keys(options ?? {}).length === 0) return {};
    throw new DecoSurfError(
      PICTURE_FORMATS.includes(extension)
        ? `${caller}: a picture's options belong to its view, as in design.view({ size }).save(path), or for an ` +
          "animation design.view().save(path, { frames, seconds })."
        : `${caller}: the options of a .${extension} file must be left out, not ${is.show(options)}.`,
    );
  }
  is.checkOptions(caller, options, RULES, false);
  const { units, filaments } = options;
  const bake = options.bake === true ? {} : options.bake || undefined;
  if (filaments && !format.holds.filaments) {
    throw new DecoSurfError(`${caller}: ${format.name} cannot hold filaments. Save as ${formatsWith("filaments")}.`);
  }
  if (bake && !format.holds.textures) {
    throw new DecoSurfError(
      `${caller}: ${format.name} cannot hold baked textures. Save as ${formatsWith("textures")}.`,
    );
  }
  if (bake) is.checkOptions(`${caller}: bake`, bake, BAKE_RULES, false);
  return {
    ...options,
    bake,
    units: units && unitNamed(units),
    filaments: typeof filaments === "object" ? filaments.map((name) => materialOf(name, caller).color!) : filaments,
  };
}

/** `tell` is given what is no warning, such as which filament is which. */
export function saveDesign(
  design: Design,
  path: string | URL,
  options: WriteOptions,
  tell: (note: string) => void = console.log,
): Promise<void> {
  return saving(async () => {
    // The design is copied before the first wait, so that saves may overlap.
    const checked = checkWriteOptions("save", path, options);
    const format = formatOfPath("save", path);
    if (PICTURE_FORMATS.includes(format)) return design.view().save(path);
    if (format === "deco") return writeAtomic(path, packDesign(versionOf(design)));
    if (DESIGN_FORMATS.includes(format)) {
      const text = format === "ts" ? design.recipe.toCode() : design.recipe.toString();
      return writeAtomic(path, new TextEncoder().encode(text));
    }
    const { warnings, notes } = await saveMesh(design.toArrays(), path, checked);
    for (const warning of warnings) console.warn(warning);
    if (notes.length) tell(notes.join("\n"));
  });
}
