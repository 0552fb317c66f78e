// What keeps a surface from printing as one sound object.
import { counted } from "../../base/check.ts";
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Snapshot } from "../../mesh/data.ts";
import { piercedFaces } from "../../mesh/intersections.ts";
import { faceNormal } from "../../mesh/measures.ts";
import { listComponents } from "../../mesh/repair/outward.ts";
import { countBoundaryLoops } from "../describe.ts";

/** Whether a component is closed and faces inward: a hollow in a solid, which is no piece. */
function isCavity({ positions, corners, twins }: Snapshot, faces: Int32Array): boolean {
  const origin = 3 * corners[3 * faces[0]];
  const normal = new Float64Array(3);
  let volume = 0;
  for (const f of faces) {
    faceNormal(positions, corners, f, normal);
    for (let k = 0; k < 3; k++) {
      if (twins[3 * f + k] < 0) return false;
      volume += (positions[3 * corners[3 * f] + k] - positions[origin + k]) * normal[k];
    }
  }
  return volume < 0;
}

/** A warning, with what to do, for each of: open surfaces, loose pieces and self-intersections. */
export function printWarnings(surface: Snapshot): string[] {
  const warnings: string[] = [];
  const loops = countBoundaryLoops(surface);
  if (loops) {
    warnings.push(
      `The surface is open, with ${counted(loops, "rim")}, and a printer needs a solid. ` +
        'Give it a wall with thicken, as in design.thicken("1%").',
    );
  }
  checkInterrupt();
  const components = listComponents(surface.twins);
  const pieces = components.length > 1 ? components.filter((faces) => !isCavity(surface, faces)) : components;
  if (pieces.length > 1) {
    const smallest = pieces.reduce((least, faces) => Math.min(least, faces.length), Infinity);
    warnings.push(
      `The model is in ${pieces.length} separate pieces, the smallest of ${counted(smallest, "triangle")}. ` +
        "Those that touch no other will print loose. Leave bridges between them, or select the strays and remove() them.",
    );
  }
  const pierced = piercedFaces(surface).length;
  if (pierced) {
    warnings.push(
      `${pierced} triangles pass through others, where a slicer may leave gaps. ` +
        "design.view({ lines: design.selfIntersections() }) shows where. If relief is the cause, lower it, or give " +
        "displace { fit: true }; if the input is, mend that in a mesh editor.",
    );
  }
  return warnings;
}
