import { assert, assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { combine } from "../../lib/drawing/booleans.ts";
import { isDrawing } from "../../lib/drawing/drawing.ts";
import { flatten } from "../../lib/drawing/flatten.ts";
import { areaOf, between, distance } from "../../lib/drawing/plane.ts";
import { motifs, svg } from "../../mod.ts";
import { edgesOf, faultsOf } from "./arrangement.ts";
import { iconsBySeed } from "./agreement.ts";

Deno.test("edges keep to the tolerance, at any scale", () => {
  for (const r of [1e-9, 1, 1e9]) {
    for (const tolerance of [r / 100, r / 1e5]) {
      const path = `M${r} 0A${r} ${r} 0 0 1 ${-r} 0A${r} ${r} 0 0 1 ${r} 0Z`;
      const drawing = { box: [-2 * r, -2 * r, 2 * r, 2 * r], layers: [{ path, stroke: { width: r } }], warnings: [] };
      const [{ polygon }] = flatten(drawing, tolerance);
      polygon.forEach((ring, k) => {
        for (const [p, q] of edgesOf(ring)) {
          assertAlmostEquals(distance([0, 0], between(p, q, 0.5)), (1.5 - k) * r, tolerance);
        }
      });
    }
  }
});

Deno.test("pieces do not overlap or cross, and neighbours share their points", () => {
  for (const { name, source } of iconsBySeed(2, 45)) {
    const pieces = flatten(svg(source)), rings = pieces.flatMap(({ polygon }) => polygon);
    assertEquals(faultsOf(pieces), [], name);
    assertAlmostEquals(areaOf(combine("union", rings).flat()) / areaOf(rings), 1, 1e-5, name);
  }
});

Deno.test("shapes whose edges run along each other and double back cover what their winding numbers say", () => {
  let state = 1;
  const draw = (count) => Math.floor((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32 * count);
  const randomRing = () => {
    let p = [draw(6), draw(6)];
    return Array.from({ length: 3 + draw(7) }, () => p = draw(3) ? p.with(draw(2), draw(6)) : [draw(6), draw(6)]);
  };
  const winding = (rings, [x, y]) =>
    rings.flatMap(edgesOf).filter(([p, q]) =>
      p[1] > y !== q[1] > y && x < p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1])
    )
      .reduce((sum, [p, q]) => sum + Math.sign(q[1] - p[1]), 0);
  for (let trial = 0; trial < 500; trial++) {
    const shapes = [0, 1, 2].map(() => Array.from({ length: 1 + draw(2) }, randomRing));
    const layers = shapes.map((rings, k) => ({ path: rings.map((ring) => `M${ring}Z`).join(""), color: `#00000${k}` }));
    const pieces = flatten({ box: [0, 0, 5, 5], layers, warnings: [] });
    assertEquals(faultsOf(pieces), [], `trial ${trial}`);
    for (let i = 0; i < 100; i++) {
      const p = [(i % 10 + 0.3137) / 2, (Math.floor(i / 10) + 0.5719) / 2];
      const top = shapes.findLastIndex((rings) => winding(rings, p) !== 0);
      const found = pieces.filter(({ polygon }) => winding(polygon, p) !== 0).map(({ layer }) => layer);
      assertEquals(found, top < 0 ? [] : [top], `trial ${trial}`);
    }
  }
});

Deno.test("repeats of a motif meet exactly, and unite with no seam", () => {
  const alongX = "greekKey guilloche plait chevrons tongues laurel trefoils anthemion waves flowerBed garland scroll";
  const friezes = [...alongX.split(" "), "starChain", "merlons", "gadroons", "rays"];
  const tilings = ["hexagons", "starAndCross", "scales", "zellige", "harlequin"];
  for (const [name, drawing] of Object.entries(motifs)) {
    assert(isDrawing(drawing));
    for (const tolerance of [0.3, 0.02, 0.003]) {
      const pieces = flatten(drawing, tolerance), rings = pieces.flatMap(({ polygon }) => polygon);
      assertEquals(faultsOf(pieces), [], name);
      for (const axis of [0, 1]) {
        const [near, far] = [axis, axis + 2].map((side) =>
          rings.flat().filter((p) => p[axis] === drawing.box[side]).map((p) => p[1 - axis]).sort((a, b) => a - b)
        );
        // A frieze may stand on its edge, and the rays keep apart.
        if (friezes.includes(name) && (axis === 1 || name === "rays")) continue;
        assertEquals(near, far, name);
        assertEquals(near.length > 0, friezes.includes(name) || tilings.includes(name), name);
        const period = drawing.box[axis + 2] - drawing.box[axis];
        const next = rings.map((ring) => ring.map((p) => p.with(axis, p[axis] + period)));
        if (near.length > 0) assertLess(combine("union", rings, next).length, 2 * pieces.length, name);
      }
    }
  }
});

Deno.test("only a whole drawing passes the rule", () => {
  const good = { box: [0, 0, 1, 1], layers: [{ path: "M0 0h1v1z" }], warnings: [] };
  assert(isDrawing(good));
  for (
    const change of [{ box: [0, 0, 0, 1] }, { layers: null }, { extra: 1 }, { clips: [[{ path: "", clips: [0] }]] }]
  ) {
    assert(!isDrawing({ ...good, ...change }), JSON.stringify(change));
  }
  for (
    const change of [{ path: "M0 0x" }, { path: "M0 1e999" }, { color: '"><b>' }, { clips: [0] }, { transform: [1] }, {
      stroke: { width: 1, dashes: [0] },
    }]
  ) {
    assert(!isDrawing({ ...good, layers: [{ ...good.layers[0], ...change }] }), JSON.stringify(change));
  }
});
