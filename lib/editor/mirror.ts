// The worker's copy of what the GPU holds. Comparing a mesh with it tells which triangles have to be sent, however
// the mesh came to differ: by a step, an undo, a preview or another file.
import { resized } from "../base/lists.ts";
import { isPainted, unpackChannel } from "../mesh/corner_paint.ts";
import { CHANNELS } from "../mesh/data.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Frame } from "../render/page/drawable.ts";
import { reshade } from "./normals.ts";
import { CHUNK, type Layer, type Splice, WIDTHS } from "./protocol.ts";

/** Unchanged triangles between two changed ones are sent too, up to this many: a call costs more than they do. */
const GAP = 4;

/** The runs of flagged faces in one chunk, as pairs of start and length. */
function runsOf(flags: Uint8Array, first: number): number[] {
  const part = flags.subarray(first, first + CHUNK);
  const runs: number[] = [];
  for (let start = part.indexOf(1); start >= 0;) {
    let last = start;
    for (let face = start + 1; face <= last + GAP && face < part.length; face++) if (part[face]) last = face;
    runs.push(start, last + 1 - start);
    start = part.indexOf(1, last + 1);
  }
  return runs;
}

/** The flagged faces of a layer. `write` puts the values of a run of faces at a place in the splice. */
function splicesOf(
  layer: Layer,
  flags: Uint8Array,
  write: (values: Splice["values"], at: number, from: number, to: number) => void,
): Splice[] {
  const splices: Splice[] = [];
  const width = WIDTHS[layer];
  for (let first = 0; first < flags.length; first += CHUNK) {
    const runs = runsOf(flags, first);
    const faces = runs.reduce((sum, value, i) => sum + i % 2 * value, 0);
    if (faces === 0) continue;
    const values = layer === "normal" ? new Int16Array(width * faces) : new Float32Array(width * faces);
    for (let i = 0, at = 0; i < runs.length; at += width * runs[i + 1], i += 2) {
      write(values, at, first + runs[i], first + runs[i] + runs[i + 1]);
    }
    splices.push({ layer, chunk: first / CHUNK, runs: Int32Array.from(runs), values });
  }
  return splices;
}

export class Mirror {
  faceCount = 0;
  vertexCount = 0;
  /** In page coordinates. Like the mesh's arrays, these have room to spare. */
  positions: Float32Array = new Float32Array(0);
  corners: Int32Array = new Int32Array(0);
  labels: Int32Array = new Int32Array(0);
  #normals: Int16Array = new Int16Array(0);
  /** Smooth colour, as two whole numbers at each corner: the colour's bytes, and those of the finish after a 1. */
  #coats: Float32Array = new Float32Array(0);

  constructor(readonly frame: Frame) {}

  /** Takes on the state of a mesh, and returns what the GPU needs to do the same. */
  follow(mesh: Mesh): Splice[] {
    if (mesh.faceCount > this.labels.length) {
      const room = Math.ceil(1.2 * mesh.faceCount);
      this.corners = resized(this.corners, 3 * room);
      this.labels = resized(this.labels, room);
      const normals = new Int16Array(WIDTHS.normal * room);
      normals.set(this.#normals);
      this.#normals = normals;
    }
    if (3 * mesh.vertexCount > this.positions.length) {
      this.positions = resized(this.positions, 3 * Math.ceil(1.2 * mesh.vertexCount));
    }
    const reshaped = this.#followCorners(mesh, this.#followVertices(mesh));
    const relabelled = this.#followLabels(mesh);
    const reshaded = reshade(mesh, reshaped, this.#normals);
    this.faceCount = mesh.faceCount;
    this.vertexCount = mesh.vertexCount;

    const { positions, corners, labels } = this;
    const normals = this.#normals;
    return [
      ...splicesOf("position", reshaped, (values, at, from, to) => {
        for (let h = 3 * from; h < 3 * to; h++) {
          for (let k = 0; k < 3; k++) values[at++] = positions[3 * corners[h] + k];
        }
      }),
      ...splicesOf("normal", reshaded, (values, at, from, to) => {
        values.set(normals.subarray(WIDTHS.normal * from, WIDTHS.normal * to), at);
      }),
      ...splicesOf("region", relabelled, (values, at, from, to) => {
        for (let face = from; face < to; face++, at += 3) values[at] = values[at + 1] = values[at + 2] = labels[face];
      }),
      ...this.#followPaints(mesh),
    ];
  }

  /** A field's values at the corners of the flagged faces, for the GPU. */
  field(corners: Float32Array, flags: Uint8Array): Splice[] {
    return splicesOf("field", flags, (values, at, from, to) => values.set(corners.subarray(3 * from, 3 * to), at));
  }

  /** Flags the vertices that have moved. */
  #followVertices({ positions, origin, vertexCount }: Mesh): Uint8Array {
    const moved = new Uint8Array(vertexCount);
    const mine = this.positions;
    const factor = 1 / this.frame.unit;
    const [dx, dy, dz] = origin.map((value, k) => value - this.frame.origin[k]);
    for (let v = 0, i = 0; v < vertexCount; v++, i += 3) {
      const x = Math.fround((positions[i] + dx) * factor), y = Math.fround((positions[i + 1] + dy) * factor);
      const z = Math.fround((positions[i + 2] + dz) * factor);
      if (x === mine[i] && y === mine[i + 1] && z === mine[i + 2]) continue;
      mine[i] = x;
      mine[i + 1] = y;
      mine[i + 2] = z;
      moved[v] = 1;
    }
    return moved;
  }

  /** Flags the faces that are new, or have another shape. */
  #followCorners({ corners, faceCount }: Mesh, moved: Uint8Array): Uint8Array {
    const flags = new Uint8Array(faceCount).fill(1, this.faceCount);
    const mine = this.corners;
    for (let face = 0, h = 0; face < faceCount; face++, h += 3) {
      const a = corners[h], b = corners[h + 1], c = corners[h + 2];
      if (a === mine[h] && b === mine[h + 1] && c === mine[h + 2] && !(moved[a] | moved[b] | moved[c])) continue;
      mine[h] = a;
      mine[h + 1] = b;
      mine[h + 2] = c;
      flags[face] = 1;
    }
    return flags;
  }

  #followPaints(mesh: Mesh): Splice[] {
    const { paints, faceCount } = mesh;
    if (!paints) return [];
    const width = WIDTHS.coat;
    if (width * faceCount > this.#coats.length) this.#coats = resized(this.#coats, width * this.labels.length);
    const coats = this.#coats;
    const flags = new Uint8Array(faceCount);
    const byteAt = (at: number): number => Math.round(255 * unpackChannel(paints[at]));
    for (let face = 0; face < faceCount; face++) {
      for (let h = 3 * face; h < 3 * face + 3 && isPainted(mesh, face); h++) {
        const at = CHANNELS * h;
        const color = byteAt(at) << 16 | byteAt(at + 1) << 8 | byteAt(at + 2);
        const finish = 1 << 16 | byteAt(at + 3) << 8 | byteAt(at + 4);
        if (coats[2 * h] === color && coats[2 * h + 1] === finish) continue;
        coats[2 * h] = color;
        coats[2 * h + 1] = finish;
        flags[face] = 1;
      }
    }
    return splicesOf("coat", flags, (values, at, from, to) => values.set(coats.subarray(width * from, width * to), at));
  }

  #followLabels({ labels, faceCount }: Mesh): Uint8Array {
    const flags = new Uint8Array(faceCount).fill(1, this.faceCount);
    const mine = this.labels;
    for (let face = 0; face < faceCount; face++) {
      if (mine[face] === labels[face]) continue;
      mine[face] = labels[face];
      flags[face] = 1;
    }
    return flags;
  }
}
