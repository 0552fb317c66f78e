import { assertEquals, assertThrows } from "@std/assert";
import { releaseArena, takeArena } from "../../lib/wasm/arena.ts";
import { DecoSurfError } from "../../mod.ts";

Deno.test("a large arena serves again until it is collected, and one that cannot be had is refused", async () => {
  const arena = takeArena(3e7);
  releaseArena(arena);
  assertEquals([takeArena(2e7) === arena, takeArena(2e7) === arena], [true, false]);
  releaseArena(arena);
  await Promise.resolve();
  assertEquals(takeArena(2e7) === arena, true);
  assertThrows(() => takeArena(5e9), DecoSurfError, "needs 5.0 GB");
});
