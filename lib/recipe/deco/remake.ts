// What a .deco file has besides, once `remove` or `thicken` has made its result another mesh than its input.
import * as is from "../../base/check.ts";
import type { Similarity } from "../../base/similarity.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { Carried } from "../../pattern/history/carried.ts";
import type { Family, Remake } from "../../pattern/history/family.ts";
import { isSimilarity } from "../check.ts";
import { differences, type Reader, sums, type Writer } from "./arrays.ts";
import { allWithin, insist } from "./container.ts";

/** A number that stands for an array is the place of its section. */
export interface StoredRemake {
  rest: number;
  order: number;
  attributes: [name: string, values: number][];
  surfaces: {
    positions: number;
    corners: number;
    origin: Vec3;
    placement: Similarity;
    attributes: [name: string, values: number][];
  }[];
}

export function storedRemake({ mesh, remake }: Family, writer: Writer): StoredRemake | undefined {
  return remake && {
    rest: writer.add(mesh.rest!, mesh.positions),
    order: writer.add(differences(remake.order)),
    attributes: [...remake.attributes].map(([name, values]) => [name, writer.add(values)]),
    surfaces: [...Map.groupBy(remake.carried, ([, { surface }]) => surface)].map(([surface, carried]) => ({
      positions: writer.add(surface.positions),
      corners: writer.add(differences(surface.corners)),
      origin: surface.origin,
      placement: carried[0][1].placement,
      attributes: carried.map(([name, { values }]) => [name, writer.add(values)]),
    })),
  };
}

function carriedOn(stored: StoredRemake["surfaces"][number], reader: Reader): [string, Carried][] {
  const { origin, placement } = stored;
  const positions = reader.get(stored.positions, Float64Array, 3);
  const corners = sums(reader.get(stored.corners, Int32Array, 3));
  const isPlaced = is.isPosition(origin) && isSimilarity(placement) && positions.every(Number.isFinite);
  insist(isPlaced && corners.length > 0 && allWithin(corners, 0, positions.length / 3), "an attribute's surface");
  const surface = { positions, corners, origin };
  return stored.attributes.map(([name, section]) => {
    const values = reader.get(section, Float64Array);
    insist(3 * values.length === positions.length, "the length of an attribute");
    return [String(name), { surface, placement, values }];
  });
}

/** `vertices` are how many the file's input has, and how many the remade mesh began with. */
export function remakeOf(stored: StoredRemake, reader: Reader, vertices: { input: number; remade: number }): Remake {
  const order = sums(reader.get(stored.order, Int32Array));
  const isWhole = order.length === vertices.remade && order.toSorted().every((vertex, i) => vertex === i);
  insist(isWhole, "the numbering of vertices");
  const attributes = new Map(stored.attributes.map(([name, at]) => [String(name), reader.get(at, Float32Array)]));
  insist(attributes.values().every(({ length }) => length === vertices.input), "the length of an attribute");
  return { order, attributes, carried: new Map(stored.surfaces.flatMap((surface) => carriedOn(surface, reader))) };
}
