// A surface as a graphics card wants it: one normal and one region to a vertex, and near the origin.
import { checkInterrupt } from "../../base/interrupt.ts";
import { boundingBox, mix, type Vec3 } from "../../base/vector.ts";
import { paintedAlike, type Snapshot } from "../../mesh/data.ts";
import { fanNormals } from "../../mesh/shading.ts";
import { toLinear } from "../color.ts";
import type { Part } from "./parts.ts";
import { narrow, type Narrowed } from "./precision.ts";

/** Triangles whose vertices are doubled along borders, creases and jumps in colour. */
export interface Shaded {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  regions: Float32Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
  /** A corner of the surface for each vertex. */
  firstCorners: Int32Array;
}

/** Positions in single precision: as they are if that is faithful, and otherwise from the middle of the model. */
export function narrowNearOrigin(surface: Snapshot): Narrowed & { origin: Vec3 } {
  const inPlace = narrow(surface);
  if (inPlace.faithful) return { ...inPlace, origin: [0, 0, 0] };
  const origin = mix(...boundingBox(surface.positions), 0.5);
  return { ...narrow(surface, origin), origin };
}

/** A function that gathers the triangles of some leaves, each of which may be asked for once. */
export function shader(surface: Snapshot, points: Float32Array): (leaves: Part["leaves"]) => Shaded {
  checkInterrupt();
  const { corners } = surface;
  const fans = fanNormals(surface);
  const { fanOf } = fans;
  // The leaf that last used each fan, and the vertex that it made of it.
  const user = new Int32Array(fans.normals.length / 3).fill(-1);
  const vertexOf = new Int32Array(user.length);
  return (leaves) => {
    const indices = new Uint32Array(3 * leaves.reduce((sum, { faces }) => sum + faces.length, 0));
    const firstCorners = new Int32Array(indices.length);
    let count = 0;
    let at = 0;
    for (const { id, faces } of leaves) {
      checkInterrupt();
      for (let i = 0; i < faces.length; i++) {
        for (let h = 3 * faces[i]; h < 3 * faces[i] + 3; h++) {
          const fan = fanOf[h];
          if (user[fan] !== id || !paintedAlike(surface, firstCorners[vertexOf[fan]], h)) {
            user[fan] = id;
            vertexOf[fan] = count;
            firstCorners[count++] = h;
          }
          indices[at++] = vertexOf[fan];
        }
      }
    }
    const positions = new Float32Array(3 * count);
    const normals = new Float32Array(3 * count);
    const regions = new Float32Array(count);
    for (let v = 0; v < count; v++) {
      const h = firstCorners[v];
      regions[v] = surface.labels[Math.floor(h / 3)];
      for (let k = 0; k < 3; k++) {
        positions[3 * v + k] = points[3 * corners[h] + k];
        normals[3 * v + k] = fans.normals[3 * fanOf[h] + k];
      }
    }
    return { positions, normals, regions, indices, firstCorners: firstCorners.subarray(0, count) };
  };
}

/** The colour of each vertex in linear light. */
export function linearColors({ colors, regions }: Snapshot, shaded: Shaded): Float32Array<ArrayBuffer> {
  if (colors) return shaded.normals.map((_, i) => toLinear(colors[3 * shaded.firstCorners[Math.floor(i / 3)] + i % 3]));
  const linear = regions.map(({ material }) => material.color.map(toLinear));
  return shaded.normals.map((_, i) => linear[shaded.regions[Math.floor(i / 3)]][i % 3]);
}
