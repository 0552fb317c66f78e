// Awkward models through the public API, from loading to saving.
import { assertAlmostEquals, assertEquals, assertGreater } from "@std/assert";
import { unzipSync } from "fflate";
import { type Design, dist, fromMesh, load, point, poisson, shapes, type Vec3, vertex } from "../../mod.ts";
import { readSource } from "../../lib/files/source.ts";
import type { MeshData } from "../../lib/mesh/data.ts";
import { cube, measures, meshOf, triples, utf8 } from "./samples.ts";
import { assertManifold } from "./soundness.ts";

const designOf = ({ positions, corners }: MeshData) => fromMesh({ positions, triangles: corners });

/** A file's triangles, joined only where positions are equal, as a slicer joins them. */
async function readBack(path: string): Promise<MeshData> {
  let mesh: MeshData;
  if (path.endsWith(".3mf")) {
    const xml = new TextDecoder().decode(unzipSync(await Deno.readFile(path))["3D/3dmodel.model"]);
    const rows = (pattern: RegExp) => [...xml.matchAll(pattern)].map((match) => match.slice(1).map(Number));
    mesh = meshOf(rows(/<vertex x="(.*?)" y="(.*?)" z="(.*?)"/g), rows(/<triangle v1="(\d+)" v2="(\d+)" v3="(\d+)"/g));
  } else mesh = await readSource(path);
  const keys = triples(mesh.positions).map(String), distinct = [...new Set(keys)];
  const numbers = new Map(distinct.map((key, i) => [key, i]));
  const corners = mesh.corners.map((v) => numbers.get(keys[v])!);
  return { positions: Float64Array.from(distinct.flatMap((key) => key.split(",")), Number), corners };
}

async function assertSavesWatertight(design: Design, formats: string[], euler = 2): Promise<void> {
  const folder = await Deno.makeTempDir(), own = design.toArrays(), { volume } = measures(own);
  const lowest = ({ positions }: MeshData, k: number) => triples(positions).reduce((a, p) => Math.min(a, p[k]), 1e99);
  try {
    for (const format of formats) {
      await design.save(`${folder}/model.${format}`);
      const mesh = await readBack(`${folder}/model.${format}`);
      assertEquals(assertManifold(mesh), { euler, open: 0 }, format);
      assertEquals(mesh.corners.length / 3, design.triangles, format);
      assertAlmostEquals(measures(mesh).volume / volume, 1, 1e-5, format);
      for (const k of [0, 1, 2]) assertAlmostEquals(lowest(mesh, k), lowest(own, k), 1e-6 * design.diagonal, format);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

const FORMATS = ["ply", "glb", "obj", "stl", "3mf"];

Deno.test("a single triangle has the plane's distances, and takes a round dot", async () => {
  const triangle = await load(utf8("v 0 0 0\nv 4 0 0\nv 0 3 0\nf 1 2 3\n"));
  triangle.measure(dist(vertex(1))).atVertices().forEach((value, v) => assertAlmostEquals(value, [4, 0, 5][v], 1e-6));
  const dotted = triangle.contour(dist(point([1, 1, 0])), { at: 0.5 });
  assertAlmostEquals(dotted.select("inside").selection[0].area / (Math.PI / 4), 1, 0.02);
  assertEquals(dotted.validate(), []);
});

for (
  const [name, size, corner, formats] of [
    ["a model 1e-9 across", 1e-9, [0, 0, 0], FORMATS],
    ["a model of one unit at survey coordinates of 4e7", 1, [4e7, 4e7 + 0.125, -4e7], FORMATS.toSpliced(3, 1)],
  ] as [string, number, Vec3, string[]][]
) {
  Deno.test(`${name} takes a round dot and a relief, and saves watertight in its place`, async () => {
    const top: Vec3 = [corner[0] + 0.5 * size, corner[1] + 0.45 * size, corner[2] + size];
    const dot = designOf(cube(size, [...corner])).contour(dist(point(top)), { at: 0.25 * size }).select("inside");
    assertAlmostEquals(dot.selection[0].area / size ** 2 / (Math.PI / 16), 1, 0.02);
    const raised = dot.displace({ height: 0.1 * size });
    const summit = triples(raised.toArrays().positions).reduce((a, p) => Math.max(a, p[2]), -Infinity);
    assertAlmostEquals((summit - top[2]) / size, 0.1, 0.005);
    await assertSavesWatertight(raised, formats);
  });
}

Deno.test("components are infinitely far apart, go by their group's name, and are each decorated", async () => {
  const square = (name: string, x: number, side: number) =>
    `g ${name}\nv ${x} 0 0\nv ${x + side} 0 0\nv ${x + side} ${side} 0\nv ${x} ${side} 0\nf -4 -3 -2 -1\n`;
  const pair = await load(utf8(square("lid", 0, 1) + square("鉢", 3, 2)));
  const distances = [...pair.measure(dist(vertex(0))).atVertices()];
  assertAlmostEquals(distances[2], Math.SQRT2, 1e-6);
  assertEquals(distances.slice(4), Array(4).fill(Infinity));
  assertEquals(["lid", "鉢"].map((name) => pair.find(name).selection.map(({ area }) => area)), [[1], [4]]);
  const cells = pair.voronoi(poisson({ spacing: 0.15 }));
  for (const name of ["lid", "鉢"]) assertGreater(cells.find(name).leaves().selection.length, 1);
  assertEquals(cells.validate(), []);
});

Deno.test("a closed model that is cut, raised and sunk saves watertight in every format", async () => {
  const design = shapes.torus({ triangles: 1000 }).voronoi(poisson(4)).paint("cobalt")
    .displace({ height: "1%" })
    .contour(dist(poisson(1)), { at: "4%" }).select("inside").paint("gold").displace({ height: "-1%" });
  await assertSavesWatertight(design, FORMATS, 0);
});
