// Smooth colour through later steps, and in files.
import { assert, assertEquals, assertLess, assertRejects } from "@std/assert";
import * as d from "../../../mod.ts";
import { versionOf } from "../../../lib/pattern/pattern.ts";
import { unwrap, wrap } from "../../../lib/recipe/deco/container.ts";
import { bytesOf } from "../../recipe/samples.ts";
import { fingerprint } from "../../support/random_steps.ts";
import * as m from "../measures.ts";
import { greyAt, GREYS, middles, square, veined, worst } from "../paints/colors.ts";

const X = d.coordinate("+x");
const RAMP = d.gradient(X, GREYS);
const ramp = ([x]) => greyAt((x + 1) / 2);
const withSpot = (design) => design.polyline([[0.2, -0.3, 0], [0.8, -0.3, 0], [0.5, 0.4, 0]], { closed: true });
const inside = (design, tag) =>
  middles(design).filter(({ label }) => design.regions.find(({ id }) => id === label).tag === tag);

Deno.test("a design without smooth colour has no room for it", () => {
  const design = withSpot(square().paint("jade")).merge();
  assertEquals([versionOf(design).family.mesh.paints, "colors" in design.toArrays()], [null, false]);
});

Deno.test("cuts, refinement and relief keep it, and undo gives back each state exactly", () => {
  const states = [square(), square().paint(RAMP)];
  states.push(states[1].voronoi(d.poisson(7)));
  states.push(states[2].displace({ height: 1e-6, profile: "dome" }).root());
  states.push(states[3].refine({ triangles: 20_000 }));
  for (const state of states.slice(1)) assertLess(worst(state, ramp), 0.004);
  const prints = states.map(fingerprint);
  const last = states[4].paint(d.gradient(X, ["red", "blue"]));
  assertEquals([5, 1, 3, 2, 4].map((steps) => fingerprint(last.undo(steps))), [0, 4, 2, 3, 1].map((i) => prints[i]));
});

Deno.test("a child's flat paint covers it whichever comes first, and a merge uncovers it", () => {
  const later = withSpot(square().paint(RAMP)).select("inside").paint("#ff0000");
  const earlier = withSpot(square()).select("inside").paint("#ff0000").root().paint(RAMP);
  for (const design of [later, earlier]) {
    assertEquals(new Set(inside(design, "inside").map(({ color }) => String(color))), new Set(["1,0,0"]));
    assertLess(m.most(inside(design, "outside").map(({ at, lightness }) => Math.abs(lightness - ramp(at)))), 0.004);
    assertLess(worst(design.root().leaves().merge(), ramp), 0.004);
  }
  assertEquals(later.root().paint("jade").toArrays().colors, undefined);
});

Deno.test("a parent's smooth paint does not cover a child's, and merged siblings each keep theirs", () => {
  const halves = square().contour(X, { at: 0 }).paint(RAMP).root().paint(d.gradient(X, ["red", "blue"]));
  for (const design of [halves, halves.leaves().merge().refine({ triangles: 5000 })]) {
    assertLess(worst(design, ([x]) => greyAt(x < 0 ? x + 1 : x)), 0.004);
  }
});

Deno.test("a flat region that is merged into a smooth one takes on its shading, and the other way round loses it", () => {
  const spotted = withSpot(square()).paint("ruby");
  assertLess(worst(spotted.select("outside").paint(RAMP).root().leaves().merge(), ramp), 0.01);
  assertEquals(spotted.select("inside").paint(RAMP).root().leaves().merge().toArrays().colors, undefined);
});

Deno.test("a finish alone leaves the colour, and a child keeps its own", () => {
  const later = withSpot(square().paint(RAMP)).select("inside").paint({ roughness: 1 });
  const earlier = withSpot(square()).select("inside").paint({ roughness: 1 }).root().paint(RAMP);
  for (const design of [later, earlier].map((one) => one.root().paint({ roughness: 0.5, metalness: 1 }))) {
    assertLess(worst(design, ramp), 0.004);
    const finishes = (tag) => [...new Set(inside(design, tag).map(({ finish }) => String(finish)))];
    assertEquals([finishes("inside"), finishes("outside")], [["1,1"], ["0.5,1"]]);
  }
});

Deno.test("a file keeps it exactly, for further steps and for undo", async () => {
  const design = withSpot(veined()).select("inside").paint(RAMP);
  const opened = await d.load(await bytesOf(design));
  const further = (one) => one.root().voronoi(d.poisson(5));
  for (const change of [(one) => one, further, (one) => one.undo()]) {
    const [print, warnings] = m.withWarnings(() => fingerprint(change(opened)));
    assertEquals([print, warnings], [fingerprint(change(design)), []]);
  }
});

Deno.test("a file whose smooth colour is forged gets a clean error", async () => {
  const bytes = await bytesOf(withSpot(square()).select("inside").paint(RAMP));
  const forgeries = [
    ({ result }) => delete result.paints,
    ({ result }) => result.paints = result.labels,
    ({ result }) => result.paints = "x",
    ({ result }, sections) => sections[result.paints].fill(0),
    ({ nodes }) => nodes[0].smooth = true,
    ({ nodes }) => Object.assign(nodes[0], { smooth: true, paint: { color: [0, 0, 0] } }),
    ({ nodes }) => nodes.find(({ smooth }) => smooth).smooth = {},
    ({ recipe }) => recipe.steps[1].paint.colors = 1,
    ({ recipe }) => recipe.steps[1].paint.colors = [null, []],
    ({ recipe }) => recipe.steps[1].paint.field = { kind: "dist", from: 7 },
    ({ recipe }) => recipe.steps[1].paint.kind = "diffusion",
    ({ recipe }) => recipe.steps[1].options = null,
  ];
  for (const forge of forgeries) {
    const sections = await unwrap(bytes);
    const contents = JSON.parse(new TextDecoder().decode(sections[0]));
    forge(contents, sections);
    const file = await wrap(sections.with(0, new TextEncoder().encode(JSON.stringify(contents))));
    const { message } = await assertRejects(() => d.load(file), d.DecoSurfError);
    assert(!/Cannot read|not a function/.test(message), `${forge}: ${message}`);
  }
});
