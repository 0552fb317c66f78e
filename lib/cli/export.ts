import type { Design } from "../api/design.ts";
import { load } from "../api/load.ts";
import { checkWriteOptions, formatOfPath, saveDesign, type WriteOptions } from "../api/save.ts";
import { counted } from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { BAKE_DEFAULTS } from "../io/baking/options.ts";
import { formatsWith, MESH_FORMATS } from "../io/formats/mod.ts";
import { UNITS } from "../io/units.ts";
import { type Command, type Flag, type Flags, listFlag, UP, upFlag, userPath, wholeFlag } from "./command.ts";

const OUT: Flag = {
  value: "FILE",
  required: true,
  help: `Where to write. Its extension picks ${MESH_FORMATS.join(", ")}, ` +
    "html, png, gif or apng (a turntable), deco, json (the recipe) or ts (the script).",
};

/** The flags that say where and how to write a design. */
export const OUTPUT_FLAGS: Record<string, Flag> = {
  units: {
    value: "NAME",
    help: `The model's unit, for ${formatsWith("units")} and for --height: ${Object.keys(UNITS).join(", ")}.`,
  },
  height: { value: "H", help: "Scales the model to this height; without --units, mm for a print and m for GLB." },
  filaments: {
    value: "N",
    help: `For ${formatsWith("filaments")}: how many to reduce the colours to, or their colours between commas.`,
  },
  bake: { help: `For ${formatsWith("textures")}: a light mesh, with colour, finish and relief in textures.` },
  "bake-triangles": { value: "N", help: `Bakes to at most this many; ${BAKE_DEFAULTS.triangles} by default.` },
  "bake-texture": { value: "N", help: `Bakes textures of this width; ${BAKE_DEFAULTS.texture} by default.` },
  up: UP,
  out: OUT,
};

/** Where and how to write a design. */
interface Output {
  /** As the user typed it. */
  name: string;
  path: string;
  options: WriteOptions;
}

/** A flag's value as a number if it is one, so that a check can show it as it was typed if not. */
function numberIn(text: Flags[string]): number | undefined {
  return typeof text === "string" && Number.isFinite(Number(text.trim() || NaN)) ? Number(text) : undefined;
}

/** The path of a file without links, or "" if there is none. */
function realPathOf(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch {
    return "";
  }
}

/** What the output flags ask for, checked before any long work. It refuses a path that would replace an input. */
export function outputOf(command: string, flags: Flags, ...inputs: string[]): Output {
  const name = flags.out as string;
  const path = userPath(name);
  const format = formatOfPath(command, path);
  if (realPathOf(path) && inputs.some((input) => realPathOf(userPath(input)) === realPathOf(path))) {
    throw new DecoSurfError(`${command}: --out ${name} would replace the input. Give another name.`);
  }
  const triangles = wholeFlag(flags, "bake-triangles", 1);
  const texture = wholeFlag(flags, "bake-texture", 1);
  const given = Object.entries({
    borders: flags.borders,
    bake: flags.bake || triangles || texture ? { triangles, texture } : undefined,
    units: flags.units,
    height: numberIn(flags.height) ?? flags.height,
    filaments: numberIn(flags.filaments) ?? listFlag(flags, "filaments"),
  }).filter(([, value]) => value !== undefined);
  if (given.length && !MESH_FORMATS.some((known) => known === format)) {
    throw new DecoSurfError(`${command}: --${given[0][0]} is for a mesh, and ${name} is none. Leave it out.`);
  }
  const options = Object.fromEntries(given);
  checkWriteOptions(command, path, options);
  return { name, path, options };
}

/** Saves a design, and says what it holds. */
export async function saveAndTell(design: Design, { name, path, options }: Output): Promise<void> {
  await saveDesign(design, path, options, console.error);
  const regions = counted(design.root().leaves().selection.length, "region");
  console.error(`${name}: ${regions}, ${counted(design.triangles, "triangle")}`);
}

export const exportCommand: Command = {
  summary: "Writes a saved design in another format.",
  argument: "DESIGN.deco",
  flags: { borders: { help: `Adds region borders as lines, in ${formatsWith("lines")}.` }, ...OUTPUT_FLAGS },
  async run([input], flags): Promise<void> {
    const { path, options } = outputOf("export", flags, input);
    await saveDesign(await load(userPath(input), { up: upFlag(flags) }), path, options, console.error);
  },
};
