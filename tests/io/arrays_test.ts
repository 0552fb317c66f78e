import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as THREE from "three";
import { type MeshInput, toGeometry, toRawMesh } from "../../lib/io/arrays.ts";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { repair } from "../../lib/mesh/repair.ts";
import { cube, measures, triples } from "./samples.ts";
import { assertManifold } from "./soundness.ts";
import { twoTone } from "./surfaces.ts";

Deno.test("flat, nested and typed arrays give the same mesh, as a copy", () => {
  const { positions, corners } = cube();
  const inputs: MeshInput[] = [
    { positions, corners },
    { positions: [...positions], triangles: [...corners] },
    { positions: triples(positions), triangles: triples(corners) },
    { positions: new Float32Array(positions), triangles: BigInt64Array.from([...corners], BigInt) },
  ];
  const meshes = inputs.map(toRawMesh);
  positions.fill(9), corners.fill(0);
  for (const mesh of meshes) assertEquals(mesh, cube());
});

Deno.test("nested faces may be polygons, and attributes come along", () => {
  const positions = [[0, 0, 0], [2, 1, 0], [4, 0, 0], [2, 3, 0]];
  const mesh = toRawMesh({ positions, triangles: [[0, 1, 2, 3]], attributes: { heat: [1, 2, 3, 4] } });
  assertAlmostEquals(measures(mesh).area, 4);
  assertEquals(mesh.attributes, { heat: Float32Array.of(1, 2, 3, 4) });
});

Deno.test("wrong arrays are refused, never rounded or wrapped into a mesh", () => {
  const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0];
  const cases: [unknown, string][] = [
    [{ positions, triangles: [0, 1, 1.5] }, "vertex 1.5"],
    [{ positions, triangles: [0, 1, 2 ** 32 + 2] }, "out of range"],
    [{ positions, triangles: [[0, 1]] }, "Face 0"],
    [{ positions: [[0, 0], [1, 0], [0, 1]], triangles: [0, 1, 2] }, "Vertex 0 is not three numbers"],
    [{ positions: positions.with(4, null!), triangles: [0, 1, 2] }, "Vertex 1 has y = NaN"],
    [{ vertices: positions, faces: [0, 1, 2] }, "found { vertices, faces }"],
    [new THREE.Mesh(), "pass its geometry"],
    [undefined, "found undefined"],
  ];
  for (const [input, message] of cases) assertThrows(() => toRawMesh(input as MeshInput), DecoSurfError, message);
});

Deno.test("three.js's solids close up, seams and poles included", () => {
  const solids: [THREE.BufferGeometry, number][] = [
    [new THREE.BoxGeometry(), 2],
    [new THREE.SphereGeometry(), 2],
    [new THREE.IcosahedronGeometry(1, 2), 2],
    [new THREE.CylinderGeometry(), 2],
    [new THREE.ConeGeometry(), 2],
    [new THREE.CapsuleGeometry(), 2],
    [new THREE.TorusGeometry(), 0],
    [new THREE.TorusKnotGeometry(), 0],
  ];
  for (const [geometry, euler] of solids) {
    assertEquals(assertManifold(repair(toRawMesh(geometry))), { euler, open: 0 }, geometry.type);
  }
});

Deno.test("interleaved positions are read, and colours become sRGB", () => {
  const data = new THREE.InterleavedBuffer(Float32Array.of(0.2140411, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0), 4);
  const mesh = toRawMesh(
    new THREE.BufferGeometry()
      .setAttribute("position", new THREE.InterleavedBufferAttribute(data, 3, 1))
      .setAttribute("color", new THREE.InterleavedBufferAttribute(data, 3, 0)),
  );
  assertEquals([...mesh.positions], [0, 0, 0, 1, 0, 0, 0, 1, 0]);
  assertAlmostEquals(mesh.attributes!.red[0], 0.5, 1e-6);
});

Deno.test("a surface goes out to three.js with its regions and colours, and comes back", async () => {
  for (const offset of [0, 4e7]) {
    const geometry = await toGeometry(twoTone(cube(1, [offset, 0, 0]))), back = toRawMesh(geometry);
    assertAlmostEquals(measures(back).volume, 1);
    assertEquals(geometry.userData.origin[0] + back.positions[0], offset);
    back.attributes!.region.forEach((region, v) =>
      assertAlmostEquals(back.attributes!.green[v], region === 2 ? 0.8 : 0.2, 1e-6)
    );
  }
});
