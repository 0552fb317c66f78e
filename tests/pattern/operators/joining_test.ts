// Treating several regions as one: for good with merge, or for one step with together.
import { assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { boundary, cycle, dist, field, shapes } from "../../../mod.ts";
import * as m from "../measures.ts";

const X = field(([x]) => x);
/** Five strips from left to right, 0.2, 0.3, 0.5, 0.6 and 0.4 wide. */
const strips = shapes.plane({ triangles: 3200 }).contour(X, { at: [-0.8, -0.5, 0, 0.6], refine: false });

Deno.test("merge makes one leaf of each run of neighbours, which looks like its largest member", () => {
  const merged = m.sound(strips.paint(cycle(["red", "blue"])).except({ index: 2 }).merge({ tag: "wing" }));
  m.assertAllClose(m.areas(merged), [1, 2], 1e-6);
  assertEquals([m.tags(merged), m.loopCounts(merged)], [["wing", "wing"], [1, 1]]);
  assertEquals(merged.selection.map(({ material }) => material.color), [[0, 0, 1], [0, 0, 1]]);
  assertEquals([merged.regions[0].children.length, merged.borders().length], [3, 2]);
  m.assertClose(merged.select({ largest: true }).measure(dist(boundary())).max, 0.5, 0.01);
});

Deno.test("merging all children leaves their parent as a leaf, and strangers do not merge", () => {
  assertEquals([m.ids(m.sound(strips.merge())), strips.merge().borders()], [[0], []]);
  const apart = m.quietly(() => strips.select({ every: 2 }).merge());
  assertStringIncludes(apart.note, "Nothing has changed");
  assertEquals(apart.borders().length, 4);
});

Deno.test("together, a dot runs on across a border and slices both sides", () => {
  const pair = strips.select({ index: [2, 3] }),
    dot = (together) => {
      return m.sound(pair.contour(dist([0.1, 0, 0]), { at: 0.3, together })).select("inside");
    };
  const segment = 0.09 * Math.acos(1 / 3) - 0.1 * Math.sqrt(0.08), rest = Math.PI * 0.09 - segment;
  m.assertAllClose(m.areas(dot(true)), [segment, rest], 0.015);
  assertEquals(dot(true).selection.map(({ parent }) => parent.id), m.ids(pair));
  m.assertAllClose(m.areas(dot(false)), [rest], 0.015);
});

Deno.test("together, a relief rises from the boundary of the union", () => {
  const seam = (together) => {
    const raised = strips.select({ index: [2, 3] }).displace({ height: 0.2, profile: "plateau", width: 0.2, together });
    return m.most(m.borderPoints(raised).map(([, , z]) => z));
  };
  assertAlmostEquals(seam(true), 0.2, 1e-6);
  assertEquals(seam(false), 0);
});
