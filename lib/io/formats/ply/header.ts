// The header of a PLY, which lists its elements and their properties.
import { CUT_SHORT, quote } from "../../problems.ts";
import type { Scanner } from "../../reading/scanner.ts";
import { SIZES } from "../../reading/values.ts";

/** The spellings of each type, in the order of their numbers. */
const TYPE_NAMES = [
  ["char", "int8"],
  ["uchar", "uint8"],
  ["short", "int16"],
  ["ushort", "uint16"],
  ["int", "int32"],
  ["uint", "uint32"],
  ["long", "int64"],
  ["ulong", "uint64"],
  ["float", "float32"],
  ["double", "float64"],
];
const FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"];

export interface Property {
  name: string;
  type: number;
  /** The type of a list's length, or -1 for a single number. */
  lengthType: number;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
  /** Where the header declares it. */
  at: number;
}

function readProperty(text: Scanner): Property {
  const typeOf = (word: string): number => {
    const type = TYPE_NAMES.findIndex((names) => names.includes(word.toLowerCase()));
    return type < 0 ? text.fail(`${quote(word)} is no PLY type. Use one such as float, int or uchar.`) : type;
  };
  const first = text.word();
  const isList = first.toLowerCase() === "list";
  const lengthType = isList ? typeOf(text.word()) : -1;
  const type = typeOf(isList ? text.word() : first);
  if (!text.hasWord()) text.failExpecting("the name of the property");
  return { name: text.word(), type, lengthType };
}

/** Reads the header, and leaves the cursor at the first byte of the data. */
export function readHeader(text: Scanner): { format: string; elements: Element[] } {
  const { bytes } = text;
  const elements: Element[] = [];
  let format = "";
  if (!text.skipToWord() || !text.accept("ply")) text.failExpecting('"ply"');
  text.skipLine();
  // Binary data may start with a line feed, which is no part of a header whose lines end in a return alone.
  const returnsOnly = bytes[text.at] === 13 && bytes[text.at + 1] !== 10;
  for (;; text.skipLine()) {
    if (!text.skipToWord()) text.failExpecting('"end_header"');
    const at = text.at;
    const keyword = text.word().toLowerCase();
    if (keyword === "end_header") break;
    if (keyword === "format") format = text.word().toLowerCase();
    else if (keyword === "element") {
      const name = text.word().toLowerCase();
      const count = text.integer(`the number of ${quote(name)} elements`);
      if (count < 0) text.fail(`the header counts ${count} ${quote(name)} elements. Correct it.`);
      elements.push({ name, count, properties: [], at });
    } else if (keyword === "property") {
      if (!elements.length) text.fail("a property comes before any element. Correct the header.");
      elements.at(-1)!.properties.push(readProperty(text));
    } else if (!/^(?!element|property|format)[a-z]/.test(keyword)) {
      text.at = at;
      text.failExpecting('a header line or "end_header"');
    }
  }
  if (!FORMATS.includes(format)) text.fail(`the format is ${quote(format)}. Use one of ${FORMATS.join(", ")}.`);
  text.skipLine();
  text.at += !returnsOnly && bytes[text.at] === 13 && bytes[text.at + 1] === 10 ? 2 : 1;
  return { format, elements: elements.filter(({ count, properties }) => count && properties.length) };
}

/** Fails unless the file is long enough for its header, before any memory is set aside on that header's word. */
export function checkCounts(text: Scanner, elements: Element[], binary: boolean): void {
  let left = text.bytes.length - text.at + Number(!binary);
  for (const { name, count, properties, at } of elements) {
    const least = properties.reduce(
      (sum, p) => sum + (binary ? SIZES[p.lengthType < 0 ? p.type : p.lengthType] : 2),
      0,
    );
    if (count * least > left) {
      const room = `at most ${Math.max(left, 0)} bytes are left for them`;
      text.fail(`the header claims ${count} ${quote(name)} elements, but ${room}. ${CUT_SHORT}`, at);
    }
    left -= count * least;
  }
}
