// The meshes and the tree of a .deco file. A checksum proves little about a file that was made to deceive, so every
// number that serves as an index is checked.
import * as is from "../../base/check.ts";
import { cached } from "../../base/maps.ts";
import { IDENTITY } from "../../base/similarity.ts";
import { norm } from "../../base/vector.ts";
import { isPainted } from "../../mesh/corner_paint.ts";
import { CHANNELS, faceOf } from "../../mesh/data.ts";
import { checkSize, findLeaving, markCuts, Mesh, type StoredMesh } from "../../mesh/mesh.ts";
import type { Stored } from "../../pattern/history/family.ts";
import type { InputInfo } from "../../pattern/history/input.ts";
import { placedInput } from "../../pattern/history/placement.ts";
import { checkSymmetry } from "../../pattern/operators/with_symmetry.ts";
import { placedPoint } from "../../pattern/pins/interior_point.ts";
import type { Orbit } from "../../pattern/regions/copies.ts";
import { type Metric, METRIC_SAMPLE } from "../../pattern/regions/metric.ts";
import { smoothFlags } from "../../pattern/regions/smooth_paint.ts";
import type { Node } from "../../pattern/regions/tree.ts";
import { Group } from "../../symmetry/group.ts";
import { isSimilarity } from "../check.ts";
import type { Functions } from "../data.ts";
import { type Reader, sums } from "./arrays.ts";
import { allWithin, insist } from "./container.ts";
import type { Contents, StoredMetric, StoredNode } from "./pack.ts";
import { paintSums } from "./paints.ts";
import { remakeOf } from "./remake.ts";

/** A typed array's own `every` is several times slower. */
function forAll(count: number, holds: (i: number) => boolean): boolean {
  for (let i = 0; i < count; i++) if (!holds(i)) return false;
  return true;
}

function allFinite(numbers: Float64Array | Float32Array): boolean {
  for (let i = 0; i < numbers.length; i++) if (!Number.isFinite(numbers[i])) return false;
  return true;
}

function checked(mesh: StoredMesh, what: string): StoredMesh {
  const { positions, corners, frame } = mesh;
  checkSize(corners.length / 3);
  insist(
    is.isPosition(frame.origin) && frame.diagonal > 0 && allFinite(positions),
    `the positions of ${what}`,
  );
  insist(corners.length > 0 && allWithin(corners, 0, positions.length / 3), `the triangles of ${what}`);
  return mesh;
}

function resultOf({ result }: Contents, reader: Reader, input: StoredMesh, nodes: readonly Node[]): Mesh {
  const positions = reader.get(result.positions, Float64Array, 3, input.positions);
  const corners = reader.get(result.corners, Int32Array, 3, input.corners);
  const parents = reader.get(result.parents, Int32Array, 3);
  const shares = reader.get(result.shares, Float32Array, 2);
  const remade = result.remake && reader.get(result.remake.rest, Float64Array, 3, positions);
  insist(remade?.every(Number.isFinite) ?? true, "the undisplaced positions");
  const first = (remade ?? input.positions).length / 3;
  insist(
    parents.length === positions.length - 3 * first && 3 * shares.length === 2 * parents.length,
    "the count of vertices",
  );
  insist(
    forAll(parents.length, (i) => parents[i] >= 0 && parents[i] < first + faceOf(i)) && allFinite(shares),
    "the provenance of vertices",
  );
  const { placement = IDENTITY } = result;
  insist(isSimilarity(placement), "the transform");
  const rest = checked(placedInput(placement, input), "the transformed input");
  const mesh = new Mesh(checked({ positions, corners, parents, shares, frame: rest.frame }, "the result"));
  const { links } = mesh;
  mesh.rest = remade ?? rest.positions;

  const labels = reader.get(result.labels, Int32Array);
  const slits = result.slits === undefined ? null : reader.get(result.slits, Uint16Array);
  const isLeaf = nodes.map(({ children, gone }) => children.length === 0 && !gone);
  insist(
    labels.length === mesh.faceCount && forAll(labels.length, (face) => isLeaf[labels[face]]),
    "the regions of the triangles",
  );
  insist(nodes.every(({ id, face }) => !isLeaf[id] || labels[face] === id), "the triangles of the regions");
  insist(
    !slits ||
      slits.length === corners.length && forAll(slits.length, (h) => slits[h] === (links[h] < 0 ? 0 : slits[links[h]])),
    "the slits",
  );
  mesh.labels.set(labels);
  if (slits) (mesh.slits = new Uint16Array(links.length)).set(slits);
  markCuts(mesh);
  const leaving = reader.get(
    result.leaving,
    Int32Array,
    1,
    findLeaving(corners, links, corners.length, mesh.vertexCount),
  );
  insist(
    leaving.length === mesh.vertexCount &&
      forAll(
        leaving.length,
        (v) => corners[leaving[v]] === v && (links[leaving[v]] === -1) === (links[mesh.leaving[v]] === -1),
      ),
    "the edges of the vertices",
  );
  mesh.leaving.set(leaving);
  if (result.paints !== undefined) {
    const steps = reader.get(result.paints, Uint16Array);
    insist(steps.length === CHANNELS * corners.length, "the length of the smooth colour");
    mesh.paints = new Uint16Array(CHANNELS * links.length);
    paintSums(steps, corners, mesh.vertexCount, mesh.paints);
    const isWhole = (value: number, i: number): boolean => value > 0 === isPainted(mesh, faceOf(i / CHANNELS));
    insist(mesh.paints.every(isWhole), "the smooth colour");
  }
  const smooth = smoothFlags(nodes);
  insist(
    !smooth.includes(1) || labels.every((leaf, face) => !smooth[leaf] || isPainted(mesh, face)),
    "the smooth colour",
  );
  return mesh;
}

function metricOf({ samples, edge, ...rest }: StoredMetric, reader: Reader, functions: Functions): Metric {
  const metric: Metric = rest;
  insist([...Object.values(rest.noise ?? {}), rest.stretch ?? 1].every(Number.isFinite), "a metric");
  if (edge) {
    metric.edge = {
      kind: "function",
      name: edge,
      evaluate: Object.hasOwn(functions, edge) ? functions[edge] : undefined,
    };
  }
  if (!samples) return metric;
  const values = reader.get(samples.values, Float32Array);
  const vertices = sums(reader.get(samples.vertices, Int32Array));
  insist(values.length === METRIC_SAMPLE * vertices.length && values.every(Number.isFinite), "a metric");
  return { ...metric, samples: { count: samples.count, width: METRIC_SAMPLE, values, vertices } };
}

/** The copies of each region that has any. */
function orbitsOf(stored: readonly StoredNode[]): (Orbit | undefined)[] {
  const { symmetry } = stored[0];
  const isVectors = [symmetry?.mirror, symmetry?.axis].every((way) =>
    !way || is.isPosition(way) && Math.abs(norm(way) - 1) < 1e-6
  );
  insist(!symmetry || is.isPosition(symmetry.centre) && isVectors, "the symmetry");
  if (symmetry) checkSymmetry(symmetry);
  const size = symmetry ? new Group(symmetry).elements.length : 0;
  const lists = new Map<number, number[]>();
  return stored.map(({ orbit }, id) => {
    if (!orbit) return undefined;
    const { first, sides, stray, loose } = orbit;
    insist(
      stored[first]?.orbit?.first === first && sides.length > 0 && allWithin(sides, 0, size),
      `the copies of region ${id}`,
    );
    const members = cached(lists, first, () => [first]);
    if (id !== first) members.push(id);
    return { members, sides, ...stray && { stray: true }, ...loose && { loose: true } };
  });
}

function nodesOf(
  { nodes: stored, recipe: { regions }, result }: Contents,
  reader: Reader,
  functions: Functions,
): Node[] {
  insist(stored.length === regions.length, "the count of regions");
  const nodes: Node[] = [];
  const orbits = orbitsOf(stored);
  stored.forEach(({ children, path, face, marks, paint, smooth, metric, gone, removed }, id) => {
    const { parent, at, normal, clearance } = regions[id];
    const { color = [0, 0, 0], roughness = 0, metalness = 0 } = paint ?? {};
    insist(
      children.every((child) => regions[child].parent === id && !stored[child].gone) &&
        new Set(children).size === children.length,
      `the children of region ${id}`,
    );
    insist(
      marks.length > 0 && marks.every(({ tag, index }) => is.WORD[1](tag) && Number.isInteger(index)),
      `the tag of region ${id}`,
    );
    insist(is.isPosition(color) && [roughness, metalness, path].every(Number.isFinite), `the material of region ${id}`);
    insist(smooth === undefined || smooth === true && paint?.color, `the smooth colour of region ${id}`);
    const depth = id === 0 ? 0 : nodes[parent].depth + 1;
    nodes.push({
      id,
      parent,
      children,
      depth,
      path,
      face,
      marks,
      paint,
      smooth,
      metric: metric && metricOf(metric, reader, functions),
      gone: gone && placedPoint(result.placement ?? IDENTITY, { at, normal, clearance }),
      removed: gone && removed && true,
      orbit: orbits[id],
      symmetry: id === 0 ? stored[0].symmetry : undefined,
    });
  });
  insist(nodes.reduce((count, { children, gone }) => count + children.length - +!gone, 1) === 0, "the tree");
  return nodes;
}

/** A file's input and result, and all attributes of its design. */
export function surfaceOf(
  contents: Contents,
  reader: Reader,
  functions: Functions,
): Required<Stored> & Pick<InputInfo, "attributes"> {
  const { frame, copies, groups, repairs, upright, ...sections } = contents.input;
  const { source, attributes: attached } = contents.recipe.input;
  const positions = reader.get(sections.positions, Float64Array, 3);
  const count = positions.length / 3;
  const input = checked({ positions, corners: sums(reader.get(sections.corners, Int32Array, 3)), frame }, "the input");
  const { placement } = contents.result;
  const nodes = nodesOf(contents, reader, functions);
  const vertexOfInput = sums(reader.get(sections.vertexOfInput, Int32Array));
  const attributes = new Map(
    sections.attributes.map(([name, values]) => [String(name), reader.get(values, Float32Array)]),
  );
  insist(
    allWithin(vertexOfInput, -1, count) && copies.every(([, others]) => allWithin(others, 0, count)),
    "the numbering of vertices",
  );
  const mesh = resultOf(contents, reader, input, nodes);
  const remake = contents.result.remake &&
    remakeOf(contents.result.remake, reader, { input: count, remade: mesh.inputVertices });
  const fits = ({ length }: Float32Array): boolean => length >= mesh.inputVertices && length <= mesh.vertexCount;
  insist(attributes.values().every(fits), "the length of an attribute");
  insist(nodes.every(({ metric }) => !metric?.samples || metric.samples.count >= mesh.inputVertices), "a metric");
  const early = [...remake?.attributes ?? attributes];
  const own = new Map(early.filter(([name, { length }]) => length === count && !attached.includes(name)));
  const info = {
    vertexOfInput,
    copies: new Map(copies),
    groups: new Map(groups),
    attributes: own,
    repairs: repairs.map(String),
    source,
    // Version 1 tells glTF only by the file's name.
    upright: upright === true || source && "file" in source && /\.(glb|gltf)(\.gz)?$/i.test(source.file) || undefined,
  };
  return { info, input, attributes, result: { mesh, nodes, placement, remake } };
}
