// From triangles as a file has them to an oriented manifold. Each stage is a file in `repair/`.
import { type CleanMesh, faceOf, next, type RawMesh } from "./data.ts";
import { DecoSurfError } from "../base/errors.ts";
import { inRuns } from "../wasm/runs.ts";
import { allotUnset, withPasses } from "./passes/mod.ts";
import { applyWelds, findDegenerate, removeDegenerate } from "./repair/degenerate.ts";
import { dropDuplicates } from "./repair/duplicates.ts";
import { edgeRings, type Faces, identity, reverseFace } from "./repair/faces.ts";
import { checkArrays } from "./repair/input.ts";
import { assemble, inputVertexAt } from "./repair/numbering.ts";
import { findInsideOut } from "./repair/outward.ts";
import { chooseTwins, splitFans, splitParallelEdges } from "./repair/separate.ts";
import { weldEqual, weldNear } from "./repair/weld.ts";
import { windSheets } from "./repair/winding.ts";

/** How often each kind of fault was mended. */
type Tally = Partial<Record<keyof typeof PHRASES, number>>;

const PHRASES = {
  welded: ["welded", "coincident vertex", "coincident vertices"],
  unused: ["dropped", "unused vertex", "unused vertices"],
  degenerate: ["dropped", "degenerate triangle", "degenerate triangles"],
  duplicate: ["dropped", "duplicate triangle", "duplicate triangles"],
  turned: ["reversed the winding of", "triangle", "triangles"],
  crowded: ["separated", "non-manifold edge", "non-manifold edges"],
  pinched: ["separated", "non-manifold vertex", "non-manifold vertices"],
  twisted: ["cut a non-orientable surface open along", "edge", "edges"],
} as const;

/**
 * The same surface as an oriented manifold, by its indices alone: an edge has one half-edge or two opposite ones, a
 * vertex has one fan, and every triangle has an area and three vertices that no other has. The input is not changed,
 * and where it is clean already the result shares its arrays.
 */
export function repair(raw: RawMesh): CleanMesh {
  checkArrays(raw);
  const { positions } = raw;
  const welded = identity(positions.length / 3);
  const tally: Tally = {};
  const rings = edgeRings(raw.corners, welded.length);
  let faces: Faces = { corners: raw.corners, source: identity(raw.corners.length / 3) };

  // Indices that close the surface are the author's word on what is joined, even where parts of it touch.
  if (!isClosed(rings)) {
    tally.welded = weldEqual(raw, welded);
    if (tally.welded) faces = applyWelds(faces, welded);
    const { corners } = faces;
    tally.welded += weldNear({ positions, corners }, tally.welded ? edgeRings(corners, welded.length) : rings, welded);
  }

  let mesh: CleanMesh;
  if (
    !tally.welded && isManifold(raw.corners, rings, welded.length) && !findDegenerate(positions, raw.corners).length
  ) {
    const inward = findInsideOut(raw, rings);
    mesh = { ...raw, corners: inward.length ? raw.corners.slice() : raw.corners };
    for (const part of inward) for (const f of part) reverseFace(mesh.corners, f);
    tally.turned = inward.reduce((sum, part) => sum + part.length, 0);
  } else mesh = rebuild(raw, applyWelds(faces, welded), welded, tally);

  if (raw.upright) mesh.upright = true;
  mesh.repairs = Object.entries(PHRASES).flatMap(([kind, [verb, one, many]]) => {
    const count = tally[kind as keyof Tally];
    return count ? [`${verb} ${count} ${count === 1 ? one : many}`] : [];
  });
  return mesh;
}

function isClosed(rings: Int32Array): boolean {
  return withPasses(rings.byteLength, (scratch) => {
    const given = scratch.put(rings);
    let closed = true;
    inRuns(rings.length, (from, to) => closed &&= scratch.kernel.arePaired(from, to, given));
    return closed;
  });
}

/** Whether the indices describe an oriented manifold that uses every vertex. */
function isManifold(corners: Int32Array, rings: Int32Array, vertexCount: number): boolean {
  return withPasses(2 * corners.byteLength + 4 * vertexCount, (scratch) => {
    const { kernel } = scratch;
    const [vertices, links, starts] = [scratch.put(corners), scratch.put(rings), allotUnset(scratch, vertexCount)];
    let oriented = true;
    inRuns(corners.length, (from, to) => oriented &&= kernel.areOriented(from, to, vertices, links, starts));
    if (!oriented || scratch.ints(starts, vertexCount).includes(-1)) return false;
    // One walk round each vertex must meet every corner.
    let met = 0;
    inRuns(vertexCount, (from, to) => met += kernel.cornersInFans(from, to, links, starts));
    return met === corners.length;
  });
}

/** The stages after welding. */
function rebuild(raw: RawMesh, faces: Faces, welded: Int32Array, tally: Tally): CleanMesh {
  const { positions } = raw;
  const vertexCount = welded.length;
  tally.unused = vertexCount - countDistinct(raw.corners, vertexCount);
  faces = removeDegenerate(positions, faces, welded);
  tally.degenerate = raw.corners.length / 3 - countDistinct(faces.source, raw.corners.length / 3);
  if (!faces.source.length) {
    throw new DecoSurfError("No triangle of the mesh has any area, so it is no surface. Check its coordinates.");
  }

  let rings = edgeRings(faces.corners, vertexCount);
  const distinct = dropDuplicates(positions, faces, rings);
  tally.duplicate = faces.source.length - distinct.source.length;
  if (tally.duplicate) rings = edgeRings(distinct.corners, vertexCount);

  const { corners, source } = distinct;
  const turned = new Uint8Array(source.length);
  const sheets = windSheets({ positions, corners }, rings, turned);
  if (turned.includes(1)) rings = edgeRings(corners, vertexCount);

  const inputVertex = (h: number): number => inputVertexAt(raw, welded, source[faceOf(h)], corners[h]);
  const { twins, crowded, twisted } = chooseTwins({ positions, corners }, rings, sheets, inputVertex);
  const onCut = new Uint8Array(vertexCount);
  for (let h = 0; h < corners.length; h++) {
    if (rings[h] !== h && twins[h] !== rings[h]) onCut[corners[h]] = onCut[corners[next(h)]] = 1;
  }
  const origins = splitFans(corners, twins, vertexCount);
  const pinched = new Set(origins.subarray(countDistinct(origins, vertexCount)).filter((v) => !onCut[v])).size;
  Object.assign(tally, { crowded, twisted, pinched });

  if (crowded || twisted || pinched) rings = edgeRings(corners, origins.length);
  const split = splitParallelEdges(distinct, twins, rings, origins.length);
  const mesh = assemble(raw, split.faces, { welded, origins, ends: split.ends });
  if (split.ends.length) rings = edgeRings(mesh.corners, mesh.positions.length / 3);

  for (const part of findInsideOut(mesh, rings)) {
    for (const f of part) {
      reverseFace(mesh.corners, f);
      if (f < turned.length) turned[f] ^= 1;
    }
  }
  tally.turned = turned.reduce((sum, flag) => sum + flag, 0);
  return mesh;
}

function countDistinct(items: Int32Array, range: number): number {
  const seen = new Uint8Array(range);
  let count = 0;
  for (let i = 0; i < items.length; i++) {
    if (!seen[items[i]]) {
      seen[items[i]] = 1;
      count++;
    }
  }
  return count;
}
