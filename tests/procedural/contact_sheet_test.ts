import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { canTravel, tilesHere, tilesInWorkers } from "../../lib/api/tiles.ts";
import { bands, DecoSurfError, macro, shapes } from "../../mod.ts";

const egg = shapes.egg({ triangles: 2000 }), quiet = { onProgress() {} };
const grammar = (...rules) => ({ palette: "delft", regions: [0, 100], depth: 1, rules });

Deno.test("workers give each seed the surface that this thread gives it, also on part of a design", async () => {
  const design = egg.apply(bands({ count: 3 })).select({ index: 1 }),
    look = { scale: 2.5, depth: 2 },
    seeds = [4, 9, 2];
  const fractions = [], onProgress = (fraction) => fractions.push(fraction);
  assert(canTravel(design, look));
  assertEquals(await tilesInWorkers(design, look, seeds, { onProgress }, 2), await tilesHere(design, look, seeds, {}));
  assert(
    fractions.length > 3 && fractions.every((fraction, i) => fraction >= (fractions[i - 1] ?? 0) && fraction <= 1),
  );
});

Deno.test("a sheet with a user's macro stays on this thread, and has a panel for each seed", async () => {
  let calls = 0;
  const mine = macro({ name: "mine", run: (design) => (calls++, design.apply(bands)) });
  const sheet = await egg.contactSheet({
    ...quiet,
    seeds: 3,
    workers: 2,
    style: grammar({ macro: "mine" }),
    macros: [mine],
  });
  assertEquals(calls, 3);
  assert(String(sheet).startsWith("View(3 panels"));
});

Deno.test("a worker's error names the seed, and a signal stops the workers", async () => {
  const style = grammar({ macro: "outline" }), controller = new AbortController();
  await assertRejects(
    () => egg.contactSheet({ ...quiet, seeds: [7], workers: 1, style }),
    DecoSurfError,
    "seed 7: outline:",
  );
  const onProgress = () => controller.abort(new Error("stopped"));
  await assertRejects(() => egg.contactSheet({ workers: 1, onProgress, signal: controller.signal }), Error, "stopped");
  assertThrows(() => egg.contactSheet({ seeds: 101 }), DecoSurfError, "seeds must be");
});
