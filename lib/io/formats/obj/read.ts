// Reading Wavefront OBJ.
import type { RawMesh } from "../../../mesh/data.ts";
import type { MeshFile } from "../../format.ts";
import { MeshBuilder } from "../../reading/builder.ts";
import { badIndex } from "../../problems.ts";
import { NO_GROUP } from "../../reading/groups.ts";
import { Scanner } from "../../reading/scanner.ts";

/** Reads vertices, colours, polygons and groups. Texture coordinates, normals, materials and lines are passed over. */
export function readObj({ bytes, name }: MeshFile): RawMesh {
  const text = new Scanner(bytes, name);
  const mesh = new MeshBuilder(name);
  // A face may come before its vertices, so the highest index is judged at the end.
  let highest = 0;
  let highestAt = 0;
  let freeForm = -1;
  // The place of the first vertex with two coordinates, and whether any lies off their plane.
  let planarAt = -1;
  let spatial = false;
  let object = NO_GROUP;
  // The last `g`, and where it began. An `o` ends it, unless no face has come between the two.
  let group = "";
  let groupFrom = -1;

  const corner = (): number => {
    const index = text.integer("a vertex index");
    text.skipWord();
    if (index > highest) {
      highest = index;
      highestAt = text.at;
    }
    if (index > 0) return index - 1;
    if (index === 0 || -index > mesh.vertexCount) text.fail(badIndex(index, mesh.vertexCount, 1));
    return mesh.vertexCount + index;
  };

  while (text.skipToWord()) {
    if (text.accept("v")) {
      const z = readVertex(text, mesh);
      if (z === undefined && planarAt < 0) planarAt = text.at;
      if (z) spatial = true;
    } else if (text.accept("f")) {
      const a = corner(), b = corner();
      // Old exporters write a loose edge as a face of two corners. At the very end, it is a face cut short.
      if (!text.hasWord() && text.at < bytes.length) continue;
      mesh.addTriangle(a, b, corner());
      for (let count = 3; text.hasWord(); count++) mesh.extendPolygon(count, corner());
    } else if (text.accept("o")) {
      const name = text.rest();
      object = mesh.groups.add(name, mesh.groups.add(name === uncommented(name) ? "" : uncommented(name)));
      mesh.startGroup(groupFrom === mesh.cornerCount ? groupsOf(mesh, group, object) : object);
    } else if (text.accept("g")) {
      group = text.rest();
      groupFrom = mesh.cornerCount;
      mesh.startGroup(groupsOf(mesh, group, object));
    } else if (text.accept("surf")) freeForm = text.at;
    else if (isStrayData(bytes, text.at)) text.failExpecting('a statement such as "v 0 0 1" or "f 1 2 3"');
    text.skipLine();
  }

  if (highest > mesh.vertexCount) text.fail(badIndex(highest, mesh.vertexCount, 1), highestAt);
  if (planarAt >= 0 && spatial) {
    text.fail(
      "this vertex has two coordinates, and others have three. Correct it, or export the file again.",
      planarAt,
    );
  }
  if (freeForm >= 0 && !mesh.cornerCount) {
    text.fail("the file has free-form surfaces and no polygons. Export it as a polygon mesh.", freeForm);
  }
  return mesh.finish((at) => text.placeOf(at));
}

const uncommented = (line: string): string => line.replace(/(^|\s+)#.*/, "");

/** Each word of a `g` line is a group. So is the whole line, since many exporters leave the spaces in a name. */
function groupsOf({ groups }: MeshBuilder, line: string, object: number): number {
  const names = new Set([uncommented(line), ...uncommented(line).split(/\s+/)]);
  names.delete(line);
  return groups.add(line, object, ...[...names].map((name) => groups.add(name)));
}

/** Whether a line is a vertex or face with a damaged keyword. Passing over a vertex would shift every later index. */
function isStrayData(bytes: Uint8Array, at: number): boolean {
  const letter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
  return (bytes[at] === 118 || bytes[at] === 102) && !letter(bytes[at + 1]);
}

/** `x y z`, then perhaps a weight, or a colour. Returns z, which a drawing in the plane may leave out. */
function readVertex(text: Scanner, mesh: MeshBuilder): number | undefined {
  const x = text.number("a coordinate");
  const y = text.number("a coordinate");
  const z = text.hasWord() ? text.number("a coordinate") : undefined;
  mesh.addVertex(x, y, z ?? 0, text.at);
  if (!text.hasWord()) return z;
  const red = text.number();
  if (!text.hasWord()) return z;
  const green = text.number();
  if (text.hasWord()) mesh.addColor(red, green, text.number());
  return z;
}
