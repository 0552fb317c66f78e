import type { Patch } from "../../mesh/patch.ts";
import type { Arena } from "../../wasm/arena.ts";
import { Front } from "../solver.ts";

/** A front whose kernel has a copy of the distances in an arena, with one more after them that stays infinite. */
export abstract class KernelFront extends Front {
  /** The copy begins at address `first`, and is multiplied by `scale`. */
  constructor(
    patch: Patch,
    protected readonly arena: Arena,
    private readonly first: number,
    protected readonly scale = 1,
  ) {
    super(patch);
  }

  /** The addresses of the distances at the corners of a face. Without a face they are those of the infinite one. */
  protected stopsAt(face?: number): [number, number, number] {
    const { corners, vertexCount } = this.patch;
    const at = (k: number): number => this.first + 4 * (face === undefined ? vertexCount : corners[3 * face + k]);
    return [at(0), at(1), at(2)];
  }

  /** Takes over the distances whose addresses are listed from `list` up to `end`, or all if `end` is 0. */
  protected readLowered(list: number, end: number): void {
    if (end === 0) return this.#readAll();
    const { ints, floats } = this.arena;
    const first = this.first >> 2;
    const unit = 1 / this.scale;
    for (let i = list >> 2; i < end >> 2; i++) {
      this.lower((ints[i] >> 2) - first, floats[ints[i] >> 2] * unit);
    }
  }

  #readAll(): void {
    const { distances } = this;
    const copy = this.arena.floats.subarray(this.first >> 2, (this.first >> 2) + distances.length);
    const unit = 1 / this.scale;
    if (unit === 1) distances.set(copy);
    else for (let v = 0; v < copy.length; v++) distances[v] = copy[v] * unit;
    this.forgetReached();
  }

  /** Writes the distances of the reached vertices into the copy, or one value in their place. */
  protected writeReached(value?: number): void {
    const { floats } = this.arena;
    const { items, length } = this.reached;
    const { distances, first, scale } = this;
    for (let i = 0; i < length; i++) floats[(first >> 2) + items[i]] = value ?? distances[items[i]] * scale;
  }
}
