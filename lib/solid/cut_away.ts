// Deleting faces. Where those that stay meet only in a vertex, they are parted, so the surface is still a manifold.
import { checkInterruptAt } from "../base/interrupt.ts";
import { IntList } from "../base/lists.ts";
import { add, mix, norm, scale, subtract, unit, type Vec3, vectorAt, vectorsAt } from "../base/vector.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import { areaVector } from "../mesh/measures.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { restPositions } from "../mesh/provenance.ts";
import type { Remade } from "./remade.ts";

/** Parted vertices draw back by this many times the mesh's resolution, or a reader of STL would weld them again. */
const PARTING = 8;

/** The runs of kept faces round a vertex, each as its corners there. */
function wedgesAt(mesh: Mesh, vertex: number, isKept: (face: number) => boolean): number[][] {
  const fan = mesh.fan(vertex);
  const wedges: number[][] = [];
  fan.forEach((h, i) => {
    if (!isKept(faceOf(h))) return;
    if (i > 0 && isKept(faceOf(fan[i - 1]))) wedges.at(-1)!.push(h);
    else wedges.push([h]);
  });
  const goesRound = mesh.twin(fan[0]) >= 0 && isKept(faceOf(fan[0])) && isKept(faceOf(fan.at(-1)!));
  if (goesRound && wedges.length > 1) wedges[0].unshift(...wedges.pop()!);
  return wedges;
}

/** A step from a wedge's tip into it, too short to turn any of its faces over. */
function stepInto(mesh: Mesh, wedge: readonly number[]): Vec3 {
  const at = (h: number): Vec3 => vectorAt(mesh.positions, mesh.corners[h]);
  const middles = wedge.map((h) => unit(subtract(mix(at(next(h)), at(previous(h)), 0.5), at(h))));
  const heights = wedge.map((h) => norm(areaVector(mesh, faceOf(h))) / mesh.lengths[next(h)]);
  const length = heights.reduce((least, height) => Math.min(least, height / 4), PARTING * mesh.resolution);
  return scale(unit(middles.reduce(add)), length);
}

/** The faces of a mesh that are kept. They and their vertices stay in their order. */
export function cutAway(mesh: Mesh, isKept: (face: number) => boolean): Remade {
  const kept = new IntList();
  for (let h = 0; h < 3 * mesh.faceCount; h++) if (isKept(faceOf(h))) kept.push(h);
  const sources = new IntList(mesh.vertexCount);
  const vertexAt = new Int32Array(3 * mesh.faceCount);
  const steps = new Map<number, Vec3>();
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    checkInterruptAt(vertex);
    const wedges = wedgesAt(mesh, vertex, isKept);
    for (const wedge of wedges) {
      for (const h of wedge) vertexAt[h] = sources.length;
      if (wedges.length > 1) steps.set(sources.length, stepInto(mesh, wedge));
      sources.push(vertex);
    }
  }
  const positions = vectorsAt(mesh.positions, sources.view());
  for (const [vertex, step] of steps) positions.set(add(vectorAt(positions, vertex), step), 3 * vertex);
  return {
    positions,
    corners: kept.view().map((h) => vertexAt[h]),
    rest: restPositions(mesh, sources.view()),
    sources: sources.view(),
    cornerSources: kept.view(),
    keptFaces: kept.length / 3,
  };
}
