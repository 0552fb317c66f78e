import { assertAlmostEquals, assertEquals } from "@std/assert";
import { readMesh } from "../../lib/io/read.ts";
import { CUBE, glb, gltf } from "./gltf_samples.ts";
import { cube, facesByName, measures, range, read, together, triples, utf8 } from "./samples.ts";

const primitives = (...list: object[]) => ({ meshes: [{ primitives: list }] });
const HALF = Math.SQRT1_2;

Deno.test("node transforms compose in double precision, and nodes become groups", async () => {
  const mesh = await read(gltf(CUBE, {
    nodes: [
      { name: "site", translation: [4e7, 0, 0], rotation: [0, 0, HALF, HALF], children: [1, 2] },
      { name: "hut", mesh: 0, scale: [2, 3, 4] },
      { mesh: 0, matrix: [1, 0, 0, 0, 5, 1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1] },
      { name: "in no scene", mesh: 0 },
    ],
  }));
  const points = triples(mesh.positions.map((x) => Math.round(x * 1e6) / 1e6));
  assertEquals([points.length, points[7], points[15]], [16, [4e7 - 3, 2, 4], [4e7 - 1, 6, -1]]);
  assertAlmostEquals(measures(mesh).volume, 24 + 1, 1e-6, "a mirrored node still faces outward");
  assertEquals(facesByName(mesh), { site: range(0, 24), hut: range(0, 12) });
});

Deno.test("a node stands under each of its parents, and answers to the names of all its ancestors", async () => {
  const nodes = [
    { name: "cart", children: [1, 2] },
    { name: "front", children: [3], translation: [5, 0, 0] },
    { name: "back", children: [3, 3] },
    { mesh: 0, translation: [0, 2, 0] },
  ];
  const meshes = [{ name: "wheel", primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }];
  for (const roots of [[0], [0, 0], [0, 1, 2, 3]]) {
    const mesh = await read(gltf(CUBE, { nodes, meshes, scenes: [{ nodes: roots }] }));
    assertEquals(mesh.positions, together(cube(1, [5, 2, 0]), cube(1, [0, 2, 0])).positions);
    assertEquals(facesByName(mesh), {
      cart: range(0, 24),
      front: range(0, 12),
      back: range(12, 24),
      wheel: range(0, 24),
    });
  }
});

Deno.test("a hidden node is left out with all below it, and a hidden joint still moves its skin", async () => {
  const shown = (visible: boolean) => ({ extensions: { KHR_node_visibility: { visible } } });
  const nodes = [{ mesh: 0, children: [1], ...shown(true) }, { mesh: 0, children: [2], ...shown(false) }, {
    mesh: 0,
    ...shown(true),
  }];
  assertEquals(await read(gltf(CUBE, { nodes })), { ...cube(), upright: true });
  const skinned = gltf([...CUBE, [new Uint8Array(32), 4], [new Float32Array(32).fill(0.25), 4]], {
    ...primitives({ attributes: { POSITION: 0, JOINTS_0: 2, WEIGHTS_0: 3 }, indices: 1 }),
    nodes: [{ mesh: 0, skin: 0, children: [1] }, { translation: [4, 0, 0], ...shown(false) }],
    skins: [{ joints: [1] }],
  });
  assertEquals(await read(skinned), { ...cube(1, [4, 0, 0]), upright: true });
});

Deno.test("GPU instances are all read", async () => {
  const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 2, SCALE: 3 } } };
  const columns = [Float32Array.of(0, 0, 0, 5, 0, 0), Float32Array.of(1, 1, 1, 2, 2, 2)];
  const mesh = await read(gltf([...CUBE, [columns[0], 3], [columns[1], 3]], { nodes: [{ mesh: 0, extensions }] }));
  assertEquals(triples(mesh.positions)[15], [7, 2, 2]);
  assertAlmostEquals(measures(mesh).volume, 9);
});

Deno.test("strips, fans and plain lists wind alike, share their vertices, and lines are passed over", async () => {
  const mesh = await read(
    gltf(CUBE, primitives(...[5, 6, 4, 1].map((mode) => ({ attributes: { POSITION: 0 }, mode })))),
  );
  const triangles = triples(mesh.corners);
  assertEquals([mesh.positions.length / 3, triangles.length], [8, 6 + 6 + 2]);
  assertEquals([1, 7, 13].map((f) => triangles[f]), [[1, 3, 2], [0, 2, 3], [3, 4, 5]]);
});

Deno.test("sparse accessors replace values", async () => {
  const sparse = { count: 1, indices: { bufferView: 2, componentType: 5123 }, values: { bufferView: 3 } };
  const padded = Float32Array.of(9, 9, 9, ...cube().positions);
  const text = gltf([[padded, 3, { sparse, byteOffset: 12, count: 8 }], CUBE[1], [Uint16Array.of(7), 1], [
    Float32Array.of(2, 3, 4),
    3,
  ]]);
  assertEquals(triples((await read(text)).positions), triples(cube().positions).with(7, [2, 3, 4]));
});

Deno.test("quantized positions, Draco and meshopt give the same cube", async () => {
  const quantized = gltf([[Int16Array.from(cube().positions, (x) => 32767 * x), 3, { normalized: true }], CUBE[1]], {
    extensionsRequired: ["KHR_mesh_quantization"],
  });
  for (const file of [quantized, await glb(cube()), await glb(cube(), "draco"), await glb(cube(), "meshopt")]) {
    const { area, volume } = measures(await read(file));
    assertAlmostEquals(area, 6, 1e-3);
    assertAlmostEquals(volume, 1, 1e-3);
  }
});

Deno.test("default morph weights and skins give the pose that viewers show", async () => {
  const morphed = gltf(CUBE, {
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1, targets: [{ POSITION: 0 }] }], weights: [0.5] }],
  });
  assertAlmostEquals(measures(await read(morphed)).volume, 1.5 ** 3);
  const joints = new Uint8Array(32).map((_, i) => i % 2), weights = new Float32Array(32).fill(0.25);
  const skinned = gltf([...CUBE, [joints, 4], [weights, 4]], {
    ...primitives({ attributes: { POSITION: 0, JOINTS_0: 2, WEIGHTS_0: 3 }, indices: 1 }),
    nodes: [{ mesh: 0, skin: 0, scale: [9, 9, 9], translation: [9, 9, 9] }, {}, { translation: [4, 0, 0] }],
    skins: [{ joints: [1, 2] }],
    scenes: [{ nodes: [0, 1, 2] }],
  });
  assertEquals(triples((await read(skinned)).positions)[7], [3, 1, 1]);
});

Deno.test("colours become sRGB attributes, and custom scalars keep their names", async () => {
  const { attributes } = await read(gltf(
    [...CUBE, [new Float32Array(24).fill(0.2140411), 3], [new Float32Array(8).fill(7), 1]],
    primitives({ attributes: { POSITION: 0, COLOR_0: 2, _HEAT: 3 }, indices: 1 }),
  ));
  assertAlmostEquals(attributes!.green[5], 0.5, 1e-6);
  assertEquals(attributes!.heat[5], 7);
});

Deno.test("only buffers are fetched: a missing texture stops nothing", async () => {
  const asked: string[] = [];
  const text = gltf(CUBE, { images: [{ uri: "lost.png" }], extensionsRequired: ["KHR_texture_basisu"] });
  const mesh = await readMesh(utf8("\ufeff" + text.replace(/data:[^"]*/, "points.bin")), {
    resolve: (uri) => Promise.resolve((asked.push(uri), new Uint8Array(CUBE[0][0].buffer))),
  });
  assertEquals([mesh, asked], [{ ...cube(), upright: true }, ["points.bin"]]);
});
