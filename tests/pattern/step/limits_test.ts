// Extreme options give a sound design or a clear refusal.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { versionOf } from "../../../lib/pattern/pattern.ts";
import { warningsOf } from "../../recipe/samples.ts";
import { SURFACES, TAKERS } from "../../support/extremes.ts";
import { Dice } from "../../support/random_steps.ts";
import * as m from "../measures.ts";

for (const { name, values, take } of TAKERS) {
  Deno.test(`${name} with extreme options is sound, or refused`, () => {
    const dice = new Dice(name);
    for (let round = 0; round < 24; round++) {
      const surface = dice.pick(Object.keys(SURFACES)), start = SURFACES[surface]();
      const given = Object.fromEntries(
        [dice.pick(values), dice.pick(values)].map(([option, all]) => [option, dice.pick(all)]),
      );
      const label = `${surface}, ${Deno.inspect(given)}`;
      let design = start;
      try {
        design = m.quietly(() => take(start, given));
      } catch (error) {
        assert(error instanceof d.DecoSurfError, `${label}: ${error.stack}`);
        assertEquals(error.cause, undefined, label);
      }
      assertEquals(design.validate(), [], label);
      assert(design.toArrays().positions.every((x) => Math.abs(x) < 1e4 * design.diagonal), label);
    }
  });
}

Deno.test("what would be too large is refused before the mesh has grown", () => {
  const levels = m.range(10_001),
    cases = [
      [(disc) => disc.apply(d.grid({ rows: 5000, columns: 5000 })), /^grid: .*25,000,000 regions.*1 million/],
      [(disc) => disc.apply(d.bands({ width: 1e-9 })), /^bands: .*regions/],
      [(disc) => disc.apply(d.petals({ count: 50_000 })), /^petals: .*the limit is 500\./],
      [(disc) => disc.apply(d.polkaDots({ spacing: 1e-9 })), /^polkaDots: .*regions/],
      [(disc) => disc.apply(d.cells({ spacing: 0.005 })), /^cells: .*the limit is 50000/],
      [(disc) => disc.contour(d.dist(d.boundary()), { at: levels }), /^contour: at must be .*10000 at most/],
      [(disc) => disc.contour(d.dist(d.boundary()), { count: 10_000 }), /^contour: .*triangles/],
      [(disc) => disc.displace({ height: 1e300 }), /^displace: height is 1e\+300, over 1000 times/],
      [(disc) => disc.walk(d.centre(), { toward: "+x", length: 1e300 }), /^walk: length/],
      // Each cell alone would be within the limits.
      [(disc) => disc.voronoi(d.poisson(100)).contour(d.dist(d.boundary()), { count: 1000 }), /^contour: .*triangles/],
      [(disc) => disc.voronoi(d.poisson(100)).voronoi(d.poisson(20_000)), /^voronoi: .*triangles/],
      [(disc) => disc.voronoi(d.poisson(100)).apply(d.grid({ rows: 200, columns: 200 })), /^grid: .*regions/],
    ];
  for (const [step, message] of cases) {
    const disc = SURFACES.disc();
    assertMatch(assertThrows(() => step(disc), d.DecoSurfError).message, message);
    // The mesh never gives room back, so its room tells how large it has been.
    assert(versionOf(disc).family.mesh.labels.length < 50_000, String(message));
  }
});

Deno.test("a count that is allowed is made in full", () => {
  assertEquals(SURFACES.disc().apply(d.petals({ count: 200 })).select("petal").selection.length, 200);
  const rays = SURFACES.ring().apply(d.sunburst({ aspect: 50 })), [{ area, perimeter }] = SURFACES.ring().selection;
  m.assertClose(rays.selection.length, 50 * area / (2 * area / perimeter) ** 2, 0.01);
});

Deno.test("a macro passes on the warning that lines were lost", () => {
  const twice = d.macro({ name: "twice", run: (design) => design.voronoi([[0, 0, 0], [0, 0, 0], [0.5, 0, 0]]) });
  const [design, warnings] = m.withWarnings(() => SURFACES.disc().apply(twice()));
  assertEquals(warnings, [design.note]);
  assertMatch(design.note, /^twice › voronoi: region 0 has lost/);
});

Deno.test("decorate says so when it cuts nothing, and passes over a rule that is past the limits", async () => {
  const specks = d.fromMesh({
    positions: m.range(3000).flatMap((i) =>
      [[0, 0], [0.01, 0], [0, 0.01]].map(([x, y]) => [x + i % 60, y + Math.floor(i / 60), 0])
    ),
    triangles: m.range(9000),
  });
  const [design, warnings] = await warningsOf(() => specks.decorate({ flat: true }));
  assertEquals(warnings, [design.note]);
  assertMatch(design.note, /no rule of the style fits any of the 3000 regions/);
  const rules = [{ macro: "petals", options: { count: 5000 } }, { macro: "polkaDots", options: { spacing: 1e-9 } }, {
    macro: "frames",
  }];
  const framed = await SURFACES.disc().decorate({ style: { palette: "majolica", rules }, depth: 1 });
  assertEquals(m.tags(framed), ["frame", "frame", "frame", "core"]);
});
