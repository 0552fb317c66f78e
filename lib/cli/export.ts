import { load } from "../api/load.ts";
import { formatOfPath } from "../api/save.ts";
import { type Command, type Flag, userPath } from "./command.ts";

export const OUT: Flag = {
  value: "FILE",
  required: true,
  help:
    "Where to write. Its extension picks ply, glb, obj, stl, 3mf, html, png, deco, json (the recipe) or ts (the script).",
};

export const exportCommand: Command = {
  summary: "Writes a saved design in another format.",
  argument: "DESIGN.deco",
  flags: {
    borders: { help: "Adds region borders as lines, in ply, glb and obj." },
    units: { value: "NAME", help: "What 3mf records as the unit: um, mm (the default), cm, m, in or ft." },
    out: OUT,
  },
  async run([path], { out, ...options }): Promise<void> {
    formatOfPath("export", out as string);
    await (await load(userPath(path))).save(userPath(out as string), options);
  },
};
