// A flow's directions and singularities, to be read at any position.
import { check, counted, POSITION } from "../../base/check.ts";
import { subtract, type Vec3 } from "../../base/vector.ts";
import type { DirectionField } from "../../geodesic/flow/direction_field.ts";
import { FaceIndex, indexOf } from "../../mesh/face_index.ts";
import { positionOf } from "../../mesh/point.ts";
import type { Flow } from "../arguments/heading.ts";
import { prepareFor } from "../fields/parts.ts";
import { enter, type Version } from "../history/version.ts";
import { checkFlow } from "../step/kinds.ts";
import type { Workspace } from "../step/workspace.ts";
import { queryEach } from "./query.ts";

/** A point at which a flow has no direction. */
export interface Singularity {
  /** Where it lies. */
  position: Vec3;
  /** How many turns the flow makes on a way round it: 1 at a source, a sink or a vortex, and -1 at a saddle. */
  index: number;
}

export function singularitiesOf(work: Workspace, field: DirectionField): Singularity[] {
  return field.singularities().map(({ index, ...point }) => ({
    position: work.toModel(positionOf(work.plain, point)),
    index,
  }));
}

/** The directions of a flow on one region, kept after its workspace is gone. */
function sampled(field: DirectionField): (position: Vec3) => Vec3 {
  const { positions, corners } = field.patch;
  // The patch of a whole mesh shares the mesh's arrays.
  const surface = { positions: positions.slice(), corners: corners.slice() };
  const directionAt = field.samplerOn(surface);
  let index: FaceIndex | undefined;
  return (position) => directionAt((index ??= new FaceIndex(surface)).nearest(position).point);
}

/** A flow over the selected regions, as an operator would solve it. */
export class FlowReading {
  /** On a closed surface their indices add up to its Euler number. Those of lines are halves, and of crosses quarters. */
  readonly singularities: readonly Singularity[];
  readonly #version: Version;
  readonly #parts: ReadonlyMap<number, (position: Vec3) => Vec3>;

  /** Readings come from `measure`. */
  constructor(version: Version, flow: Flow) {
    const asked = { caller: "measure", args: { flow }, check: ({ flow }: { flow: Flow }): void => checkFlow(flow) };
    const parts = queryEach(version, asked, (work, { flow }) => {
      prepareFor(work, flow);
      const field = work.flow(flow);
      return { id: work.id, at: sampled(field), singularities: singularitiesOf(work, field) };
    });
    this.#version = version;
    this.#parts = new Map(parts.map(({ id, at }) => [id, at]));
    this.singularities = parts.flatMap(({ singularities }) => singularities);
  }

  /**
   * The unit vector along the flow at the point of the surface nearest a position: of lines or crosses, one of their
   * arms. It is NaN outside the selection.
   * @example design.measure(flow({ follow: "+y" })).at([0, 0, 1]);
   */
  at(position: Vec3): Vec3 {
    check("at", "the position", position, POSITION);
    const { mesh, tree } = enter(this.#version).family;
    const { point } = indexOf(mesh).nearest(subtract(position, mesh.origin));
    const region = tree.lineage(mesh.labels[point.face]).find(({ id }) => this.#parts.has(id));
    return region ? this.#parts.get(region.id)!(positionOf(mesh, point)) : [NaN, NaN, NaN];
  }

  /**
   * Its singularities, in words.
   * @example console.log(`${shapes.sphere({ triangles: 500 }).measure(flow())}`);
   */
  toString(): string {
    const sum = this.singularities.reduce((sum, { index }) => sum + index, 0);
    return `FlowReading(${counted(this.singularities.length, "singular point")}, with indices that add up to ${sum})`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
