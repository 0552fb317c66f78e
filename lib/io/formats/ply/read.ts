// Reading Stanford PLY, as text or binary in either byte order.
import type { RawMesh } from "../../../mesh/data.ts";
import { isCoordinate } from "../../../mesh/repair/input.ts";
import { COLOR_NAMES } from "../../color.ts";
import type { MeshFile } from "../../format.ts";
import { MeshBuilder } from "../../reading/builder.ts";
import { CUT_SHORT, quote } from "../../problems.ts";
import { Scanner } from "../../reading/scanner.ts";
import {
  BinaryValues,
  firstReading,
  FLOAT32,
  INT8,
  readPolygon,
  readStrips,
  SIZES,
  TextValues,
  UINT32,
  type Values,
} from "../../reading/values.ts";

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

/** The channel of colour that a property's name stands for, if any. */
const colorOf = (name: string): string | undefined =>
  /^(?:diffuse_)?(red|green|blue|alpha)$/i.exec(name)?.[1].toLowerCase();

interface Property {
  name: string;
  type: number;
  /** The type of a list's length, or -1 for a single number. */
  lengthType: number;
}

interface Element {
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
  const first = text.word(), isList = first.toLowerCase() === "list";
  const lengthType = isList ? typeOf(text.word()) : -1, type = typeOf(isList ? text.word() : first);
  if (!text.hasWord()) text.failExpecting("the name of the property");
  return { name: text.word(), type, lengthType };
}

/** Reads the header, and leaves the cursor at the first byte of the data. */
function readHeader(text: Scanner): { format: string; elements: Element[] } {
  const { bytes } = text, elements: Element[] = [];
  let format = "";
  if (!text.skipToWord() || !text.accept("ply")) text.failExpecting('"ply"');
  text.skipLine();
  // Binary data may start with a line feed, which is no part of a header whose lines end in a return alone.
  const returnsOnly = bytes[text.at] === 13 && bytes[text.at + 1] !== 10;
  for (;; text.skipLine()) {
    if (!text.skipToWord()) text.failExpecting('"end_header"');
    const at = text.at, keyword = text.word().toLowerCase();
    if (keyword === "end_header") break;
    if (keyword === "format") format = text.word().toLowerCase();
    else if (keyword === "element") {
      const name = text.word().toLowerCase(), count = text.integer(`the number of ${quote(name)} elements`);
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
function checkCounts(text: Scanner, elements: Element[], binary: boolean): void {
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

/** Reads vertices, polygons and strips. Every further number on a vertex becomes an attribute. */
export function readPly({ bytes, name }: MeshFile): RawMesh {
  const text = new Scanner(bytes, name), { format, elements } = readHeader(text), binary = format !== "ascii";
  checkCounts(text, elements, binary);
  if (binary) return readBody(text, elements, new BinaryValues(bytes, name, text.at, format === FORMATS[1]));
  const start = text.at;
  const reading = (flowing: boolean) => (): RawMesh => {
    text.at = start;
    return readBody(text, elements, new TextValues(text, flowing));
  };
  return firstReading(reading(false), reading(true));
}

function readBody(text: Scanner, elements: Element[], values: Values): RawMesh {
  const vertices = elements.find(({ name }) => name === "vertex"), vertexCount = vertices?.count ?? 0;
  const mesh = new MeshBuilder(text.name, vertexCount, elements.find(({ name }) => name === "face")?.count);

  for (const element of elements) {
    const readRow = element === vertices
      ? vertexReader(element, values, mesh, text)
      : faceReader(element, values, mesh, text, vertexCount);
    const wanted = `${element.count} ${quote(element.name)} elements`;
    let surplusAt = -1;
    for (let row = 0; row < element.count; row++) {
      values.startRow(wanted);
      readRow(row);
      if (values.flowing) continue;
      // MeshLab writes values that its header leaves out. They are passed over if every row has some.
      const surplus = text.hasWord();
      if (row === 0 && surplus) surplusAt = text.at;
      if (surplus !== surplusAt >= 0) {
        if (!surplus) text.at = surplusAt;
        text.failExpecting(`the end of a ${quote(element.name)} as the header lists it`);
      }
      if (surplus) text.skipLine();
    }
  }
  if (values instanceof TextValues && mesh.cornerCount && text.skipToWord() && /^[-+.]?\d/.test(text.word())) {
    text.fail("there is more data than the header counts. Correct the counts.");
  }
  if (vertices) scaleColors(vertices, mesh);
  return mesh.finish((at) => values.placeOf(at));
}

/** Brings colours to the range from 0 to 1. Bytes are kept in every type, so the values tell the scale. */
function scaleColors({ properties }: Element, mesh: MeshBuilder): void {
  for (const names of [COLOR_NAMES, ["alpha"]]) {
    const type = properties.find(({ name }) => names.some((channel) => channel === colorOf(name)))?.type;
    const channels = names.flatMap((name) => mesh.attributes.get(name) ?? []);
    if (type === undefined) continue;
    let largest = 0;
    for (const values of channels) {
      for (let v = 0; v < values.length; v++) {
        if (type === INT8) values[v] &= 255;
        if (values[v] > largest) largest = values[v];
      }
    }
    const widest = type === UINT32 ? 2 ** 32 - 1 : 2 ** 31 - 1;
    const full = type >= FLOAT32 ? (largest < 2 ? 1 : 255) : [255, 65535].find((top) => largest <= top) ?? widest;
    for (const values of channels) for (let v = 0; v < values.length; v++) values[v] /= full;
  }
}

function listLength(values: Values, { lengthType }: Property): number {
  const length = values.integer(lengthType, "the length of a list");
  return length < 0 ? values.fail(`a list has length ${length}. Export the file again.`) : length;
}

function skipProperty(values: Values, property: Property): void {
  for (let n = property.lengthType < 0 ? 1 : listLength(values, property); n > 0; n--) values.number(property.type);
}

function vertexReader(element: Element, values: Values, mesh: MeshBuilder, text: Scanner): (row: number) => void {
  const columns = element.properties.map((property) => {
    const { name, type, lengthType } = property, color = colorOf(name);
    const axis = lengthType < 0 ? ["x", "y", "z"].indexOf(name.toLowerCase()) : -1;
    const store = lengthType < 0 && axis < 0 ? new Float32Array(element.count) : undefined;
    if (store) mesh.attributes.set(color ?? name, store);
    return { property, type, axis, store };
  });
  const missing = ["x", "y", "z"].find((_, k) => !columns.some(({ axis }) => axis === k));
  if (missing) text.fail(`the vertices have no property "${missing}". Give x, y and z.`, element.at);
  const { positions } = mesh;
  mesh.vertexCount = element.count;
  return (row) => {
    for (let i = 0; i < columns.length; i++) {
      const { property, type, axis, store } = columns[i];
      if (axis >= 0) {
        const value = values.number(type, "a coordinate");
        positions[3 * row + axis] = value;
        if (!isCoordinate(value)) mesh.markUnsound(row, values.last);
      } else if (store) store[row] = values.number(type);
      else skipProperty(values, property);
    }
  };
}

/** A reader of faces or strips, which passes over any other element. */
function faceReader(element: Element, values: Values, mesh: MeshBuilder, text: Scanner, vertexCount: number) {
  const { name, properties } = element, read = name === "face" ? readPolygon : name === "tristrips" && readStrips;
  const lists = properties.filter(({ lengthType }) => lengthType >= 0);
  const indices = lists.find(({ name }) => /^vertex_ind(ex|ices)$/i.test(name)) ?? lists[0];
  if (read && !indices) text.fail('the faces have no list "vertex_indices". Export the file again.', element.at);
  return (): void => {
    for (let i = 0; i < properties.length; i++) {
      const property = properties[i];
      if (read && property === indices) read(values, mesh, listLength(values, property), property.type, vertexCount);
      else skipProperty(values, property);
    }
  };
}
