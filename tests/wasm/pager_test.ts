import { assertEquals } from "@std/assert";
import { BINARY } from "../../lib/mesh/bisection/bisection.compiled.ts";
import { Pager } from "../../lib/wasm/pager.ts";
import { PAGE_BITS } from "../../lib/wasm/requests.ts";
import { withScratch } from "../../lib/wasm/scratch.ts";

const ROWS = 1 << PAGE_BITS;

Deno.test("a page holds its rows and zeros past the end, and only the pages that were asked for go back", () => {
  withScratch(BINARY, 1e5, (scratch) => {
    const length = 3 * (ROWS + 10);
    const array = new Float64Array(length).map((_, i) => i + 1);
    const pager = new Pager(scratch);
    const table = pager.lend(array, 3 * ROWS, 3);
    scratch.onReport(table, 1);
    const [first, second] = scratch.ints(table, 2);
    const page = scratch.doubles(second, 3 * ROWS);
    assertEquals([first, page[0], page[29], page[30]], [0, 3 * ROWS + 1, length, 0]);
    page.fill(-1);
    const larger = new Float64Array(length + 6);
    pager.copyBack(table, larger, length + 3);
    assertEquals([...larger], [...larger.keys()].map((i) => i >= 3 * ROWS && i < length + 3 ? -1 : 0));
  });
});
