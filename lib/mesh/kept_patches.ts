// Most steps on a region begin by copying it into a patch, and so do most questions about it. So a leaf's patch is kept
// until one of its faces changes. It is then just what a new copy would be, and no result depends on what is kept.
import type { Mesh } from "./mesh.ts";
import { type Domain, Patch } from "./patch.ts";

/** The most faces that are kept in all, at about 55 bytes each. */
const MOST_FACES = 400_000;
/** What a patch takes beside its arrays, in faces. */
const OVERHEAD = 40;

export class KeptPatches {
  /** By the leaf's label, least recently used first. */
  readonly #patches = new Map<number, Patch>();
  #faces = 0;
  /** A label that is known to have no patch. Edits come in long runs on one leaf. */
  #dropped = -1;

  constructor(readonly mesh: Mesh) {}

  /** The patch of a domain, if it is kept. */
  find({ leaves, depth }: Domain): Patch | undefined {
    if (leaves.size !== 1) return undefined;
    const [[label, face]] = leaves;
    const patch = this.#patches.get(label);
    return patch?.domain.depth === depth && patch.domain.leaves.get(label) === face ? patch : undefined;
  }

  /** The patch of a domain. Its arrays must not be written to. */
  of(domain: Domain): Patch {
    const patch = this.find(domain) ?? new Patch(this.mesh, domain);
    if (domain.leaves.size !== 1 || patch.faceCount + OVERHEAD > MOST_FACES) return patch;
    const [label] = domain.leaves.keys();
    this.drop(label);
    this.#patches.set(label, patch);
    this.#faces += patch.faceCount + OVERHEAD;
    this.#dropped = -1;
    while (this.#faces > MOST_FACES) this.drop(this.#patches.keys().next().value!);
    return patch;
  }

  /** Takes note that a leaf's faces have changed. */
  drop(label: number): void {
    if (label === this.#dropped) return;
    this.#dropped = label;
    const patch = this.#patches.get(label);
    if (!patch) return;
    this.#faces -= patch.faceCount + OVERHEAD;
    this.#patches.delete(label);
  }
}

/** The kept patches of a mesh, which follow its edits. */
export function patchesOf(mesh: Mesh): KeptPatches {
  return mesh.patches ??= new KeptPatches(mesh);
}
