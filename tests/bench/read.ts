// Times reading against three.js's loaders, turn about on the same bytes, and times repair.
//
//   deno task bench:read [TRIANGLES | MESH]...
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { mergeVertices } from "three/addons/utils/BufferGeometryUtils.js";
import { resolve } from "node:path";
import { readSource } from "../../lib/files/source.ts";
import { readMesh } from "../../lib/io/read.ts";
import type { MeshData } from "../../lib/mesh/data.ts";
import { repair } from "../../lib/mesh/repair.ts";
import { ENCODINGS, torus } from "../io/samples.ts";

/** Beyond this, three.js's text loaders run out of heap or of string length. */
const MOST_FOR_THREE = 1.5e6;

const LOADERS: Record<string, (bytes: Uint8Array) => unknown> = {
  obj: (bytes) => new OBJLoader().parse(new TextDecoder().decode(bytes)),
  ply: (bytes) => new PLYLoader().parse(bytes.buffer as ArrayBuffer),
  stl: (bytes) => new STLLoader().parse(bytes.buffer as ArrayBuffer),
};

async function time(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1];

async function measure(mesh: MeshData): Promise<void> {
  const triangles = mesh.corners.length / 3, rounds = triangles > MOST_FOR_THREE ? 1 : 3;
  const row = (what: string, ours: number, theirs?: number): void => {
    const cells = [triangles, what, ours.toFixed(0), (1e6 * ours / triangles).toFixed(0), theirs?.toFixed(0) ?? "–"];
    console.log(`| ${cells.join(" | ")} | ${theirs ? (ours / theirs).toFixed(2) : "–"} |`);
  };
  for (const [name, encode] of Object.entries(ENCODINGS)) {
    // The sample encoder holds a 3MF's model as one string.
    if (name.endsWith(".3mf") && triangles > MOST_FOR_THREE) continue;
    const bytes = encode(mesh), ours: number[] = [], theirs: number[] = [];
    const loader = triangles <= MOST_FOR_THREE || name === "binary.stl" ? LOADERS[name.slice(-3)] : undefined;
    // The binary formats take a twentieth of a second, which one collection of garbage can double.
    for (let round = 0; round < (name.startsWith("binary") ? 5 * rounds : rounds); round++) {
      ours.push(await time(() => readMesh(bytes, { name })));
      if (loader) theirs.push(await time(() => loader(bytes)));
    }
    row(name, median(ours), median(theirs));
    if (name !== "binary.stl" || triangles > MOST_FOR_THREE) continue;
    // three.js leaves an STL as separate triangles. This is its time to the same result as ours.
    const merged = await time(() =>
      mergeVertices(new STLLoader().parse(bytes.buffer as ArrayBuffer).deleteAttribute("normal"))
    );
    row(`${name}, three.js with mergeVertices`, median(ours), merged);
  }
  const stray = new Float64Array(mesh.positions.length + 3);
  stray.set(mesh.positions);
  for (
    const [what, input] of Object.entries({
      "repair, clean": mesh,
      "repair, all stages": { ...mesh, positions: stray },
    })
  ) {
    const times: number[] = [];
    for (let round = 0; round < rounds; round++) times.push(await time(() => repair(input)));
    row(what, median(times));
  }
}

console.log("| triangles | job | ms | ns a triangle | three.js, ms | ratio |\n| --- | --- | --- | --- | --- | --- |");
for (const given of Deno.args.length ? Deno.args : ["1e6"]) {
  const side = Math.round(Math.sqrt(Number(given) / 2));
  await measure(side ? torus(side, side) : await readSource(resolve(Deno.env.get("INIT_CWD") ?? ".", given)));
}
