// Where each mesh of a glTF stands. Matrices are taken from the JSON in double precision: glTF-Transform's nodes keep
// only translation, rotation and scale, which loses a shear.
import { type GLTF, type mat4, MathUtils, type vec3, type vec4 } from "@gltf-transform/core";
import { fileError } from "../../problems.ts";

/** A 4 × 4 matrix, column by column. */
export type Matrix = ArrayLike<number>;

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function multiply(a: Matrix, b: Matrix): Matrix {
  const product = new Array<number>(16);
  for (let i = 0; i < 16; i++) {
    const row = i % 4, column = i - row;
    product[i] = a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] +
      a[row + 12] * b[column + 3];
  }
  return product;
}

export function compose(translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1]): Matrix {
  return MathUtils.compose(translation as vec3, rotation as vec4, scale as vec3, new Array(16) as mat4);
}

/** Whether a matrix turns a solid inside out. */
export function mirrors(m: Matrix): boolean {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) - m[4] * (m[1] * m[10] - m[2] * m[9]) +
      m[8] * (m[1] * m[6] - m[2] * m[5]) < 0;
}

/** A node in its place. */
export interface Placed {
  node: GLTF.INode;
  world: Matrix;
  /** The node's name; failing that its mesh's, or that of the nearest named node above it. */
  group: string;
}

/** The nodes of the default scene by index, depth first. With no scene, all nodes; with no nodes, each mesh once. */
export function placeNodes(json: GLTF.IGLTF, name: string): Map<number, Placed> {
  const nodes: GLTF.INode[] = json.nodes?.length ? json.nodes : (json.meshes ?? []).map((_, mesh) => ({ mesh }));
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  const roots = json.scenes?.[json.scene ?? 0]?.nodes ?? [...nodes.keys()].filter((i) => !children.has(i));

  const placed = new Map<number, Placed>();
  const pending = roots.map((index) => ({ index, above: IDENTITY, inherited: "" })).reverse();
  while (pending.length) {
    const { index, above, inherited } = pending.pop()!, node = nodes[index];
    if (!Number.isInteger(index) || !node || placed.has(index)) {
      const problem = node ? "has two parents, or is its own ancestor" : "does not exist";
      throw fileError(name, `the scene names this node, which ${problem}. Export it again.`, `node ${Number(index)}`);
    }
    const world = multiply(above, node.matrix ?? compose(node.translation, node.rotation, node.scale));
    const own = String(node.name ?? "");
    placed.set(index, { node, world, group: own || String(json.meshes?.[node.mesh!]?.name ?? "") || inherited });
    for (const child of node.children?.toReversed() ?? []) {
      pending.push({ index: child, above: world, inherited: own || inherited });
    }
  }
  return placed;
}
