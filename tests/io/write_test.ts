import { assert, assertAlmostEquals, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { unzipSync } from "fflate";
import validator from "gltf-validator";
import { DOMParser } from "linkedom";
import { type BufferGeometry, LineSegments, Mesh, type MeshStandardMaterial, type Object3D, Vector3 } from "three";
import { ThreeMFLoader } from "three/addons/loaders/3MFLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { MTLLoader } from "three/addons/loaders/MTLLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { borderPolylines } from "../../lib/io/borders.ts";
import type { Written } from "../../lib/io/format.ts";
import { MESH_FORMATS, type MeshFormat } from "../../lib/io/formats/mod.ts";
import { writeMesh } from "../../lib/io/write.ts";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { repair } from "../../lib/mesh/repair.ts";
import { cube, measures, meshOf, read, together, torus, triples } from "./samples.ts";
import { assertManifold } from "./soundness.ts";
import { twoTone } from "./surfaces.ts";

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
const modelOf = ({ bytes }: Required<Written>): string => decode(unzipSync(bytes)["3D/3dmodel.model"]);
const FAR = cube(1, [4e7, 4e7 + 0.125, -4e7]);

/** A file as three.js's own loaders read it. */
async function loadInThree(format: MeshFormat, { bytes, companions }: Required<Written>): Promise<Object3D[]> {
  Object.assign(globalThis, { DOMParser });
  const { buffer } = bytes.slice();
  const root: Object3D = await {
    ply: () => new Mesh(new PLYLoader().parse(buffer)),
    stl: () => new Mesh(new STLLoader().parse(buffer)),
    obj: () =>
      new OBJLoader().setMaterials(new MTLLoader().parse(decode(companions[0].bytes), "")).parse(decode(bytes)),
    glb: async () => (await new GLTFLoader().parseAsync(buffer, "")).scene,
    "3mf": () => new ThreeMFLoader().parse(buffer),
  }[format]();
  const objects: Object3D[] = [];
  root.updateMatrixWorld();
  root.traverse((object) => objects.push(object));
  return objects;
}

function worldPoints(object: Mesh | LineSegments): number[][] {
  const geometry: BufferGeometry = object.geometry.index ? object.geometry.toNonIndexed() : object.geometry;
  return triples(geometry.attributes.position.array).map((p) => object.localToWorld(new Vector3(...p)).toArray());
}

async function assertValidGlb({ bytes }: Required<Written>): Promise<void> {
  const { issues } = await validator.validateBytes(bytes);
  assertEquals([issues.numErrors, issues.numWarnings], [0, 0], JSON.stringify(issues.messages));
}

Deno.test("three.js reads every export back: closed, in place, and with its colours", async () => {
  const surface = twoTone(cube(2, [1, 2, 3]));
  for (const format of MESH_FORMATS) {
    const written = await writeMesh(surface, format);
    assertEquals(written.warnings, []);
    assertEquals(written, await writeMesh(surface, format));
    const meshes = (await loadInThree(format, written)).filter((object) => object instanceof Mesh);
    const points = meshes.flatMap(worldPoints), welded = repair(meshOf(points, triples(points.map((_, i) => i))));
    assertEquals(assertManifold(welded), { euler: 2, open: 0 });
    assertEquals(welded.repairs, ["welded 28 coincident vertices"]);
    assertEquals(triples(welded.positions).sort(), triples(surface.positions).sort());
    if (format === "ply" || format === "stl") continue;
    const colors = meshes.map((
      mesh,
    ) => [(mesh.material as MeshStandardMaterial).color.getHexString(), worldPoints(mesh).length]);
    assertEquals(colors, [["0033ff", 30], ["ffcc00", 6]], format);
  }
});

Deno.test("our own readers give back the same surface, at any scale", async () => {
  for (const scale of [1e-9, 1, 1e9]) {
    const { positions, corners } = torus(12, 8), mesh = { positions: positions.map((x) => x * scale), corners };
    for (const format of ["ply", "glb", "obj", "stl"] as const) {
      const written = await writeMesh(twoTone(mesh, (f) => f < 64), format, { borders: format !== "stl" });
      if (format === "glb") await assertValidGlb(written);
      const clean = repair(await read(written.bytes));
      assertEquals([written.warnings, assertManifold(clean)], [[], { euler: 0, open: 0 }]);
      assertAlmostEquals(measures(clean).volume / measures(mesh).volume, 1, 1e-6);
    }
  }
});

Deno.test("PLY gives each face its region and colour", async () => {
  const { bytes } = await writeMesh(twoTone(cube()), "ply"), faces = bytes.slice(-12 * 20);
  assertStringIncludes(decode(bytes), "property float z\nproperty uchar red");
  assertStringIncludes(decode(bytes), "vertex_indices\nproperty int region\nproperty uchar red");
  assertEquals([...faces.subarray(13, 20), ...faces.subarray(53, 60)], [
    1,
    0,
    0,
    0,
    0,
    51,
    255,
    2,
    0,
    0,
    0,
    255,
    204,
    0,
  ]);
});

Deno.test("GLB has region ids, materials, and normals that are sharp at creases and smooth elsewhere", async () => {
  const written = await writeMesh(twoTone(cube()), "glb");
  await assertValidGlb(written);
  const [, top] = (await loadInThree("glb", written)).filter((object) => object instanceof Mesh);
  assertEquals(triples(top.geometry.attributes.normal.array), Array(4).fill([0, 0, 1]));
  assertEquals([...top.geometry.attributes._region.array], [2, 2, 2, 2]);
  assertEquals([top.material.metalness, top.material.roughness], [1, 0.5]);
  const smooth = await writeMesh(twoTone(torus(40, 40), () => false), "glb");
  assertEquals((await read(smooth.bytes)).positions.length / 3, 1600);
});

Deno.test("far from the origin PLY has doubles, GLB a translation, and STL a warning", async () => {
  for (const format of ["ply", "glb", "obj"] as const) {
    const written = await writeMesh(twoTone(FAR), format);
    if (format === "glb") await assertValidGlb(written);
    assertEquals(written.warnings, []);
    assertEquals(triples(repair(await read(written.bytes)).positions).sort(), triples(FAR.positions).sort());
  }
  assertStringIncludes(modelOf(await writeMesh(twoTone(FAR), "3mf")), 'y="40000000.125"');
  assertStringIncludes((await writeMesh(twoTone(FAR), "stl")).warnings[0], "collapses 12 triangles");
  assertStringIncludes((await writeMesh(twoTone(together(cube(), FAR)), "glb")).warnings[0], "single precision");
});

Deno.test("3MF records units without scaling, and warns of an open surface", async () => {
  const model = modelOf(await writeMesh(twoTone(cube()), "3mf", { units: "in" }));
  assertStringIncludes(model, 'unit="inch"');
  assertStringIncludes(model, '<vertex x="1" y="1" z="1"/>');
  const open = twoTone({ ...cube(), corners: cube().corners.slice(3) });
  assertStringIncludes((await writeMesh(open, "3mf")).warnings[0], "open");
  await assertRejects(() => writeMesh(open, "3mf", { units: "yard" as "in" }), DecoSurfError, "um, mm, cm");
  await assertRejects(() => writeMesh(open, "fbx" as "ply"), DecoSurfError, "ply, glb");
});

Deno.test("names stay text in every format", async () => {
  const name = '../<a b="c">&花\nv 9 9 9\r\\', surface = twoTone(cube(), undefined, name);
  const obj = await writeMesh(surface, "obj", { name });
  assertEquals((await read(obj.bytes)).positions, surface.positions);
  assert(!/[/\\\n]/.test(obj.companions[0].name));
  await assertValidGlb(await writeMesh(surface, "glb", { name }));
  const xml = new DOMParser().parseFromString(modelOf(await writeMesh(surface, "3mf", { name })), "text/xml");
  assertEquals(xml.querySelector("metadata").textContent, name.replace(/[\n\r]/g, " "));
});

Deno.test("borders are polylines from junction to junction, with the regions on their sides", () => {
  const surface = twoTone(cube()), [rim, ...others] = borderPolylines(surface);
  assertEquals([others, rim.closed, rim.left, rim.right], [[], true, 2, 1]);
  assertEquals([...rim.vertices], [4, 5, 7, 6, 4]);
  assertEquals(triples(rim.points)[2], [1, 1, 1]);

  // A slit from the rim's corner 5 down to corner 0.
  const slit = borderPolylines({ ...surface, slits: Int32Array.of(14, 15) });
  assertEquals(slit.map(({ vertices }) => [...vertices]), [[5, 7, 6, 4, 5], [5, 0]]);
  const square = twoTone(meshOf([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]], [[0, 1, 2], [0, 2, 3]]), (f) => f === 1);
  assertEquals(borderPolylines(square).map(({ vertices, closed }) => [...vertices, closed]), [[2, 0, false]]);
});

Deno.test("borders export as lines where the format has them", async () => {
  const write = (format: MeshFormat) => writeMesh(twoTone(cube()), format, { borders: true });
  for (const format of ["glb", "obj"] as const) {
    const objects = await loadInThree(format, await write(format));
    const ends = objects.filter((object) => object instanceof LineSegments).flatMap(worldPoints);
    assertEquals(ends.map(([, , z]) => z), Array(8).fill(1), format);
    assertEquals(objects.filter((object) => object instanceof Mesh).flatMap(worldPoints).length, 36);
  }
  assertEquals([...new Int32Array((await write("ply")).bytes.slice(-32).buffer)], [4, 5, 5, 7, 7, 6, 6, 4]);
  assertStringIncludes((await write("stl")).warnings[0], "cannot hold lines");
});
