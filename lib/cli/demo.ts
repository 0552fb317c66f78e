import { join } from "node:path";
import { shapes } from "../api/load.ts";
import { among, check } from "../base/check.ts";
import { standingCrew } from "../render/still.ts";
import { type Command, print, userPath } from "./command.ts";
import { STYLE_FLAGS, styleOptions } from "./decorate.ts";

export const demo: Command = {
  summary: "Decorates a built-in model, and writes a page and a picture of it.",
  flags: {
    ...STYLE_FLAGS,
    shape: { value: "NAME", help: `One of ${Object.keys(shapes).join(", ")}; vase by default.` },
    out: { value: "FOLDER", help: "Where to write demo.html and demo.png; out by default." },
  },
  async run(_, flags): Promise<void> {
    const { shape = "vase", out = "out" } = flags as { shape?: keyof typeof shapes; out?: string };
    check("demo", "--shape", shape, among(Object.keys(shapes)));
    const design = await shapes[shape]({ triangles: 60_000 }).decorate(await styleOptions(flags));
    using _crew = standingCrew();
    for (const path of ["demo.html", "demo.png"].map((name) => join(userPath(out), name))) {
      await design.save(path);
      await print(path);
    }
  },
};
