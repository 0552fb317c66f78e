import type { Snapshot } from "../mesh/data.ts";
import { DecoSurfError } from "../base/errors.ts";
import { borderPolylines } from "./borders.ts";
import { type Companion, type Job, UNITS, type Units } from "./export/job.ts";
import { writeObj } from "./export/obj.ts";
import { writePly } from "./export/ply.ts";
import { writeStl } from "./export/stl.ts";
import { oneLine } from "./problems.ts";

export { type BorderPolyline, borderPolylines } from "./borders.ts";
export type { Companion, Units };

/** The formats that can be written, by their extensions. */
export const MESH_FORMATS = ["ply", "glb", "obj", "stl", "3mf"] as const;
/** A format that can be written. */
export type MeshFormat = typeof MESH_FORMATS[number];

/** How to write a mesh. */
export interface WriteOptions {
  /** The model's name inside the file, and the stem of an OBJ's material file. */
  name?: string;
  /** What one unit of the model is, for 3MF to record; millimetres by default. Coordinates are never scaled. */
  units?: Units;
  /** Adds the region borders as lines, in GLB, OBJ and PLY. */
  borders?: boolean;
}

/** A file's bytes, the files that belong beside it, and what the user should know about it. */
export interface Written {
  bytes: Uint8Array;
  companions: Companion[];
  warnings: string[];
}

const WRITERS: Record<MeshFormat, (job: Job) => Uint8Array | Promise<Uint8Array>> = {
  ply: writePly,
  obj: writeObj,
  stl: writeStl,
  glb: async (job) => (await import("./export/glb.ts")).writeGlb(job),
  "3mf": async (job) => (await import("./export/3mf.ts")).write3mf(job),
};

/** A surface as a file, in its own position and units. The same surface and options give the same bytes. */
export async function writeMesh(surface: Snapshot, format: MeshFormat, options: WriteOptions = {}): Promise<Written> {
  if (!MESH_FORMATS.includes(format)) {
    throw new DecoSurfError(`A mesh cannot be written as "${format}". Use one of ${MESH_FORMATS.join(", ")}.`);
  }
  const units = Object.entries(UNITS).find((names) => names.includes(options.units ?? "mm"))?.[1];
  if (!units) throw new DecoSurfError(`Unknown units "${options.units}". Use one of ${Object.keys(UNITS).join(", ")}.`);

  const name = oneLine(options.name ?? "").trim() || "design", holdsLines = format !== "stl" && format !== "3mf";
  const borders = options.borders && holdsLines ? borderPolylines(surface) : [];
  const job: Job = { surface, name, units, borders, companions: [], warnings: [] };
  if (options.borders && !holdsLines) {
    job.warnings.push(
      `${format.toUpperCase()} cannot hold lines, so the borders are left out. Save as GLB, OBJ or PLY.`,
    );
  }
  return { bytes: await WRITERS[format](job), companions: job.companions, warnings: job.warnings };
}
