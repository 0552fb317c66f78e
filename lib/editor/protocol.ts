// What the editor's page and its worker say to each other. All of it is plain data.
import type { MotifName } from "../../data/motifs.ts";
import type { Input } from "../base/check.ts";
import type { Vec3 } from "../base/vector.ts";
import type { Drawing } from "../drawing/drawing.ts";
import type { MeshFormat } from "../io/formats/mod.ts";
import type { Lead } from "../pattern/arguments/heading.ts";
import type { Length } from "../pattern/arguments/varying.ts";
import type { Choice } from "../pattern/history/entry.ts";
import type { Edit } from "../pattern/operators/operator.ts";
import type { StampOptions } from "../pattern/operators/stamp.ts";
import type { Seed } from "../pattern/seeds/seed.ts";
import type { RecipeData } from "../recipe/data.ts";
import type { Frame } from "../render/page/drawable.ts";
import type { Camera } from "../render/scene.ts";
import type { Symmetry } from "../symmetry/symmetry.ts";

/** The page brings its typeface, since a cell leaves no room for labels that come out wider on another machine. */
export const FONT_WEIGHTS = ["400", "600"];

/** The JSON in the page. Beside it are the design, the worker, the user's macros and the fonts, as base 64. */
export interface EditorData {
  name: string;
  /** Tells this design's unsaved work from any other's. */
  key: string;
  /** What the first release may have called it. */
  formerKeys: string[];
  saved?: SavedFile;
  variable?: string;
  /** How the code that is handed back names DecoSurf, and the user's macros. */
  from: string;
  macrosFrom?: string;
  /** The mesh formats that can be opened, in words. */
  opens: string;
  /** Those that can be downloaded as one file, with what each is good for. */
  downloads: Partial<Record<MeshFormat, string>>;
}

/** The .deco file that a design was loaded from, with the count of its steps and the choices after them. */
export interface SavedFile {
  path: string;
  steps: number;
  choices: readonly Choice[];
  /** The hash of its bytes, by which the first release named the work on it. */
  hash?: string;
}

/** A perturbation is previewed on rings this far apart, in percent of the diagonal. */
export const SAMPLE_SPACING = 4;

/** The arguments of a spline. */
export interface Curve {
  points: Vec3[];
  options: { closed?: boolean };
}

/** What is stamped. An SVG file is kept as the drawing that it gave. */
export type Artwork = { text: string } | { motif: MotifName } | { drawing: Drawing };

/** A cut along a spline, or a stamp, which lies along its `curve` if it has one. */
export type Drawn =
  | { op: "pen"; curve: Curve }
  | { op: "place"; artwork: Artwork; curve?: Curve; options: StampOptions };

/** What is cut along a combed flow. `share` is the part of each spacing that a stripe takes. */
export type CombedPattern =
  | { make: "stripes"; spacing: Length; share: number }
  | { make: "rows"; artwork: Artwork; spacing: Length; size: Length; pitch: number; stagger: boolean }
  | { make: "stream"; count: number };

/** A flow along the splines through some strokes. Without a `pattern` it is only shown. */
export interface Combed {
  op: "comb";
  strokes: Vec3[][];
  follow?: Lead;
  turn?: number;
  together?: true;
  pattern?: CombedPattern;
}

/** What a tool does to the selection. */
export type Action =
  | Edit
  | Drawn
  | Combed
  | { op: "macro"; name: string; options: object }
  | { op: "decorate"; options: object };

/** All that has been done since a file was opened. With the file, it makes the same session again. */
export interface Log {
  /** How many of the file's own steps come before `steps`. */
  kept: number;
  steps: { choices: Choice[]; action: Action }[];
  /** The steps that are in force, the file's included. The rest can be redone. */
  at: number;
  /** How the selection has changed since then. */
  choices: Choice[];
  /** The engine and the opened design that these steps give their results on. The first release wrote none. */
  stamp?: string;
  /** Up to this step, those beyond `kept` come from the work's `held` and are not taken as written. */
  held?: number;
}

/** A file's name and content. */
export interface Source {
  name: string;
  bytes: Uint8Array;
}

/** The design after some steps as a .deco file, so that a new worker need not take them again. */
export interface Checkpoint {
  at: number;
  /** Those steps as JSON, to tell whether they still are the log's. */
  steps: string;
  bytes: Uint8Array;
}

/** The recipe after some steps, with which they can be taken again by another engine. */
export interface Pinned extends Omit<Checkpoint, "bytes"> {
  recipe: RecipeData;
}

/** Work as it is stored. */
export interface Kept {
  log: Log;
  checkpoint?: Checkpoint;
  pins?: Pinned;
  /** The checkpoint or pins that the work came with from another engine. */
  held?: Checkpoint | Pinned;
}

/** A parameter of a kind, and how its control asks for it. */
export interface Parameter {
  name: string;
  asks: Input | "seeds" | "field";
  /** Whether a field may be given in place of the value. */
  orField?: true;
  required: boolean;
  positional: boolean;
}

/** What the editor asks for one kind of field, seed, operator or macro. */
export interface Form {
  name: string;
  parameters: Parameter[];
  /** Lists of parameters, of each of which exactly one is given. */
  alternatives: string[][];
  /** The values to start from. */
  example: Record<string, unknown>;
}

export type Forms = Record<"fields" | "seeds" | "operators" | "macros", Form[]>;

/** A change of the selection. */
export type Gesture =
  | { kind: "only" | "toggle" | "like"; region: number; near?: Vec3 }
  | { kind: "parent" | "children" | "next" | "previous" | "all" | "root" | "invert" | "alternate" | "checker" };

/** In page coordinates. */
export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

/** A point of the surface, in model coordinates with no needless digits. */
export interface Pick {
  position: Vec3;
  region: number;
  selected: boolean;
  /** The ways to the right and to the top of a stamp that stands upright there. */
  east: Vec3;
  north: Vec3;
}

/** The stretch of boundary nearest to a pick. */
export interface Edge {
  /** The whole loop, and the side that is nearest. */
  loop: Seed;
  side: Seed;
  /** The nearest point, its place on the loop from 0 to 1, and what tells the loop from others. */
  position: Vec3;
  place: number;
  id: string;
  /** The loop and the side as segments, in page coordinates. */
  loopLines: Float32Array;
  sideLines: Float32Array;
}

/** The triangles of one buffer on the GPU. A mesh that grows gets more buffers, and the old ones stay. */
export const CHUNK = 1 << 15;

/** The numbers that a triangle has in each layer. No vertex is shared, so a triangle can change by itself. */
export const WIDTHS = { position: 9, normal: 12, region: 3, field: 3, coat: 6 } as const;
export type Layer = keyof typeof WIDTHS;

/** New values for some triangles of one chunk. */
export interface Splice {
  layer: Layer;
  chunk: number;
  /** The first triangle and the length of each run, within the chunk. */
  runs: Int32Array;
  values: Float32Array | Int16Array;
}

/** Each region has this many numbers in the table that the shader reads, at these places. */
export const ROW = 12;
export const COLUMN = {
  color: 0,
  order: 3,
  roughness: 4,
  metalness: 5,
  selected: 6,
  painted: 7,
  low: 8,
  high: 9,
  smooth: 10,
};

/** Seeds as points and segments, in page coordinates. */
export interface SeedMarks {
  points: Float32Array;
  lines: Float32Array;
}

/** How what is to be shown differs from what is on show. Lines are segments, in page coordinates. */
export interface Picture {
  triangles: number;
  splices: Splice[];
  table: Float32Array;
  /** Those on pale paint and those on dark; left out if they are as they were. */
  borders?: Float32Array[];
  /** Round the selection, and along the cuts that a preview would make. */
  outline: Float32Array;
  cuts: Float32Array;
  seeds: SeedMarks[];
}

/** The region tree, a column for each property, by id. */
export interface Regions {
  /** The ids from the root down, each before its children. Regions that were merged away are left out. */
  walk: Int32Array;
  /** A region's place in `walk`, and how many it covers there, itself included. */
  order: Int32Array;
  sizes: Int32Array;
  parents: Int32Array;
  depths: Int32Array;
  indices: Int32Array;
  /** As 0xRRGGBB. */
  colors: Int32Array;
  tags: Int32Array;
  tagNames: string[];
}

/** The session as the panels show it. */
export interface Status {
  log: Log;
  history: string[];
  regions: Regions;
  selection: Int32Array;
  leaves: number;
  triangles: number;
  /** The design's, which a `transform` may change. */
  up: Vec3;
  diagonal: number;
  /** The one that steps are taken under. */
  symmetry: Symmetry | null;
  /** The milliseconds that a new worker would need to get here. */
  replayCost: number;
}

/** What stays the same while a file is open. */
export interface Opened {
  frame: Frame;
  camera: Camera;
  /** Some of the vertices, for finding the table that the model stands on. */
  samples: Float32Array;
  forms: Forms;
  /** The names of the user's macros. */
  ownMacros: string[];
  /** How many steps the file has. */
  steps: number;
  /** What the log's held steps come from. */
  held?: Kept["held"];
  styles: string[];
  /** Whether a script can make the mesh by itself. */
  hasSource: boolean;
  /** What had to be repaired in a mesh. */
  repairs: string[];
}

/** What a preview came to. */
export interface Preview {
  note?: string;
  /** Whether the step would change nothing. */
  idle?: boolean;
  /** The triangles after the step. For a field that is drawn, this is an estimate. */
  triangles?: number;
  /** For a contour: the least and greatest value in each region, distances in percent of the diagonal. */
  ranges?: (readonly [low: number, high: number])[];
  /** Whether the page draws the isolines by itself, and whether to solve again once a slider is let go. */
  drawn?: boolean;
  settles?: boolean;
}

/** The requests that a worker takes: what each is given, and what it answers. */
export interface Requests {
  open(given: { source: Source } & Partial<Kept>): Opened;
  /** Whether a checkpoint was made from the open design, as another engine had it. */
  owns(given: { log: Log; checkpoint: Checkpoint }): boolean;
  select(gesture: Gesture): void;
  /** Shows what an action would do, or with none, the design as it is. `seeds` are marked. */
  preview(given: { action?: Action; seeds: Seed[][] }): Preview;
  apply(action: Action): { note?: string; changed: boolean };
  goTo(step: number): void;
  pick(ray: Ray): Pick | undefined;
  edge(pick: Pick): Edge | undefined;
  /** The fewest boundary loops that a selected region has. */
  loops(nothing: null): number;
  /** Whether a selected region has a border for a frieze, and whether one can be tiled. */
  placements(nothing: null): { frieze: boolean; tiling: boolean };
  /** The symmetry that the model has. */
  symmetry(nothing: null): Symmetry | null;
  /** A picture of each motif, as SVG. */
  motifs(nothing: null): Record<string, string>;
  /** The drawing in an SVG file, and a picture of what a stamp will see of it. */
  svg(file: { name: string; text: string }): { drawing: Drawing; markup: string };
  code(given: { variable?: string; from: string; macrosFrom?: string; saved?: SavedFile }): string;
  file(given: { format: "deco" | MeshFormat; name: string; bake?: boolean }): { bytes: Uint8Array; notes: string[] };
  checkpoint(nothing: null): Checkpoint;
  pins(nothing: null): Pinned;
}

export type Request = keyof Requests;
export type Given<R extends Request> = Parameters<Requests[R]>[0];
export type Answer<R extends Request> = ReturnType<Requests[R]>;

/** A worker takes one request at a time. "abort" asks the one that is running to stop. */
export type ToWorker = { request: Request; given: unknown } | "abort";

/** The end of a request, with the picture and the status if they have changed. */
export interface Reply {
  answer?: unknown;
  error?: string;
  aborted?: boolean;
  picture?: Picture;
  status?: Status;
  /** What the user should know of stored steps that did not come back as they were. */
  remarks?: string[];
}

export type FromWorker = Reply | { progress: number; note: string };
