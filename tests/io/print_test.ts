// Size, way up, filaments and warnings.
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { WebIO } from "@gltf-transform/core";
import { unzipSync } from "fflate";
import validator from "gltf-validator";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { boundingBox, subtract } from "../../lib/base/vector.ts";
import { toHex } from "../../lib/io/color.ts";
import { writeMesh } from "../../lib/io/write.ts";
import { chooseFilaments } from "../../lib/io/writing/filaments.ts";
import { packDesign } from "../../lib/recipe/deco/pack.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { coordinate, fromMesh, gradient, load, shapes } from "../../mod.ts";
import { cube, measures, meshOf, read, together, triples } from "./samples.ts";
import { twoTone } from "./surfaces.ts";

const modelOf = ({ bytes }) => new TextDecoder().decode(unzipSync(bytes)["3D/3dmodel.model"]);
const sizeOf = ({ positions }) => subtract(...boundingBox(positions).reverse());
const assertNear = (found, wanted) =>
  wanted.forEach((x, k) => assertAlmostEquals(found[k], x, 1e-5 * Math.abs(x) + 1e-9));
const BRICK = { ...cube(), positions: cube().positions.map((x, i) => x * [1, 2, 4][i % 3]) };

Deno.test("whichever way is up becomes +z in 3MF and +y in GLB, by a rotation that leaves the vertices alone", async () => {
  for (const up of [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1], [0.6, 0, 0.8]]) {
    const surface = { ...twoTone(BRICK), up };
    const heights = triples(BRICK.positions).map((p) => p[0] * up[0] + p[1] * up[1] + p[2] * up[2]);
    const print = await writeMesh(surface, "3mf");
    assertStringIncludes(modelOf(print), '<vertex x="1" y="2" z="4"/>');
    const printed = await read(print.bytes);
    assertNear(triples(printed.positions).map((p) => p[2]), heights.map((h) => h - Math.min(...heights)));
    assertAlmostEquals(measures(printed).volume, 8, 1e-9);
    assert(printed.positions.every((x) => x > -1e-12));

    const { bytes } = await writeMesh(surface, "glb", { borders: true });
    assertEquals((await validator.validateBytes(bytes)).issues.numErrors, 0);
    const root = (await new WebIO().readBinary(bytes)).getRoot();
    assertEquals(root.listMeshes()[0].listPrimitives()[0].getAttribute("POSITION").getMax([]), [1, 2, 4]);
    assertEquals(...root.listNodes().map((node) => node.getMatrix()));
    const [low, high] = boundingBox((await read(bytes)).positions);
    assertNear([low[1], high[1]], [Math.min(...heights), Math.max(...heights)]);
  }
});

Deno.test("with no way up and no units, nothing is turned, moved or scaled", async () => {
  for (const format of ["3mf", "glb", "stl"]) {
    const { bytes } = await writeMesh(twoTone(BRICK), format);
    assertEquals(boundingBox((await read(bytes)).positions), [[0, 0, 0], [1, 2, 4]]);
  }
});

Deno.test("a height brings a far model to the origin, and without one a 3MF warns", async () => {
  const far = twoTone(cube(1, [4e7, 0, 0]));
  for (const format of ["3mf", "stl"]) {
    const { bytes, warnings } = await writeMesh(far, format, { height: 30 });
    assertEquals([boundingBox((await read(bytes)).positions), warnings], [[[-15, -15, -15], [15, 15, 15]], []]);
  }
  assertMatch((await writeMesh(far, "3mf")).warnings[0], /far from the origin/);
});

Deno.test("units scale a GLB's node, also far from the origin, and no other format's coordinates", async () => {
  const far = { ...twoTone(cube(1, [4e7, 0, 0])), up: [0, 0, 1] };
  const [low, high] = boundingBox((await read((await writeMesh(far, "glb", { units: "mm" })).bytes)).positions);
  assertNear(low, [4e4, 0, -0.001]);
  assertNear(subtract(high, low), [0.001, 0.001, 0.001]);
  for (const format of ["stl", "ply", "obj"]) {
    const plain = await writeMesh(twoTone(BRICK), format);
    assertEquals(await writeMesh({ ...twoTone(BRICK), up: [0, 1, 0] }, format, { units: "in" }), plain);
  }
});

Deno.test("a height is that of the model as the next program stands it", async () => {
  const cases = [
    ["3mf", [0, 1, 0], [30, 120, 60]],
    ["stl", [0, 1, 0], [30, 120, 60]],
    ["3mf", undefined, [15, 30, 60]],
    ["glb", [0, 0, 1], [0.015, 0.06, 0.03]],
    ["glb", undefined, [0.03, 0.06, 0.12]],
    ["ply", [0, 0, 1], [1.5, 3, 6]],
    ["obj", undefined, [3, 6, 12]],
  ];
  for (const [format, up, size] of cases) {
    const { bytes, warnings } = await writeMesh({ ...twoTone(BRICK), up }, format, { height: 6, units: "cm" });
    assertNear(sizeOf(await read(bytes)), size);
    assertEquals(warnings, []);
  }
  assertStringIncludes((await writeMesh(twoTone(BRICK), "glb", { height: 60 })).warnings[0], "60 m tall");
  const flat = twoTone(meshOf([[0, 0, 0], [1, 0, 0], [0, 1, 0]], [[0, 1, 2]]));
  await assertRejects(() => writeMesh(flat, "3mf", { height: 5 }), DecoSurfError, "flat along its way up");
});

Deno.test("built-in shapes and glTF know their way up, also from a .deco file, until they are tilted", async () => {
  const egg = shapes.egg({ triangles: 100 });
  const loaded = async (format, options) => load((await writeMesh(twoTone(BRICK), format)).bytes, options);
  const stored = async (design) => load(await packDesign(versionOf(design)));
  for (const design of [egg, await loaded("glb")]) {
    assertEquals(design.toArrays().up, [0, 1, 0]);
    assertEquals((await stored(design)).toArrays().up, [0, 1, 0]);
    assertEquals(design.transform({ turn: 30, axis: "+y", scale: 2 }).toArrays().up, [0, 1, 0]);
    assertEquals(design.transform({ turn: 90, axis: "+x" }).toArrays().up, undefined);
  }
  assertEquals((await loaded("glb", { up: "+z" })).toArrays().up, [0, 0, 1]);
  for (const design of [await loaded("ply"), await loaded("3mf"), fromMesh(BRICK)]) {
    assertEquals((await stored(design)).toArrays().up, undefined);
  }
});

/** A strip of length 1 whose bands have these colours and end at these places. */
function banded(colors, at) {
  const strip = fromMesh(meshOf([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]], [[0, 1, 2], [0, 2, 3]]));
  return strip.contour(coordinate("+x"), { at }).paint(({ index }) => colors[index]).toArrays();
}

Deno.test("fewer filaments are colours of the design, keep a small accent, and are told by number", async () => {
  const surface = banded(["cobalt", "#2545a8", "ivory", "porcelain", "ruby"], [0.2, 0.3, 0.4, 0.96]);
  const written = await writeMesh(surface, "3mf", { filaments: 3 });
  assertEquals(written.notes, [
    "Filament 1: porcelain #f6f3ec, 66 % of the surface, also for ivory #f3e7cc.",
    "Filament 2: cobalt #1d3f9c, 30 % of the surface, also for #2545a8.",
    "Filament 3: ruby #ab1c2c, 4 % of the surface.",
  ]);
  const model = modelOf(written);
  assertEquals(model.match(/(?<=displaycolor="#)\w+/g), ["F6F3EC", "1D3F9C", "AB1C2C"]);
  assertEquals(
    new Set(model.match(/p1=.*(?=\/>)/g)),
    new Set(["4", "8", "0C"].map((code, i) => `p1="${i}" slic3rpe:mmu_segmentation="${code}" paint_color="${code}"`)),
  );
  assertAlmostEquals(measures(await read(written.bytes)).area, 1, 1e-12);
  assertEquals(chooseFilaments(surface, 9).length, 5);
});

Deno.test("by default each colour has a filament, up to 15, and one colour is not painted", async () => {
  const hues = Array.from({ length: 20 }, (_, i) => `hsl(${18 * i} 80% 50%)`);
  const many = modelOf(await writeMesh(banded(hues, hues.slice(1).map((_, i) => (i + 1) / 20)), "3mf"));
  assertEquals(many.match(/<base /g).length, 20);
  const codes = "4 8 0C 1C 2C 3C 4C 5C 6C 7C 8C 9C AC BC CC".split(" ");
  assertEquals(new Set(many.match(/(?<=paint_color=")\w+/g)), new Set(codes));
  const plain = await writeMesh(twoTone(cube(), () => false), "3mf");
  assertEquals([plain.notes, /slic3rpe|paint_color/.test(modelOf(plain))], [[], false]);
});

Deno.test("smooth colour is reduced to evenly spread shades", async () => {
  const strip = fromMesh(meshOf([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]], [[0, 1, 2], [0, 2, 3]]));
  const surface = strip.refine({ edge: 0.03 }).paint(gradient(coordinate("+x"), ["black", "white"])).toArrays();
  // The best two levels for a uniform spread of lightness are 1/4 and 3/4, which are greys of 34 and 174.
  const greys = chooseFilaments(surface, 2).map((color) => parseInt(toHex(color).slice(0, 2), 16));
  assertAlmostEquals(Math.min(...greys), 34, 8);
  assertAlmostEquals(Math.max(...greys), 174, 8);
  const written = await writeMesh(surface, "3mf", { filaments: 2 });
  assert(!modelOf(written).includes("colorgroup"));
  assertEquals((await read(written.bytes)).corners.length, surface.corners.length);
});

Deno.test("options that cannot be met are refused before anything is written", async () => {
  const egg = shapes.egg({ triangles: 100 });
  const refuses = (name, options, words) => assertRejects(() => egg.save(name, options), DecoSurfError, words);
  for (const filaments of [0, 16, 2.5, [], "4", [1]]) await refuses("never.3mf", { filaments }, "from 1 to 15");
  for (const height of [0, -1, NaN, Infinity, "60"]) await refuses("never.3mf", { height }, "above zero");
  await refuses("never.3mf", { height: 1e300 }, "past what coordinates can hold");
  await refuses("never.3mf", { filaments: ["white", "blu"] }, '"blu" is neither');
  await refuses("never.stl", { filaments: 2 }, "Save as 3MF");
});

Deno.test("3MF and STL warn of rims, loose pieces and self-intersections, and not of a hollow", async () => {
  const hollow = cube(1, [1, 1, 1]);
  const cases = [
    [{ ...cube(), corners: cube().corners.slice(3) }, [/open, with 1 rim.*thicken/]],
    [together(cube(), cube(1, [3, 0, 0])), [/2 separate pieces.*remove/]],
    [together(cube(3), { ...hollow, corners: hollow.corners.toReversed() }), []],
    [together(cube(), cube(1, [0.4, 0.3, 0.2])), [/2 separate pieces/, /pass through others.*selfIntersections/]],
  ];
  for (const [mesh, expected] of cases) {
    for (const format of ["3mf", "stl"]) {
      const { warnings } = await writeMesh(twoTone(mesh), format);
      assertEquals(warnings.length, expected.length);
      expected.forEach((pattern, i) => assertMatch(warnings[i], pattern));
    }
    assertEquals((await writeMesh(twoTone(mesh), "ply")).warnings, []);
  }
});
