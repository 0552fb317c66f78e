import { assert, assertEquals, assertGreater } from "@std/assert";
import { labelsOf } from "../../lib/api/labels.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { boundary, dist, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";

const rings = shapes.cylinder({ triangles: 2000 }).contour(dist(boundary(0)), { at: 1.2 });
const labels = (design, kind, eye = [0, 0, 9]) => labelsOf(versionOf(design), kind, eye, "red").at(-1).labels;

Deno.test("a ring's label lies inside it, on the side of the camera", () => {
  for (const eye of [[0, 0, 9], [-9, 0, 0]]) {
    for (const { text, position } of labels(rings, "regions", eye)) {
      assertEquals(m.ids(rings.find({ near: position })), [+text]);
      assertGreater(m.dot(position, m.unit(eye)), 0.45);
    }
  }
});

Deno.test("loops name their region where several are selected, and the labels of a shared loop lie apart", () => {
  const all = labels(rings, "loops");
  assertEquals(all.map(({ text }) => text), ["1: boundary(0)", "1: boundary(1)", "2: boundary(0)", "2: boundary(1)"]);
  assert(all.every(({ position }) => position[2] > 0.4));
  assertGreater(m.gap(all[1].position, all[2].position), 0.25);
  assertEquals(labels(rings.select("inside"), "loops").map(({ text }) => text), ["boundary(0)", "boundary(1)"]);
});
