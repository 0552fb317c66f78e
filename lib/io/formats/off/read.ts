// Reading Geomview's OFF, as text or binary.
import type { RawMesh } from "../../../mesh/data.ts";
import type { MeshFile } from "../../format.ts";
import { MeshBuilder } from "../../reading/builder.ts";
import { CUT_SHORT } from "../../problems.ts";
import { Scanner } from "../../reading/scanner.ts";
import {
  BinaryValues,
  firstReading,
  FLOAT32,
  INT32,
  readPolygon,
  TextValues,
  type Values,
} from "../../reading/values.ts";

/** The prefixes announce texture coordinates, colours, normals, a homogeneous coordinate and a stated dimension. */
export const OFF_KEYWORD = /^(ST)?(C)?(N)?(C)?(4)?(n)?OFF/i;

interface Header {
  textured: boolean;
  colored: boolean;
  normals: boolean;
  homogeneous: boolean;
  statesDimension: boolean;
  binary: boolean;
}

function readKeyword(text: Scanner): Header {
  text.skipToWord();
  const start = text.at;
  const [keyword = "", st, c, n, lateC, four, dimension] = OFF_KEYWORD.exec(text.word()) ?? [];
  // The keyword is optional, and the counts may follow it without a space.
  text.at = start + keyword.length;
  const binary = text.hasWord() && text.accept("binary");
  const lowerN = n === "n" && keyword.endsWith("OFF");
  return {
    textured: !!st,
    colored: !!(c || lateC),
    normals: !!n && !lowerN,
    homogeneous: !!four,
    statesDimension: !!dimension || lowerN,
    binary,
  };
}

/** Reads vertices, their colours, and polygons. */
export function readOff({ bytes, name }: MeshFile): RawMesh {
  const text = new Scanner(bytes, name);
  const header = readKeyword(text);
  if (header.binary) {
    text.skipLine();
    text.at += bytes[text.at] === 13 && bytes[text.at + 1] === 10 ? 2 : 1;
    const values = new BinaryValues(bytes, name, text.at, false);
    return readBody(text, header, values, values);
  }
  const start = text.at;
  const reading = (verticesFlow: boolean, facesFlow: boolean) => (): RawMesh => {
    text.at = start;
    return readBody(text, header, new TextValues(text, verticesFlow), new TextValues(text, facesFlow));
  };
  // Line breaks are free, except that a face's colour runs to the end of its line.
  return firstReading(reading(false, false), reading(true, true), reading(true, false));
}

/** Reads the counts and vertices from `values`, and then the faces from `faceValues`. */
function readBody(text: Scanner, header: Header, values: Values, faceValues: Values): RawMesh {
  const count = (what: string): number => {
    values.startRow(what);
    const value = values.integer(INT32, what);
    return value < 0 ? values.fail(`${what} is ${value}. Correct the header.`) : value;
  };
  const dimension = header.statesDimension ? count("the dimension") : 3;
  if (dimension !== 2 && dimension !== 3) values.fail(`the points have ${dimension} dimensions. Give 2 or 3.`);
  const vertices = count("the number of vertices");
  const faces = count("the number of faces");
  if (values.flowing) count("the number of edges");
  else text.skipLine();
  const { length } = text.bytes;
  if (4 * (vertices + faces) > length) {
    values.fail(`the header claims ${vertices} vertices and ${faces} faces in ${length} bytes. ${CUT_SHORT}`);
  }

  const mesh = new MeshBuilder(text.name, vertices, faces);
  for (let v = 0; v < vertices; v++) readVertex(text, header, dimension, values, mesh);
  if (!faceValues.flowing && text.hasWord()) text.failExpecting("the end of the vertices");
  for (let f = 0; f < faces; f++) {
    faceValues.startRow("a face");
    readPolygon(faceValues, mesh, faceValues.integer(INT32, "the number of corners"), INT32, vertices);
    if (header.binary) skip(faceValues, faceValues.integer(INT32, "the number of colour values"));
    else if (!faceValues.flowing) text.skipLine();
  }
  if (!header.binary && values.flowing && text.skipToWord()) text.failExpecting("the end of the file");
  if (!header.binary && faces) refuseFurtherRows(text);
  return mesh.finish((at) => values.placeOf(at));
}

function skip(values: Values, numbers: number): void {
  while (numbers-- > 0) values.number(FLOAT32);
}

function readVertex(text: Scanner, header: Header, dimension: number, values: Values, mesh: MeshBuilder): void {
  values.startRow("a vertex");
  const x = values.number(FLOAT32, "a coordinate");
  const y = values.number(FLOAT32, "a coordinate");
  const z = dimension === 3 ? values.number(FLOAT32, "a coordinate") : 0;
  const weight = header.homogeneous ? values.number(FLOAT32, "a coordinate") : 1;
  mesh.addVertex(x / weight, y / weight, z / weight, values.last);
  if (header.normals && (values.flowing || header.colored)) skip(values, dimension);
  if (values.flowing) {
    if (header.colored) mesh.addColor(values.number(FLOAT32), values.number(FLOAT32), values.number(FLOAT32));
    skip(values, Number(header.colored) + 2 * Number(header.textured));
  } else {
    if (header.colored) readColor(text, mesh, header.textured);
    text.skipLine();
  }
}

/** A colour is three or four numbers. One alone is an index into a palette that the file does not hold. */
function readColor(text: Scanner, mesh: MeshBuilder, textured: boolean): void {
  const numbers: number[] = [];
  while (numbers.length < 6 && text.hasWord()) numbers.push(text.number());
  if (numbers.length >= (textured ? 5 : 3)) mesh.addColor(numbers[0], numbers[1], numbers[2]);
}

/** More faces than the header counts would be lost without a word. A list of edges may follow, and is passed over. */
function refuseFurtherRows(text: Scanner): void {
  if (!text.skipToWord()) return;
  const start = text.at;
  const words = text.rest().split("#")[0].trim().split(/\s+/);
  const corners = Number(words[0]);
  if (corners >= 3 && words.length > corners) {
    text.fail("there are more faces than the header counts. Correct the counts.", start);
  }
}
