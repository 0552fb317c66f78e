// Lending arrays to a kernel, which sees them as the `Pages` of pages.kernel.ts.
import { PAGE_BITS } from "./requests.ts";
import type { Scratch } from "./scratch.ts";

type Numbers = Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array;

interface Loan {
  bytes: Uint8Array;
  pageBytes: number;
  /** The numbers of the pages that the kernel has. */
  pages: number[];
}

const bytesOf = ({ buffer, byteOffset, byteLength }: Numbers): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** It takes the scratch's reports for itself. */
export class Pager {
  /** By the addresses of their tables. */
  readonly #loans = new Map<number, Loan>();

  constructor(readonly scratch: Scratch<unknown>) {
    scratch.onReport = (table, page) => this.#copyIn(table, page);
  }

  /** The address of an array whose rows have `width` items. The kernel may use so many `rows`, and finds zeros past its end. */
  lend(array: Numbers, rows: number = array.length, width = 1): number {
    const size = (rows >>> PAGE_BITS) + 1;
    const table = this.scratch.allot(4 * size);
    this.scratch.ints(table, size).fill(0);
    const pageBytes = width * array.BYTES_PER_ELEMENT << PAGE_BITS;
    this.#loans.set(table, { bytes: bytesOf(array), pageBytes, pages: [] });
    return table;
  }

  #copyIn(table: number, page: number): void {
    const { scratch } = this;
    const { bytes, pageBytes, pages } = this.#loans.get(table)!;
    const copy = scratch.bytes(scratch.allot(pageBytes), pageBytes);
    const first = page * pageBytes;
    if (first + pageBytes > bytes.length) copy.fill(0);
    if (first < bytes.length) copy.set(bytes.subarray(first, first + pageBytes));
    scratch.ints(table + 4 * page, 1)[0] = copy.byteOffset;
    pages.push(page);
  }

  /** Writes the kernel's pages into the first `length` items of the array, or of one that has taken its place. */
  copyBack(table: number, array: Numbers, length: number): void {
    const { scratch } = this;
    const { pageBytes, pages } = this.#loans.get(table)!;
    const bytes = bytesOf(array);
    const addresses = scratch.ints(table, pages.reduce((last, page) => Math.max(last, page), 0) + 1);
    for (const page of pages) {
      const size = Math.min(pageBytes, length * array.BYTES_PER_ELEMENT - page * pageBytes);
      if (size > 0) bytes.set(scratch.bytes(addresses[page], size), page * pageBytes);
    }
  }
}
