// A design in another place, turn or size. It has a family of its own, with the same vertices, faces and regions.
import { resized } from "../../base/lists.ts";
import { composed, IDENTITY, mapDirection, mapVectors, type Similarity } from "../../base/similarity.ts";
import { vectorAt } from "../../base/vector.ts";
import { CHANNELS } from "../../mesh/data.ts";
import { Mesh, type StoredMesh } from "../../mesh/mesh.ts";
import { placedSymmetry } from "../../symmetry/symmetry.ts";
import { placedPoint } from "../pins/interior_point.ts";
import { placedBearings } from "../regions/bearings.ts";
import { type Metric, METRIC_SAMPLE } from "../regions/metric.ts";
import { Family } from "./family.ts";

/** The positions and the frame of an input, once it has been placed. */
export function placedInput(map: Similarity, input: StoredMesh): StoredMesh {
  if (map === IDENTITY) return input;
  const { origin, diagonal } = placedBearings(map, input.frame);
  return { ...input, positions: mapVectors(map, input.positions), frame: { origin, diagonal } };
}

function placedMetric(map: Similarity, metric: Metric): Metric {
  const { noise, samples } = metric;
  const values = samples?.values.slice();
  for (let at = 1; values && at < values.length; at += METRIC_SAMPLE) {
    values.set(mapDirection(map, vectorAt(values.subarray(at), 0)), at);
  }
  return {
    ...metric,
    ...noise && { noise: { ...noise, gain: map.scale * noise.gain, cell: map.scale * noise.cell } },
    ...samples && { samples: { ...samples, values: values! } },
  };
}

/** A family that starts from the state that `family` is in, after `map`. */
export function placedFamily(map: Similarity, family: Family): Family {
  const { mesh: old, tree, info, remake } = family;
  const input = family.input();
  const placement = composed(family.placement, map);
  const rest = placedInput(placement, input);
  const halfEdges = 3 * old.faceCount;
  const made = old.vertexCount - old.inputVertices;
  const mesh = new Mesh({
    positions: mapVectors(map, old.positions.subarray(0, 3 * old.vertexCount)),
    corners: old.corners.subarray(0, halfEdges),
    parents: old.parents.slice(0, 3 * made),
    shares: old.shares.slice(0, 2 * made),
    frame: rest.frame,
  });
  mesh.rest = remake ? mapVectors(map, old.rest!) : rest.positions;
  mesh.links.set(old.links.subarray(0, halfEdges));
  mesh.labels.set(old.labels.subarray(0, old.faceCount));
  mesh.leaving.set(old.leaving.subarray(0, old.vertexCount));
  if (old.slits) mesh.slits = resized(old.slits, mesh.links.length);
  if (old.paints) mesh.paints = resized(old.paints, CHANNELS * mesh.links.length);
  const nodes = tree.nodes.map((node) => ({
    ...node,
    metric: node.metric && placedMetric(map, node.metric),
    gone: node.gone && placedPoint(map, node.gone),
    symmetry: node.symmetry && placedSymmetry(map, node.symmetry),
  }));
  return new Family({ info, input, result: { mesh, nodes, placement, remake } });
}
