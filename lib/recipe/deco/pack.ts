// From a design to the sections of a .deco file.
import { FACE_CHANNELS, type Material } from "../../mesh/data.ts";
import { IDENTITY, type Similarity } from "../../base/similarity.ts";
import { findLeaving, type Frame } from "../../mesh/mesh.ts";
import { enter, stepsOf, type Taken, type Version } from "../../pattern/history/version.ts";
import type { Orbit } from "../../pattern/regions/copies.ts";
import type { Metric } from "../../pattern/regions/metric.ts";
import type { Node } from "../../pattern/regions/tree.ts";
import { type RecipeData, recipeOf, type Supplies } from "../data.ts";
import { differences, Writer } from "./arrays.ts";
import { wrap } from "./container.ts";
import { paintSteps } from "./paints.ts";
import { type StoredRemake, storedRemake } from "./remake.ts";

/** What the history shows of a step besides its entry. */
export type Row = Pick<Taken, "selected" | "leaves" | "triangles" | "note" | "mismatches"> & { inner?: Row[] };

export type StoredMetric = Omit<Metric, "samples" | "edge"> & {
  samples?: { count: number; values: number; vertices: number };
  edge?: string;
};

export type StoredNode = Pick<Node, "children" | "path" | "face" | "marks" | "smooth" | "symmetry"> & {
  /** With the first of the members in place of their list. */
  orbit?: Omit<Orbit, "members"> & { first: number };
  paint?: Partial<Material>;
  metric?: StoredMetric;
  gone?: true;
  removed?: true;
};

/** The first section. A number that stands for an array is the place of its section. */
export interface Contents {
  recipe: RecipeData;
  history: Row[];
  /** A node for each region of the recipe, which has its parent. */
  nodes: StoredNode[];
  names: [name: string, regions: readonly number[]][];
  input: {
    frame: Frame;
    positions: number;
    corners: number;
    vertexOfInput: number;
    copies: [vertex: number, copies: readonly number[]][];
    groups: [name: string, components: readonly number[]][];
    attributes: [name: string, values: number][];
    repairs: readonly string[];
    upright?: true;
  };
  result: Record<"positions" | "corners" | "leaving" | "labels" | "parents" | "shares", number> & {
    slits?: number;
    paints?: number;
    placement?: Similarity;
    remake?: StoredRemake;
  };
}

function rowsOf(steps: readonly Taken[]): Row[] {
  return steps.map(({ selected, leaves, triangles, note, mismatches, inner }) => ({
    selected,
    leaves,
    triangles,
    note,
    mismatches,
    inner: inner && rowsOf(inner),
  }));
}

function storedNode(
  { children, path, face, marks, paint, smooth, metric, gone, removed, orbit, symmetry }: Node,
  writer: Writer,
  supplies: Supplies,
): StoredNode {
  const { samples, edge } = metric ?? {};
  const sections = samples &&
    { count: samples.count, values: writer.add(samples.values), vertices: writer.add(differences(samples.vertices!)) };
  return {
    children,
    path,
    face,
    marks,
    paint,
    smooth,
    metric: metric &&
      { noise: metric.noise, stretch: metric.stretch, samples: sections, edge: edge && supplies.name(edge).name },
    gone: gone && true,
    removed,
    orbit: orbit && { first: orbit.members[0], sides: orbit.sides, stray: orbit.stray, loose: orbit.loose },
    symmetry,
  };
}

/** The bytes of a design's file. The design is read before the first wait. */
export function packDesign(version: Version): Promise<Uint8Array> {
  const { data: recipe, supplies } = recipeOf(version);
  const { family } = enter(version);
  const { mesh } = family;
  const writer = new Writer();
  const input = family.input();
  const { vertexCount, faceCount } = mesh;
  const made = vertexCount - mesh.inputVertices;
  const corners = mesh.corners.subarray(0, 3 * faceCount);
  const slits = mesh.slits?.subarray(0, 3 * faceCount);
  const paints = mesh.paints?.subarray(0, FACE_CHANNELS * faceCount);
  const contents: Contents = {
    recipe,
    history: rowsOf(stepsOf(version)),
    nodes: family.tree.nodes.map((node) => storedNode(node, writer, supplies)),
    names: version.names.entries(),
    input: {
      frame: input.frame,
      positions: writer.add(input.positions),
      corners: writer.add(differences(input.corners)),
      vertexOfInput: writer.add(differences(family.info.vertexOfInput)),
      copies: [...family.info.copies],
      groups: [...family.groups],
      attributes: [...version.attributes].map(([name, values]) => [name, writer.add(values)]),
      repairs: family.repairs,
      upright: family.upright,
    },
    result: {
      positions: writer.add(mesh.positions.subarray(0, 3 * vertexCount), input.positions),
      corners: writer.add(corners, input.corners),
      leaving: writer.add(
        mesh.leaving.subarray(0, vertexCount),
        findLeaving(corners, mesh.links, corners.length, vertexCount),
      ),
      labels: writer.add(mesh.labels.subarray(0, faceCount)),
      parents: writer.add(mesh.parents.subarray(0, 3 * made)),
      shares: writer.add(mesh.shares.subarray(0, 2 * made)),
      placement: family.placement === IDENTITY ? undefined : family.placement,
      remake: storedRemake(family, writer),
      slits: slits?.some((mark) => mark > 0) ? writer.add(slits) : undefined,
      paints: paints?.some((value) => value > 0) ? writer.add(paintSteps(paints, corners, vertexCount)) : undefined,
    },
  };
  writer.sections[0] = new TextEncoder().encode(JSON.stringify(contents));
  return wrap(writer.sections);
}
