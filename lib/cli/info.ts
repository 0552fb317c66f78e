import { readSource } from "../files/source.ts";
import { repairFile } from "../api/load.ts";
import { describeMesh } from "../io/describe.ts";
import { FORMATS, inWords } from "../io/formats/mod.ts";
import { type Command, report, userPath } from "./command.ts";

export const info: Command = {
  summary: `Describes a mesh.\nIt may be ${inWords(FORMATS)}, plain or gzipped.\n` +
    "Its triangles and area are as read; its components and boundary loops, after repair.",
  argument: "MESH",
  flags: { json: { help: "Prints one JSON object." } },
  async run([path], { json }): Promise<void> {
    const raw = await readSource(userPath(path));
    await report(describeMesh(raw, repairFile(path, raw)), json);
  },
};
