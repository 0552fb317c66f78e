import { assertEquals } from "@std/assert";
import { Mesh } from "../../lib/mesh/mesh.ts";
import { vertexOrder } from "../../lib/mesh/morton.ts";
import { shapes } from "../../mod.ts";

Deno.test("the points of a cubic grid are sorted by the interleaved bits of their coordinates", () => {
  const digits = (code, axis) => [0, 1, 2, 3].reduce((sum, i) => sum + ((code >> (3 * i + axis) & 1) << i), 0);
  // An odd factor shuffles the 4096 codes.
  const codes = Array.from({ length: 4096 }, (_, i) => i * 1777 % 4096);
  const positions = Float64Array.from(codes.flatMap((code) => [0, 1, 2].map((axis) => digits(code, axis))));
  assertEquals(Array.from(vertexOrder(positions), (i) => codes[i]), [...codes.keys()]);
});

Deno.test("a mesh has its input's triangles under the numbers that it reports, in the order of their least vertices", () => {
  const { positions, corners } = shapes.vase({ triangles: 40000 }).toArrays();
  const numbers = { vertices: new Int32Array(positions.length / 3), faces: new Int32Array(corners.length / 3) };
  const mesh = new Mesh({ positions, corners }, numbers);
  const moved = positions.map((_, i) => mesh.positions[3 * numbers.vertices[Math.floor(i / 3)] + i % 3]);
  assertEquals(moved, positions.map((x, i) => x - mesh.origin[i % 3]));
  const found = corners.map((_, h) => mesh.corners[3 * numbers.faces[Math.floor(h / 3)] + h % 3]);
  assertEquals(found, corners.map((vertex) => numbers.vertices[vertex]));
  const least = numbers.faces.map((_, face) => Math.min(...mesh.corners.subarray(3 * face, 3 * face + 3)));
  assertEquals(least, least.toSorted());
});
