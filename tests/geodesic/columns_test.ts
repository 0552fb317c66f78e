import { assertEquals, assertThrows } from "@std/assert";
import { Columns } from "../../lib/geodesic/columns.ts";
import { CROSSING_COLUMNS, crossingFormulas } from "../../lib/geodesic/crossing.ts";
import { draw } from "../../lib/pattern/random.ts";

/** What JavaScript itself makes of some formulas on one row. */
function inJavaScript(passes, row) {
  const known = { ...row, sqrt: Math.sqrt, abs: Math.abs, fround: Math.fround };
  new Function("scope", `with (scope) { ${passes.join("\n")} }`)(new Proxy(known, { has: () => true }));
  return Object.fromEntries(Object.keys(row).map((name) => [name, known[name]]));
}

for (const segments of [false, true]) {
  Deno.test(`the formulas for ${segments ? "segments" : "points"} give the same bits as JavaScript`, () => {
    const columns = new Columns(CROSSING_COLUMNS, 500), passes = crossingFormulas(segments);
    CROSSING_COLUMNS.forEach((name, seed) => {
      const [low, high] = { sx: [-4, 4], sy: [-4, 0], ux: [-2, 2], uy: [-2, 0] }[name] ?? [0.6, 1.2];
      columns.view(name).forEach((_, i, column) => column[i] = low + (high - low) * draw(seed, i));
    });
    const rows = () =>
      Array.from(
        { length: 499 },
        (_, i) => Object.fromEntries(CROSSING_COLUMNS.map((name) => [name, columns.view(name)[i]])),
      );
    const expected = rows().map((row) => inJavaScript(passes, row));
    columns.compile(passes)(499);
    assertEquals(rows(), expected);
    assertEquals(new Set(expected.map(({ leftBend, rightBend }) => `${leftBend}${rightBend}`)).size, 5);
  });
}

Deno.test("operators bind as in JavaScript", () => {
  const columns = new Columns(["a", "b"], 2);
  columns.view("a").set([2, 5]);
  columns.compile(["c = 9 - a - 1; b = a > 4 || a < 0 ? -c * 2 + 1e-1 : 12 / a / 3 + sqrt(abs(-16)); // done"])(2);
  assertEquals([...columns.view("b")], [6, -5.9]);
});

Deno.test("a slip in a formula is named", () => {
  const columns = new Columns(["a"], 2);
  assertThrows(() => columns.compile(["a = b;"]), SyntaxError, "uses b");
  assertThrows(() => columns.compile(["a = a % 2;"]), SyntaxError, "% where ; belongs");
});
