// Reading STL. The format repeats a vertex in each of its triangles; here vertices are numbered by first appearance.
import type { RawMesh } from "../mesh/data.ts";
import { hashWords, PointSet } from "../mesh/repair/points.ts";
import { MeshBuilder } from "./builder.ts";
import { sizeProblem } from "./limits.ts";
import { badCoordinate, CUT_SHORT, fewCorners, fileError } from "./problems.ts";
import { Scanner } from "./scanner.ts";

/** The bytes before the first triangle of a binary file, and of each triangle. */
export const STL_HEADER = 84, STL_RECORD = 50;

const NEGATIVE_ZERO = 1 << 31;

function statedCount(bytes: Uint8Array): number {
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(STL_HEADER - 4, true);
}

/** Whether a file is exactly as long as it would be as a binary STL. */
export function hasBinaryStlLength(bytes: Uint8Array): boolean {
  return bytes.length > STL_HEADER && bytes.length === STL_HEADER + STL_RECORD * statedCount(bytes);
}

/** Reads either kind. Binary files often begin with "solid" too, but text has no zero bytes. */
export function readStl(bytes: Uint8Array, name: string): RawMesh {
  const head = bytes.subarray(0, 1024);
  const binary = hasBinaryStlLength(bytes) ||
    (head.includes(0) && !/facet\s+normal/i.test(String.fromCharCode(...head)));
  return binary ? readBinary(bytes, name) : readText(new Scanner(bytes, name));
}

function readText(text: Scanner): RawMesh {
  const mesh = new MeshBuilder(text.name), points = new PointSet(text.bytes.length / 512);
  let inSolid = false, corners = 0, first = 0, second = 0;
  const endFacet = (): void => {
    if (corners === 1 || corners === 2) text.fail(fewCorners(corners));
    corners = 0;
  };
  while (text.skipToWord()) {
    if (text.accept("vertex")) {
      const vertex = points.add(text.coordinate(), text.coordinate(), text.coordinate());
      if (corners === 0) first = vertex;
      else if (corners === 1) second = vertex;
      else if (corners === 2) mesh.addTriangle(first, second, vertex);
      else mesh.extendPolygon(corners, vertex);
      corners++, inSolid = true;
    } else if (text.accept("normal")) {
      // The winding says the same, and exporters print all manner of things for the normal of a thin triangle.
      for (let k = 0; k < 3; k++) text.skipNumber();
    } else if (text.accept("facet") || text.accept("endloop") || text.accept("endfacet")) endFacet();
    else if (text.accept("outer") || text.accept("loop")) continue;
    else if (text.accept("solid")) endFacet(), mesh.startGroup(text.rest()), inSolid = true;
    else if (text.accept("color")) text.skipLine();
    else {
      const start = text.at, word = text.word().toLowerCase();
      if (word.startsWith("endsolid") || (word === "end" && text.hasWord() && text.accept("solid"))) {
        endFacet(), text.skipLine(), inSolid = false;
      } else if (word !== "end") {
        text.at = start;
        text.failExpecting('an STL keyword such as "solid", "facet" or "vertex"');
      }
    }
  }
  if (inSolid) text.failExpecting('"endsolid"');
  mesh.positions = points.positions(), mesh.vertexCount = points.size;
  return mesh.finish();
}

function readBinary(bytes: Uint8Array, name: string): RawMesh {
  if (bytes.length < STL_HEADER) {
    throw fileError(name, `the header is incomplete. ${CUT_SHORT}`, `byte ${bytes.length}`);
  }
  // A program that streams its output may never come back to fill in the count.
  const room = Math.floor((bytes.length - STL_HEADER) / STL_RECORD), count = statedCount(bytes) || room;
  if (count > room) {
    const problem = `the header claims ${count} triangles, but the file ends after ${room}. ${CUT_SHORT}`;
    throw fileError(name, problem, `byte ${bytes.length}`);
  }
  const tooMany = sizeProblem(0, count);
  if (tooMany) throw fileError(name, tooMany, `byte ${STL_HEADER - 4}`);

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), corners = new Int32Array(3 * count);
  const positions = new Float64Array(numberVertices(view, corners));
  const bad = positions.findIndex((x) => !Number.isFinite(x));
  if (bad >= 0) {
    const h = corners.indexOf(Math.floor(bad / 3)), record = STL_HEADER + STL_RECORD * Math.floor(h / 3);
    throw fileError(name, badCoordinate(positions[bad]), `byte ${record + 12 + 12 * (h % 3) + 4 * (bad % 3)}`);
  }
  return { positions, corners };
}

/** Fills `corners` and returns the distinct points. Like `PointSet`, but on the file's own bits, which is faster. */
function numberVertices(view: DataView, corners: Int32Array): Float32Array {
  // A closed surface has one vertex to six corners.
  let capacity = 2 ** Math.ceil(Math.log2(corners.length / 5 + 16)), size = 0;
  let points = new Int32Array(3 * capacity), slots = new Int32Array(2 * capacity);
  for (let h = 0, at = STL_HEADER + 12; h < corners.length; at += ++h % 3 ? 12 : STL_RECORD - 24) {
    let x = view.getInt32(at, true), y = view.getInt32(at + 4, true), z = view.getInt32(at + 8, true);
    if (x === NEGATIVE_ZERO) x = 0;
    if (y === NEGATIVE_ZERO) y = 0;
    if (z === NEGATIVE_ZERO) z = 0;
    const slot = slotOf(slots, points, x, y, z);
    if (slots[slot]) {
      corners[h] = slots[slot] - 1;
      continue;
    }
    points[3 * size] = x, points[3 * size + 1] = y, points[3 * size + 2] = z;
    corners[h] = size, slots[slot] = ++size;
    if (size < capacity) continue;
    const old = points;
    capacity *= 2, points = new Int32Array(3 * capacity), slots = new Int32Array(2 * capacity);
    points.set(old);
    for (let v = 0; v < size; v++) slots[slotOf(slots, old, old[3 * v], old[3 * v + 1], old[3 * v + 2])] = v + 1;
  }
  return new Float32Array(points.buffer, 0, 3 * size);
}

function slotOf(slots: Int32Array, points: Int32Array, x: number, y: number, z: number): number {
  const mask = slots.length - 1;
  for (let slot = hashWords(x, y, z) >>> Math.clz32(mask);; slot = (slot + 1) & mask) {
    const at = 3 * slots[slot] - 3;
    if (at < 0 || (points[at] === x && points[at + 1] === y && points[at + 2] === z)) return slot;
  }
}
