// Tags, the user's names and the file's groups.
import { assertEquals, assertRejects } from "@std/assert";
import * as d from "../../../mod.ts";
import { LoggedMap } from "../../../lib/base/persistent.ts";
import { bytesOf, warningsOf } from "../../recipe/samples.ts";
import * as m from "../measures.ts";

/** An OBJ file of discs, each a named group at some x. */
function discs(places) {
  const { positions, corners } = d.shapes.disc({ triangles: 500 }).toArrays(), count = positions.length / 3;
  const lines = Object.entries(places).flatMap(([name, x], i) => [
    `g ${name}`,
    ...m.range(count).map((v) => `v ${positions[3 * v] + x} ${positions[3 * v + 1]} 0`),
    ...m.range(corners.length / 3).map((f) =>
      `f ${[...corners.slice(3 * f, 3 * f + 3)].map((v) => v + 1 + i * count).join(" ")}`
    ),
  ]);
  return d.load(new TextEncoder().encode(lines.join("\n")));
}

Deno.test("a macro makes the same whatever the file's groups are called", async () => {
  const own = d.macro({
    name: "own",
    run: (design) =>
      design.contour(d.dist(d.boundary()), { at: 0.3, tag: ["ground", "petal"] }).find("petal").paint("gold"),
  });
  const plain = await discs({ one: 0 });
  for (const name of ["petal", "ground", "inside", "heart"]) {
    const named = await discs({ [name]: 0 });
    assertEquals(named.apply(d.petals()).select("petal").selection.length, 8);
    for (const macro of [d.petals(), own()]) assertEquals(named.apply(macro).toArrays(), plain.apply(macro).toArrays());
  }
  assertEquals(plain.name("petal").name("ground").apply(d.petals()).select({ tag: "petal" }).selection.length, 8);
});

Deno.test("a tag just made is selected, a group is still found, and the user's name wins", async () => {
  const start = await discs({ inside: 0, lid: 3 }), [group] = m.ids(start.select("inside"));
  const cut = start.contour(d.dist(d.boundary()), { at: 0.3 });
  for (const design of [cut, await d.load(await bytesOf(cut))]) {
    assertEquals(m.tags(design.select("inside")), ["inside", "inside"]);
    assertEquals(m.tags(design.except("inside")), ["outside", "outside"]);
    assertEquals(m.ids(design.find("inside")), [group]);
    assertEquals(
      design.within("inside", (rims) => rims.paint("red")).selection.map((one) => one.material.color[1] === 0),
      [true, false, true, false],
    );
    assertEquals(m.tags(design.select("outside").name("inside").root().leaves().select("inside")), [
      "outside",
      "outside",
    ]);
  }
});

Deno.test("a replay matches components by name and place, and reports those that are missing or left over", async () => {
  const { recipe } = (await discs({ body: 0, lid: 10 })).find("lid").paint("red");
  const red = (design) =>
    design.root().leaves().selection.filter(({ material }) => material.color[1] === 0).map(({ centroid }) =>
      Math.round(centroid[0])
    );
  const replayed = async (places) => (await warningsOf(async () => (await discs(places)).replay(String(recipe))))[0];

  const moved = await replayed({ body: 0, lid: -4, spout: 7 });
  assertEquals([red(moved), moved.mismatches.length], [[-4], 2]);
  await assertRejects(
    () => moved.atStep(0).replay(recipe, { strict: true }),
    d.DecoSurfError,
    "nothing for 1 component",
  );
  const lidless = await replayed({ body: 0, spout: 7 });
  assertEquals([red(lidless), lidless.mismatches[0].message.includes("no component for")], [[], true]);
  const renamed = await replayed({ b: 10, a: 0 });
  assertEquals([red(renamed), renamed.mismatches], [[10], []]);
  assertEquals(red(await replayed({ body: 10, lid: 0 })), [0]);
});

Deno.test("older designs keep their own names, also on another branch", () => {
  const first = LoggedMap.of([["a", 1]]), second = first.with("a", 2).with("b", 3), branch = first.with("c", 4);
  assertEquals([first, second, branch].map((map) => map.entries()), [[["a", 1]], [["a", 2], ["b", 3]], [["a", 1], [
    "c",
    4,
  ]]]);
});

Deno.test("every one of many names is kept, and is in the recipe", () => {
  const cells = d.shapes.disc({ triangles: 500 }).voronoi(d.poisson(5));
  const design = m.range(20_000).reduce((named, i) => named.find(1 + i % 5).name(`n${i}`), cells);
  assertEquals([m.ids(design.find("n0")), m.ids(design.find("n19999"))], [[1], [5]]);
  assertEquals(design.recipe.toJSON().select.length, 40_000);
});
