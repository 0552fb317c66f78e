import type { Snapshot } from "../mesh/data.ts";
import { DecoSurfError } from "../base/errors.ts";
import { borderPolylines } from "./borders.ts";
import type { Written } from "./format.ts";
import { formatsWith, MESH_FORMATS, type MeshFormat, WRITABLE } from "./formats/mod.ts";
import { oneLine } from "./problems.ts";
import { UNITS, type Units } from "./units.ts";

/** How to write a mesh. */
export interface WriteOptions {
  /** The model's name inside the file, and the stem of an OBJ's material file. */
  name?: string;
  /** What one unit of the model is, for 3MF to record; millimetres by default. Coordinates are never scaled. */
  units?: Units;
  /** Adds the region borders as lines, in GLB, OBJ and PLY. */
  borders?: boolean;
}

/** A surface as a file, in its own position and units. The same surface and options give the same bytes. */
export async function writeMesh(
  surface: Snapshot,
  extension: MeshFormat,
  options: WriteOptions = {},
): Promise<Required<Written>> {
  const format = WRITABLE.find((known) => known.extension === extension);
  if (!format) {
    throw new DecoSurfError(`A mesh cannot be written as "${extension}". Use one of ${MESH_FORMATS.join(", ")}.`);
  }
  const units = Object.entries(UNITS).find((names) => names.includes(options.units ?? "mm"))?.[1];
  if (!units) throw new DecoSurfError(`Unknown units "${options.units}". Use one of ${Object.keys(UNITS).join(", ")}.`);

  const name = oneLine(options.name ?? "").trim() || "design";
  const borders = options.borders && format.holds.lines ? borderPolylines(surface) : [];
  const { bytes, companions = [], warnings = [] } = await format.write({ surface, name, units, borders, formatsWith });
  if (options.borders && !format.holds.lines) {
    warnings.unshift(`${format.name} cannot hold lines, so the borders are left out. Save as ${formatsWith("lines")}.`);
  }
  return { bytes, companions, warnings };
}
