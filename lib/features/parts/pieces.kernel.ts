// The pieces that cutting some arcs leaves of the cells, and what wheel.ts measures of a piece.
import { allot, Bytes, Doubles, Ints, report, zeros } from "../../wasm/arrays.kernel";
import { addTo, dot, norm, setVector } from "../../wasm/vectors.kernel";
import { neighbours, starts } from "../arcs.kernel";
import { areas, areaVectors, count, positions, rims } from "../cells.kernel";

/** Lists the cells of a new piece from `first` on, and returns how many it has. */
function flood(first: i32, piece: i32, isCut: Bytes, ofCell: Ints, members: Ints): i32 {
  let size = 1;
  members[0] = first;
  ofCell[first] = piece;
  for (let at = 0; at < size; at++) {
    for (let arc = starts[members[at]], end = starts[members[at] + 1]; arc < end; arc++) {
      const other = neighbours[arc];
      const isNew = (ofCell[other] >>> 31) & ~i32(isCut[arc]);
      members[size] = other;
      size += isNew;
      ofCell[other] += isNew * (piece + 1);
    }
  }
  return size;
}

/** Writes the piece of each cell. Reports the address of each piece's members, and their count. */
export function findPieces(isCut: Bytes, ofCell: Ints): void {
  const members = allot<i32>(count + 1);
  ofCell.fill(-1, count);
  for (let cell = 0, piece = 0; cell < count; cell++) {
    if (ofCell[cell] < 0) report(i32(members.at(0)), flood(cell, piece++, isCut, ofCell, members));
  }
}

/** The centroid of some cells, and then their area. */
export function centroidOf(members: Ints, size: i32): Doubles {
  const sums = zeros<f64>(4);
  for (let i = 0; i < size; i++) {
    addTo(sums, positions.from(3 * members[i]), areas[members[i]]);
    sums[3] += areas[members[i]];
  }
  setVector(sums, sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]);
  return sums;
}

/**
 * Of some cells, about an axis that is given by a point and a direction: the volume of their cone from that point, the
 * length of their open boundary, their area that is a surface of revolution, and that which is flat and looks outward.
 */
export function measureAbout(members: Ints, size: i32, axis: Doubles): Doubles {
  const sums = zeros<f64>(4);
  const offset = allot<f64>(3);
  const sideways = allot<f64>(3);
  const way = axis.from(3);
  for (let i = 0; i < size; i++) {
    const cell = members[i];
    const p = positions.from(3 * cell), normal = areaVectors.from(3 * cell);
    const x = p[0] - axis[0], y = p[1] - axis[1], z = p[2] - axis[2];
    setVector(offset, x, y, z);
    setVector(sideways, way[1] * z - way[2] * y, way[2] * x - way[0] * z, way[0] * y - way[1] * x);
    sums[0] += dot(offset, normal) / 3;
    sums[1] += rims[cell];
    if (abs(dot(sideways, normal)) <= 0.2 * norm(normal) * norm(sideways)) sums[2] += areas[cell];
    if (dot(way, normal) * Math.sign(dot(way, offset)) > 0.985 * norm(normal)) sums[3] += areas[cell];
  }
  return sums;
}
