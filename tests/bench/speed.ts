// The engine against the C++ baseline: `deno task bench [--rounds N] [MESH ...]`. A mesh is a number of triangles for a
// generated vase, a file, or FILE:STEPS for a file made four times finer so many times.
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { userPath } from "../../lib/cli/command.ts";
import { load, shapes, study } from "../../mod.ts";
import { enlarged } from "./enlarge.ts";

const { values, positionals } = parseArgs({ options: { rounds: { type: "string" } }, allowPositionals: true });
const words = positionals.length ? positionals : ["300000", "500000", "2000000", "7200000"];

const meshes = Object.fromEntries(words.map((word) => {
  if (+word > 0) return [`vase ${+word / 1e6}M`, () => shapes.vase({ triangles: +word })];
  const [, path, steps] = word.match(/^(.*?)(?::(\d))?$/);
  return [
    basename(word),
    steps ? async () => enlarged((await load(userPath(path))).toArrays(), +steps) : userPath(path),
  ];
}));
const { tables } = await study.speed(meshes, { rounds: +(values.rounds ?? 3) });
console.log(tables.map((table) => table.markdown()).join("\n"));
