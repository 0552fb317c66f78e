// Most steps on a region begin by copying it into a patch, and so do most questions about it. So a leaf's patch is kept
// until one of its faces changes. It is then just what a new copy would be, and no result depends on what is kept.
import { IntList } from "../base/lists.ts";
import type { Mesh } from "./mesh.ts";
import { type Domain, Extent, Patch } from "./patch.ts";

/** The most faces that are kept in all, at about 55 bytes each. */
const MOST_FACES = 400_000;
/** What a patch takes beside its arrays, in faces. */
const OVERHEAD = 40;
/** What the list of a leaf's faces takes, as a share of its patch. */
const EXTENT = 4 / 55;
/** The faces of a larger leaf are quickly found by their labels. */
const MOST_NOTED = 50_000;

/** What is kept of a leaf, and for how many faces it counts. */
interface Kept {
  extent: Extent;
  patch?: Patch;
  weight: number;
}

export class KeptPatches {
  /** By the leaf's label, least recently used first. */
  readonly #kept = new Map<number, Kept>();
  #weight = 0;
  /** A label of which nothing is kept. Edits come in long runs on one leaf. */
  #dropped = -1;

  constructor(readonly mesh: Mesh) {}

  /** What is kept of a domain. */
  find({ leaves, depth }: Domain): Kept | undefined {
    if (leaves.size !== 1) return undefined;
    const [[label, face]] = leaves;
    const kept = this.#kept.get(label);
    return kept?.extent.domain.depth === depth && kept.extent.domain.leaves.get(label) === face ? kept : undefined;
  }

  #keep(kept: Kept): void {
    const { leaves } = kept.extent.domain;
    if (leaves.size !== 1 || kept.weight > MOST_FACES) return;
    const [label] = leaves.keys();
    this.drop(label);
    this.#kept.set(label, kept);
    this.#weight += kept.weight;
    this.#dropped = -1;
    while (this.#weight > MOST_FACES) this.drop(this.#kept.keys().next().value!);
  }

  /** The extent of a domain. Its faces must not be written to. */
  extentOf(domain: Domain): Extent {
    const known = this.find(domain)?.extent;
    const extent = known ?? new Extent(this.mesh, domain);
    if (!known) this.#keep({ extent, weight: Math.ceil(EXTENT * extent.faces.length) + OVERHEAD });
    return extent;
  }

  /** Takes note of all the faces of a leaf that has just been made, which saves a flood if it is asked about. */
  note(leaf: Domain, lists: readonly Int32Array[]): void {
    const count = lists.reduce((sum, { length }) => sum + length, 0);
    if (count > MOST_NOTED) return;
    const found = new IntList(count);
    for (const list of lists) found.pushAll(list);
    this.#keep({ extent: new Extent(this.mesh, leaf, found.view()), weight: Math.ceil(2 * EXTENT * count) + OVERHEAD });
  }

  /** The patch of a domain. Its arrays must not be written to. */
  of(domain: Domain): Patch {
    const known = this.find(domain);
    const extent = known?.extent ?? new Extent(this.mesh, domain);
    const patch = known?.patch ?? new Patch(this.mesh, domain, extent);
    this.#keep({ extent, patch, weight: patch.faceCount + OVERHEAD });
    return patch;
  }

  /** Takes note that a leaf's faces have changed. */
  drop(label: number): void {
    if (label === this.#dropped) return;
    this.#dropped = label;
    this.#weight -= this.#kept.get(label)?.weight ?? 0;
    this.#kept.delete(label);
  }
}

/** The kept patches of a mesh, which follow its edits. */
export function patchesOf(mesh: Mesh): KeptPatches {
  return mesh.patches ??= new KeptPatches(mesh);
}
