import { assert, assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import * as d from "../../mod.ts";
import { modelOf, TEAPOT } from "../../data/gallery/models/figures.ts";
import { ball, join, rod } from "../../data/gallery/models/solids.ts";
import { angleBetween, subtract } from "../../lib/base/vector.ts";
import { positionsAlong } from "../../lib/pattern/seeds/path.ts";
import { borderPoints, gap, ids, indices, most, range, tags } from "../pattern/measures.ts";
import { fingerprint } from "../support/random_steps.ts";
import { agreement, askew, mapped, mirrorIn } from "../support/symmetric.ts";
import { keeping, solid, turned } from "./figures.ts";

const DOLL = join(
  0.06,
  ball([0, 0.1, 0], 0.2, 0.32, 0.13),
  ball([0, 0.55, 0], 0.12),
  rod([0, 0.3, 0], [0, 0.5, 0], 0.05),
  ...[-1, 1].map((side) => rod([0.1 * side, 0.3, 0], [0.6 * side, 0.2, 0], 0.06, 0.04)),
  ...[-1, 1].map((side) => rod([0.09 * side, -0.1, 0], [0.2 * side, -0.75, 0], 0.09, 0.07)),
);
const doll = solid(DOLL);
/** The belly, the crown, the hands and the feet. */
const ENDS = [[0, 0.1, 0.13], [0, 0.67, 0], [-0.6, 0.2, 0.04], [0.6, 0.2, 0.04], [-0.2, -0.7, 0.05], [0.2, -0.7, 0.05]];
const regionsAt = (design, points) => points.map((near) => design.find({ near }).selection[0]);

function assertIsDoll(parts, ends = ENDS) {
  const [body, head, left, right, foot, other] = regionsAt(parts, ends);
  assertEquals(new Set([body, head, left, right, foot, other].map(({ id }) => id)).size, 6);
  assertEquals([body.tag, body.index, head.tag], ["body", 0, "part"]);
  assertEquals([left.index, foot.index], [right.index, other.index]);
  assertEquals(new Set([body, head, left, foot].map(({ index }) => index)).size, 4);
  assertEquals(parts.validate(), []);
}

Deno.test("a doll has a body, a head, two like arms and two like legs, however it is turned and scaled", () => {
  const parts = doll.parts();
  assertIsDoll(parts);
  assertEquals(parts.selection.length, 6);
  assertEquals(parts.select({ form: "cap" }).selection.length, 5);
  const moved = (position) => askew(position).map((x) => 1e-6 * x + 1e-5);
  assertIsDoll(mapped(doll.toArrays(), moved).parts(), ENDS.map(moved));
});

Deno.test("so has one that is full of holes, and the front half of one", () => {
  assertIsDoll(keeping(doll, (x, y, z) => Math.sin(43 * x + 1) * Math.sin(41 * y) * Math.sin(45 * z) < 0.7).parts());
  assertIsDoll(doll.contour(d.coordinate("+z"), { at: 0.001 }).select({ index: 0 }).remove().parts());
});

Deno.test("two balls part along the circle in which they meet, in a smooth line", () => {
  // Balls of radius 1 and 0.6, whose centres are 1.4 apart, meet at this height.
  const height = (1.4 ** 2 + 1 - 0.6 ** 2) / 2.8;
  const arc = (radius, y, from, to) =>
    range(31).map((i) => from + (to - from) * i / 30).map((a) => [radius * Math.cos(a), y + radius * Math.sin(a)]);
  const profile = [
    ...arc(1, 0, -Math.PI / 2, Math.asin(height)),
    ...arc(0.6, 1.4, Math.asin((height - 1.4) / 0.6), Math.PI / 2).slice(1),
  ];
  const parts = turned(profile, 60).parts();
  assertEquals(tags(parts), ["body", "part"]);
  assertLess(most(borderPoints(parts).map(([, y]) => Math.abs(y - height))), 0.015);
  const [loop] = parts.borders();
  assertAlmostEquals(loop.length / (2 * Math.PI * Math.sqrt(1 - height ** 2)), 1, 0.04);
  const points = positionsAlong(loop, range(25).map((i) => i / 24));
  const turnAt = (i) => angleBetween(subtract(points[i + 1], points[i]), subtract(points[i + 2], points[i + 1]));
  assertLess(most(range(23).map(turnAt)), 1.5 * 2 * Math.PI / 24);
});

Deno.test("a ball, a ring and a pot stay whole, be the pot open, solid or thick", () => {
  const swell = (y, at, width) => Math.exp(-(((y - at) / width) ** 2));
  const wall = range(41).map((i) => 0.035 * i - 0.7)
    .map((y) => [0.16 + 0.3 * swell(y, -0.1, 0.33) + 0.12 * swell(y, 0.7, 0.12) + 0.1 * swell(y, -0.7, 0.08), y]);
  const inner = wall.slice(3).map(([radius, y]) => [radius - 0.04, y]).reverse();
  const pots = [[[0, 0.7]], [...inner, [0, -0.6]]].map((rest) => turned([[0, -0.7], ...wall, ...rest]));
  for (const whole of [...pots, ...["sphere", "torus", "vase"].map((name) => d.shapes[name]({ triangles: 2000 }))]) {
    const parts = whole.parts();
    assertEquals([tags(parts), parts.triangles, parts.note], [["body"], whole.triangles, undefined]);
  }
});

Deno.test("a teapot in one piece has a body, a lid with its knob, a handle and a spout", () => {
  const parts = modelOf(TEAPOT, 12_000).parts();
  const found = regionsAt(parts, [[0, 0.7, 0.9], [0, 1.45, 0.3], [0, 1.85, 0], [-1.5, 0.8, 0], [1.4, 1.25, 0]]);
  assertEquals(new Set(found.map(({ id }) => id)), new Set(ids(parts)));
  assertEquals(found.slice(2).map(({ form }) => form), ["cap", "tube", "cap"]);
});

Deno.test("components are parts, and like ones a group", () => {
  const { positions, corners } = d.shapes.sphere({ triangles: 200 }).toArrays();
  const balls = d.fromMesh({
    positions: [3, 1, 1.05].flatMap((size, i) => [...positions].map((x, k) => size * x + (k % 3 ? 0 : 10 * i))),
    triangles: range(3).flatMap((i) => [...corners].map((vertex) => vertex + i * positions.length / 3)),
  });
  assertEquals([indices(balls.parts()), tags(balls.parts())], [[0, 1, 1], ["body", "part", "part"]]);
  assertEquals(tags(balls.parts({ tag: ["pot", "lid"] })), ["pot", "lid", "lid"]);
});

Deno.test("parts run across older borders, and none is under minSize", () => {
  const halves = doll.contour(d.coordinate("+z"), { at: 0.001 }).parts();
  assertEquals(halves.select("body").selection.length, 2);
  assertEquals(halves.selection.length, 12);
  const side = Math.sqrt(0.14 * doll.selection[0].area);
  assertEquals(indices(doll.parts({ minSize: side })), [0, 1, 1]);
  assertThrows(() => doll.parts({ minSize: -1 }), d.DecoSurfError, "minSize");
});

Deno.test("parts are stored, and keep to their necks on another mesh", async () => {
  const design = doll.parts().paint(d.cycle(["ivory", "cobalt", "gold", "jade"]));
  const json = String(design.recipe);
  assertEquals(fingerprint(await doll.replay(json, { strict: true })), fingerprint(design));
  const finer = await solid(DOLL, 9000).replay(json, { strict: true });
  assertIsDoll(finer);
  const centres = (one) => regionsAt(one, ENDS).map(({ centroid }) => centroid);
  centres(finer).forEach((centre, i) => assertLess(gap(centre, centres(design)[i]), 0.01));
  assertThrows(() => d.Recipe.from(json.replace(/"parts":\s*\[/, '"parts": [-1, ')), d.DecoSurfError, "joints");
});

Deno.test("under a symmetry, each limb has its image", () => {
  const parts = doll.withSymmetry({ centre: [0, 0, 0], mirror: [1, 0, 0] }).parts();
  assertEquals(parts.selection.map(({ copies }) => copies.length).sort(), [0, 0, 1, 1]);
  assert(agreement(parts.paint(d.cycle(["ivory", "cobalt", "gold", "jade"])), mirrorIn([1, 0, 0]), 300) > 0.98);
});

Deno.test("a knob comes off a stalk that is finer than the cells", () => {
  for (const radius of [0.001, 0.02]) {
    const profile = [[0, 0], [1, 0], [1, 1], [radius, 1], [radius, 3], [0.3, 3], [0.3, 3.5], [0, 3.5]];
    const [drum, knob] = regionsAt(turned(profile, 6).parts(), [[0, 0, 0], [0, 3.5, 0]]);
    assertEquals([drum.tag, knob.tag], ["body", "part"]);
    assertAlmostEquals(drum.area, 6 + 3 * Math.sqrt(3), 0.02);
    assertAlmostEquals(knob.area, 0.9 + 0.27 * Math.sqrt(3), 0.02);
  }
});
