// One numbering of vertices, out and in.
import {
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import * as d from "../../../mod.ts";
import { bytesOf, runScript, warningsOf, withFile } from "../../recipe/samples.ts";
import { fingerprint } from "../../support/random_steps.ts";
import * as m from "../measures.ts";

const POSITIONS = [[1, 1, 0], [-1, -1, 0], [0.1, 0.2, 0], [1, -1, 0], [-1, 1, 0]];
const TRIANGLES = [[1, 3, 2], [3, 0, 2], [0, 4, 2], [4, 1, 2]];
const square = () => d.fromMesh({ positions: POSITIONS, triangles: TRIANGLES });
const cut = (start = square()) => start.contour(d.dist([0, 0, 0]), { at: 0.5 }).root();
const column = (design, k) => design.toArrays().positions.filter((_, i) => i % 3 === k);
const parabola = (design) => column(design, 0).map((x) => x * x);

Deno.test("the file's vertices come first in its order, in the arrays, PLY and OBJ, also after a cut", async () => {
  const design = cut();
  for (const name of ["a.ply", "a.obj"]) {
    const again = await withFile(name, async (path) => (await design.save(path), d.load(path)));
    for (const one of [design, again]) {
      one.toArrays().positions.slice(0, 15).forEach((x, i) => assertAlmostEquals(x, POSITIONS.flat()[i], 1e-6));
    }
  }
  const finer = design.refine({ triangles: 5000 }).toArrays().positions;
  assertEquals(finer.slice(0, design.toArrays().positions.length), design.toArrays().positions);
});

Deno.test("any array that comes out goes back in, on a design that is cut and refined", () => {
  const design = cut(),
    xs = column(design, 0),
    reading = design.select(0).children().select("inside").measure(d.coordinate("+x"));
  const attached = design.withAttribute("u", parabola(design)).withAttribute("x", reading.values).withAttribute(
    "file",
    [5, 6, 7, 8, 9],
  );
  assertEquals(attached.toArrays().attributes.u, Float32Array.from(parabola(design)));
  assertEquals(attached.measure(d.attribute("file")).atVertices(), Float64Array.of(5, 6, 7, 8, 9));
  attached.toArrays().attributes.x.forEach((x, v) => x === Infinity || assertAlmostEquals(x, xs[v], 1e-6));
  // Between the five vertices of the file, x² would be about 1 everywhere.
  const strips = attached.contour(d.attribute("u"), { at: 0.49 });
  m.assertClose(m.sum(m.areas(strips.select("inside"))), 2.8, 0.01);
  assertEquals(Object.keys(d.fromMesh(attached.toArrays()).toArrays().attributes), ["u", "x", "file"]);
  assertThrows(() => design.withAttribute("u", [1, 2]), d.DecoSurfError, `5 vertices and the design ${xs.length}`);
});

Deno.test("where a repaired design has as many vertices as its file, the order can be given", () => {
  // The second triangle touches the first at one vertex, which is doubled. The file's first vertex is in none.
  const positions = [[9, 9, 9], [0, 0, 0], [1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0]];
  const bow = m.quietly(() => d.fromMesh({ positions, triangles: [[1, 2, 3], [1, 4, 5]] })), xs = column(bow, 0);
  const [byDefault, warnings] = m.withWarnings(() => bow.withAttribute("x", positions.map(([x]) => x)));
  assertMatch(warnings[0], /both have 6 vertices/);
  for (const design of [byDefault, bow.withAttribute("x", xs, { order: "design" })]) {
    assertEquals(design.toArrays().attributes.x, Float32Array.from(xs));
  }
});

Deno.test("a function that reads its vertex is asked only about the design's own, and the rest is interpolated", () => {
  const design = square().refine({ triangles: 40 }), ys = column(design, 1);
  const halves = design.contour(d.field((_, { vertex }) => ys[vertex]), { at: 0.3 });
  assertGreater(halves.triangles, 1000);
  m.assertAllClose(m.areas(halves), [2.6, 1.4], 1e-4);
});

Deno.test("an attribute of a refined design survives a file, undo, a script and a replay on another mesh", async () => {
  const before = cut(), u = parabola(before);
  const design = before.withAttribute("u", u).find("outside").contour(d.attribute("u"), { at: 0.49 }).paint("gold");
  const opened = await d.load(await bytesOf(design));
  assertEquals(opened.toArrays(), design.toArrays());
  const [undone, warnings] = await warningsOf(() => opened.undo());
  assertEquals([undone.toArrays(), warnings, opened.atStep(0).attributes], [design.undo().toArrays(), [], []]);
  assertEquals(fingerprint(await runScript(design.recipe, { mesh: square(), u })), fingerprint(design));
  const other = await d.shapes.plane({ triangles: 3000 }).replay(opened, { strict: true });
  m.assertAllClose(m.areas(other), m.areas(design), 0.01);
  await assertRejects(() => square().replay(String(design.recipe)), d.DecoSurfError, 'does not have: "u"');
});

Deno.test("attributes are written to PLY and GLB, where paint still decides the colours", async () => {
  const plain = cut().paint("blue");
  const design = plain.withAttribute("u", parabola(plain)).withAttribute("red", [1, 1, 1, 1, 1]).withAttribute(
    "a b\n",
    [2, 2, 2, 2, 2],
  );
  for (const name of ["a.ply", "a.glb"]) {
    const [again] = await warningsOf(() => withFile(name, async (path) => (await design.save(path), d.load(path))));
    const { u, input_red, a_b_, red = [0] } = again.toArrays().attributes;
    parabola(again).forEach((expected, v) => assertAlmostEquals(u[v], expected, 1e-6));
    assertEquals([m.least([...input_red]), m.least([...a_b_])], [1, 2]);
    assertLess(m.most([...red]), 0.01);
  }
});
