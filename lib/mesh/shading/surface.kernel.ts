// The surface whose normals are being found: the shapes of its faces, its folds and its fans.
import { Bytes, Doubles, Floats, Ints, none, Quads } from "../../wasm/arrays.kernel";
import { all, column, root } from "../../wasm/lanes.kernel";
import { absolute, allX, allY, allZ, bitsOf } from "../../wasm/quads.kernel";
import { faceOf, previous } from "../data.kernel";
import { BORDER_CREASE, COPLANAR, CREASE } from "./layout";

export let positions = none<Doubles>();
export let corners = none<Ints>();
export let twins = none<Ints>();
/** The unit normal and the doubled area of each face. All are zero where it has no area. */
export let planes = none<Quads>();
/** The length of each half-edge. */
export let sides = none<Floats>();
/** For each face, a bit for each half-edge that is bent or open, and then one for each that is creased. */
export let folds = none<Bytes>();
export let fanOf = none<Ints>();

const CREASES = 3;

export function useSurface(positions_: Doubles, corners_: Ints): void {
  positions = positions_;
  corners = corners_;
}

export function useTwins(twins_: Ints): void {
  twins = twins_;
}

/** `fanOf_` must begin as a copy of the corners. */
export function useResults(planes_: Quads, sides_: Floats, folds_: Bytes, fanOf_: Ints): void {
  planes = planes_;
  sides = sides_;
  folds = folds_;
  fanOf = fanOf_;
}

/** How far some vertices lie from the first, at most, summed over the axes. */
export function extentOf(from: i32, to: i32): f64 {
  const p = positions;
  let extent: f64 = 0;
  for (let i = 3 * from; i < 3 * to; i += 3) {
    const away = abs(p[i] - p[0]) + abs(p[i + 1] - p[1]) + abs(p[i + 2] - p[2]);
    if (away > extent) extent = away;
  }
  return extent;
}

/** Finds planes and sides, with lengths times `scale`. */
export function measureFaces(from: i32, to: i32, scale: f64): void {
  const p = positions;
  for (let face = from, h = 3 * from; face < to; face++, h += 3) {
    const a = 3 * corners[h], b = 3 * corners[h + 1], c = 3 * corners[h + 2];
    const ux = (p[b] - p[a]) * scale, uy = (p[b + 1] - p[a + 1]) * scale, uz = (p[b + 2] - p[a + 2]) * scale;
    const vx = (p[c] - p[a]) * scale, vy = (p[c + 1] - p[a + 1]) * scale, vz = (p[c + 2] - p[a + 2]) * scale;
    const wx = vx - ux, wy = vy - uy, wz = vz - uz;
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const area = sqrt(x * x + y * y + z * z);
    const inverse = 1 / area;
    const plane = f32x4(<f32>(x * inverse), <f32>(y * inverse), <f32>(z * inverse), <f32>area);
    planes[face] = area > 0 ? plane : all(0);
    const uu = ux * ux + uy * uy + uz * uz, ww = wx * wx + wy * wy + wz * wz, vv = vx * vx + vy * vy + vz * vz;
    sides.setFour(h, root(f32x4(<f32>uu, <f32>ww, <f32>vv, 1)));
  }
}

/** Finds the folds, with a face's three neighbours in three lanes. Across an open boundary it meets itself. */
export function findFolds(from: i32, to: i32, labels: Ints): void {
  for (let face = from, h = 3 * from; face < to; face++, h += 3) {
    const f = faceOf(select(h, twins[h], twins[h] < 0));
    const g = faceOf(select(h, twins[h + 1], twins[h + 1] < 0));
    const k = faceOf(select(h, twins[h + 2], twins[h + 2] < 0));
    const own = planes[face], a = planes[f], b = planes[g], c = planes[k];
    const x = column(0, a, b, c, own), y = column(1, a, b, c, own), z = column(2, a, b, c, own);
    const ownX = allX(own), ownY = allY(own), ownZ = allZ(own);
    const flat = absolute(x - ownX) + absolute(y - ownY) + absolute(z - ownZ) < all(COPLANAR);
    const cosine = x * ownX + y * ownY + z * ownZ;
    let creased = bitsOf(cosine < all(BORDER_CREASE)) & 7;
    if (creased) {
      const border = i32x4.ne(i32x4(labels[f], labels[g], labels[k], 0), labels.spread(face));
      const hasArea = bitsOf(column(3, a, b, c, own) > all(0));
      creased &= hasArea & 8 ? hasArea & bitsOf((cosine < all(CREASE)) | border) : 0;
    }
    folds[face] = <u8>((~bitsOf(flat) | bitsOf(twins.four(h))) & 7 | creased << CREASES);
  }
}

@inline function isCreased(h: i32): bool {
  return (<i32>folds[faceOf(h)] >> CREASES + <u32>h % 3 & 1) !== 0;
}

/** The fan that begins at an open boundary follows no crease, so it is the one that keeps the vertex's index. */
export function takeOpenFans(from: i32, to: i32, taken: Bytes): void {
  for (let h = 3 * from; h < 3 * to; h++) if (twins[h] < 0) taken[corners[h]] = 1;
}

/**
 * Gives a new fan to the corners that follow each crease round its vertex, up to the next crease or the boundary.
 * Returns how many fans there are then.
 */
export function splitFans(from: i32, to: i32, taken: Bytes, count: i32): i32 {
  for (let face = from; face < to; face++) {
    for (let creases = <i32>folds[face] >> CREASES; creases; creases &= creases - 1) {
      let h = 3 * face + ctz(creases);
      if (!taken[corners[h]]) {
        taken[corners[h]] = 1;
        continue;
      }
      do {
        fanOf[h] = count;
        h = twins[previous(h)];
      } while (h >= 0 && !isCreased(h));
      count++;
    }
  }
  return count;
}
