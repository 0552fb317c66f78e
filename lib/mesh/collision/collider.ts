// Finds the faces of a surface that cross or fold, again and again as they move.
import { firstNumbers } from "../../base/lists.ts";
import { Scratch } from "../../wasm/scratch.ts";
import type { MeshData } from "../data.ts";
import { type FaceTree, TREE_BYTES, treeAt } from "../face_tree.ts";
import { BATCH } from "./layout.ts";
import { BINARY, type Kernel } from "./pairs.compiled.ts";

/** The memory for a mesh, with a plane and a mark for each face. */
const bytesFor = ({ positions, corners }: MeshData): number => positions.byteLength + 15 * corners.length;

export class Collider implements MeshData {
  /** A copy of the mesh, which its user may move. */
  positions!: Float64Array;
  corners!: Int32Array;
  /** Marks the faces that `collisions` takes to have moved. At first it marks all that may. */
  changed!: Uint8Array;
  /** Boxes or triangles for `meeting`, with a row for each of their six or nine numbers. */
  batch!: Float32Array;
  readonly #scratch: Scratch<Kernel>;
  readonly #tree: number;
  #obstacles = 0;

  /**
   * Watches the listed faces, of which there must be one at least. An edge must reach further than `slack` to both sides
   * of a face to pass through it. With `far`, they are about to move, at most to those positions.
   */
  constructor(mesh: MeshData, faces: Int32Array, readonly slack: number, far?: Float64Array) {
    const scratch = this.#scratch = new Scratch(
      BINARY,
      bytesFor(mesh) + TREE_BYTES * faces.length + 8 * (far?.length ?? 0),
    );
    this.#load(mesh);
    this.#tree = this.#treeOf(faces, far ? scratch.put(far) : 0);
  }

  #load({ positions, corners }: MeshData): void {
    const scratch = this.#scratch;
    const faceCount = corners.length / 3;
    this.positions = scratch.doubles(scratch.put(positions), positions.length);
    this.corners = scratch.ints(scratch.put(corners), corners.length);
    this.changed = scratch.bytes(scratch.allot(faceCount), faceCount).fill(1);
    this.batch = scratch.floats(scratch.allot(36 * BATCH), 9 * BATCH);
    scratch.kernel.useMesh(
      this.positions.byteOffset,
      this.corners.byteOffset,
      scratch.allot(32 * faceCount),
      this.slack,
    );
  }

  #treeOf(faces: Int32Array, far: number): number {
    const { kernel } = this.#scratch;
    const { positions, corners } = this;
    const tree = kernel.buildTree(positions.byteOffset, corners.byteOffset, this.#scratch.put(faces), faces.length);
    kernel.fitTree(tree, positions.byteOffset, corners.byteOffset, 0, far);
    if (!far) kernel.fitPlanes(tree, 0);
    return tree;
  }

  /** Takes a larger mesh in the place of its own, which that begins with. The further faces are obstacles that stay. */
  surround(mesh: MeshData): void {
    const watched = this.corners.length / 3;
    const obstacles = firstNumbers(mesh.corners.length / 3).subarray(watched);
    if (obstacles.length === 0) return;
    this.#scratch.reserve(bytesFor(mesh) + TREE_BYTES * obstacles.length);
    this.#load(mesh);
    this.changed.fill(0, watched);
    this.#obstacles = this.#treeOf(obstacles, 0);
  }

  /** Views of the trees of the watched faces and of any obstacles. */
  get trees(): FaceTree[] {
    const mesh = { positions: this.positions, corners: this.corners };
    return [this.#tree, this.#obstacles].filter(Boolean).map((tree) => treeAt(this.#scratch, tree, mesh));
  }

  /** Those of the `asked` bits whose boxes in the batch meet that of a watched face. */
  meeting(asked: number, areTriangles: boolean): number {
    return this.#scratch.kernel.meetingBatch(this.#tree, this.batch.byteOffset, asked, areTriangles);
  }

  /**
   * Visits each two faces that cross, of which one at least has changed. So it does two that share an edge, if the cosine
   * between their normals is `folded` or less.
   */
  collisions(visit: (face: number, other: number) => void, folded = -Infinity): void {
    const { kernel } = this.#scratch;
    const changed = this.changed.byteOffset;
    kernel.fitTree(this.#tree, this.positions.byteOffset, this.corners.byteOffset, changed, 0);
    kernel.fitPlanes(this.#tree, changed);
    this.#scratch.onReport = visit;
    kernel.reportCollisions(this.#tree, this.#obstacles, changed, folded);
  }

  /** The share of the way between two vertices at which their edge passes through a face, or -1 if it does not. */
  piercingOf(face: number, from: number, to: number): number {
    return this.#scratch.kernel.piercingOf(face, from, to);
  }

  /** Lets other work use its memory. It and its arrays are void afterwards. */
  release(): void {
    this.#scratch.release();
  }
}
