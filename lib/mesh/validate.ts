import { span } from "../base/vector.ts";
import { faceOf, next } from "./data.ts";
import { faceArea } from "./measures.ts";
import type { Mesh } from "./mesh.ts";

/** What is wrong with half-edge `h`, if anything. */
function edgeFault(mesh: Mesh, h: number): string | undefined {
  const { corners, links, labels, slits } = mesh;
  const a = corners[h];
  const b = corners[next(h)];
  const twin = mesh.twin(h);
  if (!(a >= 0 && a < mesh.vertexCount)) return "starts at no vertex";
  if (mesh.lengths[h] !== Math.fround(span(mesh.positions, a, b))) return "has a stale length";
  if (mesh.halfEdge(a, b) !== h) return "is doubled, or is not in the fan of its vertex";
  if (twin < 0) {
    return mesh.halfEdge(b, a) >= 0 ? "is a crack" : mesh.leaving[a] !== h ? "does not start its fan" : undefined;
  }
  if (twin >= 3 * mesh.faceCount || mesh.twin(twin) !== h) return "is not its twin's twin";
  if (corners[twin] !== b || corners[next(twin)] !== a) return "does not run against its twin";
  if (links[h] < 0 !== links[twin] < 0 || slits?.[h] !== slits?.[twin]) return "is cut on one side only";
  const same = labels[faceOf(h)] === labels[faceOf(twin)];
  if (links[h] >= 0) return !same ? "divides regions but is not cut" : slits?.[h] ? "is an uncut slit" : undefined;
  if (same && !slits?.[h]) return "is cut but is neither a border nor a slit";
  const continues = mesh.fan(a).some((g) => g !== h && links[g] < 0);
  return continues ? undefined : "dangles";
}

/** The first few faults of a mesh, each naming its place. None means an oriented manifold with consistent cuts. */
export function meshFaults(mesh: Mesh, most = 5): string[] {
  const faults: string[] = [];
  for (let v = 0; v < mesh.vertexCount && faults.length < most; v++) {
    const h = mesh.leaving[v];
    if (h >= 3 * mesh.faceCount || mesh.corners[h] !== v) faults.push(`vertex ${v} has no half-edge that leaves it`);
    if (![0, 1, 2].every((k) => Number.isFinite(mesh.positions[3 * v + k]))) faults.push(`vertex ${v} is not finite`);
    if (mesh.vertexSlots[v] !== -1) faults.push(`vertex ${v} has stale scratch`);
  }
  for (let face = 0; face < mesh.faceCount && faults.length < most; face++) {
    if (!(faceArea(mesh, face) > 0)) faults.push(`face ${face} has no area`);
    if (mesh.faceSlots[face] !== -1) faults.push(`face ${face} has stale scratch`);
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const fault = edgeFault(mesh, h);
      if (fault) faults.push(`the edge from vertex ${mesh.corners[h]} to ${mesh.corners[next(h)]} ${fault}`);
    }
  }
  return faults;
}
