// Reading 3MF: the items of its build, each in its place, in millimetres.
import { cached } from "../../../base/maps.ts";
import type { RawMesh } from "../../../mesh/data.ts";
import type { MeshFile } from "../../format.ts";
import { MeshBuilder } from "../../reading/builder.ts";
import { NO_GROUP } from "../../reading/groups.ts";
import { IDENTITY, type Matrix, mirrors, multiply, unfoldScene } from "../../reading/scene.ts";
import { Archive } from "./archive.ts";
import { type Model, type ModelObject, readModel, type Reference } from "./model.ts";

/** Vertices are numbered item by item, depth first, and each use of an object has its own. Objects become groups. */
export function read3mf(file: MeshFile): RawMesh {
  const archive = new Archive(file);
  const models = new Map<string, Model>();
  const modelOf = (part: string): Model => cached(models, part, () => readModel(archive, part, file.name));
  const fail = (problem: string, { part, id }: Reference): never => archive.fail(problem, part, `object ${id}`);
  const objectOf = (reference: Reference): ModelObject =>
    modelOf(reference.part).objects.get(reference.id) ??
      fail("the file uses this object, which does not exist. Export it again.", reference);

  const { items } = modelOf(archive.root);
  if (!items.length) archive.fail("the build has no items. Put the model on the plate, and export it.", archive.root);
  const placements = unfoldScene(items, (reference) => objectOf(reference).components, fail);
  const shapes = placements.map(({ node }) => objectOf(node).isShape ? objectOf(node).mesh : undefined);
  // The size is judged before anything is built, since a small file can use an object many times.
  const vertices = shapes.reduce((sum, shape) => sum + (shape?.vertexCount ?? 0), 0);
  const corners = shapes.reduce((sum, shape) => sum + (shape?.cornerCount ?? 0), 0);

  const mesh = new MeshBuilder(file.name, vertices, corners / 3);
  const placed: { world: Matrix; group: number; firstVertex: number }[] = [];
  placements.forEach(({ node, parent }, index) => {
    const above = parent < 0 ? { world: IDENTITY, group: NO_GROUP } : placed[parent];
    const world = multiply(above.world, node.matrix);
    const group = mesh.groups.add(objectOf(node).name, above.group);
    placed.push({ world, group, firstVertex: mesh.vertexCount });
    if (!shapes[index]) return;
    mesh.startGroup(group);
    addCopy(mesh, shapes[index], world, index);
  });
  return mesh.finish((index, vertex) => {
    return `object ${Number(placements[index].node.id)}, vertex ${vertex - placed[index].firstVertex}`;
  });
}

function addCopy(mesh: MeshBuilder, shape: MeshBuilder, m: Matrix, mark: number): void {
  const { positions: p, corners } = shape;
  const first = mesh.vertexCount;
  for (let i = 0; i < 3 * shape.vertexCount; i += 3) {
    const x = m[0] * p[i] + m[4] * p[i + 1] + m[8] * p[i + 2] + m[12];
    const y = m[1] * p[i] + m[5] * p[i + 1] + m[9] * p[i + 2] + m[13];
    const z = m[2] * p[i] + m[6] * p[i + 1] + m[10] * p[i + 2] + m[14];
    mesh.addVertex(x, y, z, mark);
  }
  const [second, third] = mirrors(m) ? [2, 1] : [1, 2];
  for (let h = 0; h < shape.cornerCount; h += 3) {
    mesh.addTriangle(first + corners[h], first + corners[h + second], first + corners[h + third]);
  }
}
