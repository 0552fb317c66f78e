import { assert, assertEquals, assertGreater, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import * as d from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { fingerprint, randomSession } from "../support/random_steps.ts";
import { agreement, leavesOf, ripple, runScript, sampler, warningsOf } from "./samples.ts";

const tube = (triangles = 3000) => d.shapes.cylinder({ triangles });
const design = sampler(tube()), plane = (triangles) => d.shapes.plane({ triangles });
const colorAt = (design, near) => design.find({ near }).selection[0].material.color;
const colorOf = (name) => plane(2).paint(name).selection[0].material.color;

Deno.test("a recipe's JSON, replayed on its own mesh, gives the same arrays, names and recipe", async () => {
  const text = String(design.recipe), again = await tube().replay(text, { functions: { ripple }, strict: true });
  assertEquals(fingerprint(again), fingerprint(design));
  assertEquals(m.ids(again.find("bands")), m.ids(design.find("bands")));
  assertEquals(again.recipe.steps, design.recipe.steps);
  assertEquals(fingerprint(again.undo(3)), fingerprint(design.undo(3)));
});

Deno.test("a recipe names no vertex, and its points lie on the undisplaced surface", () => {
  const horn = plane(800).contour(d.dist(d.vertex(220)), { at: 0.6 }).select("inside").displace({ height: 2 });
  const json = horn.contour(d.dist(d.poisson(3)), { at: 0.1 }).recipe.toJSON();
  assert(!JSON.stringify(json).includes("vertex"));
  for (const { at } of [...json.regions, ...json.steps[2].on[0].seeds[0]]) assertEquals(at[2], 0);
});

for (const [triangles, solver] of [[20_000, undefined], [1200, undefined], [6000, "graph"], [3000, "exact"]]) {
  Deno.test(`a replay on ${triangles} triangles with ${solver ?? "its own solver"} has the same regions and colours`, async () => {
    const flat = await tube(triangles).replay(design, { solver, strict: true });
    assertEquals([flat.validate(), m.tags(flat.root().leaves()).sort()], [[], m.tags(design.root().leaves()).sort()]);
    assertGreater(agreement(design, flat), 0.95);
  });
}

Deno.test("sampled points stay where they were found, though sampling anew would move them", async () => {
  const dotted = (mesh) => mesh.contour(d.dist(d.poisson(9)), { at: 0.1 }).select("inside").paint("gold");
  const ball = (triangles) => d.shapes.sphere({ triangles }), coarse = dotted(ball(2000));
  assertGreater(agreement(coarse, await ball(9000).replay(coarse)), 0.995);
  assertGreater(0.99, agreement(coarse, dotted(ball(9000))));
});

Deno.test("a point keeps to its own side of a thin wall", async () => {
  const slab = (depth) => m.mapped(m.cube(), ([x, y, z]) => [x, y, 0.01 + depth * z]);
  const top = slab(0.01).contour(d.dist([0.1, 0.2, 0.02]), { at: 0.3 }).select("inside").paint("gold");
  const shifted = m.mapped(m.cube(), ([x, y, z]) => [x, y, 0.032 + 0.01 * z]);
  m.assertAt((await shifted.replay(top, { strict: true })).selection[0].centroid, [0.1, 0.2, 0.042], 0.005);
});

Deno.test("a region that is not there is reported, and no other takes its paint", async () => {
  const centres = [[-0.5, 0, 0], [0.7, 0, 0]];
  const dots = plane(2000).contour(d.dist([0, 0, 0]).minus(0.5).abs().max(d.field(([, y]) => Math.abs(y))), {
    at: 0.15,
  })
    .find({ near: centres[0] }).paint("gold").find({ near: [0.5, 0, 0] }).paint("ruby");
  const half = () => m.mapped(plane(1500), ([x, y]) => [0.6 * x - 0.4, y, 0]);
  const [again, warnings] = await warningsOf(() => half().replay(dots));
  assertEquals(again.mismatches.map(({ step }) => step), [1, 3]);
  assertStringIncludes(warnings[0], "could not be matched");
  assertEquals(colorAt(again, centres[0]), colorOf("gold"));
  assert(again.regions.every(({ material }) => String(material.color) !== String(colorOf("ruby"))));
  await assertRejects(() => half().replay(dots, { strict: true }), d.DecoSurfError, "step 3");
});

Deno.test("a function or an attribute that is missing is asked for by name", async () => {
  await assertRejects(() => tube().replay(design.recipe.toJSON()), d.DecoSurfError, '"ripple"');
  const heated = plane(2).withAttribute("heat", [0, 1, 2, 3]).contour(d.attribute("heat"), { at: 1 });
  await assertRejects(() => plane(8).replay(heated), d.DecoSurfError, '"heat"');
  await assertRejects(() => heated.replay(heated), d.DecoSurfError, "cut already");
});

Deno.test("a macro that makes its own function replays from JSON once the macro is given", async () => {
  const halves = d.macro({
    name: "halves",
    run: (design, _, { centroid }) => design.contour(d.field(([x]) => x - centroid[0]), { at: 0 }),
  });
  const json = plane(200).apply(halves).select("inside").paint("gold").recipe.toJSON();
  await assertRejects(() => plane(800).replay(json), d.DecoSurfError, "macros");
  const again = await plane(800).replay(json, { macros: [halves], strict: true });
  assertEquals([colorAt(again, [-0.5, 0, 0]), again.selection.length], [colorOf("gold"), 1]);
});

Deno.test("a changed step gives what the changed script would", async () => {
  const script = (count, at) =>
    tube().contour(d.blend(d.boundary(0), d.boundary(1)), { count }).select({ every: 2 }).paint("cobalt")
      .apply(d.polkaDots({ count: 4 })).select("dot").contour(d.dist(d.boundary()), { at }).select("outside").paint(
        "gold",
      );
  const { recipe } = script(2, "0.5r"), changed = recipe.change(1, { count: 4 }).change(4, { at: "0.3r" });
  assertEquals(fingerprint(await tube().replay(String(changed), { strict: true })), fingerprint(script(4, "0.3r")));
  assertEquals(colorAt(await tube().replay(recipe.change(2, { paint: "ruby" })), [0.5, -0.99, 0]), colorOf("ruby"));
  assertThrows(() => recipe.change(1, { cuont: 4 }), d.DecoSurfError, "cuont");
});

Deno.test("after a change, regions that moved, were added or are no longer selected are reported", async () => {
  const told = async (design, changes) =>
    (await warningsOf(() => plane(200).replay(design.recipe.change(1, changes))))[0].mismatches.map(({ message }) =>
      message
    ).join();
  const seeds = [[-0.5, 0, 0], [0.5, 0, 0]], cells = plane(200).voronoi(seeds);
  assertStringIncludes(
    await told(cells.select(({ centroid }) => centroid[0] > 0).paint("red"), { seeds: seeds.toReversed() }),
    "has moved",
  );
  assertStringIncludes(
    await told(cells.paint(({ index }) => index ? "red" : "blue"), { seeds: [...seeds, [0, 0.9, 0]] }),
    "passed over 1 region",
  );
  const dot = plane(200).contour(d.dist([0, 0, 0]), { at: 0.5 }).select("inside").paint("red");
  assertStringIncludes(await told(dot, { at: [0.3, 0.6] }), "no region is selected");
  assertThrows(() => dot.recipe.change(2, { color: "green" }), d.DecoSurfError, '"color"');
  assertThrows(
    () => cells.paint(() => "red").recipe.change(1, { tag: "a" }).toCode(),
    d.DecoSurfError,
    "Replay the recipe",
  );
});

Deno.test("functions and macros of one name are kept apart", async () => {
  const cut = plane(200).contour(d.field(([x]) => x), { at: 0 }).root().contour(d.dist([0, 0, 0]), { at: 0.5 });
  const changed = d.Recipe.from(String(cut.recipe)).change(2, { field: d.field(([, y]) => y) });
  await assertRejects(() => plane(200).replay(changed), d.DecoSurfError, '"function1"');
  const coat = (color) => d.macro({ name: "decorate", run: (design) => design.paint(color) });
  const two = plane(200).voronoi([[-0.5, 0, 0], [0.5, 0, 0]]).name("both").select({ index: 0 }).apply(coat("red"))
    .find("both").select({ index: 1 }).apply(coat("blue"));
  assertEquals(fingerprint(await plane(200).replay(two.recipe.change(1, {}))), fingerprint(two));
  assertEquals(fingerprint(await runScript(two.recipe)), fingerprint(two));
});

Deno.test("a built-in macro whose option is a function runs anew after a change", async () => {
  const dotted = (radius) =>
    plane(800).voronoi([[-0.5, 0, 0], [0.5, 0, 0]]).apply(d.polkaDots({ count: ({ index }) => index + 1, radius }));
  assertEquals(
    fingerprint(await plane(800).replay(dotted(0.1).recipe.change(2, { radius: 0.2 }))),
    fingerprint(dotted(0.2)),
  );
});

Deno.test("a script keeps the last solver, and gets by without the tags that a macro only declared", async () => {
  const none = d.macro({ name: "none", tags: ["eye"], run: (design) => design });
  const design = m.quietly(() =>
    plane(200).voronoi(d.poisson(3)).apply(none).select("eye").paint("red").withSolver("exact")
  );
  const again = await runScript(design.recipe);
  assertEquals([fingerprint(again), again.solver], [fingerprint(design), "exact"]);
});

Deno.test("a grammar's run is its steps under its name, and a changed seed runs it anew", async () => {
  const options = { depth: 1, flat: true }, decorated = await tube().decorate({ ...options, seed: 1 });
  const [step] = decorated.recipe.toJSON().steps;
  assertEquals([step.op, step.name], ["macro", "decorate"]);
  assertGreater(step.steps.length, 1);
  assertEquals(fingerprint(await tube().replay(decorated)), fingerprint(decorated));
  assertEquals(fingerprint(await runScript(decorated.recipe)), fingerprint(decorated));
  const other = await tube().replay(decorated.recipe.change(1, { seed: 2 }));
  assertEquals(fingerprint(other), fingerprint(await tube().decorate({ ...options, seed: 2 })));
});

Deno.test("the printed script gives the same design, and reads as it was written", async () => {
  const height = m.verticesOf(tube()).map(() => 1);
  assertEquals(fingerprint(await runScript(design.recipe, { ripple, height })), fingerprint(design));
  assertStringIncludes(design.recipe.toCode(), 'design = design.select("inside").paint("gold");');
  assertStringIncludes(design.recipe.toCode(), ".apply(polkaDots({ count: 5 }))");
});

Deno.test("names stay text in a script, and a macro of the user's is written as its steps", async () => {
  const hostile = '"); throw 1; //\u2028throw 2;\n*/ `${0}`';
  const own = d.macro({ name: hostile, run: (design) => design.voronoi(d.poisson(3), { tag: hostile }) });
  const named = plane(200).name(hostile).apply(own).select(hostile).paint(d.cycle(["red", "blue"]));
  assertEquals(fingerprint(await runScript(named.recipe)), fingerprint(named));
});

Deno.test("random designs replay and print to the same regions", async () => {
  for (const [seed, make] of [() => plane(200), () => d.shapes.torus({ triangles: 600 }), () => tube(400)].entries()) {
    const { design } = randomSession(make(), 100 + seed, 14, { mostTriangles: 8000 }), { recipe } = design;
    const [again] = await warningsOf(() => make().replay(recipe, { strict: true }));
    assertEquals(fingerprint(again), fingerprint(design));
    const { supplies } = (await import("../../lib/recipe/recipe.ts")).partsOfRecipe(recipe);
    assertEquals(fingerprint(await runScript(recipe, Object.fromEntries(supplies.functions))), fingerprint(design));
    const [finer] = await warningsOf(() => make().refine({ triangles: 3000 }).replay(recipe));
    assertEquals(finer.validate(), []);
    assert(
      finer.mismatches.length > 0 || leavesOf(finer).length === leavesOf(design).length,
      "a difference is reported",
    );
  }
});

Deno.test("JSON that is no recipe is refused with the place of its fault", () => {
  const broken = (change) => {
    const json = design.recipe.toJSON();
    change(json);
    return () => d.Recipe.from(json);
  };
  assertThrows(() => d.Recipe.from("{"), d.DecoSurfError, "not valid JSON");
  assertThrows(() => d.Recipe.from({}), d.DecoSurfError, "no DecoSurf recipe");
  assertThrows(broken((json) => json.version++), d.DecoSurfError, "Update DecoSurf");
  assertThrows(broken((json) => json.steps[1].op = "eval"), d.DecoSurfError, "step 2");
  assertThrows(broken((json) => json.steps[0].options.count = -1), d.DecoSurfError, "step 1: contour: count");
  assertThrows(broken((json) => json.steps[2].on[0].region = 1e6), d.DecoSurfError, "step 3");
  assertThrows(broken((json) => json.regions[3].parent = 3), d.DecoSurfError, "region 3");
});

Deno.test("a small region is found although its point has come to lie in a larger one beside it", async () => {
  const dots = ([x, y]) => Math.min(Math.hypot(x + 0.3, y) - 0.3, Math.hypot(x - 0.03, y) - 0.02);
  const made = plane(60_000).contour(d.field(dots, { name: "dots" }), { at: 0 });
  const json = made.find({ near: [0.03, 0, 0] }).paint("ruby").recipe.toJSON();
  const small = json.regions.find(({ at }) => Math.hypot(at[0] - 0.03, at[1]) < 0.02);
  small.at = [-0.005, 0, 0];
  const replayed = await plane(60_000).replay(json, { functions: { dots }, strict: true });
  assertEquals(colorAt(replayed, [0.03, 0, 0]), colorOf("ruby"));
});
