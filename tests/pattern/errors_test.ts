// What cannot be done is refused with the step and the cause, and the design stays as it was.
import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { angle, attribute, boundary, DecoSurfError, dist, field, poisson, shapes, side } from "../../mod.ts";
import * as m from "./measures.ts";

const halves = shapes.plane({ triangles: 200 }).contour(field(([x]) => x), { at: 0.05, refine: false });
const left = halves.select("inside"), edge = dist(boundary());

function refuses(name, cases) {
  Deno.test(name, () => {
    const before = halves.toArrays();
    for (const [step, message] of cases) {
      assertMatch(assertThrows(step, DecoSurfError).message, message);
      assertEquals([halves.toArrays(), halves.validate()], [before, []]);
    }
  });
}

refuses("an impossible request says what to do", [
  [() => left.contour(dist(boundary(1)), { at: 0.1 }), /^contour: region 1 has 1 boundary loop.*Use boundary\(0\)/],
  [() => left.stream(dist(side(4)), { count: 3 }), /^stream: .*4 sides, so side\(4\) does not exist/],
  [() => left.contour(dist([0.8, 0, 0]), { at: 0.1 }), /^contour: .*\[0.8, 0, 0\].*select/],
  [() => left.voronoi(poisson(-3)), /^poisson: count must be a whole number from 1/],
  [() => left.contour(edge, { count: 2, at: 1 }), /^contour: give exactly one of at, count, spacing/],
  [() => left.contour(edge, { spaceing: 1 }), /^contour: there is no option "spaceing"/],
  [() => left.contour(edge, { spacing: 1e-9 }), /^contour: .*the limit is 10000/],
  [() => left.contour(angle(poisson(3)), { count: 2 }), /^contour: angle\(\) turns round one point/],
  [() => left.contour(attribute("heat"), { at: 1 }), /^contour: there is no attribute "heat"/],
  [() => left.withAttribute("heat", [1]), /^withAttribute: the input has 121 vertices/],
  [() => left.polyline([[-0.5, 0, 0]]), /^polyline: an open line needs 2 points/],
  [() => left.paint("cobolt"), /^paint: "cobolt" is neither.*cobalt/],
  [() => left.select("insde"), /^select: there is no tag or name "insde".*"inside"/],
  [() => left.select(2), /^select: region 2 is not selected.*find\(2\)/],
  [() => left.metric({ stretch: 2 }), /^metric: .*along/],
  [() => shapes.sphere({ triangles: 100 }).displace({ height: 1 }), /^displace: region 0 has no boundary/],
]);

function fail() {
  throw new Error("out of glaze");
}

// Each fails in the second region only, after the first has been worked on.
const onRight = (bad) => field(([x, y]) => x > 0.5 ? bad() : y);

refuses("a callback that throws or returns NaN is named with its step and its place", [
  [() => halves.contour(onRight(fail), { at: 0 }), /^contour: .*at \[(0\.[5-9]\d*|1), .* in region 2: out of glaze/],
  [() => halves.stream(onRight(() => NaN), { count: 3 }), /^stream: .*returned NaN at \[.*\] in region 2/],
  [() => halves.voronoi(poisson({ spacing: onRight(fail).abs().plus(0.3) })), /^voronoi: .*region 2: out of glaze/],
  [() => halves.metric({ edge: ([x], _, length) => x > 0.5 ? NaN : length }), /^metric: .*NaN at \[.*\] in region 2/],
  [() => halves.contour(edge, { at: ({ id }) => id === 2 ? NaN : 0.1 }), /^contour: .*for at returned NaN on region 2/],
  [() => halves.paint(({ id }) => id === 2 ? fail() : "red"), /^paint: .*on region 2, round \[.*out of glaze/],
  [() => halves.select(fail), /^select: .*on region 1: out of glaze/],
]);

Deno.test("a cut that meets nothing changes nothing, and says so", () => {
  const [after, warnings] = m.withWarnings(() => left.contour(edge, { at: 5 }));
  assertEquals([after.toArrays(), warnings], [left.toArrays(), [after.note]]);
  assertMatch(after.note, /region 1 is crossed by no isoline.*Nothing has changed/);
});
