// Every kind in the lists works everywhere. A new one is tested here as soon as it is listed.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { FIELD_KINDS } from "../../../lib/pattern/fields/parts.ts";
import { PAINT_KINDS } from "../../../lib/pattern/operators/paint.ts";
import { OPERATORS, SEED_KINDS } from "../../../lib/pattern/step/kinds.ts";
import { callOfStep, CALLS } from "../../../lib/pattern/step/printing.ts";
import { mapped } from "../measures.ts";
import { fingerprint } from "../../support/random_steps.ts";

/** A square with a ridge, so that it has a curvature. */
function start(triangles = 800, height = (x, _y) => 0.1 * Math.cos(2 * x)) {
  const square = mapped(d.shapes.plane({ triangles }), ([x, y]) => [x, y, height(x, y)]);
  return square.withAttribute("u", square.measure(d.dist([1, 1, 0])).atVertices());
}
const halved = (square) => square.contour(d.dist(d.side(0)), { at: 0.9 });

const contourOf = (field, options = { count: 2 }) => ({ op: "contour", field, options });
// Wider discs would nearly touch each other or the boundary, and then the regions depend on the mesh.
const outlineOf = (from) => contourOf({ kind: "dist", from }, { at: 0.07 });
const EDITS = [
  ...OPERATORS.values().map(({ name, example }) => [`the operator ${name}`, example]),
  ...FIELD_KINDS.values().map(({ name, example }) => [`the field ${name}`, contourOf(example)]),
  ...PAINT_KINDS.values().map(({ name, example }) => [`the paint ${name}`, { op: "paint", paint: example }]),
  ["relief by a field", { op: "displace", options: { height: d.dist(d.poisson(3)).times(0.1) } }],
  ...SEED_KINDS.values().map(({ name, example }) => [`the seed ${name}`, outlineOf(example)]),
];
const functions = { evaluate: FIELD_KINDS.get("function").example.evaluate, tanh: Math.tanh };

/** A gentle ridge has no crease, carving or hidden place. A fold, pleats and a pit have. */
const pleats = (x) => Math.abs(x) > 0.4 ? 0 : 0.2 * (0.5 - Math.abs(Math.abs(5 * x) % 1 - 0.5));
const pit = (x, y) => -0.8 * Math.exp(-12 * (x * x + y * y));
const HEIGHTS = { "the seed creases": Math.abs, "the field intricacy": pleats, "the field visibility": pit };

for (const [name, edit] of EDITS) {
  const input = (triangles?) => start(triangles, HEIGHTS[name]);
  Deno.test(`${name} runs, is printed as code, is stored in a recipe, and replays on another mesh`, async () => {
    const prepare = { merge: halved, remove: (square) => halved(square).select("inside") }[edit.op];
    const before = prepare?.(input()) ?? input();
    const [method, args] = callOfStep(edit);
    const design = before[method](...args);
    assertEquals([design.note, design.validate()], [undefined, []]);
    assertEquals(design.history.rows.length, before.history.rows.length + 1);

    const code = design.recipe.toCode({ input: "input" }).replace(/^import (\{.*\}) from .*/, "const $1 = d;");
    const scripted = new Function("d", "input", "{ evaluate, tanh }", `${code} return design;`)(d, input(), functions);
    assertEquals(fingerprint(scripted), fingerprint(design));
    assertEquals(scripted.recipe.steps, design.recipe.steps);

    const json = String(design.recipe);
    assertEquals(fingerprint(await input().replay(json, { functions, strict: true })), fingerprint(design));
    const finer = await input(3200).replay(json, { functions, strict: true });
    assertEquals(finer.regions.length, design.regions.length);
  });
}

Deno.test("printed code calls only what is exported, and every operator is a method", () => {
  for (const name of CALLS) assert(typeof d[name] === "function", name);
  for (const name of OPERATORS.keys()) assert(typeof start()[name] === "function", name);
});

Deno.test("arguments are printed in their declared order, whatever the order of their keys", () => {
  const field = { to: { kind: "centre" }, from: { loop: 0, side: 1, kind: "side" }, kind: "blend" };
  const json = start().contour(field, { count: 2 }).recipe.toJSON();
  json.steps[0] = Object.fromEntries(Object.entries(json.steps[0]).reverse());
  assertEquals(d.Recipe.from(json).steps, ["contour(blend(side(1, 0), centre()), { count: 2 })"]);
});

Deno.test("data of no known kind, or of the wrong one, is refused at any depth", () => {
  const refused = (field, message) =>
    assertMatch(assertThrows(() => start().contour(field, { count: 2 }), d.DecoSurfError).message, message);
  refused({ kind: "middle" }, /^contour: expected a field/);
  refused(d.dist({ kind: "middle" }), /^dist: expected seeds/);
  refused(d.dist(d.along(d.noise(), 3)), /^along: expected seeds/);
  refused(d.noise().plus(d.boundary()), /^plus: expected a field/);
  refused(d.dist(d.poisson({ spacing: d.centre() })), /^poisson: expected a field/);
  refused(d.dist(() => ({ kind: "poisson", count: -1 })), /^poisson: count must be/);
});

Deno.test("a macro's quiet ends with it, also when it throws or is undone into", () => {
  const { warn } = console;
  const warnings = [];
  const idle = (design) => design.contour(d.dist(d.boundary()), { at: 5 });
  console.warn = (text) => warnings.push(text);
  try {
    const after = start().each((design) => halved(idle(design)));
    assertThrows(() => after.apply(() => after.select("nothing")), d.DecoSurfError, "nothing");
    assertEquals(warnings.length, 0);
    idle(after);
    idle(after.undo());
    assertEquals(warnings.length, 2);
  } finally {
    console.warn = warn;
  }
});

Deno.test("no argument of a field hides one of the methods that all fields have", () => {
  const methods = Object.getPrototypeOf(d.noise());
  assert("over" in methods);
  for (const { name, rules } of FIELD_KINDS.values()) {
    assertEquals(Object.keys(rules).filter((argument) => Object.hasOwn(methods, argument)), [], name);
  }
});
