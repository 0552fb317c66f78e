// What vines, packing and mosaic share: they are stored, replayed, printed, named by grammars and kept symmetric.
import { assert, assertEquals, assertGreater, assertLess, assertStringIncludes } from "@std/assert";
import * as d from "../../mod.ts";
import { turnedAbout } from "../../lib/base/similarity.ts";
import * as m from "../pattern/measures.ts";
import { withFolder } from "../support/jupyter.ts";
import { SOLID } from "../support/layouts.ts";
import { fingerprint } from "../support/random_steps.ts";
import { agreement, mirrorIn } from "../support/symmetric.ts";

const dome = (triangles = 300) => m.mapped(d.shapes.disc({ triangles }), ([x, y]) => [x, y, -0.3 * (x * x + y * y)]);
const OPTIONS = {
  vines: { spacing: "10%", from: [0.1, 0, 0], ...SOLID },
  packing: { drawing: "star", largest: "25%", smallest: "15%" },
  mosaic: { size: "11%", rows: 1, along: d.flow({ follow: "+y", turn: 30 }) },
};

for (const [name, options] of Object.entries(OPTIONS)) {
  Deno.test(`${name} prints as code, opens from a file, replays on a finer mesh and can be named by a grammar`, async () => {
    const design = dome().apply(d[name](options));
    const code = design.recipe.toCode({ input: "input" }).replace(/^import (\{.*\}) from .*/, "const $1 = d;");
    assertStringIncludes(code, `.apply(${name}({`);
    assertEquals(fingerprint(new Function("d", "input", `${code} return design;`)(d, dome())), fingerprint(design));
    await withFolder(async (folder) => {
      await design.save(`${folder}/design.deco`);
      assertEquals(fingerprint((await d.load(`${folder}/design.deco`)).undo().redo()), fingerprint(design));
    });
    const finer = await dome(1000).replay(String(design.recipe), { strict: true });
    assertEquals(m.tags(finer).sort(), m.tags(design).sort());

    const style = JSON.parse(JSON.stringify({ palette: "delft", rules: [{ macro: name, options }] }));
    const grown = await dome().decorate({ style, depth: 1, flat: true, followShape: false });
    assertEquals(grown.history.rows.at(-1).inner.rows.filter((row) => row.name === name).length, 1);
  });
}

Deno.test("under a mirror, both sides are alike, and only whole figures stand on the seam", () => {
  const start = dome().withSymmetry({ centre: [0, 0, 0], mirror: [1, 0, 0] });
  const laid = (macro) => start.apply(macro).except(({ tag }) => tag === "ground" || tag === "grout").paint("cobalt");
  const onSeam = (design) =>
    design.selection.filter(({ loops: [{ points }] }) =>
      m.least(points.map(([x]) => x)) * m.most(points.map(([x]) => x)) < 0
    );
  const [vines, discs, tiles] = [
    d.vines({ spacing: 0.15, ...SOLID }),
    d.packing({ largest: 0.5, smallest: 0.3 }),
    d.mosaic({ size: 0.3 }),
  ].map(laid);
  for (const design of [vines, discs, tiles]) assertGreater(agreement(design, mirrorIn([1, 0, 0]), 300), 0.98);
  assertEquals([...new Set(onSeam(vines).map(({ tag }) => tag))], ["flower"]);
  assert(onSeam(discs).length > 0);
  for (const { area, perimeter } of discs.selection) assertLess(perimeter ** 2 / (4 * Math.PI * area), 1.01);
  assertEquals(onSeam(tiles), []);
});

Deno.test("round an axis with no mirror, figures repeat, and none is cut by the seam", () => {
  const start = dome().withSymmetry({ centre: [0, 0, 0], axis: "+z", order: 3 });
  const [vines, discs, tiles] = [
    d.vines({ spacing: 0.15, ...SOLID }),
    d.packing({ largest: 0.5, smallest: 0.3 }),
    d.mosaic({ size: 0.3 }),
  ].map((macro) =>
    m.sound(start.apply(macro)).except(({ tag }) => tag === "ground" || tag === "grout").paint("cobalt")
  );
  for (const design of [vines, discs, tiles]) {
    assertGreater(design.selection.length, 1);
    assertGreater(agreement(design, (p) => turnedAbout(p, [0, 0, 1], 120), 300), 0.98);
  }
  assertEquals(vines.select("stem").selection.filter(({ loops }) => loops.length > 1), []);
  for (const { area, perimeter } of discs.selection) assertLess(perimeter ** 2 / (4 * Math.PI * area), 1.01);
});
