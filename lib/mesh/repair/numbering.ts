// Carrying positions, attributes, groups and the file's vertex numbers over to the repaired triangles.
import { type CleanMesh, faceOf, type RawMesh } from "../data.ts";
import { type Faces, rootOf } from "./faces.ts";

/** Where the vertices of a repaired mesh come from. */
export interface Lineage {
  /** A union-find forest of the input vertices that were welded. */
  welded: Int32Array;
  /** The root in `welded` of each vertex, apart from those that follow in `ends`. */
  origins: Int32Array;
  /** For each vertex added in the middle of an edge, the edge's two ends. */
  ends: number[];
}

/** The corner vertex of an input triangle that was welded to `root`, or -1. */
export function inputVertexAt(raw: RawMesh, welded: Int32Array, face: number, root: number): number {
  for (let h = 3 * face; h < 3 * face + 3; h++) if (rootOf(welded, raw.corners[h]) === root) return raw.corners[h];
  return -1;
}

function gather<T extends Float32Array | Float64Array>(
  values: T,
  width: number,
  from: Int32Array,
  ends: number[],
  into: T,
): T {
  let at = 0;
  for (let v = 0; v < from.length; v++) for (let k = 0; k < width; k++) into[at++] = values[width * from[v] + k];
  for (let i = 0; i < ends.length; i += 2) {
    for (let k = 0; k < width; k++) into[at++] = (into[width * ends[i] + k] + into[width * ends[i + 1] + k]) / 2;
  }
  return into;
}

/** The vertices that each input vertex became, and an input vertex for each of those. */
function traceVertices(raw: RawMesh, { corners, source }: Faces, { welded, origins }: Lineage) {
  const vertexOfInput = new Int32Array(welded.length).fill(-1);
  const inputs = origins.slice();
  const further = new Map<number, Set<number>>();
  for (let h = corners.length - 1; h >= 0; h--) {
    const v = corners[h];
    const input = v < origins.length ? inputVertexAt(raw, welded, source[faceOf(h)], origins[v]) : -1;
    if (input < 0) continue;
    inputs[v] = input;
    const known = vertexOfInput[input];
    if (known < 0 || v < known) vertexOfInput[input] = v;
    if (known >= 0 && v !== known) further.set(input, (further.get(input) ?? new Set()).add(Math.max(v, known)));
  }

  // A vertex whose own triangles all went may still have been welded to one that stayed.
  const vertexOfRoot = new Int32Array(welded.length).fill(-1);
  for (let v = origins.length - 1; v >= 0; v--) vertexOfRoot[origins[v]] = v;
  for (let input = 0; input < welded.length; input++) {
    if (vertexOfInput[input] < 0) vertexOfInput[input] = vertexOfRoot[rootOf(welded, input)];
  }
  const copies = Int32Array.from([...further].flatMap(([input, all]) => [...all].flatMap((v) => [input, v])));
  return { vertexOfInput, copies, inputs };
}

/** The repaired triangles as a mesh, with all that the input attached to its vertices and triangles. */
export function assemble(raw: RawMesh, faces: Faces, lineage: Lineage): CleanMesh {
  const { origins, ends } = lineage;
  const count = origins.length + ends.length / 2;
  const { vertexOfInput, copies, inputs } = traceVertices(raw, faces, lineage);
  const mesh: CleanMesh = {
    positions: gather(raw.positions, 3, origins, ends, new Float64Array(3 * count)),
    corners: faces.corners.slice(),
  };
  if (count !== vertexOfInput.length || vertexOfInput.some((v, input) => v !== input)) {
    mesh.vertexOfInput = vertexOfInput;
  }
  if (copies.length) mesh.copies = copies;
  const { groups, attributes } = raw;
  if (groups) mesh.groups = { ...groups, ofFace: faces.source.map((f) => groups.ofFace[f]) };
  if (attributes) {
    mesh.attributes = Object.fromEntries(
      Object.entries(attributes).map(([name, all]) => [name, gather(all, 1, inputs, ends, new Float32Array(count))]),
    );
  }
  return mesh;
}
