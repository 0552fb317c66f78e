import { assertEquals } from "@std/assert";
import { sortedDistinct } from "../../lib/base/lists.ts";
import { draw } from "../../lib/base/random.ts";

Deno.test("distinct numbers come out sorted, whether they are sparse or fill their range", () => {
  for (const [count, range] of [[0, 10], [1, 1], [500, 64], [300, 100_000], [5000, 4000]]) {
    const drawn = Array.from({ length: count }, (_, i) => Math.floor(draw(range, i) * range));
    const numbers = Int32Array.from(new Set(drawn));
    assertEquals(sortedDistinct(numbers, range), numbers.toSorted());
  }
});
