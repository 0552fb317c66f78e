import { assertEquals, assertGreater, assertLess } from "@std/assert";
import { bendOnto } from "../../lib/symmetry/bend.ts";
import { Cloud } from "../../lib/symmetry/cloud.ts";
import { head, imagePairs, mapped, mirrorIn } from "../support/symmetric.ts";

const NORMAL = [1, 0, 0];

Deno.test("a bent model's mirror image is brought near its surface, and the mirror itself stays", () => {
  const bent = ([x, y, z]) => [x + 0.04 * Math.sin(3 * y + 1), y + 0.04 * Math.sin(3 * x), z + 0.04 * Math.sin(4 * x)];
  const scan = mapped(head().toArrays(), bent).toArrays();
  const bend = bendOnto(new Cloud(scan), [0, 0, 0], NORMAL);
  const flip = mirrorIn(NORMAL);
  const widest = (map) => imagePairs(scan, map, 200).map(({ gap }) => gap).sort((a, b) => a - b)[190];
  assertGreater(widest(flip), 0.08);
  assertLess(widest((position) => bend(flip(position))), 0.04);
  assertEquals(bend([0, 1, 0.3]), [0, 1, 0.3]);
});

Deno.test("a symmetric model is not bent", () => {
  assertEquals(bendOnto(new Cloud(head().toArrays()), [0, 0, 0], NORMAL), undefined);
});
