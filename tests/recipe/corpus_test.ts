import { assertGreater } from "@std/assert";
import { join } from "node:path";
import { fromMesh, load } from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { corpusTest } from "../support/corpus.ts";
import { agreement, leavesOf, warningsOf } from "./samples.ts";

corpusTest("a grammar's design on a scan keeps its regions and colours on a finer, smoother copy", async (folder) => {
  const kitten = join(folder, "meshes/kitten.obj"),
    design = await (await load(kitten)).decorate({ depth: 3, flat: true });
  const finer = (await load(kitten)).refine({ triangles: 60_000, smooth: true }).toArrays();
  // A half percent smaller, as subdivision leaves a model, so that distances drift.
  const { centroid } = design.regions[0],
    positions = finer.positions.map((x, i) => centroid[i % 3] + 0.995 * (x - centroid[i % 3]));
  const [again] = await warningsOf(() => fromMesh({ positions, triangles: finer.corners }).replay(design));
  m.assertClose(leavesOf(again).length, leavesOf(design).length, 0.1);
  assertGreater(agreement(design, again), 0.95);
});
