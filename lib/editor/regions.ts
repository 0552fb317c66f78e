// The region tree as the page needs it: in columns for its panel, and as a table for its shader.
import type { Material } from "../mesh/data.ts";
import { BARE } from "../pattern/regions/material.ts";
import { smoothFlags } from "../pattern/regions/smooth_paint.ts";
import type { Node } from "../pattern/regions/tree.ts";
import { COLUMN, type Regions, ROW } from "./protocol.ts";

/** Each region's material. One that nobody has painted has `BARE` itself. */
export function materialsOf(nodes: readonly Node[]): Material[] {
  const materials: Material[] = [];
  for (const { parent, paint } of nodes) {
    const above = materials[parent] ?? BARE;
    materials.push(paint ? { ...above, ...paint } : above);
  }
  return materials;
}

/** For each region, 1 if it or an ancestor is among `ids`. */
export function covered(nodes: readonly Node[], ids: readonly number[]): Uint8Array {
  const flags = new Uint8Array(nodes.length);
  for (const id of ids) flags[id] = 1;
  for (const { id, parent } of nodes) if (flags[parent]) flags[id] = 1;
  return flags;
}

/** For each region of a preview, the one that it lies in among the first `count`, which the design has. */
export function ownersOf(nodes: readonly Node[], count: number): Int32Array {
  const owners = new Int32Array(nodes.length);
  for (const { id, parent } of nodes) owners[id] = id < count ? id : owners[parent];
  return owners;
}

export function regionsOf(nodes: readonly Node[]): Regions {
  const walk: number[] = [];
  const order = new Int32Array(nodes.length);
  const sizes = new Int32Array(nodes.length).fill(1);
  for (const stack = [0]; stack.length > 0;) {
    const { id, children } = nodes[stack.pop()!];
    order[id] = walk.push(id) - 1;
    for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]);
  }
  for (const id of walk.slice(1).reverse()) sizes[nodes[id].parent] += sizes[id];
  const marks = nodes.map(({ marks }) => marks.at(-1)!);
  const tagNames = [...new Set(marks.map(({ tag }) => tag))];
  const numbers = new Map(tagNames.map((tag, i) => [tag, i]));
  const hex = ({ color }: Material): number => color.reduce((sum, value) => 256 * sum + Math.round(255 * value), 0);
  return {
    walk: Int32Array.from(walk),
    order,
    sizes,
    parents: Int32Array.from(nodes, ({ parent }) => parent),
    depths: Int32Array.from(nodes, ({ depth }) => depth),
    indices: Int32Array.from(marks, ({ index }) => index),
    colors: Int32Array.from(materialsOf(nodes), hex),
    tags: Int32Array.from(marks, ({ tag }) => numbers.get(tag)!),
    tagNames,
  };
}

/** The shader's table, with no field in any region. `orders` are for hovering. */
export function tableOf(nodes: readonly Node[], selected: Uint8Array, orders: Int32Array): Float32Array {
  const table = new Float32Array(ROW * nodes.length);
  const smooth = smoothFlags(nodes);
  materialsOf(nodes).forEach((material, id) => {
    const row = ROW * id;
    table.set(material.color, row + COLUMN.color);
    table[row + COLUMN.order] = orders[id];
    table[row + COLUMN.roughness] = material.roughness;
    table[row + COLUMN.metalness] = material.metalness;
    table[row + COLUMN.selected] = selected[id];
    table[row + COLUMN.painted] = Number(material !== BARE);
    table[row + COLUMN.smooth] = smooth[id];
  });
  return table;
}
