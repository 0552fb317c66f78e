// The smoothest direction field, alone or near some aims (Knöppel, Crane, Pinkall and Schröder, "Globally Optimal
// Direction Fields", 2013). Alone it is the lowest eigenvector of the connection Laplacian; with aims, a linear solve.
import { TURN, wrapped } from "../../base/periods.ts";
import { cross, type Vec3 } from "../../base/vector.ts";
import { type BlockMatrix, componentOf, turnNode, weighted, withDiagonal } from "../../linalg/blocks.ts";
import { Multigrid } from "../../linalg/multigrid.ts";
import { componentsOf } from "../../linalg/sparse.ts";
import { dot } from "../../linalg/vectors.ts";
import { aimToward } from "./aims.ts";
import { DirectionField, type Order } from "./direction_field.ts";
import { remembered } from "./remembered.ts";
import type { Tangents } from "./tangents.ts";

/** Something to follow, and how hard it pulls at a vertex where it is sure. An edge pulls with about 0.6. */
export interface Aim {
  field: DirectionField;
  pull(vertex: number): number;
}

/** The way up. If that is an axis round which a field must repeat, no smoother field may take the place of its own. */
export interface Bearing {
  up: Vec3;
  isAxis: boolean;
}

/** The sum of some aims: the stiffness that they add at each vertex, and the right-hand side. */
interface Pulls {
  stiffness: Float64Array;
  given: Float64Array;
}

/** A field that starts from the way up gives way to another only if that is smoother by this factor. */
const CLEARLY = 1.05;

/** Adds an aim to the pulls on a field of `order` arms. One with more arms pulls toward its arm that is nearest `near`. */
function addPull({ stiffness, given }: Pulls, order: Order, { field, pull }: Aim, near?: DirectionField): void {
  const { powers } = field;
  for (let v = 0; v < stiffness.length; v++) {
    const x = powers[2 * v], y = powers[2 * v + 1];
    if (x === 0 && y === 0) continue;
    let strength = pull(v) * Math.sqrt(x * x + y * y);
    let angle = Math.atan2(y, x) / field.order;
    if (near) {
      const off = wrapped(angle - near.angles[v], TURN / field.order);
      angle = near.angles[v] + off;
      // Halfway between two arms it cannot choose.
      strength *= Math.cos(field.order * off / 2);
    }
    stiffness[v] += strength;
    given[2 * v] += strength * Math.cos(order * angle);
    given[2 * v + 1] += strength * Math.sin(order * angle);
  }
}

function noPulls(count: number): Pulls {
  return { stiffness: new Float64Array(count), given: new Float64Array(2 * count) };
}

/** A direction in space as a field to start from. */
function startToward(tangents: Tangents, order: Order, direction: Vec3): Float64Array {
  const pulls = noPulls(tangents.patch.vertexCount);
  addPull(pulls, order, { field: aimToward(tangents, direction), pull: () => 1 });
  return pulls.given;
}

/** Turns a whole field so that it agrees best with the first of some others that has a part of it. */
function align(matrix: BlockMatrix, u: Float64Array, others: Iterable<Float64Array>): void {
  const massive = weighted(matrix, u);
  for (const other of others) {
    let across = 0;
    for (let i = 0; i < u.length; i += 2) across += massive[i] * other[i + 1] - massive[i + 1] * other[i];
    const along = dot(massive, other);
    if (along ** 2 + across ** 2 <= 1e-3 * dot(massive, u) * dot(weighted(matrix, other), other)) continue;
    for (let v = 0; v < u.length / 2; v++) turnNode(u, v, Math.atan2(across, along));
    return;
  }
}

/**
 * The lowest eigenvector on a component. Turning it changes nothing, and on a ball it has no preferred poles, so the
 * `starts` settle both, in a way that does not depend on the triangles.
 */
function lowestOn(laplacian: BlockMatrix, starts: () => IteratorObject<Float64Array>, isBound: boolean): Float64Array {
  const { masses } = laplacian;
  const area = masses.reduce((sum, mass) => sum + mass);
  const multigrid = new Multigrid(withDiagonal(laplacian, (v) => 0.1 * masses[v] / area));
  // This has a part of every eigenvector, whatever symmetry hides one from the starts.
  const arbitrary = multigrid.estimateLowest(new Float64Array(2 * masses.length).map((_, i) => Math.sin(i * i)));
  const start = starts().find((own) =>
    multigrid.estimateLowest(own).value <= (isBound ? Infinity : CLEARLY) * arbitrary.value
  );
  const lowest = multigrid.lowest(start ?? arbitrary.vector());
  align(laplacian, lowest, starts());
  return lowest.map((part) => part * Math.sqrt(area));
}

function solve(tangents: Tangents, order: Order, pulls: Pulls, { up, isAxis }: Bearing): Float64Array {
  const { vertexCount } = tangents.patch;
  const laplacian = tangents.laplacian(order);
  const powers = new Float64Array(2 * vertexCount);
  const places = new Int32Array(vertexCount);
  const side = cross(up, Math.abs(up[2]) < 0.9 ? [0, 0, 1] : [0, -1, 0]);
  const axes = [up, side, cross(side, up)];
  const starts: Float64Array[] = [];
  for (const nodes of componentsOf(laplacian)) {
    nodes.forEach((v, place) => places[v] = place);
    const matrix = componentOf(laplacian, nodes, places);
    const partOf = (u: Float64Array): Float64Array =>
      new Float64Array(2 * nodes.length).map((_, i) => u[2 * nodes[i >> 1] + (i & 1)]);
    let solution: Float64Array;
    if (nodes.some((v) => pulls.stiffness[v] > 1e-9)) {
      solution = new Multigrid(withDiagonal(matrix, (place) => pulls.stiffness[nodes[place]])).solve(
        partOf(pulls.given),
      );
    } else {
      const startOn = (k: number): Float64Array => partOf(starts[k] ??= startToward(tangents, order, axes[k]));
      solution = lowestOn(matrix, () => axes.keys().map(startOn), isAxis);
    }
    for (let i = 0; i < solution.length; i++) powers[2 * nodes[i >> 1] + (i & 1)] = solution[i];
  }
  return powers;
}

/** The smoothest field of `order` arms near some aims. On a component that has none, it runs up as far as it can. */
export function smoothestField(
  tangents: Tangents,
  order: Order,
  aims: readonly Aim[],
  bearing: Bearing,
): DirectionField {
  const { vertexCount } = tangents.patch;
  const plain = aims.filter(({ field }) => field.order <= order);
  const near = plain.length < aims.length ? smoothestField(tangents, order, plain, bearing) : undefined;
  const pulls = noPulls(vertexCount);
  for (const aim of aims) addPull(pulls, order, aim, plain.includes(aim) ? undefined : near);
  const data = [pulls.stiffness, pulls.given];
  const powers = remembered(
    tangents.patch,
    `flow ${order} ${JSON.stringify(bearing)}`,
    data,
    () => solve(tangents, order, pulls, bearing),
  );
  return new DirectionField(tangents, order, powers);
}
