// Reading Stanford PLY, as text or binary in either byte order.
import type { RawMesh } from "../../../mesh/data.ts";
import { isCoordinate } from "../../../mesh/repair/input.ts";
import { COLOR_NAMES } from "../../color.ts";
import type { MeshFile } from "../../format.ts";
import { MeshBuilder } from "../../reading/builder.ts";
import { quote } from "../../problems.ts";
import { Scanner } from "../../reading/scanner.ts";
import {
  BinaryValues,
  firstReading,
  FLOAT32,
  INT8,
  readPolygon,
  readStrips,
  TextValues,
  UINT32,
  type Values,
} from "../../reading/values.ts";
import { checkCounts, type Element, type Property, readHeader } from "./header.ts";

/** The channel of colour that a property's name stands for, if any. */
const colorOf = (name: string): string | undefined =>
  /^(?:diffuse_)?(red|green|blue|alpha)$/i.exec(name)?.[1].toLowerCase();

/** Reads vertices, polygons and strips. Every further number on a vertex becomes an attribute. */
export function readPly({ bytes, name }: MeshFile): RawMesh {
  const text = new Scanner(bytes, name);
  const { format, elements } = readHeader(text);
  const binary = format !== "ascii";
  checkCounts(text, elements, binary);
  if (binary) {
    return readBody(text, elements, new BinaryValues(bytes, name, text.at, format === "binary_little_endian"));
  }
  const start = text.at;
  const reading = (flowing: boolean) => (): RawMesh => {
    text.at = start;
    return readBody(text, elements, new TextValues(text, flowing));
  };
  return firstReading(reading(false), reading(true));
}

function readBody(text: Scanner, elements: Element[], values: Values): RawMesh {
  const vertices = elements.find(({ name }) => name === "vertex");
  const vertexCount = vertices?.count ?? 0;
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
    const { name, type, lengthType } = property;
    const color = colorOf(name);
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
  const { name, properties } = element;
  const read = name === "face" ? readPolygon : name === "tristrips" && readStrips;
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
