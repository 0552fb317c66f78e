import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { packDesign } from "../../../lib/recipe/deco/pack.ts";
import { versionOf } from "../../../lib/pattern/pattern.ts";
import { fingerprint } from "../../support/random_steps.ts";
import { isWatertight } from "../../support/solids.ts";

const ball = (triangles = 1500) => d.shapes.sphere({ triangles });
const capped = (design) => design.contour(d.coordinate("+y"), { at: 0.5 });
const heights = (design) => design.toArrays().positions.filter((_, i) => i % 3 === 1);
const reopened = async (design) => d.load(await packDesign(versionOf(design)));

Deno.test("a ball without its cap has a round hole, and the other regions keep their ids, tags and paint", () => {
  const cut = capped(ball()).paint(d.cycle(["cobalt", "jade"]));
  const [kept] = cut.select("inside").selection;
  const [cap] = cut.select("outside").selection;
  const bowl = cut.select("outside").remove();
  assertEquals(bowl.validate(), []);
  assertEquals(bowl.selection.map(({ id, tag, material }) => [id, tag, material]), [[
    kept.id,
    "inside",
    kept.material,
  ]]);
  assertAlmostEquals(bowl.regions[0].area, 3 * Math.PI, 0.06);
  assertAlmostEquals(bowl.regions[0].perimeter, Math.PI * Math.sqrt(3), 0.03);
  assertEquals(bowl.diagonal, cut.diagonal);
  assertThrows(() => bowl.find(cap.id), d.DecoSurfError, "has been removed");
  assertEquals(fingerprint(bowl.undo()), fingerprint(cut.select("outside")));
  assertEquals(fingerprint(bowl.undo().redo()), fingerprint(bowl));
  assertThrows(() => cut.remove(), d.DecoSurfError, "nothing would be left");
  assertThrows(() => cut.root().remove(), d.DecoSurfError, "nothing would be left");
  assertThrows(() => cut.remove("outside"), d.DecoSurfError, "Select first");
});

Deno.test("squares that meet only in corners are parted, also for a reader that welds", () => {
  const board = d.shapes.plane({ triangles: 200 }).contour(d.coordinate("+x"), { at: 0.1 })
    .contour(d.coordinate("+y"), { at: 0.1, together: true });
  const left = board.select(({ centroid: [x, y] }) => x * y > 0).remove();
  assertEquals([left.validate(), left.selection.length], [[], 2]);
  assert(isWatertight(left.thicken("2%").toArrays()));
});

Deno.test("a macro can pierce, and a region of which nothing is left goes too", () => {
  const hole = (cell) => cell.contour(d.dist(d.centre()), { at: "0.5r" }).select("inside").remove();
  const sieve = ball().voronoi(d.poisson(4)).each(hole);
  assertEquals([sieve.validate(), sieve.regions[0].loops.length], [[], 4]);
  assertEquals(sieve.find(sieve.regions[1].children[0].id).remove().find("cell").selection.length, 3);
});

/** Attributes from before, between and after, a metric, relief, a transform, and steps that rest on each. */
function longSession(start) {
  const cut = capped(start.withAttribute("early", heights(start))).select("inside").displace({ height: "1%" });
  const marked = cut.withAttribute("between", heights(cut));
  const pierced = marked.metric({ scale: d.attribute("early").times(0.2).plus(1) })
    .contour(d.attribute("between"), { at: -0.7 }).select("inside").remove().transform({ scale: 2, move: [1, 0, 0] });
  const wall = pierced.withAttribute("late", heights(pierced)).paint(d.gradient(d.attribute("late"), ["jade", "gold"]))
    .thicken("1%");
  return wall.find("back").contour(d.attribute("between"), { at: 0 }).find(1).voronoi(d.poisson(3));
}

Deno.test("attributes, metrics and history live through holes and walls, and through a file", async () => {
  const design = longSession(ball());
  assertEquals(design.validate(), []);
  const { positions, attributes } = design.toArrays();
  for (const [v, early] of attributes.early.entries()) assertAlmostEquals(2 * early, positions[3 * v + 1], 0.16);

  const opened = await reopened(design);
  assertEquals(opened.toArrays(), design.toArrays());
  for (let step = 0; step < design.history.rows.length; step++) {
    assertEquals(fingerprint(opened.atStep(step)), fingerprint(design.atStep(step)));
  }
  const onward = (from) => from.contour(d.dist(d.centre()), { at: "0.4r" }).select("inside").remove();
  assertEquals(fingerprint(onward(opened)), fingerprint(onward(design)));
  const finer = ball(4000);
  const replayed = await finer.withAttribute("early", heights(finer)).replay(opened, { strict: true });
  assertEquals(replayed.regions.map(({ tag }) => tag), design.regions.map(({ tag }) => tag));
});

Deno.test("under a symmetry a hole is made on both sides, and the wall's back is symmetric too", () => {
  const spot = [0.8, 0.6, 0];
  const wall = ball().withSymmetry({ mirror: "+x" }).contour(d.dist(spot), { at: 0.3 }).select("inside").remove()
    .thicken(0.1);
  assertEquals(wall.find("rim").selection.map(({ copies }) => copies.length), [1]);
  const dotted = wall.find("back").contour(d.dist([0.54, -0.72, 0]), { at: 0.2 }).select("inside").withSymmetry(null);
  assertEquals(dotted.validate(), []);
  assertEquals(dotted.selection.map(({ centroid: [x] }) => Math.round(2 * x)).sort(), [-1, 1]);
});
