// One mutable mesh and tree for all the designs that come from one input. Using a design first moves them to that
// design's state, by swapping in the journal's changes along the way: a rerooted persistent data structure.
import { Interrupted } from "../../base/interrupt.ts";
import { IntList } from "../../base/lists.ts";
import { IDENTITY, type Similarity } from "../../base/similarity.ts";
import type { CleanMesh } from "../../mesh/data.ts";
import { Change, type Checkpoint, checkpoint } from "../../mesh/journal.ts";
import { patchesOf } from "../../mesh/kept_patches.ts";
import { clearSlots, flood, isConnected, Mesh, type StoredMesh } from "../../mesh/mesh.ts";
import type { Extent, Patch } from "../../mesh/patch.ts";
import { type Node, Tree } from "../regions/tree.ts";
import type { Carried } from "./carried.ts";
import { type InputInfo, inputInfoOf, type Source } from "./input.ts";

/** A state of the mesh and tree: its parent's, after `edit`. An edit does the same each time it runs. */
export interface State {
  readonly parent: State | null;
  readonly depth: number;
  readonly edit: () => void;
}

/** How a state differs from its parent. */
interface Delta {
  change: Change;
  nodes: Map<number, Node | undefined>;
  bytes: number;
  /** Whether the mesh is at or below this state. */
  applied: boolean;
}

/** What a family knows of its mesh and its past, once `remove` or `thicken` has made that mesh of another. */
export interface Remake {
  /** The vertices that the mesh began with, in the order in which users see them. They take the place of the file's. */
  order: Int32Array;
  /** What a replay needs of the attributes from before: those on the input's vertices, and the others. */
  attributes: ReadonlyMap<string, Float32Array>;
  carried: ReadonlyMap<string, Carried>;
}

/** A family as a file has it: its input, and perhaps a later mesh and tree to start from. */
export interface Stored {
  info: InputInfo;
  input: StoredMesh;
  result?: { mesh: Mesh; nodes: readonly Node[]; placement?: Similarity; remake?: Remake };
}

export class Family implements InputInfo {
  readonly mesh: Mesh;
  readonly tree: Tree = new Tree();
  readonly root: State = { parent: null, depth: 0, edit: () => {} };
  /** What is known of the input that the first step was taken on. */
  readonly info: InputInfo;
  readonly remake?: Remake;
  readonly vertexOfInput: Int32Array;
  readonly copies: InputInfo["copies"];
  readonly groups: InputInfo["groups"];
  readonly attributes: InputInfo["attributes"];
  readonly repairs: readonly string[];
  readonly source?: Source;
  readonly upright?: true;
  /** What transforms have done to the input on the way to the root state. */
  readonly placement: Similarity = IDENTITY;
  /** The bytes that the journal may hold. States beyond it are made again from their edits. */
  budget: number = 256e6;
  /** Counts the moves between states, so that a step can tell that a user's function has used another design. */
  moves = 0;

  #current: State = this.root;
  /** Least recently used first. */
  readonly #journal = new Map<State, Delta>();
  #bytes = 0;
  /** The states whose edits are running, outermost first. A user's function can start one inside another. */
  readonly #running: State[] = [];
  #checkpoint?: Checkpoint & { nodes: Node[] };
  /** The region that was read last, while the mesh stays as it is. Most questions about one come together. */
  #lastRead?: { id: number; patch: Patch };
  readonly #rootFaces: number;
  /** The input, where the root state is a later one. */
  readonly #input?: StoredMesh;

  constructor(from: CleanMesh | Stored, source?: Source) {
    let info: InputInfo;
    if ("info" in from) {
      info = from.info;
      this.mesh = from.result?.mesh ?? new Mesh(from.input);
      this.#input = from.input;
      this.placement = from.result?.placement ?? IDENTITY;
      this.remake = from.result?.remake;
      if (from.result) this.tree.reset(from.result.nodes);
      else this.#divideRoot();
    } else {
      const vertices = new Int32Array(from.positions.length / 3);
      const faces = from.groups && new Int32Array(from.corners.length / 3);
      this.mesh = new Mesh(from, { vertices, faces });
      this.#divideRoot();
      info = { ...inputInfoOf(from, vertices, (face) => this.mesh.labels[faces![face]]), source };
    }
    this.#rootFaces = this.mesh.faceCount;
    this.info = info;
    this.vertexOfInput = this.remake?.order ?? info.vertexOfInput;
    this.copies = this.remake ? new Map() : info.copies;
    this.groups = info.groups;
    this.attributes = info.attributes;
    this.repairs = info.repairs;
    this.source = info.source;
    this.upright = info.upright;
  }

  /** The mesh as it was before any step. It is read from the journal, so the mesh stays where it is. */
  input(): StoredMesh {
    if (this.#input) return this.#input;
    const { mesh } = this;
    const corners = this.#checkpoint?.corners ?? mesh.corners.slice(0, 3 * this.#rootFaces);
    for (let state = this.#current; !this.#checkpoint && state.parent; state = state.parent) {
      this.#journal.get(state)!.change.revertCorners(corners);
    }
    const positions = mesh.rest ?? mesh.positions.slice(0, 3 * mesh.inputVertices);
    return { positions, corners, frame: { origin: mesh.origin, diagonal: mesh.diagonal } };
  }

  /** Gives the root a child for each component, largest first, if there are several. */
  #divideRoot(): void {
    const { mesh } = this;
    if (isConnected(mesh)) return;
    const faces = new IntList(mesh.faceCount);
    const components: Int32Array[] = [];
    for (let face = 0; faces.length < mesh.faceCount; face++) {
      if (mesh.faceSlots[face] >= 0) continue;
      const first = faces.length;
      flood(mesh, face, 0, faces);
      components.push(faces.items.subarray(first, faces.length));
    }
    clearSlots(mesh.faceSlots, faces.view());
    components.sort((a, b) => b.length - a.length);
    const ids = this.tree.divide(0, components.map(([face], index) => ({ face, mark: { tag: "component", index } })));
    components.forEach((list, i) => this.label(list, ids[i]));
  }

  /** Gives some faces of one leaf to another. */
  label(faces: Int32Array, id: number): void {
    const { labels, patches } = this.mesh;
    patches?.drop(id);
    patches?.drop(labels[faces[0]]);
    for (let i = 0; i < faces.length; i++) labels[faces[i]] = id;
  }

  /** The same for all the faces of a new leaf. */
  labelLeaf(lists: readonly Int32Array[], id: number): void {
    for (const faces of lists) this.label(faces, id);
    patchesOf(this.mesh).note(this.tree.domain([id]), lists);
  }

  /** A region of a finished state as a patch. */
  patchOf(state: State, id: number): Patch {
    this.checkout(state);
    if (this.#lastRead?.id !== id) this.#lastRead = { id, patch: patchesOf(this.mesh).of(this.tree.domain([id])) };
    return this.#lastRead.patch;
  }

  /** The extent of a region of a finished state. */
  extentOf(state: State, id: number): Extent {
    this.checkout(state);
    return this.#lastRead?.id === id
      ? this.#lastRead.patch.extent
      : patchesOf(this.mesh).extentOf(this.tree.domain([id]));
  }

  get journalBytes(): number {
    return this.#bytes;
  }

  /** Moves the mesh and tree to a state. They stay there until another design of the family is used. */
  checkout(target: State): void {
    if (target === this.#current) return;
    this.#move(target);
    // Undoing a change moves what it appended into the journal, and making a state again enters it there.
    this.trim();
  }

  #move(target: State): void {
    if (target === this.#current) return;
    this.moves++;
    this.#pause();
    const way: State[] = [];
    for (let state = target; state !== this.#current;) {
      if (state.depth > this.#current.depth) {
        way.push(state);
        state = state.parent!;
      } else this.#stepBack();
    }
    for (const state of way.reverse()) {
      if (this.#journal.has(state)) this.#swap(state);
      else this.#run(state);
    }
  }

  #stepBack(): void {
    if (this.#journal.has(this.#current)) return this.#swap(this.#current);
    for (const [state, { applied }] of this.#journal) if (applied) this.#forget(state);
    this.#checkpoint!.restore();
    this.tree.reset(this.#checkpoint!.nodes);
    this.#current = this.root;
  }

  #swap(state: State): void {
    const delta = this.#journal.get(state)!;
    const { mesh } = this;
    const faces = new IntList();
    delta.change.swap(mesh);
    for (const leaf of this.tree.swap(delta.nodes)) {
      const first = faces.length;
      flood(mesh, leaf.face, 0, faces);
      this.label(faces.items.subarray(first, faces.length), leaf.id);
    }
    clearSlots(mesh.faceSlots, faces.view());
    delta.applied = !delta.applied;
    this.#current = delta.applied ? state : state.parent!;
    this.#remember(state, delta);
  }

  #remember(state: State, delta: Delta): void {
    this.#forget(state);
    this.#bytes += delta.bytes = 1000 + delta.change.bytes + 200 * delta.nodes.size;
    this.#journal.set(state, delta);
  }

  #forget(state: State): void {
    this.#bytes -= this.#journal.get(state)?.bytes ?? 0;
    this.#journal.delete(state);
  }

  #pause(): void {
    this.mesh.change?.close(this.mesh);
    this.tree.replaced = null;
    this.#lastRead = undefined;
  }

  /** Goes back to the innermost running edit, after a user's function may have used other designs. */
  resume(): void {
    const state = this.#running.at(-1)!;
    this.#move(state);
    const { change, nodes } = this.#journal.get(state)!;
    if (this.mesh.change !== change) change.open(this.mesh);
    this.tree.replaced = nodes;
  }

  /** Runs the edit of a child of the current state. If it throws, all that it did is undone. */
  #run(state: State): void {
    const delta: Delta = { change: new Change(this.mesh), nodes: new Map(), bytes: 0, applied: true };
    this.#pause();
    this.#remember(state, delta);
    this.#running.push(this.#current = state);
    try {
      this.resume();
      state.edit();
      this.#pause();
      this.#remember(state, delta);
    } catch (error) {
      if (error instanceof Interrupted) {
        // It may have come in the middle of a flood, which then has not cleared its marks.
        this.mesh.faceSlots.fill(-1);
        this.mesh.vertexSlots.fill(-1);
      }
      this.discard(state);
      throw error;
    } finally {
      this.#running.pop();
    }
  }

  /** The state that an edit makes of `parent`. */
  edit(parent: State, edit: () => void): State {
    const state = { parent, depth: parent.depth + 1, edit };
    this.#move(parent);
    this.#run(state);
    return state;
  }

  /** Undoes a state that will never be used again. */
  discard(state: State): void {
    this.#move(state.parent!);
    this.#forget(state);
  }

  /** What `read` returns on a state. It may refine the mesh as it needs: that is undone afterwards. */
  probe<T>(state: State, read: () => T): T {
    let result!: T;
    this.discard(this.edit(state, () => result = read()));
    return result;
  }

  /** The same within a running edit, which then goes on from where it was. */
  aside<T>(read: () => T): T {
    const result = this.probe(this.#running.at(-1)!, read);
    this.resume();
    return result;
  }

  /** Brings the journal within its budget: undone changes go first, since applied ones are the way back. */
  trim(): void {
    if (this.#bytes <= this.budget || this.#running.length > 0) return;
    for (const [state, { applied }] of this.#journal) if (!applied && this.#bytes > this.budget) this.#forget(state);
    if (this.#bytes > this.budget && !this.#checkpoint) {
      const current = this.#current;
      this.#move(this.root);
      this.#checkpoint = { ...checkpoint(this.mesh), nodes: [...this.tree.nodes] };
      this.#move(current);
    }
    for (const state of this.#journal.keys()) {
      if (this.#bytes <= this.budget) break;
      this.#forget(state);
    }
  }
}
