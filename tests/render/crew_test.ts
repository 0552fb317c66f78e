import { assertEquals, assertThrows } from "@std/assert";
import { Crew } from "../../lib/render/still/crew.ts";
import { count, failOnHelpers, meet } from "./crew_jobs.ts";

const JOBS = import.meta.resolve("./crew_jobs.ts");

Deno.test("helpers work beside the caller, and each part is done once", () => {
  using crew = new Crew(JOBS, 2);
  const arrived = crew.heap.array(Int32Array, 1).fill(0);
  crew.run(meet, { arrived, threads: 3 }, 3);
  const counts = crew.heap.array(Int32Array, 5000).fill(0);
  crew.run(count, counts, counts.length);
  assertEquals(new Set(counts), new Set([1]));
});

Deno.test("a part that fails on a helper is the caller's to do, or to fail at", () => {
  using crew = new Crew(JOBS, 1);
  const done = crew.heap.array(Int32Array, 2).fill(0);
  const arrived = crew.heap.array(Int32Array, 1).fill(0);
  crew.run(failOnHelpers, { arrived, done, always: false }, 2);
  assertEquals([...done], [1, 1]);
  assertThrows(() => crew.run(failOnHelpers, { arrived, done, always: true }, 2), Error, "out of clay");
});

Deno.test("the work is done even if no helper can start", () => {
  using crew = new Crew(import.meta.resolve("./missing.ts"), 1);
  const counts = crew.heap.array(Int32Array, 10).fill(0);
  crew.run(count, counts, counts.length);
  assertEquals(new Set(counts), new Set([1]));
});
