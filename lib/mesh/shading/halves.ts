// Normals of a surface that is too large for the kernel's memory, from those of its halves. Where they meet, each half is
// shaded as at an open boundary, which cannot show on triangles so small.
import { resized } from "../../base/lists.ts";
import type { FanNormals, Shaded } from "./types.ts";

/** The faces from one number up to another, among all the vertices. */
function partOf({ positions, corners, twins, labels }: Shaded, from: number, to: number): Shaded {
  return {
    positions,
    corners: corners.subarray(3 * from, 3 * to),
    twins: twins.subarray(3 * from, 3 * to).map((twin) => twin >= 3 * from && twin < 3 * to ? twin - 3 * from : -1),
    labels: labels.subarray(from, to),
  };
}

/** `shade` must call `read` with the normals of a part. Fans are numbered as they come. */
export function inHalves(surface: Shaded, shade: (part: Shaded, read: (fans: FanNormals) => void) => void): FanNormals {
  const faces = surface.labels.length;
  const fanOf = new Int32Array(3 * faces);
  const planes = new Float32Array(4 * faces);
  let normals = new Float32Array(0);
  let count = 0;
  for (const [from, to] of [[0, faces >> 1], [faces >> 1, faces]]) {
    shade(partOf(surface, from, to), (part) => {
      const numbers = new Int32Array(part.normals.length / 3).fill(-1);
      normals = resized(normals.subarray(0, 3 * count), 3 * count + part.normals.length);
      part.fanOf.forEach((fan, h) => {
        if (numbers[fan] < 0) {
          for (let axis = 0; axis < 3; axis++) normals[3 * count + axis] = part.normals[3 * fan + axis];
          numbers[fan] = count++;
        }
        fanOf[3 * from + h] = numbers[fan];
      });
      planes.set(part.planes, 4 * from);
    });
  }
  return { fanOf, normals: normals.subarray(0, 3 * count), planes };
}
