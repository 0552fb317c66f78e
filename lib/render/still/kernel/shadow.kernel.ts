// The key light's shadows: sharp where an object touches, and wider the further it stands off (percentage-closer soft
// shadows, Fernando 2005). Only what rises above a point's tangent plane can shade it, so a surface never shades itself
// by rounding.
import { Floats, none } from "../../../wasm/arrays.kernel";
import { all, greater, lesser, where } from "../../../wasm/lanes.kernel";
import { absolute, bitsOf, nearest, within } from "../../../wasm/quads.kernel";
import { SPREAD } from "./layout";
import { along } from "./stage.kernel";
import {
  columns, columnsAt, depths, nextFour, normalX, normalY, normalZ, patternAt, rayOfColumn, rayOfRow, sags,
} from "./survey.kernel";

/** The nearness of what the light sees, and the texels along a side. */
let map = none<Floats>();
let side = 0;
/** The map's corner in view space, its three axes in texels, and its texels per unit. */
let placement = none<Floats>();

export function useShadows(map_: Floats, side_: i32, placement_: Floats): void {
  map = map_;
  side = side_;
  placement = placement_;
}

/** Four points in texels of the map, their normals, and how far above them a blocker must rise. */
let x = all(0), y = all(0), z = all(0);
let nx = all(0), ny = all(0), nz = all(0);
let clearance = all(0);

/** The column or row of the map that is nearest to some place. */
@inline function texelOf(place: v128): v128 {
  return within(f32x4.floor(place), 0, <f32>(side - 1));
}

@inline function isInMap(u: v128, v: v128): v128 {
  return f32x4.ge(lesser(u, v), all(0)) & (greater(u, v) < all(<f32>side));
}

@inline function heightAt(column: v128, row: v128): v128 {
  return map.gather(nearest(row * all(<f32>side) + column)) - z;
}

/** The mean height of whatever stands between a point and some part of the light; 0 if nothing does. */
function blockerHeight(offsets: Floats, from: i32, to: i32): v128 {
  let sum = all(0), count = all(0);
  for (let at = from; at < to; at += 2) {
    const u = x + offsets.spread(at), v = y + offsets.spread(at + 1);
    const column = texelOf(u), row = texelOf(v);
    const dx = column + all(0.5) - x, dy = row + all(0.5) - y, dz = heightAt(column, row);
    const isInCone = dx * dx + dy * dy < dz * dz * all(SPREAD * SPREAD) + all(4);
    const blocks = isInMap(u, v) & (dz > all(0)) & isInCone & (dx * nx + dy * ny + dz * nz > clearance);
    sum = sum + (dz & blocks);
    count = count + (all(1) & blocks);
  }
  return sum / greater(all(1), count);
}

/** The share of a disc of texels round a point that lets the light through. */
function openShare(radius: v128, offsets: Floats, from: i32, to: i32): v128 {
  let blocked = all(0), count = all(0);
  for (let at = from; at < to; at += 2) {
    const u = x + radius * offsets.spread(at), v = y + radius * offsets.spread(at + 1);
    const column = texelOf(u), row = texelOf(v);
    const dx = column + all(0.5) - x, dy = row + all(0.5) - y, dz = heightAt(column, row);
    const squared = dx * dx + dy * dy;
    const cone = dz * dz * all(SPREAD * SPREAD);
    const rise = (dx * nx + dy * ny + dz * nz - clearance) / (all(0.06) * dz + all(0.5));
    const isAbove = isInMap(u, v) & (dz > all(0));
    blocked = blocked + (within(rise, 0, 1) & isAbove & (squared < all(9) * cone + all(4)));
    // This part of the light has set behind the point's own horizon, which the shading already allows for.
    const hasSet = isAbove & f32x4.le(rise, all(0)) & (squared < cone);
    count = count + (all(1) & (isInMap(u, v) ^ hasSet));
  }
  return all(1) - blocked / greater(all(1), count);
}

/**
 * Finds the share of the key light that reaches each cell of some rows. For each pattern, `search` has so many `taps`
 * in texels, as far out as `widest`, and `filter` twice as many in the unit disc.
 */
export function shadowRows(
  from: i32, to: i32, search: Floats, filter: Floats, taps: i32, widest: f32, suns: Floats,
): void {
  const scale = placement.spread(12);
  for (let row = from; row < to; row++) {
    const rayY = rayOfRow(all(<f32>row));
    for (let column = 0, i = row * columns; column >= 0; column = nextFour(column), i += 4) {
      const depth = depths.four(i);
      if (!v128.any_true(depth)) continue;
      const px = rayOfColumn(columnsAt(column)) * depth - placement.spread(0);
      const py = rayY * depth - placement.spread(1);
      const pz = -depth - placement.spread(2);
      x = along(placement.from(3), px, py, pz);
      y = along(placement.from(6), px, py, pz);
      z = along(placement.from(9), px, py, pz);
      const mx = normalX.four(i) / scale, my = normalY.four(i) / scale, mz = normalZ.four(i) / scale;
      nx = along(placement.from(3), mx, my, mz);
      ny = along(placement.from(6), mx, my, mz);
      nz = along(placement.from(9), mx, my, mz);
      clearance = all(0.5) + absolute(sags.four(i)) * scale;
      const first = 2 * taps * patternAt(column, row);
      const above = blockerHeight(search, first, first + 2 * taps);
      const isShaded = (above > all(0)) & (depth > all(0));
      const radius = greater(all(1.5), lesser(all(widest), above * all(SPREAD)));
      const open = bitsOf(isShaded) ? openShare(radius, filter, 2 * first, 2 * first + 4 * taps) : all(1);
      suns.setFour(i, where(isShaded, open, all(1)));
    }
  }
}
