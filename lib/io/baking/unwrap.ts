// Laying a light mesh out flat, with xatlas.
import createXAtlas, { type XAtlas } from "xatlas-wasm";
import { checkInterrupt } from "../../base/interrupt.ts";
import { firstNumbers } from "../../base/lists.ts";
import type { LightMesh } from "./light_mesh.ts";
import { piecesOf } from "./pieces.ts";
import { weld } from "./weld.ts";

/** xatlas takes time by the square of a mesh's size, so it is given pieces of at most so many triangles. */
const PIECE = 1000;
/** Texels round each chart, so that filtering and the first mipmaps stay within its colours. */
const PADDING = 3;
/** Above 1000, xatlas ends a chart at every crease. One texel could not serve the normals of both sides. */
const AT_EVERY_CREASE = 1001;

let library: ReturnType<typeof createXAtlas> | undefined;

/** False once a stop is asked for. Nothing may be thrown through xatlas. */
function goesOn(): boolean {
  try {
    checkInterrupt();
    return true;
  } catch {
    return false;
  }
}

/** Packs the charts into about so many texels each way. xatlas only estimates the scale, and forgets the padding. */
function pack(atlas: XAtlas, size: number): void {
  const options = { padding: PADDING, bilinear: true };
  atlas.packCharts({ ...options, resolution: size });
  for (let tries = 0; tries < 3 && atlas.width * atlas.height > (1.2 * size) ** 2; tries++) {
    checkInterrupt();
    const texelsPerUnit = atlas.texelsPerUnit * size / Math.sqrt(atlas.width * atlas.height);
    atlas.packCharts({ ...options, texelsPerUnit });
  }
}

/** The place of each corner in a square texture of this size, from 0 to 1. A face with no area has all three at 0. */
export async function unwrap(light: LightMesh, size: number): Promise<Float32Array<ArrayBuffer>> {
  const atlas = (await (library ??= createXAtlas())).createAtlas();
  try {
    const soup = { positions: new Float64Array(light.positions), corners: firstNumbers(light.positions.length / 3) };
    const pieces = piecesOf(soup, PIECE);
    for (const corners of pieces) {
      const { indices, attributes: [positions, normals] } = weld(corners, [[light.positions, 3], [light.normals, 3]]);
      atlas.addMesh({ positions, normals, indices });
    }
    atlas.setProgressCallback(goesOn);
    atlas.computeCharts({ normalSeamWeight: AT_EVERY_CREASE });
    checkInterrupt();
    pack(atlas, size);
    checkInterrupt();
    const uvs = new Float32Array(light.positions.length / 3 * 2);
    pieces.forEach((corners, piece) => {
      const { vertices, indices } = atlas.getMesh(piece);
      corners.forEach((h, i) => {
        const { uv } = vertices[indices[i]];
        uvs.set([uv[0] / atlas.width, uv[1] / atlas.height], 2 * h);
      });
    });
    return uvs;
  } finally {
    atlas.destroy();
  }
}
