// Baked models, read by another library and looked up as a renderer would.
import { assertAlmostEquals, assertEquals, assertGreater, assertLess, assertMatch, assertRejects } from "@std/assert";
import { WebIO } from "@gltf-transform/core";
import { decode } from "fast-png";
import validator from "gltf-validator";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { add, angleBetween, cross, scale, unit } from "../../lib/base/vector.ts";
import { compressed } from "../../lib/io/baking/bake.ts";
import { writeMesh } from "../../lib/io/write.ts";
import { coordinate, fromMesh, gradient, shapes } from "../../mod.ts";
import { cube, meshOf, together } from "./samples.ts";
import { twoTone } from "./surfaces.ts";

/** A texture's value, filtered bilinearly, from 0 to 1. */
function lookUp({ width, data, channels }, [u, v]) {
  const [x, y] = [u, v].map((value) => Math.min(Math.max(value * width - 0.5, 0), width - 1.001));
  const at = (dx, dy, k) => data[channels * (width * (Math.floor(y) + dy) + Math.floor(x) + dx) + k] / 255;
  const row = (dy, k) => at(0, dy, k) * (1 - x % 1) + at(1, dy, k) * (x % 1);
  return [0, 1, 2].map((k) => row(0, k) * (1 - y % 1) + row(1, k) * (y % 1));
}

/** The middle of each face, and the ends and middle of each edge, where the seams are. */
const PLACES = [[1, 1, 1], [3, 0, 0], [0, 3, 0], [0, 0, 3], [1.5, 1.5, 0], [0, 1.5, 1.5], [1.5, 0, 1.5]];

/** Bakes a surface to a valid GLB, and returns what a renderer finds at some places of each of its faces. */
async function baked(surface, bake, options = {}) {
  const { bytes, warnings } = await writeMesh(surface, "glb", { bake, ...options });
  const { issues } = await validator.validateBytes(bytes);
  assertEquals([issues.numErrors, issues.numWarnings], [0, 0], JSON.stringify(issues.messages.slice(0, 3)));
  const root = (await new WebIO().readBinary(bytes)).getRoot();
  const [primitive] = root.listMeshes()[0].listPrimitives();
  const material = primitive.getMaterial();
  const [colors, finishes, normals] = ["BaseColor", "MetallicRoughness", "Normal"]
    .map((name) => decode(material[`get${name}Texture`]().getImage()));
  const indices = primitive.getIndices().getArray();
  assertLess(indices.length / 3, (bake.triangles ?? 30_000) + 1);
  const points = [];
  for (let h = 0; h < indices.length; h += 3) {
    for (const place of PLACES) {
      const blend = (name) =>
        place.map((weight, k) => primitive.getAttribute(name).getElement(indices[h + k], []).map((x) => x * weight / 3))
          .reduce((sum, part) => sum.map((x, k) => x + part[k]));
      const [position, up, tangent, uv] = ["POSITION", "NORMAL", "TANGENT", "TEXCOORD_0"].map(blend);
      const [x, y, z] = lookUp(normals, uv).map((value) => 2 * value - 1);
      const normal = unit(add(add(scale(tangent, x), scale(cross(up, tangent), y * tangent[3])), scale(up, z)));
      const [, roughness, metalness] = lookUp(finishes, uv);
      points.push({ position, up, normal, color: lookUp(colors, uv), roughness, metalness });
    }
  }
  return { bytes, points, colors, root, warnings };
}

const worst = (values) => values.reduce((most, value) => Math.max(most, value), 0);

Deno.test("a baked ball has each band's colour and finish up to every seam, and borders in many shades", async () => {
  const paints = [{ color: "#0000ff", roughness: 0.2, metalness: 0 }, {
    color: "#ffff00",
    roughness: 0.8,
    metalness: 1,
  }];
  const ball = shapes.sphere({ triangles: 8000 }).contour(coordinate("+y"), { at: [-0.5, 0.1] })
    .paint(({ index }) => paints[index % 2]);
  const { points, colors, bytes } = await baked(ball.toArrays(), { triangles: 1200, texture: 256 });
  const clear = points.filter(({ position }) => [-0.5, 0.1].every((y) => Math.abs(unit(position)[1] - y) > 0.04));
  assertGreater(clear.length, 0.85 * points.length);
  for (const { position, color, roughness, metalness } of clear) {
    const wanted = Math.abs(position[1] + 0.2) < 0.3 ? [1, 1, 0, 0.8, 1] : [0, 0, 1, 0.2, 0];
    [...color, roughness, metalness].forEach((value, k) => assertAlmostEquals(value, wanted[k], 0.005));
  }
  assertEquals(new Set(colors.data.filter((_, i) => i % 3 === 0)).size, 17);
  assertEquals((await writeMesh(ball.toArrays(), "glb", { bake: { triangles: 1200, texture: 256 } })).bytes, bytes);
});

Deno.test("the normal map gives back waves that the light mesh has lost", async () => {
  const flat = fromMesh(meshOf([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]], [[0, 1, 2], [0, 2, 3]]));
  const surface = flat.refine({ edge: 0.012 }).toArrays();
  const { positions: p } = surface;
  for (let i = 0; i < p.length; i += 3) p[i + 2] = 0.008 * (Math.sin(40 * p[i]) + Math.sin(30 * p[i + 1]));
  const { points } = await baked(surface, { triangles: 100, texture: 256 });
  const inner = points.filter(({ position: [x, y] }) => Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) < 0.47);
  const meanError = (key) =>
    inner.reduce(
      (sum, { position: [x, y], [key]: normal }) =>
        sum + angleBetween(normal, [-0.32 * Math.cos(40 * x), -0.24 * Math.cos(30 * y), 1]),
      0,
    ) / inner.length * 180 / Math.PI;
  assertGreater(meanError("up"), 10);
  assertLess(meanError("normal"), 2);
});

Deno.test("a wall far thinner than the simplifier's error never shows its other side", async () => {
  const { positions, corners } = shapes.sphere({ triangles: 3000 }).toArrays();
  const inside = { positions: positions.map((x) => 0.999 * x), corners: corners.toReversed() };
  const shell = twoTone(together({ positions, corners }, inside), (face) => 3 * face >= corners.length);
  const { points } = await baked(shell, { triangles: 300, texture: 128 });
  const isInside = ({ position, up }) => angleBetween(position, up) > Math.PI / 2;
  assertGreater(points.filter(isInside).length, points.length / 3);
  assertLess(worst(points.map((point) => Math.abs(point.color[0] - +isInside(point)))), 0.005);
});

Deno.test("a cube keeps flat faces up to its edges, at any size and place, and stands as asked", async () => {
  for (const [size, corner] of [[1e-9, [0, 0, 0]], [1, [4e7, 0, 0]], [1e9, [0, 0, 0]]]) {
    const { points, root } = await baked({ ...twoTone(cube(size, corner)), up: [0, 0, 1] }, { texture: 64 }, {
      units: "mm",
    });
    assertEquals(points.length, 12 * PLACES.length);
    assertLess(worst(points.map(({ up, normal }) => angleBetween(up, normal))), 0.01);
    assertLess(worst(points.map(({ up, metalness }) => Math.abs(metalness - Math.max(up[2], 0)))), 0.005);
    const [node] = root.listNodes();
    assertEquals(node.getScale(), [0.001, 0.001, 0.001]);
    assertAlmostEquals(node.getTranslation()[0], corner[0] && (corner[0] + 0.5) / 1000, 1e-9);
    assertAlmostEquals(worst(points.map(({ position }) => position[2])) / size, corner[0] ? 0.5 : 1, 1e-6);
  }
});

Deno.test("a blended finish, which a whole GLB loses, is baked", async () => {
  const ends = [0, 1].map((roughness) => ({ color: "white", roughness }));
  const ball = shapes.sphere({ triangles: 1000 }).paint(gradient(coordinate("+y"), ends));
  const { points } = await baked(ball.toArrays(), { texture: 128 });
  assertLess(worst(points.map(({ position, roughness }) => Math.abs(roughness - (position[1] + 1) / 2))), 0.02);
});

Deno.test("more pieces than the triangles allow are still baked within them, with a warning", async () => {
  const pieces = Array.from({ length: 216 }, (_, i) => cube(0.9, [i % 6, Math.floor(i / 6) % 6, Math.floor(i / 36)]));
  const { warnings } = await baked(twoTone(together(...pieces)), { triangles: 200, texture: 64 });
  assertMatch(warnings[0], /off by about .* more triangles/);
});

Deno.test("a single triangle and a needle are baked", async () => {
  for (const width of [1, 1e-5]) {
    const { points } = await baked(twoTone(meshOf([[0, 0, 0], [1, 0, 0], [0, width, 0]], [[0, 1, 2]])), {
      texture: 64,
    });
    assertEquals(points.map(({ color }) => color.map((x) => Math.round(255 * x))), PLACES.map(() => [0, 51, 255]));
  }
});

Deno.test("textures over their budget lose low bits, the busiest first", async () => {
  const noise = new Uint8Array(4 * 64 * 64).map((_, i) => i % 4 === 3 ? 255 : 1e6 * Math.abs(Math.sin(i * i)));
  const calm = noise.map((_, i) => i % 4 === 3 ? 255 : 77);
  const { color, finish, normal } = await compressed({ color: calm, finish: calm, normal: noise }, 64, 10_000);
  assertLess(color.length + finish.length + normal.length, 10_001);
  assertEquals(new Set(decode(color).data), new Set([77]));
  const wanted = noise.filter((_, i) => i % 4 < 3);
  assertLess(worst([...decode(normal).data].map((value, i) => Math.abs(value - wanted[i]))), 5);
});

Deno.test("baking refuses other formats and sizes past its limits", async () => {
  const egg = shapes.egg({ triangles: 100 });
  await assertRejects(() => egg.save("never.obj", { bake: true }), DecoSurfError, "Save as GLB");
  await assertRejects(() => egg.save("never.glb", { bake: { texture: 1e5 } }), DecoSurfError, "from 64 to 8192");
  await assertRejects(() => egg.save("never.glb", { bake: { size: 512 } }), DecoSurfError, "triangles, texture");
  await assertRejects(() => egg.save("never.glb", { bake: 5000 }), DecoSurfError, "{ triangles, texture }");
});
