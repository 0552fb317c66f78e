import { assert, assertEquals, assertGreater } from "@std/assert";
import { patchesOf } from "../../lib/mesh/kept_patches.ts";
import { Extent, Patch } from "../../lib/mesh/patch.ts";
import { enter } from "../../lib/pattern/history/version.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { along, boundary, centre, dist, poisson, shapes } from "../../mod.ts";

const arraysOf = ({ faces, corners, twins, lengths, positions, border }) => [
  faces,
  corners,
  twins,
  lengths,
  positions,
  border,
];

/** Holds each leaf's extent and patch to a new copy, and counts those that had been kept. */
function compareWithCopies(design) {
  const { mesh, tree } = enter(versionOf(design)).family;
  const domains = tree.leaves(0).map((id) => tree.domain([id]));
  const kept = domains.filter((domain) => patchesOf(mesh).find(domain)).length;
  const extentOf = ({ faces, area }) => [faces, area];
  for (const domain of domains) {
    assertEquals(extentOf(patchesOf(mesh).extentOf(domain)), extentOf(new Extent(mesh, domain)));
  }
  for (const domain of domains) assertEquals(arraysOf(patchesOf(mesh).of(domain)), arraysOf(new Patch(mesh, domain)));
  return kept;
}

Deno.test("a kept patch is what a new copy would be, after any kind of change and after going back and forth", () => {
  const first = (design) => design.find(design.leaves().selection[0].id);
  const steps = [
    (design) => design.voronoi(poisson(9)),
    (design) => first(design).refine({ triangles: 900 }),
    (design) => first(design).displace({ height: "2%" }),
    (design) => first(design).contour(dist(boundary()), { at: "0.5r" }),
    (design) => first(design).polyline([along(boundary(0), { at: 0.25 }), centre()]),
    (design) => design.find(design.leaves().selection.slice(0, 4)).merge(),
    (design) => design.leaves().paint("red"),
  ];
  const designs = [shapes.plane({ triangles: 800 })];
  let kept = compareWithCopies(designs[0]);
  for (const step of steps) {
    designs.push(step(designs.at(-1).root()));
    kept += compareWithCopies(designs.at(-1));
  }
  for (const i of [6, 5, 6, 4, 5, 3, 4, 2, 3, 1, 2, 0, 7]) kept += compareWithCopies(designs[i]);
  assertGreater(kept, 30);
});

Deno.test("a step in one region leaves the patch of a distant one as it is", () => {
  const bands = shapes.plane({ triangles: 800 }).contour(dist([-1, 0, 0]), { count: 3 });
  const { family, state } = versionOf(bands);
  const [near, , , far] = bands.selection.map(({ id }) => id);
  const before = family.patchOf(state, far);
  const dotted = bands.find(near).contour(dist(centre()), { at: "0.5r" });
  assert(family.patchOf(versionOf(dotted).state, far) === before);
});
