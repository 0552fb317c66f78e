// Which regions show the paint on their faces' corners. Colour is inherited as ever: a region shows smooth colour if the
// nearest region that has a colour, from itself up, was painted smoothly. Elsewhere the corners' paint lies covered.
import { checkInterruptAt } from "../../base/interrupt.ts";
import { type Given, solveDirichlet } from "../../geodesic/laplace/dirichlet.ts";
import { isPainted, packChannel, paintOf, unpackChannel } from "../../mesh/corner_paint.ts";
import { CHANNELS, channelsOf, FACE_CHANNELS, faceOf, type Material } from "../../mesh/data.ts";
import { faceArea } from "../../mesh/measures.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { facesOf, Patch } from "../../mesh/patch.ts";
import type { Family } from "../history/family.ts";
import { BARE } from "./material.ts";
import type { Node, Tree } from "./tree.ts";

/** A material at each vertex of a patch, as one array for each channel. */
export type Channels = readonly Float64Array[];

const FINISHES = [["roughness", 3], ["metalness", 4]] as const;

/** For each region, 1 if it shows smooth colour. */
export function smoothFlags(nodes: readonly Node[]): Uint8Array {
  const flags = new Uint8Array(nodes.length);
  for (const { id, parent, paint, smooth } of nodes) flags[id] = paint?.color ? +!!smooth : flags[parent] ?? 0;
  return flags;
}

/** The region whose smooth colour a region shows, if any. */
export function smoothSource(tree: Tree, id: number): Node | undefined {
  const source = tree.lineage(id).find(({ paint }) => paint?.color);
  return source?.smooth && source;
}

/** The nodes from a leaf up to one of `ids`, without that. */
function below(tree: Tree, leaf: number, ids: ReadonlySet<number>): Node[] {
  const lineage = tree.lineage(leaf);
  return lineage.slice(0, lineage.findIndex(({ id }) => ids.has(id)));
}

function clear(mesh: Mesh, faces: Int32Array): void {
  for (const face of faces) if (isPainted(mesh, face)) paintOf(mesh, face).fill(0);
}

/** The material that stands for smooth colour where only one can be shown. */
function meanOf(patch: Patch, channels: Channels): Material {
  const { corners, faceCount } = patch;
  const areas = new Float64Array(patch.vertexCount);
  for (let face = 0; face < faceCount; face++) {
    const share = faceArea(patch, face) / (3 * patch.area);
    for (let h = 3 * face; h < 3 * face + 3; h++) areas[corners[h]] += share;
  }
  const means = channels.map((values) => +values.reduce((sum, value, v) => sum + value * areas[v], 0).toFixed(3));
  return { color: [means[0], means[1], means[2]], roughness: means[3], metalness: means[4] };
}

/**
 * Gives the regions `ids`, which make up a patch, smooth colour. Regions inside them keep what they have been given
 * themselves. Under a flat colour of theirs it lies ready for a merge to uncover.
 */
export function paintSmoothly({ mesh, tree }: Family, ids: readonly number[], patch: Patch, channels: Channels): void {
  const painted = new Set(ids);
  // For each leaf that is written to, the channels that a region on the way to it has set for itself.
  const overrides = new Map<number, (number | undefined)[]>();
  for (const leaf of patch.domain.leaves.keys()) {
    const between = below(tree, leaf, painted);
    const nearest = between.find(({ paint }) => paint?.color);
    if (nearest?.smooth) continue;
    const own: (number | undefined)[] = [];
    for (const [name, k] of nearest ? [] : FINISHES) {
      own[k] = between.find(({ paint }) => paint?.[name] !== undefined)?.paint?.[name];
    }
    overrides.set(leaf, own);
  }
  patch.faces.forEach((face, local) => {
    checkInterruptAt(local);
    const own = overrides.get(mesh.labels[face]);
    if (!own) return;
    const paint = paintOf(mesh, face);
    for (let corner = 0; corner < 3; corner++) {
      const vertex = patch.corners[3 * local + corner];
      for (let k = 0; k < CHANNELS; k++) paint[CHANNELS * corner + k] = packChannel(own[k] ?? channels[k][vertex]);
    }
  });
  const mean = meanOf(patch, channels);
  for (const id of ids) tree.update(id, { paint: mean, smooth: true });
}

/** Gives a region some properties of a material. A colour covers smooth colour, and a finish alone is laid over it. */
export function paintFlatly({ mesh, tree }: Family, id: number, coat: Partial<Material>): void {
  const source = mesh.paints && smoothSource(tree, id);
  for (const leaf of source ? tree.leaves(id) : []) {
    if (smoothSource(tree, leaf) !== source) continue;
    const faces = facesOf(mesh, tree.domain([leaf]));
    if (coat.color && source!.id === id) clear(mesh, faces);
    const between = below(tree, leaf, new Set([id]));
    for (const [name, k] of coat.color ? [] : FINISHES) {
      if (coat[name] === undefined || between.some(({ paint }) => paint?.[name] !== undefined)) continue;
      for (const face of faces) {
        const paint = paintOf(mesh, face);
        for (let at = k; at < FACE_CHANNELS; at += CHANNELS) paint[at] = packChannel(coat[name]);
      }
    }
  }
  const { paint, smooth } = tree.nodes[id];
  tree.update(id, { paint: { ...paint, ...coat }, ...smooth && coat.color && { smooth: undefined } });
}

/**
 * Before siblings are merged into one region that looks like `largest`: takes off the paint that is not to show there.
 * What shows now stays if that region is smooth, and so does what they inherit, even if it is covered now.
 */
export function stripForMerge({ mesh, tree }: Family, members: readonly number[], largest: Node): void {
  if (!mesh.paints) return;
  const result = smoothSource(tree, largest.id);
  const inherited = smoothSource(tree, largest.parent);
  for (const leaf of members.flatMap((id) => tree.leaves(id))) {
    const shown = smoothSource(tree, leaf);
    const stays = result ? shown || result === inherited : !shown || shown === inherited;
    if (!stays) clear(mesh, facesOf(mesh, tree.domain([leaf])));
  }
}

/** After a merge: spreads a region's smooth colour over its faces that have none. */
export function fillGaps({ mesh, tree }: Family, id: number): void {
  if (!mesh.paints || !smoothSource(tree, id)) return;
  const patch = new Patch(mesh, tree.domain([id]));
  const { faces, corners, twins } = patch;
  const isBare = Uint8Array.from(faces, (face) => +!isPainted(mesh, face));
  if (!isBare.includes(1)) return;
  const given: Given[] = [];
  for (let h = 0; h < corners.length; h++) {
    if (isBare[faceOf(h)] || twins[h] < 0 || !isBare[faceOf(twins[h])]) continue;
    const at = CHANNELS * patch.meshEdge(h);
    given.push({ h, share: 0, values: Array.from(mesh.paints.subarray(at, at + CHANNELS), unpackChannel) });
  }
  const channels = solveDirichlet(patch, given, CHANNELS);
  const unreached = channelsOf({ ...BARE, ...tree.paint(id) });
  for (let h = 0; h < corners.length; h++) {
    if (!isBare[faceOf(h)]) continue;
    const values = channels.map((values, k) => values[corners[h]] < Infinity ? values[corners[h]] : unreached[k]);
    paintOf(mesh, faces[faceOf(h)]).set(values.map(packChannel), CHANNELS * (h % 3));
  }
}
