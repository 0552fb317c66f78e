// The faces of a wall: the surface itself, a copy of it that faces the other way, and a rim between their open edges.
//
//   front   a ---> b      Each open edge gets two faces of the rim.
//           | \    |
//   back    a'<--- b'
import { firstNumbers, IntList } from "../base/lists.ts";
import { vectorsAt } from "../base/vector.ts";
import { next } from "../mesh/data.ts";
import { checkSize, type Mesh } from "../mesh/mesh.ts";
import type { Remade } from "./remade.ts";

/** The old faces come first, then those of the back, and then those of the rim. Old vertices keep their numbers. */
export interface Wall extends Omit<Remade, "rest"> {
  firstRimFace: number;
}

/** A wall on the pieces whose vertices are marked `open`. It has no thickness yet. */
export function flatWall(mesh: Mesh, open: Uint8Array): Wall {
  const { vertexCount, faceCount, links } = mesh;
  const front = firstNumbers(vertexCount);
  const doubled = front.filter((vertex) => open[vertex]);
  const behind = new Int32Array(vertexCount).fill(-1);
  doubled.forEach((vertex, i) => behind[vertex] = vertexCount + i);
  const sources = new Int32Array(vertexCount + doubled.length);
  sources.set(front);
  sources.set(doubled, vertexCount);

  const corners = new IntList(7 * faceCount);
  const cornerSources = new IntList(7 * faceCount);
  const addCorner = (h: number, isBehind: boolean): void => {
    corners.push(isBehind ? behind[mesh.corners[h]] : mesh.corners[h]);
    cornerSources.push(h);
  };
  for (let h = 0; h < 3 * faceCount; h++) addCorner(h, false);
  for (let h = 0; h < 3 * faceCount; h += 3) {
    if (!open[mesh.corners[h]]) continue;
    addCorner(h, true);
    addCorner(h + 2, true);
    addCorner(h + 1, true);
  }
  const firstRimFace = corners.length / 3;
  for (let h = 0; h < 3 * faceCount; h++) {
    if (links[h] !== -1) continue;
    addCorner(next(h), false);
    addCorner(h, false);
    addCorner(next(h), true);
    addCorner(h, false);
    addCorner(h, true);
    addCorner(next(h), true);
  }
  checkSize(corners.length / 3);
  return {
    positions: vectorsAt(mesh.positions, sources),
    corners: corners.view(),
    sources,
    cornerSources: cornerSources.view(),
    keptFaces: faceCount,
    firstRimFace,
  };
}
