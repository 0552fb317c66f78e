import { assertAlmostEquals, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { Scanner } from "../../lib/io/reading/scanner.ts";
import {
  cube,
  ENCODINGS,
  facesByName,
  join,
  measures,
  read,
  soup,
  tetrahedron,
  torus,
  triples,
  utf8,
} from "./samples.ts";
import { dice } from "./soundness.ts";

const SQUARE = "0 0 0\n2 0 0\n2 2 0\n0 2 0\n";
const areaOf = async (content: string | Uint8Array, name?: string) => measures(await read(content, name)).area;

Deno.test("each format is known by its content, whatever its name, and gzipped too", async () => {
  for (const [name, encode] of Object.entries(ENCODINGS)) {
    const bytes = encode(tetrahedron());
    for (const alias of [name.toUpperCase(), "模型 ваза.obj", "scan.ply", undefined]) {
      assertEquals(await read(bytes, alias), tetrahedron());
    }
    assertEquals(await read(gzipSync(bytes), `${name}.gz`), tetrahedron());
    assertEquals(await read(join(utf8("odd"), bytes).subarray(3)), tetrahedron());
  }
});

Deno.test("line ends, byte-order marks, tabs and blank lines change nothing", async () => {
  const edits: ((text: string) => string | Uint8Array)[] = [
    (text) => text.replaceAll("\n", "\r\n"),
    (text) => text.replaceAll("\n", "\r"),
    (text) => "\ufeff" + text,
    (text) => Buffer.from("\ufeff" + text, "utf16le"),
    (text) => Buffer.from("\ufeff" + text, "utf16le").swap16(),
    (text) => text.replaceAll(" ", " \t"),
    (text) => "\n" + text.replaceAll("\n", " \n\n  "),
    (text) => text.trimEnd(),
  ];
  for (const name of ["text.obj", "text.off", "text.ply", "text.stl"]) {
    const text = new TextDecoder().decode(ENCODINGS[name](tetrahedron()));
    for (const edit of edits) assertEquals(await read(edit(text)), tetrahedron(), `${name}: ${edit}`);
  }
});

Deno.test("numbers are read exactly as the language reads them", () => {
  const roll = dice(1), words = ["-0", "+1", ".5", "5.", "1E+3", "1e-320", "9007199254740993", "0.1000000000000000055"];
  for (let i = 0; i < 5000; i++) words.push(((roll(1e9) - 5e8) / 7 * 10 ** (roll(60) - 40)).toPrecision(1 + roll(20)));
  const text = new Scanner(utf8(words.join(" ")), "numbers");
  for (const word of words) assertEquals(text.number(), Number(word), word);
});

Deno.test("OBJ: corner forms, negative and forward indices, continuations and comments", async () => {
  const { corners, positions } = await read(
    "mtllib a.mtl\nf 1 2 3\nv 0 0 0 1\nv 1 0 \\\r\n 0\nv 0 1 0 # apex\nvt 0 0\nvn 0 0 1\nusemtl\ns off\n" +
      "f 1/1 2/1 3/1\nf 1//1 2//1\\\n3//1\n# a folder C:\\\nf -3/-1/-1 -2/-1/-1 -1/-1/-1#last\nl 1 2\nf 1 2\np 1\n",
  );
  assertEquals(triples(corners), Array(4).fill([0, 1, 2]));
  assertEquals([...positions], [0, 0, 0, 1, 0, 0, 0, 1, 0]);
});

Deno.test("OBJ: groups and objects in any script, and colours on either scale", async () => {
  const face = "f 1 2 3\n", points = "v 0 0 0 1 0 0.5\nv 1 0 0\nv 0 1 0 0 0 0\n";
  const mesh = await read(`${points}${face}o 花瓶\n${face}g left wing\n${face}g empty\ng\n${face}`);
  assertEquals(facesByName(mesh), { 花瓶: [1, 2, 3], "left wing": [2], left: [2], wing: [2] });
  assertEquals([...mesh.attributes!.blue], [0.5, 1, 0]);
  assertEquals([...(await read(points.replace("1 0 0.5", "255 0 0") + face)).attributes!.red], [1, 1, 0]);
  assertEquals((await read(Buffer.from(`${points}g tête\n${face}`, "latin1"))).groups!.names, ["tête"]);
});

Deno.test("a polygon of n corners gives n − 2 triangles that cover it once, from any first corner", async () => {
  const star = Array.from(
    { length: 10 },
    (_, i) => [Math.cos, Math.sin].map((f) => (i % 2 ? 1 : 3) * f(i * Math.PI / 5)),
  );
  const polygons: [number[][], number][] = [
    [[[0, 0], [2, 1], [4, 0], [2, 3]], 4],
    [[[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], 3],
    [[[0, 0], [1, 0], [2, 0], [3, 0], [3, 1], [3, 2], [0, 2]], 6],
    [[[0, 0], [4, 0], [4, 4], [0, 4], [0, 0], [1, 1], [1, 3], [3, 3], [3, 1], [1, 1]], 12],
    [star, 15 * Math.sin(Math.PI / 5)],
  ];
  for (const [points, area] of polygons) {
    for (let first = 0; first < points.length; first++) {
      const order = points.map((_, i) => (first + i) % points.length + 1);
      const vertices = points.map(([x, y]) => `v ${0.6 * x + 100} ${y} ${-0.8 * x}\n`).join("");
      for (const face of [order, order.toReversed()]) {
        const mesh = await read(`${vertices}f ${face.join(" ")}`);
        assertEquals(mesh.corners.length / 3, points.length - 2);
        assertAlmostEquals(measures(mesh).area, area, 1e-6);
      }
    }
  }
});

Deno.test("a comb of ten thousand teeth is one polygon", async () => {
  const n = 10000, points = [[n, 0], ...Array.from({ length: 2 * n + 1 }, (_, i) => [n - i / 2, 1 + i % 2]), [0, 0]];
  const text = points.map(([x, y]) => `v ${x} ${y} 0\n`).join("") + `f ${points.map((_, i) => i + 1).join(" ")}`;
  assertAlmostEquals(await areaOf(text), 1.5 * n, 1e-3);
});

Deno.test("PLY: any types and order, extra elements and lists, in text and both byte orders", async () => {
  const header = "comment end_header is below\nobj_info x\nelement material 1\nproperty list ushort double shine\n" +
    "element face 1\nproperty list uchar float texcoord\nproperty list int8 uint16 vertex_index\nproperty uint flags\n" +
    "element vertex 4\nproperty short z\nproperty uchar red\nproperty float64 y\nproperty char x\n" +
    "property float __proto__\nelement nothing 2000000000\nelement edge 1\nproperty int vertex1\nend_header\n";
  const vertex = (
    x: number,
    y: number,
  ) => [["Int16", -3], ["Uint8", 51], ["Float64", y], ["Int8", x], ["Float32", x / 4]];
  const rows = [
    [["Uint16", 1], ["Float64", 9]],
    [["Uint8", 1], ["Float32", 0.5], ["Int8", 4], ...[0, 1, 2, 3].map((v) => ["Uint16", v]), ["Uint32", 7]],
    ...[vertex(-1, 0), vertex(1, 0), vertex(1, 0.1), vertex(-1, 0.1), [["Int32", 1]]],
  ] as [string, number][][];
  const binary = (little: boolean) =>
    rows.flat().map(([type, value]) => {
      const view = new DataView(new ArrayBuffer(Number(type.replace(/\D/g, "")) / 8));
      view[`set${type}` as "setInt32"](0, value, little);
      return new Uint8Array(view.buffer);
    });
  const bodies = {
    ascii: [utf8(rows.map((row) => row.map(([, value]) => value).join(" ")).join("\n"))],
    binary_little_endian: binary(true),
    binary_big_endian: binary(false),
  };
  for (const [format, body] of Object.entries(bodies)) {
    for (const end of ["\n", "\r\n", "\r"]) {
      const mesh = await read(join(utf8(`ply\nformat ${format} 1.0\n${header}`.replaceAll("\n", end)), ...body));
      assertEquals(triples(mesh.positions), [[-1, 0, -3], [1, 0, -3], [1, 0.1, -3], [-1, 0.1, -3]]);
      assertEquals([...mesh.corners], [0, 1, 2, 0, 2, 3]);
      assertEquals(Object.entries(mesh.attributes!), [
        ["red", new Float32Array(4).fill(0.2)],
        ["__proto__", Float32Array.of(-0.25, 0.25, 0.25, -0.25)],
      ]);
    }
  }
});

Deno.test("PLY: binary data may start with a line feed, and triangles may come in strips", async () => {
  const xyz = (type: string) => ["x", "y", "z"].map((axis) => `property ${type} ${axis}\n`).join("");
  const header = `ply\nformat binary_big_endian 1.0\nelement vertex 3\n${xyz("uchar")}element face 1\n` +
    "property list uchar uchar vertex_indices\nend_header\n";
  for (const end of ["\n", "\r\n", "\r"]) {
    const body = Uint8Array.of(10, 0, 0, 0, 0, 0, 0, 1, 0, 3, 0, 1, 2);
    assertAlmostEquals(await areaOf(join(utf8(header.replaceAll("\n", end)), body)), 5);
  }
  const strips = await read(
    `ply\nformat ascii 1.0\nelement vertex 4\n${xyz("float")}element tristrips 1\n` +
      `property list int int vertex_indices\nend_header\n${SQUARE}8 0 1 3 2 -1 2 1 0\n`,
  );
  assertEquals(triples(strips.corners), [[0, 1, 3], [3, 1, 2], [2, 1, 0]]);
});

Deno.test("STL: a binary file may begin with solid, have no count, or have bytes to spare", async () => {
  const bytes = ENCODINGS["binary.stl"](tetrahedron());
  bytes.set(utf8("solid part\n"));
  assertEquals(await read(bytes), tetrahedron());
  assertEquals(await read(join(bytes, utf8("\r\n"))), tetrahedron());
  assertEquals(await read(bytes.with(80, 0)), tetrahedron());
});

Deno.test("STL: vertices are numbered by first appearance, and −0 is 0", async () => {
  const signed = soup(cube()), scattered = soup(torus(30, 30));
  signed.positions.forEach((x, i) => signed.positions[i] = x || (i % 2 ? -0 : 0));
  scattered.positions.forEach((_, i) => scattered.positions[i] = i % 15000);
  for (const name of ["binary.stl", "text.stl"]) {
    const { corners } = await read(ENCODINGS[name](signed));
    assertEquals([...new Set(corners)], [0, 1, 2, 3, 4, 5, 6, 7]);
    assertEquals((await read(ENCODINGS[name](scattered))).corners, scattered.corners.map((h) => h % 5000));
  }
});

Deno.test("STL: several solids become groups, in upper case and with any normals", async () => {
  const facet =
    "FACET NORMAL -1.#IND nan 0\nOUTER LOOP\nVERTEX 0 0 0\nVERTEX 1 0 0\nVERTEX 0 1E+000 0\nENDLOOP\nENDFACET\n";
  const mesh = await read(
    `SOLID vertex lid\n${facet}ENDSOLID vertex lid\nsolid pot\n${facet.replaceAll("\n", " ")}endsolid`,
  );
  assertEquals(mesh.groups, { names: ["vertex lid", "pot"], ofFace: Int32Array.of(0, 1) });
  assertAlmostEquals(measures(mesh).area, 1);
});

Deno.test("OFF: its variants, comments and counts on the first line", async () => {
  const each = (extra: string) => SQUARE.replaceAll("\n", ` ${extra}\n`), face = "4 0 1 2 3";
  for (
    const text of [
      `OFF 4 1 0\n${SQUARE}${face}`,
      `OFF 4 3 0\n${SQUARE}1 0\n2 0 1\n${face}`,
      `OFF4 1 0\n${SQUARE}${face}`,
      `4 1 4\n${SQUARE}${face}\n0 1`,
      `# made by\nOFF # me\n\n4 1\n${each("# here")}${face} 255 0 0`,
      `NOFF\n4 1 0\n${each("0 0 1")}${face}`,
      `STOFF\n4 1 0\n${each("0.5 0.5")}${face}`,
      `4OFF\n4 1 0\n${each("0.5").replaceAll("2", "1")}${face}`,
      `nOFF\n2\n4 1 0\n0 0\n2 0\n2 2\n0 2\n${face}`,
    ]
  ) assertAlmostEquals(await areaOf(text, "square.off"), 4, 1e-12, text);
  for (const [keyword, extra] of [["COFF", "0 255 0 255"], ["CNOFF", "1 0 0 0 1 0 1"], ["STCOFF", "0 1 0 1 0.5 0.5"]]) {
    const { attributes } = await read(`${keyword}\n4 1 0\n${each(extra)}${face}`);
    assertEquals([attributes!.red[3], attributes!.green[3]], [0, 1]);
  }
  const words = (array: Int32Array | Float32Array) => Buffer.from(array.buffer).swap32();
  const points = words(Float32Array.from(SQUARE.trim().split(/\s/), Number));
  const binary = join(
    utf8("OFF BINARY\n"),
    words(Int32Array.of(4, 1, 0)),
    points,
    words(Int32Array.of(4, 0, 1, 2, 3, 0)),
  );
  assertAlmostEquals(await areaOf(binary), 4);
});

Deno.test("STL: a large file in any order, with any share of shared vertices, is numbered by first appearance", async () => {
  const roll = dice(1), { positions, corners } = torus(150, 150);
  const shuffled = triples(corners).map((triangle) => ({ triangle, key: roll(1e9) })).sort((a, b) => a.key - b.key);
  const all = Int32Array.from(shuffled.flatMap(({ triangle }) => triangle));
  // A tenth of the triangles share few vertices, so the table has to grow.
  for (const given of [corners, all, all.subarray(0, 13_500)]) {
    const order = [...new Set(given)], rank = new Map(order.map((vertex, i) => [vertex, i]));
    const mesh = await read(ENCODINGS["binary.stl"]({ positions, corners: given }));
    assertEquals(mesh.corners, given.map((vertex) => rank.get(vertex)!));
    assertEquals([...mesh.positions], order.flatMap((v) => [0, 1, 2].map((k) => positions[3 * v + k] + 0)));
  }
});
