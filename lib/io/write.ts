import { DecoSurfError } from "../base/errors.ts";
import { oneLine } from "../base/text.ts";
import type { Snapshot } from "../mesh/data.ts";
import type { BakeOptions } from "./baking/options.ts";
import { borderPolylines } from "./borders.ts";
import type { Format, Written } from "./format.ts";
import { formatsWith, MESH_FORMATS, type MeshFormat, WRITABLE } from "./formats/mod.ts";
import { unitNamed, type Units } from "./units.ts";
import type { FilamentChoice } from "./writing/filaments.ts";
import { posed } from "./writing/pose.ts";

/** How to write a mesh. The public `WriteOptions` tells more of each. */
export interface MeshWriteOptions {
  /** The model's name inside the file, and the stem of an OBJ's material file. */
  name?: string;
  units?: Units;
  height?: number;
  borders?: boolean;
  filaments?: FilamentChoice;
  bake?: BakeOptions;
}

/** A GLB taller than so many metres was more likely meant in another unit. */
const TALL = 10;

/** A surface as a file. The same surface and options give the same bytes. */
export async function writeMesh(
  given: Snapshot,
  extension: MeshFormat,
  options: MeshWriteOptions = {},
): Promise<Required<Written>> {
  const format = WRITABLE.find((known) => known.extension === extension);
  if (!format) {
    throw new DecoSurfError(`A mesh cannot be written as "${extension}". Use one of ${MESH_FORMATS.join(", ")}.`);
  }
  const { height, filaments, bake } = options;
  const units = options.units === undefined ? undefined : unitNamed(options.units);
  const { surface, pose } = posed(given, format, units, height);
  const name = oneLine(options.name ?? "").trim() || "design";
  const borders = options.borders && format.holds.lines ? borderPolylines(surface) : [];
  const job = { surface, name, units, pose, filaments, bake, borders, formatsWith };
  const { bytes, companions = [], warnings = [], notes = [] } = await format.write(job);
  if (options.borders && !format.holds.lines) {
    warnings.unshift(`${format.name} cannot hold lines, so the borders are left out. Save as ${formatsWith("lines")}.`);
  }
  if (!units && height! > TALL && (format as Format).world?.unit === "meter") {
    warnings.push(`${format.name} is in metres, so the model is ${height} m tall. For another unit, give units.`);
  }
  return { bytes, companions, warnings, notes };
}
