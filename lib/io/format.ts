// What DecoSurf knows of a mesh format. Each is described once, in `formats/`.
import type { Vec3 } from "../base/vector.ts";
import type { RawMesh, Snapshot } from "../mesh/data.ts";
import type { BakeOptions } from "./baking/options.ts";
import type { BorderPolyline } from "./borders.ts";
import type { UnitName } from "./units.ts";
import type { FilamentChoice } from "./writing/filaments.ts";
import type { Pose } from "./writing/pose.ts";

/** A mesh format. Its functions import any heavy library only when they are called. */
export interface Format<Extension extends string = string> {
  /** In lower case, without the dot. */
  extension: Extension;
  /** As messages spell it. */
  name: string;
  /** What it is good for, in a few words for a menu. */
  description: string;
  holds: Record<Feature, boolean>;
  /** The way up and the unit of the programs that read it, if they agree on them. */
  world?: { up: Vec3; unit: UnitName };
  recognise(start: FileStart): Evidence;
  /** The mesh with nothing repaired. */
  read(file: MeshFile): RawMesh | Promise<RawMesh>;
  /** Null if the format is only read. */
  write: ((job: WriteJob) => Written | Promise<Written>) | null;
}

/**
 * What a format may hold besides triangles: `lines` for borders, coordinates as `doubles`, their `units` and way up,
 * `filaments` for a printer, `textures`, and `companions`, files that it needs beside it.
 */
export type Feature = "lines" | "doubles" | "units" | "filaments" | "textures" | "companions";

/**
 * How sure it is that a file has a format: by a magic number or an exact length, by its first word, or by lines that
 * other text might have too.
 */
export type Evidence = "proof" | "keyword" | "hint" | "none";

/** A file as it is shown to `recognise`. */
export interface FileStart {
  bytes: Uint8Array;
  /** The first 64 kB after any blanks and comments, as text. */
  head: string;
}

/** Fetches a file that another names, by its URI as written there. */
export type Resolver = (uri: string) => Promise<Uint8Array>;

/** What a reader is given. */
export interface MeshFile {
  bytes: Uint8Array;
  /** For messages. */
  name: string;
  /** The size in which the file came, before anything was unpacked. Its growth is measured from this. */
  storedSize: number;
  resolve?: Resolver;
}

/** What a writer is given. */
export interface WriteJob {
  surface: Snapshot;
  /** The model's name, on one line. */
  name: string;
  units?: UnitName;
  pose: Pose;
  filaments?: FilamentChoice;
  bake?: BakeOptions;
  borders: BorderPolyline[];
  /** The formats that can be written with a feature, for advice: "PLY, OBJ or 3MF". */
  formatsWith(feature: Feature): string;
}

/** A file's bytes, the files that belong beside it, and what the user should know about it. */
export interface Written {
  bytes: Uint8Array;
  companions?: { name: string; bytes: Uint8Array }[];
  warnings?: string[];
  /** What is no fault, and still needed to use the file. */
  notes?: string[];
}
