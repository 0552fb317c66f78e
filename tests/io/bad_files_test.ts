import { zipSync } from "fflate";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { repair } from "../../lib/mesh/repair.ts";
import { CUBE, glb, gltf } from "./gltf_samples.ts";
import { cube, ENCODINGS, join, meshXml, modelXml, range, read, tetrahedron, threeMf, utf8 } from "./samples.ts";
import { assertManifold, assertRefused, dice } from "./soundness.ts";

const sample = (name: string): Uint8Array => ENCODINGS[name](tetrahedron());
const text = (name: string): string => new TextDecoder().decode(sample(name));

function patched(bytes: Uint8Array, at: number, value: Float32Array | Uint32Array): Uint8Array {
  bytes.set(new Uint8Array(value.buffer), at < 0 ? bytes.length + at : at);
  return bytes;
}

Deno.test("files with no surface say so", () =>
  assertRefused([
    ["a.obj", "", /empty/],
    ["a.stl", "solid a\nendsolid a", /no triangles/],
    ["a.obj", "v 0 0 0\nv 1 0 0\n", /2 points and no faces/],
    ["a.ply", text("text.ply").replace("face 4", "face 0"), /4 points and no faces/],
    ["a.gltf", gltf(CUBE, { meshes: [{ primitives: [{ attributes: { POSITION: 0 }, mode: 0 }] }] }), /8 points/],
    ["a.obj", "v 0 0 0\ncstype bspline\nsurf 0 1 0 1 1", /line 3: .*free-form/],
    ["a.dat", "nothing known", /unknown format.*PLY, GLB, OBJ, STL, 3MF, OFF or glTF/],
    ["a.gltf", gltf(CUBE, { nodes: [{ mesh: 0, extensions: { KHR_node_visibility: { visible: false } } }] }), /hidden/],
    ["a.obj", "<!DOCTYPE html><html>", /web page/],
    ["a.ply", "version https://git-lfs.github.com/spec/v1\n", /Git LFS/],
    ["a.json", '{"a": 1}', /not glTF/],
  ]));

Deno.test("a format that is not read is named, by its content or its extension, with what to convert it to", () =>
  assertRefused([
    ["a.obj", "Kaydara FBX Binary  \0", /an FBX file.*to GLB/],
    ["a", "; FBX 7.3.0 project file\nFBXHeaderExtension: {}", /an FBX file.*to GLB/],
    ["a.FBX.gz", gzipSync("?"), /an FBX file/],
    ["a", '\ufeff<?xml version="1.0"?>\n<!-- by hand -->\n<COLLADA version="1.4.1">', /COLLADA \(DAE\).*to GLB/],
    ["a", "#usda 1.0\n", /a USD file.*to GLB/],
    ["a", zipSync({ "scene.usdc": utf8("PXR-USDC") }), /a USDZ file.*to GLB/],
    ["a", "#VRML V2.0 utf8\nShape {}", /a VRML file.*to PLY/],
    ["a", "# vtk DataFile Version 3.0\nmesh", /a VTK file.*to PLY/],
    ["a.stl", "ISO-10303-21;\nHEADER;", /a STEP file.*as STL/],
    ["a", "//Maya ASCII 2020 scene\n\t\tf 4 0 5 -2 -5\n", /a Maya file.*as GLB/],
    ["a", "BLENDER-v300", /a Blender file.*as GLB/],
    ["a.xyz", "0 0 0\n1 0 0\n", /a point cloud.*Reconstruct/],
    ["a.zip", zipSync({ "pot.obj": sample("text.obj") }), /no 3MF model: it holds "pot.obj". Unpack it/],
    ["a.obj", Buffer.from(text("text.obj"), "utf16le"), /UTF-16 with no byte-order mark.*as UTF-8/],
    ["a.gltf", '{"asset": {"version": 1}}', /glTF 1.0. Convert it to glTF 2.0/],
    ["a.gltf", '{"meshes": {"box": {}}}', /glTF 1.0. Convert it to glTF 2.0/],
    ["a.glb", join(utf8("glTF"), new Uint8Array(16).with(0, 1)), /glTF 1.0. Convert it to glTF 2.0/],
  ]));

Deno.test("an OFF or PLY that lacks any one number of its data is refused, though line breaks are free", async () => {
  for (const [name, header] of [["text.off", 2], ["text.ply", 9]] as const) {
    const lines = new TextDecoder().decode(ENCODINGS[name](cube())).trim().split("\n").map((line) => line.split(" "));
    for (let row = header; row < lines.length; row++) {
      for (let k = 0; k < lines[row].length; k++) {
        const damaged = lines.with(row, lines[row].toSpliced(k, 1)).map((words) => words.join(" ")).join("\n");
        // A face that begins with a small index passes for a point or an edge.
        if (k === 0 && lines[row].length === 4) continue;
        await assertRefused([[name, damaged, /line \d+/]]);
      }
    }
  }
});

Deno.test("a bad index or coordinate is named with its line or byte", () =>
  assertRefused([
    ["a.obj", text("text.obj").replace("f 1 3 4", "f 1 3 9"), /line 6: vertex index 9 is out of range/],
    ["a.obj", text("text.obj") + "f 0 1 2", /line 9: vertex index 0/],
    ["a.obj", text("text.obj") + "f -5 1 2", /line 9: vertex index -5/],
    ["a.obj", text("text.obj") + "f 1.5 2 3", /line 9: expected a vertex index.*"1.5"/],
    ["a.obj", text("text.obj") + "f 1\nf 1 2 3", /line 9: expected a vertex index/],
    ["a.obj", "v 0 0 0\r\nv 0 NaN 0\r\nv 1 0 0\r\nf 1 2 3", /line 2: a coordinate is NaN/],
    ["a.obj", "v 0 0 1.#QNAN\nf 1 1 1", /line 1: a coordinate is NaN/],
    ["a.obj", "v nan 0 0\nv 0 0 1e999\nf 2 2 2", /line 2: a coordinate is Infinity/],
    ["a.obj", text("text.obj").replace(" 0.000000\n", "\n"), /line 1: this vertex has two coordinates/],
    ["a.off", text("text.off").replace("1.000000", "nan"), /line 4: a coordinate is NaN/],
    ["a.ply", text("text.ply").replace("1.000000", "nan"), /line 11: a coordinate is NaN/],
    ["a.ply", text("text.ply").replace("3 0 1 2", "3 0 1 2 3"), /line 14: expected the end of a "face"/],
    ["a.obj", "v 0 0 0\nv1 0 0", /line 2: expected a statement/],
    ["a.off", text("text.off").replace("3 2 1 3", "3 2 1 4"), /line 10: vertex index 4/],
    ["a.off", text("text.off").replace("4 4 0", "4 3 0"), /line 10: there are more faces/],
    ["a.ply", text("text.ply").replace("vertex 4", "vertex 5"), /line 14: expected the end of a "vertex"/],
    ["a.ply", text("text.ply").replace("element face", "element\u00a0face"), /line 7: expected a header line/],
    ["a.ply", text("text.ply").replace("float y", "real y"), /line 5: "real" is no PLY type/],
    ["a.ply", patched(sample("binary.ply"), -4, Uint32Array.of(77)), /byte 265: vertex index 77/],
    ["a.ply", patched(sample("binary.ply"), 173, Float32Array.of(NaN)), /byte 173: a coordinate is NaN/],
    ["a.stl", patched(sample("binary.stl"), 112, Float32Array.of(NaN)), /byte 112: a coordinate is NaN/],
    ["a.gltf", gltf([CUBE[0], [Uint16Array.of(0, 1, 8), 1]]), /accessor 1, item 2: vertex index 8/],
    ["a.gltf", gltf([[new Float32Array(24).fill(NaN, 4), 3], CUBE[1]]), /accessor 0, vertex 1: a coordinate is NaN/],
  ]));

Deno.test("decimal commas are refused by name", () =>
  assertRefused(["text.obj", "text.off", "text.ply", "text.stl"].map((name) => [
    name,
    text(name).replaceAll(".000000", ",000000"),
    /line \d+: "0,000000" has a decimal comma/,
  ])));

Deno.test("a file that is cut short says so", async () => {
  const files = { "a.glb": await glb(cube()), "a.gltf": utf8(gltf(CUBE)), "a.obj.gz": gzipSync(sample("text.obj")) };
  const all = [...Object.entries(files), ...Object.keys(ENCODINGS).map((name) => [name, sample(name)] as const)];
  await assertRefused(
    all.map((
      [name, bytes],
    ) => [name, bytes.subarray(0, name.endsWith(".stl") ? -9 : -4), /(line|byte) \d+: .*cut short/]),
  );
});

Deno.test("huge claims are refused before memory is set aside for them", () => {
  const copies = { nodes: Array(20000).fill({ mesh: 0 }), scenes: undefined };
  // Each of a pair of nodes holds both of the next pair.
  const doubling = range(0, 80).map((i) => i < 78 ? { children: [(i | 1) + 1, (i | 1) + 2] } : { mesh: 0 });
  const chain = range(0, 5000).map((i) => ({ name: `link ${i}`, mesh: 0, children: i < 4999 ? [i + 1] : [] }));
  return assertRefused([
    ["a.gltf", gltf(CUBE, { nodes: doubling }), /more parts than the limit/],
    ["a.gltf", gltf(CUBE, { nodes: chain }), /nested too deeply/],
    ["a.ply", text("text.ply").replace("vertex 4", "vertex 2000000000"), /line 3: the header claims 2000000000/],
    ["a.off", text("text.off").replace("4 4 0", "2000000000 4 0"), /line 2: the header claims 2000000000/],
    ["a.stl", patched(sample("binary.stl"), 80, Uint32Array.of(2e9)), /claims 2000000000 triangles/],
    ["a.gltf", gltf([[CUBE[0][0], 3, { count: 2e9 }], CUBE[1]]), /accessor 0: it claims 2000000000/],
    ["a.gltf", gltf([[CUBE[0][0], 3, { count: 2e8, bufferView: undefined }], CUBE[1]]), /accessor 0: .*limit/],
    ["a.gltf", gltf([CUBE[0], [new Uint8Array(30000), 1]], copies), /200000000 triangles, and the limit/],
    ["a.obj.gz", gzipSync(new Uint8Array(100e6)), /byte \d+: the gzip data grows past the limit/],
  ]);
});

Deno.test("a glTF that cannot be put together names the part", () =>
  assertRefused([
    ["a.gltf", gltf(CUBE).replace(/data:[^"]*/, "lost.bin"), /buffer 0: the geometry is in "lost.bin"/],
    ["a.gltf", gltf(CUBE, { nodes: [{ mesh: 0, children: [0] }] }), /node 0: .*its own ancestor/],
    ["a.gltf", gltf(CUBE, { extensionsRequired: ["ACME_bend\n"] }), /requires the extension "ACME_bend "/],
    ["a.gltf", gltf(CUBE, { asset: { version: "1.0" } }), /version "1.0"/],
    ["a.gltf", '{"asset": {\n"version" 2}}', /line 2: the glTF is not valid JSON/],
  ]));

const WORDS = ["-1", "0", "3", "2000000000", "1e308", "nan", "null", "[]", "\n", "\\\n", "#", "/", ",", " ", '"'];

function mutate(bytes: Uint8Array, roll: (bound: number) => number): Uint8Array {
  const at = roll(bytes.length),
    head = bytes.subarray(0, at),
    digit = bytes.findIndex((b, i) => i >= at && b >= 48 && b <= 57);
  const word = utf8(WORDS[roll(WORDS.length)]), from = roll(bytes.length);
  return [
    () => head,
    () => join(head, Uint8Array.of(roll(256)), bytes.subarray(at + 1)),
    () => join(head, Uint8Array.of(bytes[at] ^ 1 << roll(8)), bytes.subarray(at + 1)),
    () => join(head, bytes.subarray(at + roll(20))),
    () => join(head, bytes.subarray(from, from + roll(60)), bytes.subarray(at)),
    () => join(bytes.subarray(0, digit), word, bytes.subarray(digit + 1)),
    () => join(bytes.subarray(0, digit), Uint8Array.of(48 + roll(10)), bytes.subarray(digit + 1)),
  ][roll(7)]();
}

Deno.test("a mutated file gives a manifold or a clean error", async () => {
  const files: Record<string, Uint8Array> = {
    ...Object.fromEntries(Object.entries(ENCODINGS).map(([name, encode]) => [name, encode(cube())])),
    "polygons.obj": utf8(
      "g a\nv 0 0 0 1 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf 1/1 2//1 3 4 -2 \\\n-1\nf 2 1 6 3",
    ),
    "packed.ply.gz": gzipSync(sample("binary.ply")),
    "stored.3mf": threeMf({
      "a.model": modelXml(
        `<object id="1" name="a">${
          meshXml(tetrahedron())
        }</object><object id="2"><components><component objectid="1"/></components></object>`,
        '<item objectid="2" transform="1 0 0 0 1 0 0 0 1 2 3 4"/>',
      ),
    }, 0),
    "plain.gltf": utf8(gltf(CUBE)),
    "plain.glb": await glb(cube()),
    "draco.glb": await glb(cube(), "draco"),
    "meshopt.glb": await glb(cube(), "meshopt"),
  };
  for (const [name, original] of Object.entries(files)) {
    for (let seed = 0; seed < Number(Deno.env.get("DECOSURF_TRIALS") ?? 400); seed++) {
      const roll = dice(seed);
      let bytes = original;
      for (let edits = 1 + roll(3); edits > 0; edits--) bytes = mutate(bytes, roll);
      try {
        assertManifold(repair(await read(bytes, name)));
      } catch (error) {
        if (error instanceof DecoSurfError && !/[\n\r]/.test(error.message)) continue;
        throw new Error(`${name}, seed ${seed}`, { cause: error });
      }
    }
  }
});
