import { assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { interpolate } from "culori";
import * as d from "../../../mod.ts";
import * as m from "../measures.ts";
import { greyAt, GREYS, labOf, middles, square, worst } from "./colors.ts";

const X = d.coordinate("+x");
const clamped = (x) => Math.min(Math.max(x, 0), 1);

Deno.test("on two triangles a gradient is the blend in Oklab, and so is its finish", () => {
  const ends = [{ color: "#2040c0", roughness: 0.1 }, { color: "#f0d040", roughness: 0.9, metalness: 1 }];
  const blend = interpolate(ends.map(({ color }) => color), "oklab");
  for (const { at: [x], color, finish } of middles(m.sound(square(2).paint(d.gradient(X, ends))))) {
    const { l, a, b } = blend((x + 1) / 2);
    assertLess(m.gap(labOf(color), [l, a, b]), 0.004);
    m.assertAt(finish, [0.5 + 0.4 * x, (x + 1) / 2], 1e-4);
  }
});

Deno.test("a curved field with kinks is refined for, unless that is refused", () => {
  const paint = d.gradient(d.dist(d.boundary()), GREYS, { range: [0, "1r"] });
  const expected = ([x, y]) => greyAt(1 - Math.max(Math.abs(x), Math.abs(y)));
  assertLess(worst(square().paint(paint), expected), 0.01);
  assertEquals(square().paint(paint, { refine: false }).triangles, 8);
});

Deno.test("stops and ranges place the colours, and a narrow stripe between vertices is found", () => {
  const [dark, pale] = GREYS;
  const falling = square().paint(d.gradient(X, GREYS, { range: [0.5, 0] }));
  assertLess(worst(falling, ([x]) => greyAt(clamped(1 - 2 * x))), 0.01);
  const stripe = square().paint(d.gradient(X, [dark, pale, dark], { stops: [0.28, 0.31, 0.34] }));
  assertGreater(m.most(middles(stripe).map(({ lightness }) => lightness)), greyAt(0.9));
});

Deno.test("round a period the last colour runs on into the first", () => {
  const wheel = d.shapes.disc({ triangles: 200 }).paint(d.gradient(d.angle([0, 0, 0]), GREYS));
  assertLess(
    worst(wheel, ([x, y]) => Math.hypot(x, y) > 0.2 ? greyAt(Math.abs(Math.atan2(y, x)) / Math.PI) : NaN),
    0.012,
  );
});

Deno.test("each region has the whole gradient, unless they are painted together", () => {
  const halves = square().contour(X, { at: 0 });
  assertLess(worst(halves.paint(d.gradient(X, GREYS)), ([x]) => greyAt(x < 0 ? x + 1 : x)), 0.004);
  assertLess(worst(halves.paint(d.gradient(X, GREYS), { together: true }), ([x]) => greyAt((x + 1) / 2)), 0.004);
  const cycled = halves.paint(d.gradient(X, [d.cycle(GREYS), d.cycle(GREYS)]));
  assertLess(worst(cycled, ([x]) => greyAt(+(x > 0))), 0.001);
  assertAlmostEquals(cycled.selection[0].material.color[0], 0.2, 0.001);
});

Deno.test("seeds within a paint are pinned, so that a replay on another mesh shades the same places", async () => {
  const spotted = square(200).paint(d.gradient(d.dist(d.poisson(4)), GREYS, { range: [0, 1] }));
  const spots = spotted.recipe.toJSON().steps[0].on[0].seeds[0].map(({ at }) => at);
  const replayed = await square(3000).replay(spotted, { strict: true });
  assertEquals(spots.length, 4);
  assertLess(worst(replayed, (at) => greyAt(clamped(m.least(spots.map((spot) => m.gap(spot, at)))))), 0.012);
});

Deno.test("a gradient that cannot be meant is refused", () => {
  const refused = (make, text) => assertThrows(() => square().paint(make()), d.DecoSurfError, text);
  refused(() => X, "use gradient(field, colours)");
  refused(() => d.gradient(X, ["red"]), "a list of 2 to");
  refused(() => d.gradient(X, ["red", "blu"]), 'gradient: "blu" is neither');
  refused(() => d.gradient(X, ["red", { roughness: 1 }]), "has no color");
  refused(() => d.gradient(X, ["red", d.gradient(X, GREYS)]), "expected a colour");
  refused(() => d.gradient(d.boundary(), GREYS), "expected a field");
  refused(() => d.gradient(d.dist({ kind: "poisson", count: -1 }), GREYS), "count must be");
  refused(() => d.gradient(X, GREYS, { stops: [0, 1, 2] }), "2 colours and 3 stops");
  refused(() => d.gradient(X, GREYS, { stops: [1, 1] }), "stops must rise");
  refused(() => d.gradient(X, GREYS, { stops: [0, 1], range: [0, 1] }), "exactly one of");
  refused(() => d.gradient(d.angle(d.centre()), GREYS, { stops: [0, 7] }), "within one period");
  refused(() => d.gradient(X, GREYS, { at: 1 }), 'no option "at"');
});

Deno.test("a region without the seeds is left as it was, and a level field gives the first colour", () => {
  const ball = m.quietly(() => d.shapes.sphere({ triangles: 80 }).paint(d.gradient(d.dist(d.boundary()), GREYS)));
  assertEquals([ball.toArrays().colors, ball.note], [
    undefined,
    "paint: region 0 has none of the seeds. Nothing has changed.",
  ]);
  assertLess(worst(square().paint(d.gradient(d.coordinate("+z"), GREYS)), () => greyAt(0)), 0.001);
});
