import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Arena, releaseArena, takeArena } from "../../lib/wasm/arena.ts";
import { compile, GLOBALS } from "../../lib/wasm/compile.ts";
import { DecoSurfError } from "../../mod.ts";

const AT = GLOBALS;

function run(source, constants) {
  const arena = new Arena(1);
  return { arena, ...arena.kernel(compile([source], { AT, ...constants })) };
}

Deno.test("integer expressions in a kernel mean what they do in JavaScript, with the same precedence", () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("a", "b", "3", "0x1f"),
      fc.tuple(tie("expression"), fc.constantFrom("+", "&", "|"), tie("expression")).map((parts) => parts.join(" ")),
      fc.tuple(tie("expression"), fc.constantFrom("<", ">=", "===", "!=="), tie("expression"))
        .map(([a, operator, b]) => `+(${a} ${operator} ${b})`),
      tie("expression").chain((a) => fc.constantFrom(`(${a} << 1)`, `(${a} >>> 2)`, `2 * (${a})`, `(${a} ? a : 7)`)),
    ),
  }));
  fc.assert(
    fc.property(expression, fc.nat(99), fc.nat(99), (text, a, b) => {
      assertEquals(
        run(`function f(a: Int, b: Int): Int { return ${text}; }`).f(a, b),
        +new Function("a", "b", `return ${text}`)(a, b),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("four lanes give the bits that single precision gives in JavaScript", () => {
  const { arena, f } = run(`function f(): void {
    const a = FLOATS[AT], b = FLOATS[AT + 16], ratio = sqrt(abs(a - b)) / max(a, 0.5);
    FLOATS[AT + 32] = a < b && ratio > 0.1 || a === 1 ? -ratio : min(a * b, 3) + a;
  }`);
  const { fround } = Math, number = fc.float({ min: -8, max: 8, noNaN: true });
  fc.assert(
    fc.property(fc.array(fc.tuple(number, number), { minLength: 4, maxLength: 4 }), (pairs) => {
      arena.floats.set([0, 1].flatMap((k) => pairs.map((pair) => pair[k])), AT / 4);
      f();
      pairs.forEach(([a, b], i) => {
        const ratio = fround(fround(Math.sqrt(Math.abs(fround(a - b)))) / Math.max(a, 0.5));
        const wanted = a < b && ratio > fround(0.1) || a === 1 ? -ratio : fround(Math.min(fround(a * b), 3) + a);
        assertEquals(arena.floats[AT / 4 + 8 + i], wanted);
      });
    }),
    { seed: 1 },
  );
});

Deno.test("lanes are made, moved, read and counted", () => {
  const { arena, f } = run(`function f(x: Int): Int {
    const four = lanes(x, 2, x + 1, 4);
    INTS[AT] = shuffle(four, four * 10, 3, 4, 6, 1);
    FLOAT[AT + 16] = float(lane(four, 2)) + asFloats(asInts(0.5));
    return 10 * bitsOf(four > 3) + countBits(bitsOf(four > 3));
  }`);
  assertEquals(f(7), 133);
  assertEquals([...arena.ints.subarray(AT / 4, AT / 4 + 4), arena.floats[AT / 4 + 4]], [4, 70, 80, 2, 8.5]);
});

Deno.test("loops, arrow functions, variables and the host work together", () => {
  const { arena, primes, total } = run(
    `import { callHost } from "./intrinsics.ts";
    export type Pair = [Int, Int];
    let sum = 0;
    const divide = (a: Int, b: Int): Pair => [a / b, a - a / b * b];
    export function primes(): void {
      for (let n = 2; true; n++) {
        const dividedBy = (divisor: Int): boolean => {
          const [_quotient, rest] = divide(n, divisor); // n is that of the loop
          return rest === 0;
        };
        let divisor = 2;
        while (+dividedBy(divisor) === 0) divisor++;
        if (divisor < n) continue;
        else if (n > LAST) break;
        callHost(n), sum += n;
      }
    }
    function total(): Int { return sum; }`,
    { LAST: 20 },
  );
  const heard = [];
  arena.onCall = (n) => heard.push(n);
  primes();
  assertEquals([heard, total()], [[2, 3, 5, 7, 11, 13, 17, 19], 77]);
});

Deno.test("a mistake in a kernel is named", () => {
  for (
    const [body, kind, message] of [
      ["return y;", ReferenceError, "uses y"],
      ["return cos(x);", ReferenceError, "calls cos"],
      ["return x + 0.5;", TypeError, "0.5 where Int belongs"],
      ["return x + FLOAT[0];", TypeError, "Float where Int belongs"],
      ["return sqrt(x);", TypeError, "no sqrt for Int"],
      ["return x % 2;", SyntaxError, "% 2"],
    ]
  ) assertThrows(() => compile([`function f(x: Int): Int { ${body} }`]), kind, message);
  assertThrows(() => compile(["let a = 0;", "const a = 1;"]), SyntaxError, "declares a twice");
});

Deno.test("a large arena serves again until the script waits, and one that cannot be had is refused", async () => {
  const arena = takeArena(3e7);
  releaseArena(arena);
  assertEquals([takeArena(2e7) === arena, takeArena(2e7) === arena], [true, false]);
  releaseArena(arena);
  await Promise.resolve();
  assertEquals(takeArena(2e7) === arena, false);
  assertThrows(() => takeArena(5e9), DecoSurfError, "needs 5.0 GB");
});
