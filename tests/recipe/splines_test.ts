import { assert, assertEquals } from "@std/assert";
import * as d from "../../mod.ts";
import { areas, assertAllClose, borderPoints, tags } from "../pattern/measures.ts";
import { gapToLine, Gauge } from "../support/kinks.ts";
import { fingerprint } from "../support/random_steps.ts";

const BLOB = [[-0.7, -0.4, 0], [0, -0.1, 0], [0.7, -0.5, 0], [0.4, 0.6, 0], [-0.4, 0.5, 0]];
const plane = () => d.shapes.plane({ triangles: 600 });

/** A design's script, once it is known to make the design again. */
function scriptOf(design) {
  const code = design.recipe.toCode({ input: "input" }).replace(/^import (\{.*\}) from .*/, "const $1 = d;");
  assertEquals(fingerprint(new Function("d", "input", `${code} return design;`)(d, plane())), fingerprint(design));
  return code;
}

Deno.test("a spline is printed as the call that made it, also in later steps and from a stored recipe", async () => {
  const start = plane();
  const blob = start.spline(BLOB, { closed: true });
  const inside = start.polyline(blob).select("inside").withSolver("graph");
  const vein = inside.spline([[-0.3, 0.1, 0], [0, 0.3, 0], [0.3, 0, 0]]);
  const design = inside.contour(d.dist(vein), { at: 0.05 }).root().contour(d.signedDist(blob), { at: 0.1 });
  const code = scriptOf(design);
  assert(code.length < 700 && code.includes("design.undo(2).spline([[-0.7, -0.4, 0], "), code);
  assertEquals(d.Recipe.from(String(design.recipe)).toCode(), design.recipe.toCode());
  assertEquals(fingerprint(await plane().replay(String(design.recipe), { strict: true })), fingerprint(design));
  assertEquals(
    design.recipe.steps[1],
    "contour(dist(spline([[-0.3, 0.1, 0], [0, 0.3, 0], [0.3, 0, 0]])), { at: 0.05 })",
  );
});

Deno.test("one that the script could not make again is printed by its positions", () => {
  const start = plane();
  const elsewhere = start.perturb({ gain: "5%" }).spline(BLOB, { closed: true });
  const changed = start.spline(BLOB, { closed: true });
  changed.points.splice(1, 200);
  for (const path of [elsewhere, changed]) assert(!scriptOf(start.polyline(path)).includes("spline"));
  const inMacro = d.macro({
    name: "blob",
    options: {},
    run: (design) => design.polyline(design.spline(BLOB, { closed: true })),
  });
  assert(scriptOf(start.apply(inMacro())).length < 400);
});

Deno.test("splines replay on a finer mesh: open, closed, filled, and across regions", async () => {
  const vase = d.shapes.vase({ triangles: 3000 });
  const [foot, lip] = [0, 1].map((loop) => vase.locate(d.along(d.boundary(loop), { at: 0.3 }))[0]);
  const loops = [1, 2].map((seed) => vase.spline(d.poisson({ count: 3, relax: 4, seed }), { closed: true }));
  const seam = vase.spline([foot, vase.locate(d.point({ furthest: "+x" }))[0], lip]);
  const designs = [
    vase.polyline(loops, { fill: "difference" }),
    vase.contour(d.coordinate("+y"), { count: 2 }).polyline(loops[0]),
    vase.contour(d.coordinate("+y"), { count: 1 }).polyline(seam),
  ];
  for (const design of designs) {
    const finer = await d.shapes.vase({ triangles: 20_000 }).replay(String(design.recipe), { strict: true });
    assertEquals(tags(finer), tags(design));
    assertEquals(finer.selection.map(({ loops }) => loops.length), design.selection.map(({ loops }) => loops.length));
    assertAllClose(areas(finer), areas(design), 0.03);
    const borders = design.borders();
    const { index } = new Gauge(vase);
    for (const point of borderPoints(finer).filter((_, i) => i % 10 === 0)) {
      const off = Math.min(...borders.map(({ points }) => gapToLine(point, points)));
      // The finer vase is rounder, and no border can be nearer than the coarse surface is.
      assert(off < index.nearest(point).distance + 0.001 * vase.diagonal, `${off} off at ${point}`);
    }
  }
});
