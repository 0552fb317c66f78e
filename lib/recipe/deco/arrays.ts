// Typed arrays as sections that compress well: differences in place of numbers, and like bytes together.
import { checkInterrupt } from "../../base/interrupt.ts";
import { interleave } from "../../io/bytes/planes.ts";
import { damaged } from "./container.ts";

type Numbers = Float64Array | Float32Array | Int32Array | Uint16Array;
type Kind<T> = { new (length: number): T; BYTES_PER_ELEMENT: number };

const bytesOf = (array: Numbers): Uint8Array => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** The sections of a file that is being written. An array is known by its place among them. */
export class Writer {
  /** The first is kept for the JSON. */
  readonly sections: Uint8Array[] = [new Uint8Array()];

  /** Adds the first bytes of all numbers, then their second bytes, and so on. Those that `like` has too become zero. */
  add(array: Numbers, like?: Numbers): number {
    const bytes = bytesOf(array);
    const base = like ? bytesOf(like) : new Uint8Array();
    const size = array.BYTES_PER_ELEMENT;
    const planes = new Uint8Array(bytes.length);
    const count = array.length;
    const shared = Math.min(base.length / size, count);
    for (let k = 0; k < size; k++) {
      checkInterrupt();
      for (let i = 0; i < shared; i++) planes[k * count + i] = bytes[i * size + k] ^ base[i * size + k];
      for (let i = shared; i < count; i++) planes[k * count + i] = bytes[i * size + k];
    }
    return this.sections.push(planes) - 1;
  }
}

function toggle(bytes: Uint8Array, base: Uint8Array): void {
  for (let i = 0; i < Math.min(base.length, bytes.length); i++) bytes[i] ^= base[i];
}

export class Reader {
  constructor(readonly sections: readonly Uint8Array[]) {}

  /** The array in a section, whose length must be a multiple of `width`. */
  get<T extends Numbers>(section: unknown, kind: Kind<T>, width = 1, like?: T): T {
    checkInterrupt();
    const planes = typeof section === "number" && section > 0 ? this.sections[section] : undefined;
    const size = kind.BYTES_PER_ELEMENT;
    if (!planes || planes.length % (size * width) !== 0) {
      throw damaged(`section ${section} is missing or has the wrong length`);
    }
    const count = planes.length / size;
    const array = new kind(count);
    const bytes = bytesOf(array);
    interleave(planes, size, bytes);
    if (like) toggle(bytes, bytesOf(like));
    return array;
  }
}

/** Each number less the one before it, with the sign in the lowest bit, so that small steps have zeros in their upper bytes. */
export function differences(numbers: Int32Array): Int32Array {
  const steps = new Int32Array(numbers.length);
  for (let i = 0, before = 0; i < numbers.length; before = numbers[i++]) {
    steps[i] = (numbers[i] - before) << 1 ^ (numbers[i] - before) >> 31;
  }
  return steps;
}

/** Undoes `differences`, in place. */
export function sums(steps: Int32Array): Int32Array {
  for (let i = 0, before = 0; i < steps.length; i++) before = steps[i] = before + (steps[i] >>> 1 ^ -(steps[i] & 1));
  return steps;
}
