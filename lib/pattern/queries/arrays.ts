// A design's surface as plain arrays.
import { checkInterrupt } from "../../base/interrupt.ts";
import { mapDirection } from "../../base/similarity.ts";
import { distance, type Vec3 } from "../../base/vector.ts";
import { modelPositions, renumber, twinsAndSlits } from "../../mesh/copies.ts";
import { unpackChannel } from "../../mesh/corner_paint.ts";
import { CHANNELS, channelsOf, faceOf, type Snapshot } from "../../mesh/data.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { attributeAt } from "../../mesh/provenance.ts";
import type { Family } from "../history/family.ts";
import { bearingsOf, type Version } from "../history/version.ts";
import { DEFAULT_UP } from "../regions/bearings.ts";
import { withCopies } from "../regions/copies.ts";
import { BARE } from "../regions/material.ts";
import { inPublicOrder, inputNumbersOf } from "../regions/numbering.ts";
import { smoothFlags } from "../regions/smooth_paint.ts";
import type { Tree } from "../regions/tree.ts";

function regionsOf(tree: Tree, selection: readonly number[]): Snapshot["regions"] {
  const chosen = new Set(withCopies(tree, selection));
  const regions: Snapshot["regions"] = [];
  const smooth = smoothFlags(tree.nodes);
  for (const { id, parent, depth, paint, gone, removed } of tree.nodes) {
    const above = regions[parent] ?? { material: BARE, painted: false, selected: false };
    const material = { ...above.material, ...paint };
    regions.push({
      id,
      parent,
      depth,
      tag: removed ? "removed" : gone ? "merged" : tree.mark(id).tag,
      material: { ...material, color: [...material.color] },
      painted: above.painted || paint !== undefined,
      ...smooth[id] && { smooth: true },
      selected: above.selected || chosen.has(id),
    });
  }
  return regions;
}

/** The material at every corner, if any face shows smooth colour. */
function cornerMaterials({ paints, labels, faceCount }: Mesh, regions: Snapshot["regions"]): Partial<Snapshot> {
  if (!paints || !labels.subarray(0, faceCount).some((leaf) => regions[leaf].smooth)) return {};
  const flat = regions.map(({ material, smooth }) => smooth ? undefined : channelsOf(material));
  const colors = new Float32Array(9 * faceCount);
  const finishes = new Float32Array(6 * faceCount);
  for (let h = 0; h < 3 * faceCount; h++) {
    const own = flat[labels[faceOf(h)]];
    for (let k = 0; k < CHANNELS; k++) {
      const value = own ? own[k] : unpackChannel(paints[CHANNELS * h + k]);
      if (k < 3) colors[3 * h + k] = value;
      else finishes[2 * h + k - 3] = value;
    }
  }
  return { colors, finishes };
}

/** The way up of a built-in shape or a glTF file. Whoever tilts one has a pose in mind, which no export may undo. */
function ownUp({ source, upright, placement }: Family): Vec3 | undefined {
  const hasOwn = upright || source && "shape" in source;
  return hasOwn && distance(mapDirection(placement, DEFAULT_UP), DEFAULT_UP) < 1e-9 ? [...DEFAULT_UP] : undefined;
}

/** A copy of the mesh and tree that the version's family holds now, in model coordinates. */
export function takeSnapshot(version: Version): Snapshot {
  const { family: { mesh, tree }, selection } = version;
  const up = bearingsOf(version).up ?? ownUp(version.family);
  checkInterrupt();
  const regions = regionsOf(tree, selection);
  return {
    positions: modelPositions(mesh),
    corners: mesh.corners.slice(0, 3 * mesh.faceCount),
    labels: mesh.labels.slice(0, mesh.faceCount),
    ...twinsAndSlits(mesh),
    regions,
    ...cornerMaterials(mesh, regions),
    ...up && { up },
  };
}

export function snapshotOf(version: Version): Snapshot {
  version.family.checkout(version.state);
  return takeSnapshot(version);
}

/** Between a value and none there is none, which is written as Infinity. */
const orInfinity = (value: number): number => Number.isNaN(value) ? Infinity : value;

/** The surface as users get it: in the public numbering, and with its attributes. */
export function arraysOf(version: Version): Snapshot & Required<Pick<Snapshot, "attributes">> {
  const snapshot = snapshotOf(version);
  const { mesh } = version.family;
  const numbers = inputNumbersOf(version.family);
  renumber(snapshot.corners, numbers);
  const ofInput = snapshot.positions.subarray(0, 3 * numbers.length);
  ofInput.set(inPublicOrder(numbers, ofInput, 3));
  const attributes = [...version.attributes].map(([name, values]) => {
    const atVertices = new Float32Array(attributeAt(mesh, values, mesh.vertexCount)).map(orInfinity);
    return [name, inPublicOrder(numbers, atVertices)] as const;
  });
  return { ...snapshot, attributes: Object.fromEntries(attributes) };
}
