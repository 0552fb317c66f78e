import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertNotEquals,
  assertRejects,
} from "@std/assert";
import { stepsOf } from "../../data/gallery/sequences.ts";
import { bands, between, boundary, DecoSurfError, dist, fromMesh, load, macro, shapes, styles } from "../../mod.ts";
import { cube } from "../io/samples.ts";
import { corpusTest } from "../support/corpus.ts";
import { macrosOf, shortcomingsOf } from "./support.ts";

const quiet = { onProgress() {} };
const tube = shapes.cylinder({ triangles: 3000 }), egg = shapes.egg({ triangles: 4000 });
const colorOf = ({ material }) => String(material.color);
const grammar = (rules, more = {}) => ({ palette: "majolica", regions: [0, 1000], rules, ...more });
const decorate = (design, style, options = {}) => design.decorate({ ...quiet, style, ...options });
const start = { level: [0, 0] };

Deno.test("each style makes a rich design, and together they use the four operators and relief", async () => {
  const steps = new Set();
  for (const style of Object.keys(styles)) {
    const design = await decorate(egg, style, { flat: style !== "majolica", scale: 1.2 });
    assertEquals(shortcomingsOf(design), [], style);
    const speck = (1.2 * 0.003) ** 2 * egg.selection[0].area;
    assertGreater(Math.min(...design.selection.map(({ area }) => area)), 0.99 * speck, style);
    for (const step of stepsOf(design.history)) steps.add(step);
  }
  for (const step of ["contour", "stream", "voronoi", "polyline", "displace"]) assert(steps.has(step), step);
});

Deno.test("a cube of twelve triangles is decorated, and flat keeps its shape", async () => {
  const { positions, corners } = cube(2),
    design = await decorate(fromMesh({ positions, triangles: corners }), "carved", { flat: true, scale: 1.2 });
  assertEquals(shortcomingsOf(design), []);
  assertAlmostEquals(design.root().selection[0].area, 24, 1e-4);
});

corpusTest("a scan in many parts is decorated", async (folder) => {
  const design = await decorate(await load(`${folder}/formats/spider.obj`), "majolica", { flat: true, scale: 1.2 });
  assertEquals(shortcomingsOf(design), []);
});

Deno.test("the same seed gives the same bytes, also from a style that has been through JSON", async () => {
  const options = { depth: 2, scale: 2.5 }, copy = JSON.parse(JSON.stringify(styles.majolica));
  const first = (await decorate(egg, "majolica", { ...options, seed: 5 })).toArrays();
  assertEquals((await decorate(egg, copy, { ...options, seed: 5 })).toArrays(), first);
  assertNotEquals((await decorate(egg, copy, { ...options, seed: 6 })).toArrays().regions, first.regions);
});

Deno.test("a group shares its colour, its macro and its random options, and neighbours differ", async () => {
  const design = await decorate(
    tube,
    grammar([
      { macro: "bands", when: start, options: { count: 6 }, group: { band: 2 } },
      { macro: "sunburst", when: { tag: "band" }, options: { count: between(4, 40) } },
    ], { colors: { ray: "keep" } }),
  );
  const rows = design.root().children().selection.sort((a, b) => a.index - b.index);
  const looks = rows.map((row) => [colorOf(row), row.children.length]);
  looks.forEach((look, i) => assertEquals(look, looks[i % 2]));
  assertNotEquals(looks[0][0], looks[1][0]);
  assertNotEquals(looks[0][1], looks[1][1]);
});

Deno.test("checkered and apart groups put no two neighbours together", async () => {
  const palette = ["black", "white", "red", "blue", "yellow", "green", "cyan"];
  for (const rule of [{ macro: "grid", group: { tile: "checker" } }, { macro: "cells", group: { cell: "apart" } }]) {
    const { selection } = await decorate(egg, grammar([{ ...rule, when: start }], { palette }));
    assertGreater(selection.length, 10);
    for (const region of selection) {
      assert(region.neighbours.every((other) => colorOf(other) !== colorOf(region)), rule.macro);
    }
  }
});

Deno.test("conditions pick the rule by a region's shape", async () => {
  const style = grammar([
    { macro: "sunburst", when: { ...start, shape: "ring", thinness: [1.5, null] } },
    { macro: "grid", when: { ...start, corners: [4, 4] } },
    { macro: "frames", when: { ...start, loops: [0, 0] } },
  ]);
  const models = [
    shapes.annulus({ triangles: 1000 }),
    shapes.plane({ triangles: 1000 }),
    egg,
    shapes.disc({ triangles: 1000 }),
  ];
  const used = [];
  for (const model of models) used.push(...macrosOf(await decorate(model, style)));
  assertEquals(used, ["sunburst", "grid", "frames"]);
});

Deno.test("expansion stops at the depth, the smallest size and the limit on regions", async () => {
  const endless = [{ macro: "cells", options: { count: 3 } }], patch = shapes.plane({ triangles: 1000 });
  assertEquals((await decorate(patch, grammar(endless), { depth: 2 })).selection.length, 9);
  const { selection } = await decorate(patch, grammar(endless, { depth: 50, minSize: 0.3 }));
  assertGreater(selection.length, 8);
  assertGreater(Math.min(...selection.map(({ area }) => area)), 0.09);
  assertEquals((await decorate(patch, grammar(endless, { regions: [0, 20] }))).selection.length, 9);
});

Deno.test("only the selection is decorated, in one step, and it can be edited further", async () => {
  const before = egg.apply(bands({ count: 5 })).paint("ruby").select({ index: 2 }), { id } = before.selection[0];
  const design = await decorate(before, "majolica", { flat: true, depth: 2 });
  assertGreater(design.selection.length, 1);
  assertEquals(design.root().children().selection.filter(({ isLeaf }) => !isLeaf).map((band) => band.id), [id]);
  assertEquals(colorOf(design.regions[id]), colorOf(before.selection[0]));
  assertEquals(design.undo().toArrays(), before.toArrays());
  assertEquals(design.select({ largest: true }).apply(bands).validate(), []);
});

Deno.test("a user's macro works in a grammar, with its tags, options and relief", async () => {
  const cuff = macro({
    name: "cuff",
    options: { width: "length" },
    run: (design, { width }) => design.contour(dist(boundary()), { at: width, tag: ["cuff", "sleeve"] }),
  });
  const style = grammar([{ macro: "cuff", when: start, options: { width: 0.3 } }], {
    relief: [{ when: { tag: "cuff", after: "cuff" }, height: 1, most: 0.1 }],
  });
  const design = await decorate(tube, style, { macros: [cuff] }), { positions } = design.toArrays();
  assertAlmostEquals(design.select("sleeve").selection[0].area, Math.PI * 1.4, 0.02);
  let widest = 0;
  for (let i = 0; i < positions.length; i += 3) widest = Math.max(widest, Math.hypot(positions[i], positions[i + 2]));
  assertAlmostEquals(widest, 0.6, 0.003);
  await assertRejects(() => decorate(tube, style), DecoSurfError, "grammar.rules[0]: macro must be one of");
});

Deno.test("a faulty grammar is refused with the place of the fault", async () => {
  const faults = [
    [grammar([{ macro: "lace", options: { layer: 2 } }]), 'grammar.rules[0]: lace: there is no option "layer"'],
    [grammar([{ macro: "rest" }, { macro: "lace", when: { size: [3, 1] } }]), "grammar.rules[1].when: size must be"],
    [grammar([{ macro: "grid", group: { tile: "chequer" } }]), "group.tile must be"],
    [grammar([{ macro: "grid", colors: { tile: "red" } }]), "grammar.rules[0]: colors.tile must be"],
    [grammar([], { relief: [{ when: {} }] }), "grammar.relief[0]: displace: height is missing"],
    [grammar([], { palette: ["cobolt", "red"] }), '"cobolt" is neither'],
    [{ palette: "ink" }, "rules must be a list"],
    ["majolika", "style must be"],
  ];
  for (const [style, message] of faults) await assertRejects(() => decorate(tube, style), DecoSurfError, message);
});

Deno.test("a run reports rising progress, and a signal stops it and leaves the design as it was", async () => {
  const before = egg.toArrays(), controller = new AbortController(), fractions = [];
  const onProgress = (fraction) =>
    fractions.push(fraction) === 6 && setTimeout(() => controller.abort(new Error("stopped")));
  await assertRejects(() => egg.decorate({ onProgress, signal: controller.signal }), Error, "stopped");
  assertEquals(fractions, fractions.toSorted((a, b) => a - b));
  assertGreater(fractions.at(-1), 0);
  assertLess(fractions.at(-1), 1);
  assertEquals(egg.toArrays(), before);
});
