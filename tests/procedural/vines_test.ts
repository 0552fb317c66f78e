import { assert, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { boundary, coordinate, DecoSurfError, load, polygons, shapes, vines } from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { corpusTest } from "../support/corpus.ts";
import { crossingsOf, SOLID, widestGap } from "../support/layouts.ts";

const BARE = { leaf: [], flower: [] };
const panel = shapes.plane({ triangles: 200, width: 2, height: 2 });

function assertSound(model, spacing, seed, name) {
  const design = model.apply(vines({ spacing, seed, ...SOLID }));
  assertEquals(crossingsOf(design), [], name);
  assertEquals(design.select("ground").selection.length, model.selection.length, `${name}: no ground is shut in`);
  assertLess(widestGap(design), 3 * spacing, name);
  assertGreater(design.select("leaf").selection.length, 5, name);
}

Deno.test("vines cross nothing and leave no disc of three spacings empty, on a sphere, a band and a panel", () => {
  assertSound(shapes.sphere({ triangles: 1000 }), 0.33, 1, "sphere");
  assertSound(shapes.annulus({ triangles: 300, inner: 0.45 }), 0.13, 2, "band");
  for (const seed of [3, 4]) assertSound(panel, 0.32, seed, `panel ${seed}`);
});

corpusTest("nor do they on models with handles, limbs and several components", async (folder) => {
  for (const [seed, file] of ["fertility.off", "teapot.obj"].entries()) {
    const model = await load(`${folder}/meshes/${file}`);
    assertSound(model.leaves(), Math.sqrt(model.selection[0].area) / 11, seed, file);
  }
});

corpusTest("a leaf keeps clear of the point in which a root ends", async (folder) => {
  const kitten = await load(`${folder}/meshes/kitten.obj`);
  assertSound(kitten, Math.sqrt(kitten.selection[0].area) / 20, 1, "kitten");
});

Deno.test("a strip that is too narrow for a scroll is strewn with berries", () => {
  const design = shapes.plane({ triangles: 100, width: 2, height: 0.2 }).apply(vines({ spacing: 0.15, ...BARE }));
  assertEquals(design.select("stem").selection, []);
  assertGreater(design.select("berry").selection.length, 5);
});

Deno.test("branches part from their stem at a sharp angle, and stems taper to their tips", () => {
  const design = panel.apply(vines({ spacing: 0.25, width: 0.06, ...BARE }));
  const [stem] = design.select("stem").selection;
  const onBerries = new Set(design.select("berry").selection.flatMap(({ loops }) => loops[0].points.map(String)));
  // Where two outlines graze, snapping leaves steps of under a hundredth of the width, which have no direction.
  const ring = stem.loops[0].points.filter((p, k, all) => k > 0 && m.gap(p, all[k - 1]) > 0.0006);
  // The stem is on the left of its outline, which turns right in a fork's crotch, at its back, and round a berry.
  const notches = ring.map((p, k) => {
    const [back, on] = [ring.at(k - 1), ring[(k + 1) % ring.length]].map((q) => m.minus(q, p));
    return m.cross(back, on)[2] > 0 && !onBerries.has(String(p)) ? m.arc(back, on) * 180 / Math.PI : 180;
  });
  const crotches = notches.filter((angle) => angle < 110).sort((a, b) => a - b);
  assertGreater(crotches.length, 10);
  // A branch sets out along its stem, and has turned a little by where it is a whole width clear of it.
  assertLess(crotches[crotches.length >> 1], 40);
  assertLess(crotches.at(-1), 55);

  const tips = stem.neighbours.filter(({ tag }) => tag === "berry")
    .map(({ loops: [{ sides }] }) => m.least(sides.map(({ length }) => length)));
  assertGreater(2 * stem.inradius, 0.05);
  assertLess(m.most(tips), 0.03);
});

Deno.test("vines grow from the points and lines that they are given, and from the middle of a region with none", () => {
  const isStem = (design, near) => design.find({ near }).selection[0].tag === "stem";
  const halves = panel.contour(coordinate("+x"), { at: 0 });
  const grown = halves.apply(vines({ spacing: 0.21, from: [[0.5, -0.1, 0]], ...BARE }));
  assert(isStem(grown, [0.5, -0.1, 0]));
  assertEquals(new Set(grown.select("stem").selection.map(({ parent }) => parent.id)).size, 2);

  const rooted = panel.apply(vines({ spacing: 0.25, from: boundary(), ...BARE })).select("stem").selection;
  const isOnRim = ([x, y]) => Math.max(Math.abs(x), Math.abs(y)) > 1 - 1e-9;
  assert(rooted.every(({ loops }) => loops[0].points.some(isOnRim)) && rooted.length > 0);
});

Deno.test("leaves and flowers are the user's drawings, with their colours and their places in the list", () => {
  const triangle = (color) => polygons({ outline: [[0, 0], [3, 8], [-3, 8]], color });
  const design = panel.apply(
    vines({ spacing: 0.25, leaf: [triangle("#00ff00"), triangle("#0000ff")], flower: triangle("#ff0000") }),
  );
  const kinds = design.select(["leaf", "flower"]).selection.map((one) =>
    `${one.tag} ${one.index} ${one.material.color}`
  );
  assertEquals([...new Set(kinds)].sort(), ["flower 0 1,0,0", "leaf 0 0,1,0", "leaf 1 0,0,1"]);
});

Deno.test("vines refuse what they cannot grow", () => {
  const refused = (options, message) => assertThrows(() => panel.apply(vines(options)), DecoSurfError, message);
  refused({ spacing: 0.2, width: 0.2 }, "would make a scroll's coils meet");
  refused({ turns: 9 }, "turns must be a number from 0.75 to 4");
  refused({ from: "here" }, "expected seeds");
  refused({ spacing: 0.3, from: panel.path([[0, 0, 0], [0.5, 0, 0]]) }, "not paths");
  refused({ spacing: 0.3, leaf: { box: [0, 0, 1, 1], layers: [], warnings: [] } }, "a leaf has no ink");
  refused({ spacing: 1e-4 }, "Ask for fewer or larger");
});
