// Smooth colour in exports, as three.js's loaders read it.
import { assertEquals, assertLess, assertStringIncludes } from "@std/assert";
import validator from "gltf-validator";
import { DOMParser } from "linkedom";
import { Color, Mesh, SRGBColorSpace } from "three";
import { ThreeMFLoader } from "three/addons/loaders/3MFLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { writeMesh } from "../../lib/io/write.ts";
import * as d from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { greyAt, GREYS, labOf, square } from "../pattern/paints/colors.ts";

/** From dark to pale above y = 0, and the other way below it, with a flat pale band from y = 0.5 on. */
const line = square().path([[-1, 0, 0], [1, 0, 0]]);
const design = square().paint(d.diffusion(line, [{ left: GREYS, right: GREYS.toReversed() }]))
  .contour(d.coordinate("+y"), { at: 0.5 }).select("outside").paint(GREYS[1]);

/** Each corner's position, its triangle's middle height, and the lightness that it is drawn with. */
function cornersOf(root) {
  const corners = [];
  root.traverse(({ isMesh, geometry, material }) => {
    if (!isMesh) return;
    const { position, color } = (geometry.index ? geometry.toNonIndexed() : geometry).attributes;
    for (let h = 0; h < position.count; h++) {
      const shown = color ? new Color().fromBufferAttribute(color, h) : new Color(1, 1, 1);
      const { r, g, b } = shown.multiply([material].flat()[0].color).getRGB({}, SRGBColorSpace);
      const middle = m.sum([0, 1, 2].map((k) => position.getY(h - h % 3 + k))) / 3;
      corners.push({ x: position.getX(h), y: position.getY(h), middle, lightness: labOf([r, g, b])[0] });
    }
  });
  return corners;
}

/** A browser's selectors match an element's name without its prefix, and linkedom's do not. */
class LocalNameParser extends DOMParser {
  parseFromString(text, type) {
    return super.parseFromString(text.replace(/(<\/?)m:/g, "$1"), type);
  }
}

const bufferOf = async (format) => (await writeMesh(design.toArrays(), format)).bytes.slice().buffer;
const READERS = {
  glb: async () => (await new GLTFLoader().parseAsync(await bufferOf("glb"), "")).scene,
  "3mf":
    async () => (Object.assign(globalThis, { DOMParser: LocalNameParser }),
      new ThreeMFLoader().parse(await bufferOf("3mf"))),
  toGeometry: async () => new Mesh(await design.toGeometry()),
  // The loader prefers the faces' colours to the vertices', unless it does not know them.
  ply: async () => {
    const bytes = new Uint8Array(await bufferOf("ply"));
    bytes.set([88], new TextDecoder("latin1").decode(bytes.subarray(0, 999)).lastIndexOf("uchar red") + 6);
    return new Mesh(new PLYLoader().parse(bytes.buffer));
  },
  obj: async () => new OBJLoader().parse(new TextDecoder().decode(await bufferOf("obj"))),
};

for (const [format, read] of Object.entries(READERS)) {
  Deno.test(`${format} has smooth colour beside flat colour`, async () => {
    const corners = cornersOf(await read());
    assertEquals(corners.length, 3 * design.triangles);
    const errors = (some, expected) => m.most(some.map((corner) => Math.abs(corner.lightness - expected(corner))));
    assertLess(errors(corners.filter(({ middle }) => middle > 0.5), () => greyAt(1)), 0.004);
    // The PLY loader keeps linear light in eight bits.
    const tolerance = format === "ply" ? 0.01 : 0.004;
    const onLine = corners.filter(({ y }) => Math.abs(y) < 1e-6);
    const sided = ({ x, middle }) => greyAt((1 + Math.sign(middle) * x) / 2);
    // PLY and OBJ have one colour for a vertex, which is that of either side.
    const either = ({ x, lightness }) => greyAt((1 + (lightness > greyAt(0.5) ? 1 : -1) * Math.abs(x)) / 2);
    assertLess(errors(onLine, format === "ply" || format === "obj" ? either : sided), tolerance);
    assertLess(0.5, errors(onLine, () => greyAt(0)));
  });
}

Deno.test("the GLB is valid, and a blended finish, which it cannot hold, is told of", async () => {
  const { bytes, warnings } = await writeMesh(design.toArrays(), "glb");
  const { issues } = await validator.validateBytes(bytes);
  assertEquals([issues.numErrors, issues.numWarnings, warnings], [0, 0, []]);
  const gilt = square().paint(d.gradient(d.coordinate("+x"), ["cobalt", "gold"]));
  assertStringIncludes((await writeMesh(gilt.toArrays(), "glb")).warnings[0], "the mean of each");
});

Deno.test("a PLY's faces have colours only where those are needed for a sharp edge", async () => {
  const isFaceted = async (painted) => {
    const { bytes } = await writeMesh(painted.toArrays(), "ply");
    const corners = cornersOf(new Mesh(new PLYLoader().parse(bytes.slice().buffer)));
    return corners.every(({ lightness }, h) => lightness === corners[h - h % 3].lightness);
  };
  assertEquals([await isFaceted(design), await isFaceted(square().paint(d.gradient(d.coordinate("+x"), GREYS)))], [
    true,
    false,
  ]);
});
