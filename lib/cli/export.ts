import { existsSync, realpathSync } from "node:fs";
import type { Design } from "../api/design.ts";
import { load } from "../api/load.ts";
import { formatOfPath } from "../api/save.ts";
import { counted } from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { formatsWith, MESH_FORMATS } from "../io/formats/mod.ts";
import { UNITS } from "../io/units.ts";
import { type Command, type Flag, type Flags, UP, upFlag, userPath } from "./command.ts";

export const OUT: Flag = {
  value: "FILE",
  required: true,
  help: `Where to write. Its extension picks ${MESH_FORMATS.join(", ")}, ` +
    "html, png, deco, json (the recipe) or ts (the script).",
};

/** The path of --out. It refuses one that names no format, or that would replace an input. */
export function outPath(command: string, { out }: Flags, ...inputs: string[]): string {
  const path = userPath(out as string), real = (path: string): string => existsSync(path) ? realpathSync(path) : "";
  formatOfPath(command, path);
  if (!real(path) || inputs.every((input) => real(userPath(input)) !== real(path))) return path;
  throw new DecoSurfError(`${command}: --out ${out} would replace the input. Give another name.`);
}

/** Saves a design, and says what it holds. */
export async function saveAndTell(design: Design, path: string, { out }: Flags): Promise<void> {
  await design.save(path);
  console.error(
    `${out}: ${counted(design.root().leaves().selection.length, "region")}, ${counted(design.triangles, "triangle")}`,
  );
}

export const exportCommand: Command = {
  summary: "Writes a saved design in another format.",
  argument: "DESIGN.deco",
  flags: {
    borders: { help: `Adds region borders as lines, in ${formatsWith("lines")}.` },
    units: {
      value: "NAME",
      help: `What ${formatsWith("units")} records as the unit: ${Object.keys(UNITS).join(", ")}; mm by default.`,
    },
    up: UP,
    out: OUT,
  },
  async run([path], { out, up, ...options }): Promise<void> {
    const target = outPath("export", { out }, path);
    await (await load(userPath(path), { up: upFlag({ up }) })).save(target, options);
  },
};
