// Where each mesh of a glTF stands. Matrices are taken from the JSON in double precision: glTF-Transform's nodes keep
// only translation, rotation and scale, which loses a shear.
import { type GLTF, type mat4, MathUtils, type vec3, type vec4 } from "@gltf-transform/core";
import { fileError } from "../../problems.ts";
import { IDENTITY, type Matrix, multiply, unfoldScene } from "../../reading/scene.ts";

export function compose(translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1]): Matrix {
  return MathUtils.compose(translation as vec3, rotation as vec4, scale as vec3, new Array(16) as mat4);
}

/** A node in one of its places. */
export interface Placed {
  /** The node's number in the file. */
  index: number;
  node: GLTF.INode;
  /** Where its parent is in the list of places, or -1. */
  parent: number;
  world: Matrix;
  /** False if it or an ancestor is hidden. */
  visible: boolean;
}

/**
 * The nodes of the default scene, depth first, and once under each of their parents. With no scene, all nodes; with no
 * nodes, each mesh once.
 */
export function placeNodes(json: GLTF.IGLTF, name: string): Placed[] {
  const nodes: GLTF.INode[] = json.nodes?.length ? json.nodes : (json.meshes ?? []).map((_, mesh) => ({ mesh }));
  const fail = (problem: string, index: number): never => {
    throw fileError(name, problem, `node ${Number(index)}`);
  };
  const children = nodes.map((node) => [...new Set(node.children)]);
  const childrenOf = (index: number): number[] =>
    (Number.isInteger(index) && children[index]) ||
    fail("the scene names this node, which does not exist. Export it again.", index);
  const inner = new Set(children.flat());
  const listed = json.scenes?.[json.scene ?? 0]?.nodes ?? [...nodes.keys()].filter((index) => !inner.has(index));
  const roots = [...new Set(listed)];

  let placements = unfoldScene(roots, childrenOf, fail);
  // Some exporters list every node in the scene, children too. A scene is no second parent.
  const below = new Set(placements.filter(({ parent }) => parent >= 0).map(({ node }) => node));
  const tops = roots.filter((root) => !below.has(root));
  if (tops.length < roots.length) placements = unfoldScene(tops, childrenOf, fail);

  const placed: Placed[] = [];
  for (const { node: index, parent } of placements) {
    const node = nodes[index];
    const above = parent < 0 ? { world: IDENTITY, visible: true } : placed[parent];
    const world = multiply(above.world, node.matrix ?? compose(node.translation, node.rotation, node.scale));
    const visibility = node.extensions?.KHR_node_visibility as { visible?: boolean } | undefined;
    placed.push({ index, node, parent, world, visible: above.visible && visibility?.visible !== false });
  }
  return placed;
}
