// Every macro and operator with options at and beyond their ends.
import * as d from "../../mod.ts";
import { callOf } from "../../lib/pattern/macro.ts";
import { OPERATORS, optionRulesOf, SEED_KINDS } from "../../lib/pattern/step/kinds.ts";
import { callOfStep } from "../../lib/pattern/step/printing.ts";
import { BUILT_IN_MACROS } from "../../lib/recipe/data.ts";
import { COARSE } from "./layouts.ts";

// Counts between the ordinary and the refused are left out: they give millions of triangles, as they should.
const EXTREMES = [
  0,
  -1,
  1,
  2,
  5e-324,
  1e-9,
  0.999,
  2 ** 31,
  1e9,
  1e300,
  -1e300,
  NaN,
  Infinity,
  "1e-9%",
  "1e9r",
  true,
  false,
];

/** The extremes that a rule lets through, and one that it does not. */
const valuesFor = ([, test]) => [...EXTREMES.filter(test), EXTREMES.findLast((value) => !test(value))];

export const SURFACES = {
  disc: () => d.shapes.disc({ triangles: 500 }),
  ring: () => d.shapes.annulus({ triangles: 500 }),
  ball: () => d.shapes.sphere({ triangles: 500 }),
  cells: () => d.shapes.plane({ triangles: 500 }).voronoi(d.poisson(12)),
};

/** An option that gives way when another of its group is set. */
function without(options, { required }, given) {
  const rivals = [...required.filter(Array.isArray), ["count", "spacing"]].filter((names) =>
    names.some((name) => name in given)
  );
  return Object.fromEntries(Object.entries(options).filter(([name]) => !rivals.flat().includes(name)));
}

const seeded = (name, make, rules) => ({
  name,
  rules,
  take: (design, given) => design.contour(d.dist(make(given)), { at: 0.02 }),
});

/** Each has the rules of its options, and takes its step with some of them. */
export const TAKERS = [
  ...BUILT_IN_MACROS.values().map((macro) => ({
    name: macro.name,
    rules: callOf(macro).rules,
    take: (design, given) => design.apply(macro({ ...COARSE[macro.name], ...given })),
  })),
  ...OPERATORS.values().filter(({ example }) => example.options).map((operator) => ({
    name: operator.name,
    rules: optionRulesOf(operator),
    take(design, given) {
      const { example } = operator, options = { ...without(example.options, operator, given), ...given };
      const [method, args] = callOfStep({ ...example, options }), result = design[method](...args);
      // A metric shows what it is worth in the next cut.
      return operator.scope === "nested" ? result.contour(d.dist(d.centre()), { count: 2 }) : result;
    },
  })),
  ...[
    ["at", { at: d.poisson(3) }, ["size", "turn", "minSize", "refine"]],
    ["along", { along: d.boundary() }, ["size", "count", "inset", "shift", "refine"]],
    ["across", { across: "region" }, ["size", "rows", "columns", "drop", "shift", "refine"]],
  ].map(([placement, options, names]) => ({
    name: `stamp ${placement}`,
    rules: Object.fromEntries(names.map((name) => [name, OPERATORS.get("stamp").rules[name]])),
    take: (design, given) => design.stamp(OPERATORS.get("stamp").example.drawing, { ...options, ...given }),
  })),
  seeded(
    "poisson",
    (given) => d.poisson("spacing" in given ? given : { count: 9, ...given }),
    SEED_KINDS.get("poisson").rules,
  ),
  seeded(
    "along",
    (given) => d.along(d.boundary(), "spacing" in given || "at" in given ? given : { count: 9, ...given }),
    optionRulesOf(SEED_KINDS.get("along")),
  ),
  seeded("withRadius", ({ radius }) => d.withRadius(d.centre(), radius), {
    radius: SEED_KINDS.get("withRadius").rules.radius,
  }),
].map((taker) => ({ ...taker, values: Object.entries(taker.rules).map(([name, rule]) => [name, valuesFor(rule)]) }));
