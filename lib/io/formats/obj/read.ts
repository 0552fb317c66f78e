// Reading Wavefront OBJ.
import type { RawMesh } from "../../../mesh/data.ts";
import type { MeshFile } from "../../format.ts";
import { MeshBuilder } from "../../reading/builder.ts";
import { badIndex } from "../../problems.ts";
import { Scanner } from "../../reading/scanner.ts";

/** Reads vertices, colours, polygons and groups. Texture coordinates, normals, materials and lines are passed over. */
export function readObj({ bytes, name }: MeshFile): RawMesh {
  const text = new Scanner(bytes, name), mesh = new MeshBuilder(name);
  // A face may come before its vertices, so the highest index is judged at the end.
  let highest = 0, highestAt = 0, object = "", freeForm = -1;

  const corner = (): number => {
    const index = text.integer("a vertex index");
    text.skipWord();
    if (index > highest) highest = index, highestAt = text.at;
    if (index > 0) return index - 1;
    if (index === 0 || -index > mesh.vertexCount) text.fail(badIndex(index, mesh.vertexCount, 1));
    return mesh.vertexCount + index;
  };

  while (text.skipToWord()) {
    if (text.accept("v")) readVertex(text, mesh);
    else if (text.accept("f")) {
      const a = corner(), b = corner();
      // Old exporters write a loose edge as a face of two corners. At the very end, it is a face cut short.
      if (!text.hasWord() && text.at < bytes.length) continue;
      mesh.addTriangle(a, b, corner());
      for (let count = 3; text.hasWord(); count++) mesh.extendPolygon(count, corner());
    } else if (text.accept("o")) mesh.startGroup(object = text.rest());
    else if (text.accept("g")) mesh.startGroup(text.rest() || object);
    else if (text.accept("surf")) freeForm = text.at;
    else if (isStrayData(bytes, text.at)) text.failExpecting('a statement such as "v 0 0 1" or "f 1 2 3"');
    text.skipLine();
  }

  if (highest > mesh.vertexCount) text.fail(badIndex(highest, mesh.vertexCount, 1), highestAt);
  if (freeForm >= 0 && !mesh.cornerCount) {
    text.fail("the file has free-form surfaces and no polygons. Export it as a polygon mesh.", freeForm);
  }
  return mesh.finish();
}

/** Whether a line is a vertex or face with a damaged keyword. Passing over a vertex would shift every later index. */
function isStrayData(bytes: Uint8Array, at: number): boolean {
  const letter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
  return (bytes[at] === 118 || bytes[at] === 102) && !letter(bytes[at + 1]);
}

/** `x y z`, then perhaps a weight, or a colour. */
function readVertex(text: Scanner, mesh: MeshBuilder): void {
  mesh.addVertex(text.coordinate(), text.coordinate(), text.coordinate());
  if (!text.hasWord()) return;
  const red = text.number();
  if (!text.hasWord()) return;
  const green = text.number();
  if (text.hasWord()) mesh.addColor(red, green, text.number());
}
