// The one list of mesh formats.
import type { Feature, Format } from "../format.ts";
import { threeMf } from "./3mf/format.ts";
import { glb, gltf } from "./gltf/format.ts";
import { obj } from "./obj/format.ts";
import { off } from "./off/format.ts";
import { ply } from "./ply/format.ts";
import { stl } from "./stl/format.ts";

/** In the order in which messages and menus name them. */
export const FORMATS = [ply, glb, obj, stl, threeMf, off, gltf] as const satisfies readonly Format[];

type Writable = Exclude<typeof FORMATS[number], { write: null }>;

/** The extension of a format that can be written. */
export type MeshFormat = Writable["extension"];

/** The formats that can be written. */
export const WRITABLE: readonly Writable[] = FORMATS.filter((format) => format.write !== null);

/** The extensions of those. */
export const MESH_FORMATS: readonly MeshFormat[] = WRITABLE.map(({ extension }) => extension);

/** Some formats in words: "PLY, GLB or OBJ". */
export function inWords(formats: readonly Format[]): string {
  return formats.map(({ name }) => name).join(", ").replace(/, (?!.*, )/, " or ");
}

/** The formats that can be written with a feature, in words. */
export function formatsWith(feature: Feature): string {
  return inWords(WRITABLE.filter(({ holds }) => holds[feature]));
}
