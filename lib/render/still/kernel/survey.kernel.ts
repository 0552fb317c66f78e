// What the eye sees, on a grid that is coarse enough to search for shadows and occlusion at every point.
//
// Cells three columns apart search with one pattern. So a row is stored in three runs, one for each phase, and four
// cells that lie side by side there also find what they search for side by side:
//
//     0 3 6 9 …   1 4 7 10 …   2 5 8 11 …
import { Bytes, Floats, Ints, none } from "../../../wasm/arrays.kernel";
import { all, greater, lesser, where } from "../../../wasm/lanes.kernel";
import { absolute, bitsOf, greatestOfFour, leastOfFour, nearest } from "../../../wasm/quads.kernel";
import { behind, moveTo, nx, ny, nz, px, py, pz, rayAcross, rayUp, sag } from "./probe.kernel";
import { nearness } from "./raster.kernel";
import { focal } from "./stage.kernel";

/** The columns are a multiple of 12. */
export let columns = 0, rows = 0;
/** The first column and row, of a grid over the whole picture with `scale` cells to the pixel. */
let left: f32 = 0, top: f32 = 0, scale: f32 = 0;
/** How much a ray's slope changes from cell to cell. */
export let step: f32 = 0;

/** The depth of each cell's point, which is 0 where nothing is seen. */
export let depths = none<Floats>();
export let normalX = none<Floats>();
export let normalY = none<Floats>();
export let normalZ = none<Floats>();
/** The probe's sag, with its sign bit set where a triangle is seen from behind. */
export let sags = none<Floats>();

export function useSurvey(columns_: i32, rows_: i32, left_: f32, top_: f32, scale_: f32): void {
  columns = columns_;
  rows = rows_;
  left = left_;
  top = top_;
  scale = scale_;
  step = 1 / (focal * scale);
}

export function useCells(depths_: Floats, normalX_: Floats, normalY_: Floats, normalZ_: Floats, sags_: Floats): void {
  depths = depths_;
  normalX = normalX_;
  normalY = normalY_;
  normalZ = normalZ_;
  sags = sags_;
}

@inline export function cellAt(x: i32, y: i32): i32 {
  return y * columns + <u32>x % 3 * (<u32>columns / 3) + <u32>x / 3;
}

/** The column of the four cells that follow those at column `x` in memory, or -1 at the row's end. */
@inline export function nextFour(x: i32): i32 {
  return x + 12 < columns ? x + 12 : <u32>x % 3 === 2 ? -1 : <u32>x % 3 + 1;
}

@inline export function columnsAt(x: i32): v128 {
  return all(<f32>x) + f32x4(0, 3, 6, 9);
}

@inline export function patternAt(x: i32, y: i32): i32 {
  return <u32>x % 3 + 3 * (<u32>y % 3);
}

/** The slopes of the rays through some columns, and through some rows. */
@inline export function rayOfColumn(x: v128): v128 {
  return rayAcross((x + all(left + 0.5)) * all(1 / scale));
}

@inline export function rayOfRow(y: v128): v128 {
  return rayUp((y + all(top + 0.5)) * all(1 / scale));
}

/** Widens a box, of the least and the greatest coordinates along two axes, to hold what some rows of the raster see. */
export function boundSeen(from: i32, to: i32, axes: Floats, box: Floats): void {
  for (let axis = 0; axis < 2; axis++) {
    let low = box.spread(axis);
    let high = box.spread(2 + axis);
    for (let y = from; y < to; y++) {
      const ofRow = rayOfRow(all(<f32>y)) * axes.spread(3 * axis + 1) - axes.spread(3 * axis + 2);
      for (let x = 0; x < columns; x += 4) {
        const near = nearness.four(y * columns + x);
        const along = (rayOfColumn(all(<f32>x) + f32x4(0, 1, 2, 3)) * axes.spread(3 * axis) + ofRow) / near;
        const seen = along | f32x4.le(near, all(0));
        low = lesser(low, seen);
        high = greater(high, seen);
      }
    }
    box[axis] = leastOfFour(low);
    box[2 + axis] = greatestOfFour(high);
  }
}

/** Finds the cells of some rows from their faces, and whether each row sees the back of a triangle. */
export function surveyRows(from: i32, to: i32, faces: Ints, seesBacks: Bytes): void {
  for (let y = from; y < to; y++) {
    const rayY = rayOfRow(all(<f32>y));
    let backs = 0;
    for (let x = 0, i = y * columns; x >= 0; x = nextFour(x), i += 4) {
      const at = y * columns + x;
      const seen = i32x4(faces[at], faces[at + 3], faces[at + 6], faces[at + 9]);
      const isSeen = i32x4.ge_s(seen, i32x4.splat(0));
      if (bitsOf(isSeen)) moveTo(seen & isSeen, rayOfColumn(columnsAt(x)), rayY);
      depths.setFour(i, -pz & isSeen);
      normalX.setFour(i, nx & isSeen);
      normalY.setFour(i, ny & isSeen);
      normalZ.setFour(i, nz & isSeen);
      sags.setFour(i, where(behind, -sag, sag) & isSeen);
      backs |= bitsOf(behind & isSeen);
    }
    seesBacks[y] = u8(backs !== 0);
  }
}

/**
 * From 1 down to nearly 0: how far a cell lies on the same sheet of surface as a point. `cells` is its height over the
 * point's tangent plane, and `facing` the cosine between their normals.
 */
@inline function kinship(cells: v128, facing: v128): v128 {
  const level = greater(all(0), all(1) - all(0.1) * cells * cells);
  return greater(all(1e-3), lesser(all(1), all(2) * facing - all(0.6)) * level);
}

/** Averages the shares of sky and key light over each cell's 3 × 3 neighbours, but not across silhouettes or folds. */
export function smoothRows(from: i32, to: i32, skies: Floats, suns: Floats, newSkies: Floats, newSuns: Floats): void {
  for (let y = from; y < to; y++) {
    const rayY = rayOfRow(all(<f32>y));
    for (let x = 0, i = y * columns; x >= 0; x = nextFour(x), i += 4) {
      const depth = depths.four(i);
      if (!v128.any_true(depth)) continue;
      const normX = normalX.four(i), normY = normalY.four(i), normZ = normalZ.four(i);
      // A point's height over the tangent plane is its depth times the slant of its ray, less the same here.
      const slant = rayOfColumn(columnsAt(x)) * normX + rayY * normY - normZ;
      const perUnit = all(1 / step) / depth;
      let total = all(1e-9), sky = all(0), sun = all(0);
      for (let dx = -1; dx <= 1; dx++) {
        const column = columnsAt(x + dx);
        const isWithin = (column > all(-1)) & (column < all(<f32>columns));
        const first = cellAt(x + dx + 3, 0) - 1;
        for (let row = max(0, y - 1); row <= min(rows - 1, y + 1); row++) {
          const j = first + row * columns;
          const other = depths.four(j);
          const turn = all(step) * (all(<f32>dx) * normX + all(<f32>(y - row)) * normY);
          const rise = (other - depth) * slant + other * turn;
          const facing = normalX.four(j) * normX + normalY.four(j) * normY + normalZ.four(j) * normZ;
          const counts = isWithin & (other > all(0));
          const weight = kinship(rise * perUnit, facing) & counts;
          total = total + weight;
          sky = sky + weight * (skies.four(j) & counts);
          sun = sun + weight * (suns.four(j) & counts);
        }
      }
      newSkies.setFour(i, sky / total);
      newSuns.setFour(i, sun / total);
    }
  }
}

/** The shares of the sky and of the key light at the probe. */
export let sky = all(0), sun = all(0);

/** Finds those, given the probe's place in the picture: ones where no cell is near. */
export function lookUp(x: v128, y: v128, skies: Floats, suns: Floats): void {
  const u = x * all(scale) - all(left + 0.5), v = y * all(scale) - all(top + 0.5);
  const firstColumn = lesser(greater(all(0), f32x4.floor(u)), all(<f32>(columns - 2)));
  const firstRow = lesser(greater(all(0), f32x4.floor(v)), all(<f32>(rows - 2)));
  const perUnit = all(1 / step) / pz;
  let total = all(1e-9), skySum = total, sunSum = total;
  for (let k = 0; k < 4; k++) {
    const column = firstColumn + all(<f32>(k & 1)), row = firstRow + all(<f32>(k >> 1));
    const place = f32x4.floor((column + all(0.5)) * all(1.0 / 3));
    const inRow = nearest((column - all(3) * place) * all(<f32>(columns / 3)) + place);
    const j = i32x4.add(i32x4.mul(nearest(row), i32x4.splat(columns)), inRow);
    const depth = depths.gather(j);
    const rise = (rayOfColumn(column) * depth - px) * nx + (rayOfRow(row) * depth - py) * ny - (depth + pz) * nz;
    const facing = normalX.gather(j) * nx + normalY.gather(j) * ny + normalZ.gather(j) * nz;
    const share = (all(1.001) - absolute(u - column)) * (all(1.001) - absolute(v - row));
    const counts = depth > all(0);
    const weight = share * kinship(rise * perUnit, facing) & counts;
    total = total + weight;
    skySum = skySum + weight * (skies.gather(j) & counts);
    sunSum = sunSum + weight * (suns.gather(j) & counts);
  }
  sky = skySum / total;
  sun = sunSum / total;
}
