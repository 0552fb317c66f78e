// A square of the plane in cells, each of which lists the things that may meet it.
import { clamp } from "../../base/vector.ts";

export class Cells {
  readonly #lists: (number[] | undefined)[];

  /** The square reaches so far from the origin, and has `side` cells each way. Those at its edge run on for ever. */
  constructor(readonly reach: number, readonly side: number) {
    this.#lists = new Array(side * side);
  }

  #cellOf(coordinate: number): number {
    return clamp(Math.floor((coordinate / this.reach + 1) / 2 * this.side), 0, this.side - 1);
  }

  add(item: number, left: number, bottom: number, right: number, top: number): void {
    const first = this.#cellOf(left);
    const last = this.#cellOf(right);
    for (let row = this.#cellOf(bottom); row <= this.#cellOf(top); row++) {
      for (let column = first; column <= last; column++) (this.#lists[row * this.side + column] ??= []).push(item);
    }
  }

  /** Whether a thing that may meet a box passes a test. One may be asked more than once. */
  some(left: number, bottom: number, right: number, top: number, test: (item: number) => boolean): boolean {
    const first = this.#cellOf(left);
    const last = this.#cellOf(right);
    const lastRow = this.#cellOf(top);
    for (let row = this.#cellOf(bottom); row <= lastRow; row++) {
      for (let column = first; column <= last; column++) {
        const list = this.#lists[row * this.side + column];
        for (let i = 0; list && i < list.length; i++) if (test(list[i])) return true;
      }
    }
    return false;
  }
}
