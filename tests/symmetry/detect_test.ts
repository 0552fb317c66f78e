import { assert, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { DecoSurfError, fromMesh, load, shapes } from "../../mod.ts";
import { draw } from "../../lib/base/random.ts";
import { add, cross, dot, norm, scale, subtract } from "../../lib/base/vector.ts";
import { turned } from "../features/figures.ts";
import { cube } from "../pattern/measures.ts";
import { corpusTest } from "../support/corpus.ts";
import { askew, blob, gourd, head, mapped, remeshed } from "../support/symmetric.ts";

const MOVE = [30, -20, 10];
const elsewhere = (design) => mapped(design.toArrays(), (p) => add(askew(p), MOVE));
const degreesOff = (a, b) => Math.asin(Math.min(norm(cross(a, b)), 1)) * 180 / Math.PI;

Deno.test("a mirror plane is found in any place, on triangles that do not share it", () => {
  const { centre, mirror, axis } = elsewhere(head()).symmetry();
  assertLess(degreesOff(mirror, askew([1, 0, 0])), 0.1);
  assertLess(Math.abs(dot(subtract(centre, MOVE), mirror)), 1e-3);
  assertEquals(axis, undefined);
});

Deno.test("so is that of a noisy scan with a swelling on one side and a hole in the other", () => {
  const { positions, corners } = head(8000, 0.08).toArrays();
  const inHole = (h) => positions[3 * corners[h - h % 3]] < -0.9 && positions[3 * corners[h - h % 3] + 1] < 0.1;
  const rough = (p, v) => askew(scale(p, 1 + 0.012 * (draw(v) - 0.5)));
  const { mirror } = mapped({ positions, corners: corners.filter((_, h) => !inHole(h)) }, rough).symmetry();
  assertLess(degreesOff(mirror, askew([1, 0, 0])), 1.5);
});

Deno.test("and that of a model which is bent by a percent of its height", () => {
  const bent = (
    [x, y, z],
  ) => [x + 0.025 * Math.sin(3 * y + 1), y + 0.025 * Math.sin(3 * x), z + 0.025 * Math.sin(4 * x)];
  assertLess(degreesOff(mapped(head().toArrays(), bent).symmetry().mirror, [1, 0, 0]), 5);
});

Deno.test("a lumpy model has no symmetry", () => {
  const lump = ([x, y, z]) =>
    1 + 0.3 * Math.sin(3 * x + 2 * y + 1) * Math.cos(2 * z - x) + 0.2 * Math.sin(4 * y * z + x);
  assertEquals(blob(lump).symmetry(), null);
});

Deno.test("an axis is found with its order, and with a mirror only if there is one", () => {
  for (const [lobes, twist] of [[2, 3], [3, 0], [5, 4], [12, 0]]) {
    const { centre, mirror, axis, order } = elsewhere(gourd(lobes, twist, 8000)).symmetry();
    assertEquals([order, !!mirror], [lobes, !twist]);
    assertLess(degreesOff(axis, askew([0, 1, 0])), 0.3);
    assertLess(norm(cross(subtract(centre, MOVE), axis)), 3e-3);
  }
});

Deno.test("a turned pot has an axis with no order, and a mirror through it", () => {
  const { mirror, axis, order } = elsewhere(shapes.vase({ triangles: 2000 })).symmetry();
  assertLess(degreesOff(axis, askew([0, 1, 0])), 0.1);
  assertLess(Math.abs(dot(mirror, axis)), 1e-9);
  assertEquals(order, undefined);
  assertEquals(shapes.vase({ triangles: 2000 }).symmetry().mirror, [1, 0, 0]);
});

Deno.test("the facets of a coarse pot are no repeats, but a prism's sides and a gear's teeth are", () => {
  const prism = (sides) => turned([[0, 0], [1, 0], [1, 2], [0, 2]], sides);
  assertEquals([12, 16, 24].map((sides) => prism(sides).symmetry().order), [12, undefined, undefined]);
  const tooth = (x, z) => Math.round(Math.atan2(z, x) / Math.PI * 40 + 80) % 4 < 2 ? 1.1 : 1;
  assertEquals(
    mapped(prism(80).toArrays(), ([x, y, z]) => [x * tooth(x, z), y / 5, z * tooth(x, z)]).symmetry().order,
    20,
  );
  const meridian = Array.from({ length: 9 }, (_, i) => [Math.sin(i * Math.PI / 8), -Math.cos(i * Math.PI / 8)]);
  const { axis, order } = turned(meridian, 16).symmetry();
  assertEquals([axis, order], [[0, 1, 0], undefined]);
});

Deno.test("a flat sheet has the symmetry of its outline, and none that it only nearly has", () => {
  const sheet = (...outline) =>
    fromMesh({
      positions: outline.map(([x, y]) => askew([x, y, 0])),
      triangles: outline.slice(2).map((_, i) => [0, i + 1, i + 2]),
    }).symmetry();
  assertEquals([1, 1.1, 1000].map((width) => sheet([0, 0], [width, 0], [width, 1], [0, 1]).order), [4, 2, 2]);
  assertEquals(sheet([0, 0], [1, 0], [0.5, Math.sqrt(0.75)]).order, 3);
  assertEquals(Object.keys(sheet([0, 0], [1, 0], [0.5, 1])), ["centre", "mirror"]);
  assertEquals(sheet([0, 0], [1, 0], [0.3, 0.9]), null);
  assertEquals(sheet([0, 0], [1, 0], [0.1, 0.6]), null);
});

Deno.test("a cube of twelve triangles, which has no principal axes, has an axis of order four", () => {
  const positions = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((v) => askew([v & 1, v >> 1 & 1, v >> 2]));
  const quads = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
  const { order, mirror } = fromMesh({ positions, corners: quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]) })
    .symmetry();
  assertEquals(order, 4);
  assert(mirror);
});

Deno.test("a ruler is mirrored at its very middle", () => {
  const { centre, mirror } = mapped(cube().toArrays(), ([x, y, z]) => [50 * x + 7, 0.6 * y, 0.3 * z]).symmetry();
  assertEquals([centre, mirror], [[7, 0, 0], [1, 0, 0]]);
});

Deno.test("the symmetry follows a transform, and can be asked of the selection", () => {
  const moved = head().transform({ turn: 90, move: [0, 0, 5] }).symmetry();
  assertLess(degreesOff(moved.mirror, [0, 0, 1]), 0.1);
  assertLess(Math.abs(moved.centre[2] - 5), 1e-3);
  const parts = [shapes.vase({ triangles: 2000 }).toArrays(), elsewhere(head(500)).toArrays()];
  const both = fromMesh({
    positions: parts.flatMap(({ positions }) => [...positions]),
    corners: parts.flatMap(({ corners }, i) => [...corners].map((v) => v + i * parts[0].positions.length / 3)),
  });
  assertEquals(both.select({ near: [0, 0, 0] }).symmetry({ of: "selection" }).axis, [0, 1, 0]);
  assertThrows(() => both.symmetry({ of: "part" }), DecoSurfError, "selection");
});

corpusTest("real models have the symmetry that they are seen to have, also turned and remeshed", async (folder) => {
  for (const [name, normal] of [["spot", [1, 0, 0]], ["teapot", [0, 0, 1]]]) {
    const { mirror, axis } = (await remeshed(await load(`${folder}/meshes/${name}.obj`), askew)).symmetry();
    assertGreater(0.1, degreesOff(mirror, askew(normal)), name);
    assertEquals(axis, undefined);
  }
  for (const name of ["lucy", "stanford-bunny"]) {
    assertEquals((await load(`${folder}/meshes/${name}.obj`)).symmetry(), null, name);
  }
});
