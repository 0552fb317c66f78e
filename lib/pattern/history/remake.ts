// A design whose surface has lost or gained faces. It has a family of its own, to which all its vertices are input.
import { firstNumbers } from "../../base/lists.ts";
import { CHANNELS } from "../../mesh/data.ts";
import { markCuts, Mesh } from "../../mesh/mesh.ts";
import { facesOf } from "../../mesh/patch.ts";
import { attributeAt, interpolate } from "../../mesh/provenance.ts";
import type { NewSurface } from "../operators/operator.ts";
import { groupOf } from "../regions/copies.ts";
import type { Metric } from "../regions/metric.ts";
import { publicNumbers } from "../regions/numbering.ts";
import type { Node, Tree } from "../regions/tree.ts";
import { linkRegions } from "../symmetry/link.ts";
import { carriedAttributesOf, inputAttributesOf } from "./carried.ts";
import { Family } from "./family.ts";
import type { Version } from "./version.ts";

function meshOf({ positions, corners, rest, labels, cornerSources, keptFaces }: NewSurface, old: Mesh): Mesh {
  const mesh = new Mesh({ positions, corners, frame: { origin: old.origin, diagonal: old.diagonal } });
  mesh.rest = rest;
  mesh.labels.set(labels);
  if (old.slits) {
    mesh.slits = new Uint16Array(mesh.links.length);
    for (let h = 0; h < 3 * keptFaces; h++) if (mesh.links[h] >= 0) mesh.slits[h] = old.slits[cornerSources[h]];
  }
  if (old.paints) {
    mesh.paints = new Uint16Array(CHANNELS * mesh.links.length);
    for (let h = 0; h < corners.length; h++) {
      for (let k = 0; k < CHANNELS; k++) mesh.paints[CHANNELS * h + k] = old.paints[CHANNELS * cornerSources[h] + k];
    }
  }
  markCuts(mesh);
  return mesh;
}

/** A region's metric, with its samples at the new vertices. */
function metricOn(mesh: Mesh, { sources, tree }: NewSurface, old: Mesh, { id, metric }: Node): Metric | undefined {
  if (!metric?.samples) return metric;
  const isUsed = new Uint8Array(mesh.vertexCount);
  for (const face of facesOf(mesh, tree.domain([id]))) {
    for (let h = 3 * face; h < 3 * face + 3; h++) isUsed[mesh.corners[h]] = 1;
  }
  const vertices = firstNumbers(mesh.vertexCount).filter((vertex) => isUsed[vertex]);
  const values = Float32Array.from(interpolate(old, metric.samples, vertices.map((vertex) => sources[vertex])));
  return { ...metric, samples: { ...metric.samples, count: mesh.vertexCount, vertices, values } };
}

/** Gives each region one of its new faces. */
function findFaces(tree: Tree, labels: Int32Array): void {
  const faces = new Int32Array(tree.nodes.length).fill(-1);
  for (let face = 0; face < labels.length; face++) {
    for (let id = labels[face]; id >= 0 && faces[id] < 0; id = tree.nodes[id].parent) faces[id] = face;
  }
  tree.reset(tree.nodes.map((node) => ({ ...node, face: Math.max(faces[node.id], 0) })));
}

/** The new vertices in the order that users saw of the old ones. Where several take after one, the later ones come last. */
function publicOrder(family: Family, sources: Int32Array): Int32Array {
  const numbers = publicNumbers(family);
  const firsts = new Int32Array(numbers.length).fill(-1);
  const others: number[] = [];
  sources.forEach((source, vertex) => {
    if (firsts[numbers[source]] < 0) firsts[numbers[source]] = vertex;
    else others.push(vertex);
  });
  return Int32Array.from([...firsts.filter((vertex) => vertex >= 0), ...others]);
}

/** The family and the attributes that a version has on a new surface. Its family must hold the mesh that was made from. */
export function remade(version: Version, surface: NewSurface): Pick<Version, "family" | "attributes"> {
  const { family } = version;
  const { mesh: old, info, placement } = family;
  const { tree, labels, sources } = surface;
  const mesh = meshOf(surface, old);
  findFaces(tree, labels);
  const nodes = tree.nodes.map((node) => ({
    ...node,
    metric: node.gone ? undefined : metricOn(mesh, surface, old, node),
  }));
  const remake = {
    order: publicOrder(family, sources),
    attributes: inputAttributesOf(version),
    carried: carriedAttributesOf(version),
  };
  const attributes = [...version.attributes].map(([name, values]) =>
    [name, Float32Array.from(attributeAt(old, values, sources), (x) => Number.isNaN(x) ? Infinity : x)] as const
  );
  const successor = new Family({ info, input: family.input(), result: { mesh, nodes, placement, remake } });
  const group = groupOf(successor);
  const made = tree.ids.filter((id) => id >= family.tree.nodes.length);
  if (group && made.length > 0) linkRegions(successor, group, made);
  return { family: successor, attributes: new Map(attributes) };
}
