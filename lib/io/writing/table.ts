// Tables in binary files: rows of equal length, whose columns come from separate arrays.
import { inRuns, RUN } from "../../wasm/runs.ts";
import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import { BINARY, type Kernel } from "./writing.compiled.ts";

export interface Column {
  items: Uint8Array | Int32Array | Float32Array | Float64Array;
  /** How many of those numbers make an item. */
  width: number;
  /** Which item each row gets. By default they follow each other. */
  choices?: Int32Array;
}

export interface Table {
  rows: number;
  columns: Column[];
}

const bytesOf = ({ items, width }: Column): number => width * items.BYTES_PER_ELEMENT;
const strideOf = ({ columns }: Table): number => columns.reduce((sum, column) => sum + bytesOf(column), 0);

/** A table's length in bytes. */
export const sizeOf = (table: Table): number => table.rows * strideOf(table);

/** Writes a table at the start of some bytes. Numbers are little-endian. */
export function writeTable(table: Table, bytes: Uint8Array): void {
  const { rows, columns } = table;
  const stride = strideOf(table);
  const lookups = columns.reduce((sum, { items, choices }) => sum + (choices ? items.byteLength : 0), 0);
  withScratch(BINARY, lookups + RUN * (2 * stride + 4 * columns.length), (scratch: Scratch<Kernel>) => {
    const whole = columns.map(({ items, choices }) => choices && scratch.put(items));
    const writeRun = (from: number, to: number): void => {
      const run = scratch.allot(stride * (to - from));
      let at = run;
      columns.forEach((column, i) => {
        const items = whole[i] ?? scratch.put(column.items.subarray(column.width * from, column.width * to));
        const choices = column.choices ? scratch.put(column.choices.subarray(from, to)) : 0;
        scratch.kernel.fillColumn(at, stride, to - from, items, bytesOf(column), choices);
        at += bytesOf(column);
      });
      bytes.set(scratch.bytes(run, stride * (to - from)), stride * from);
    };
    inRuns(rows, (from, to) => scratch.briefly(() => writeRun(from, to)));
  });
}
