// Files that bend their format's rules, as real programs write them.
import { assertAlmostEquals, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { readSource } from "../../lib/files/source.ts";
import { repair } from "../../lib/mesh/repair.ts";
import { fromMesh } from "../../mod.ts";
import { corpusTest } from "../support/corpus.ts";
import { gltf } from "./gltf_samples.ts";
import {
  cube,
  ENCODINGS,
  facesByName,
  join,
  measures,
  meshOf,
  range,
  read,
  tetrahedron,
  together,
  torus,
  triples,
  utf8,
} from "./samples.ts";
import { assertRefused, dice } from "./soundness.ts";

const textOf = (name: string, mesh = cube()): string => new TextDecoder().decode(ENCODINGS[name](mesh));

function withCount(bytes: Uint8Array, count: number): Uint8Array {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(count, 80);
  return copy;
}

/** A binary STL whose facets end in these numbers, each followed by any bytes that `after` gives. */
function withAttributes(bytes: Uint8Array, value: (facet: number) => number, after?: (count: number) => Uint8Array) {
  const facets = range(0, (bytes.length - 84) / 50).flatMap((f) => {
    const record = Buffer.from(bytes.subarray(84 + 50 * f, 134 + 50 * f));
    record.writeUInt16LE(value(f), 48);
    return [record, after?.(value(f)) ?? new Uint8Array()];
  });
  return join(bytes.subarray(0, 84), ...facets);
}

Deno.test("STL: a header that counts too few triangles loses none, and padding adds none", async () => {
  for (const mesh of [cube(), cube(10, [2, 2, 2]), torus(9, 7)]) {
    const plain = ENCODINGS["binary.stl"](mesh);
    const expected = await read(plain);
    const count = mesh.corners.length / 3;
    const tails = [0, 32, 26, 255].flatMap((byte) => [7, 100, 333].map((size) => new Uint8Array(size).fill(byte)));
    tails.push(
      utf8("endsolid, written by a program with much to say. ".repeat(5)),
      utf8("PART 0123456789 ".repeat(25)),
    );
    for (const bytes of [plain, ...[1, 100, 0x7c1f, 0xffff].map((color) => withAttributes(plain, () => color))]) {
      for (const stated of [0, 1, count / 2, count - 1, count]) {
        assertEquals(await read(withCount(bytes, stated)), expected, `${stated} of ${count}`);
        for (const tail of tails) assertEquals(await read(join(withCount(bytes, stated), tail), "a.stl"), expected);
      }
    }
  }
});

Deno.test("STL: the attribute bytes that facets declare are passed over", async () => {
  const roll = dice(3);
  const fillers = [(size) => new Uint8Array(size), (size) => new Uint8Array(size).map(() => roll(256))];
  for (const mesh of [cube(), torus(9, 7)]) {
    const plain = ENCODINGS["binary.stl"](mesh);
    const expected = await read(plain);
    for (const size of [() => 1, () => 2, () => 4, () => 25, () => 50, (f) => f % 5, (f) => f === 3 ? 100 : 0]) {
      for (const filler of fillers) {
        const bytes = withAttributes(plain, size, filler);
        assertEquals(await read(bytes), expected, `${size}`);
        assertEquals(await read(withCount(bytes, 6)), expected, `${size}, miscounted`);
        assertEquals(await read(join(bytes, utf8("\r\n")), "a.stl"), expected, `${size}, with a line end`);
      }
    }
    await assertRefused([["a.stl", withAttributes(plain, () => 7, fillers[0]).subarray(0, -20), /cut short/]]);
  }
});

Deno.test("a vertex that no face uses may be NaN or infinite, in every format and in arrays", async () => {
  for (const value of [NaN, Infinity]) {
    const mesh = together(meshOf([[0, value, 0]], []), cube());
    const files = Object.keys(ENCODINGS).map((name) => ENCODINGS[name](mesh));
    files.push(utf8(gltf([[new Float32Array(mesh.positions), 3], [new Uint16Array(mesh.corners), 1]])));
    for (const file of files) {
      const clean = repair(await read(file));
      assertEquals(triples(clean.positions).sort(), triples(cube().positions).sort());
      assertAlmostEquals(measures(clean).volume, 1);
    }
    assertEquals(fromMesh(mesh).repairs, ["dropped 1 unused vertex"]);
  }
});

Deno.test("OBJ: vertices with two coordinates lie in the plane z = 0", async () => {
  const expected = meshOf([[0, 0, 0], [2, 0, 0], [0, 3, 0]], [[0, 1, 2]]);
  assertEquals(await read("v 0 0\nv 2 0 # corner\nv 0 3\nf 1 2 3\n"), expected);
  assertEquals(await read("v 0 0 0\nv 2 0\nv 0 3 0\nf 1 2 3\n"), expected);
});

Deno.test("OBJ: a face is in each group of its line, in the group of the whole line, and in its object", async () => {
  const lines = ["g body lid", "g body", "o jar", "g top # the knob", "g lid\no cup # small", "o saucer"];
  const mesh = await read(`v 0 0 0\nv 1 0 0\nv 0 1 0\n${lines.map((line) => `${line}\nf 1 2 3\n`).join("")}`);
  assertEquals(facesByName(mesh), {
    "body lid": [0],
    body: [0, 1],
    lid: [0, 4],
    jar: [2, 3],
    top: [3],
    "top # the knob": [3],
    cup: [4],
    "cup # small": [4],
    saucer: [5],
  });
});

Deno.test("OFF and PLY: line breaks are free", async () => {
  for (const [name, start] of [["text.off", "OFF\n"], ["text.ply", "end_header\n"]]) {
    const [header, body] = textOf(name).split(start);
    for (let width = 1; width <= 80; width++) {
      const words = body.trim().split(/\s+/).map((word, i) => word + ((i + 1) % width ? " " : "\n"));
      assertEquals(await read(header + start + words.join("")), cube(), `${name}, ${width} to a line`);
    }
  }
  const triangle = meshOf([[0, 0, 0], [1, 0, 0], [0, 1, 0]], [[0, 1, 2]]);
  assertEquals(await read("OFF\n3 1 0\n0 0 0  1 0 0 # two\n0 1\n0\n3 0 1 2 255 0 0\n"), triangle);
  const { attributes } = await read("COFF 3 1 0 0 0 0 1 0 0 1 1 0 0 0 1 0 1 0 1 0 0 0 1 1 3 0 1 2");
  assertEquals([...attributes!.green], [0, 1, 0]);
});

Deno.test("PLY: values that every row has and the header does not list are passed over", async () => {
  assertEquals(await read(textOf("text.ply").replace(/^3 .*/gm, "$& 9 1 1 1")), cube());
  assertEquals(await read(textOf("text.ply").replace(/^\d\.\d.*/gm, "$& 0 0 1")), cube());
});

corpusTest("PLY: MeshLab's text file is the same bottle as its binary one", async (folder) => {
  const text = await readSource(`${folder}/extra/fuze_ascii.ply`);
  assertEquals(text.corners.length / 3, 1000);
  assertAlmostEquals(measures(text).area / measures(await readSource(`${folder}/formats/fuze.ply`)).area, 1, 1e-4);
});

Deno.test("PLY: colours of any type run from 0 to 1", async () => {
  const scales = {
    uchar: [255],
    char: [255],
    short: [255],
    ushort: [255, 65535],
    int: [255, 65535],
    uint: [255, 2 ** 32 - 1],
    float: [1, 255],
  };
  for (const [type, tops] of Object.entries(scales)) {
    for (const top of tops) {
      const properties = ["red", "green", "blue", "alpha"].map((name) => `property ${type} ${name}\n`).join("");
      const values = [1, 0.2, 0, 1].map((share) => Math.round(share * top * 10) / 10);
      const row = values.map((value) => type === "char" ? value << 24 >> 24 : value).join(" ");
      const text = textOf("text.ply", tetrahedron()).replace("element face", `${properties}$&`).replace(
        /^\d\.\d.*/gm,
        `$& ${row}`,
      );
      const found = Object.values((await read(text)).attributes!).map((channel) => +channel[0].toFixed(6));
      assertEquals(found, [1, 0.2, 0, 1], `${type} to ${top}`);
    }
  }
});
