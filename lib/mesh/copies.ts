// Copies of a mesh's arrays, as others than the engine want them.
import { IntList } from "../base/lists.ts";
import { rewriteInRuns } from "../wasm/runs.ts";
import type { Snapshot } from "./data.ts";
import type { Mesh } from "./mesh.ts";
import { withPasses } from "./passes/mod.ts";

/** The positions in model coordinates. */
export function modelPositions({ positions, vertexCount, origin }: Mesh): Float64Array {
  const copy = new Float64Array(3 * vertexCount);
  withPasses(0, (scratch) => {
    rewriteInRuns(scratch, positions, copy, (run, count) => scratch.kernel.translate(run, count, ...origin));
  });
  return copy;
}

/** The opposite of each half-edge, cut or not, and the half-edges that are cut within one region. */
export function twinsAndSlits({ links, labels, faceCount }: Mesh): Pick<Snapshot, "twins" | "slits"> {
  const twins = new Int32Array(3 * faceCount);
  const slits = new IntList();
  withPasses(4 * faceCount, (scratch) => {
    const regions = scratch.put(labels.subarray(0, faceCount));
    rewriteInRuns(scratch, links, twins, (run, count, first) => {
      slits.pushAll(scratch.ints(...scratch.listAt(scratch.kernel.uncut(run, count, first, regions))));
    });
  });
  return { twins, slits: slits.view() };
}

/** Gives the first vertices other numbers, in place. Those past the end of `numbers` keep theirs. */
export function renumber(corners: Int32Array, numbers: Int32Array): void {
  withPasses(numbers.byteLength, (scratch) => {
    const table = scratch.put(numbers);
    rewriteInRuns(
      scratch,
      corners,
      corners,
      (run, count) => scratch.kernel.renumber(run, count, table, numbers.length),
    );
  });
}
