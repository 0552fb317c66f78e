// Rows of typed numbers, as PLY and OFF hold them in text or in binary.
import { DecoSurfError } from "../../base/errors.ts";
import type { MeshBuilder } from "./builder.ts";
import { badIndex, CUT_SHORT, fewCorners, fileError } from "../problems.ts";
import type { Scanner } from "./scanner.ts";

export const INT8 = 0;
export const UINT8 = 1;
export const INT16 = 2;
export const UINT16 = 3;
export const INT32 = 4;
export const UINT32 = 5;
export const INT64 = 6;
export const UINT64 = 7;
export const FLOAT32 = 8;
export const FLOAT64 = 9;
/** The bytes of each type. */
export const SIZES: readonly number[] = [1, 1, 2, 2, 4, 4, 8, 8, 4, 8];

/** A cursor in the body of a file. `wanted` says in an error what should have come. */
export interface Values {
  /** Whether the values run on from one row to the next, with nothing to show where a row ends. */
  readonly flowing: boolean;
  /** A byte of the last value that was read. */
  readonly last: number;
  startRow(wanted: string): void;
  number(type: number, wanted?: string): number;
  integer(type: number, wanted: string): number;
  /** The place of a byte, for a message. */
  placeOf(at: number): string;
  /** Throws an error that names the place. */
  fail(problem: string): never;
}

/** Numbers in text: a row to a line, or flowing over the lines. */
export class TextValues implements Values {
  constructor(readonly text: Scanner, readonly flowing = false) {}

  get last(): number {
    return this.text.at - 1;
  }

  startRow(wanted: string): void {
    if (!this.text.skipToWord()) this.text.failExpecting(wanted);
  }

  number(_type: number, wanted?: string): number {
    if (this.flowing) this.text.skipToWord();
    return this.text.number(wanted);
  }

  integer(_type: number, wanted: string): number {
    if (this.flowing) this.text.skipToWord();
    return this.text.integer(wanted);
  }

  placeOf(at: number): string {
    return this.text.placeOf(at);
  }

  fail(problem: string): never {
    this.text.fail(problem);
  }
}

/**
 * The first of some ways to read a text that works, or else the error of the first. That one takes a row to a line, which
 * places a fault exactly. The others let the values flow, and must use up every one.
 */
export function firstReading<T>(...readings: (() => T)[]): T {
  const errors: DecoSurfError[] = [];
  for (const read of readings) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof DecoSurfError)) throw error;
      errors.push(error);
    }
  }
  throw errors[0];
}

/** Numbers in binary. */
export class BinaryValues implements Values {
  readonly view: DataView;
  readonly end: number;
  readonly flowing = true;
  last: number;

  constructor(bytes: Uint8Array, readonly name: string, public at: number, readonly littleEndian: boolean) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = bytes.length;
    this.last = at;
  }

  startRow(): void {}

  number(type: number): number {
    const { view, littleEndian } = this;
    const at = this.last = this.at;
    if ((this.at += SIZES[type]) > this.end) this.fail(`the data ends before all that the header counts. ${CUT_SHORT}`);
    switch (type) {
      case FLOAT32:
        return view.getFloat32(at, littleEndian);
      case INT32:
        return view.getInt32(at, littleEndian);
      case UINT8:
        return view.getUint8(at);
      case UINT32:
        return view.getUint32(at, littleEndian);
      case FLOAT64:
        return view.getFloat64(at, littleEndian);
      case INT8:
        return view.getInt8(at);
      case INT16:
        return view.getInt16(at, littleEndian);
      case UINT16:
        return view.getUint16(at, littleEndian);
      default:
        return Number(type === INT64 ? view.getBigInt64(at, littleEndian) : view.getBigUint64(at, littleEndian));
    }
  }

  integer(type: number, wanted: string): number {
    const value = this.number(type);
    if (type >= FLOAT32 && !Number.isInteger(value)) {
      this.fail(`expected ${wanted}, found ${value}. Export the file again.`);
    }
    return value;
  }

  placeOf(at: number): string {
    return `byte ${at}`;
  }

  fail(problem: string): never {
    throw fileError(this.name, problem, this.placeOf(this.last));
  }
}

function readIndex(values: Values, type: number, vertexCount: number): number {
  const index = values.integer(type, "a vertex index");
  if (index < 0 || index >= vertexCount) values.fail(badIndex(index, vertexCount, 0));
  return index;
}

/** Reads the `count` vertex indices of a polygon. One or two are a point or an edge, and are passed over. */
export function readPolygon(values: Values, mesh: MeshBuilder, count: number, type: number, vertexCount: number): void {
  // In flowing text, a short face is more likely the sign that a number is missing somewhere before it.
  if (count < (values.flowing && values instanceof TextValues ? 3 : 1)) values.fail(fewCorners(count));
  if (count < 3) {
    while (count--) readIndex(values, type, vertexCount);
    return;
  }
  const a = readIndex(values, type, vertexCount), b = readIndex(values, type, vertexCount);
  mesh.addTriangle(a, b, readIndex(values, type, vertexCount));
  for (let k = 3; k < count; k++) mesh.extendPolygon(k, readIndex(values, type, vertexCount));
}

/** Reads `count` vertex indices that form triangle strips, with -1 between one strip and the next. */
export function readStrips(values: Values, mesh: MeshBuilder, count: number, type: number, vertexCount: number): void {
  for (let i = 0, length = 0, a = 0, b = 0; i < count; i++) {
    const c = values.integer(type, "a vertex index");
    if (c < -1 || c >= vertexCount) values.fail(badIndex(c, vertexCount, 0));
    length = c < 0 ? 0 : length + 1;
    if (length >= 3) length % 2 ? mesh.addTriangle(a, b, c) : mesh.addTriangle(b, a, c);
    a = b;
    b = c;
  }
}
