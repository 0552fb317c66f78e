// A surface set before a camera: see stage.ts.
import { Doubles, Floats, Ints, none, Quads } from "../../../wasm/arrays.kernel";

export let corners = none<Ints>();
export let labels = none<Ints>();
/** The vertices in view space. */
export let view = none<Quads>();
/** The picture's size, and its pixels per unit at depth one. */
export let width: f32 = 0;
export let height: f32 = 0;
export let focal: f32 = 0;

export function useSurface(corners_: Ints, labels_: Ints, view_: Quads): void {
  corners = corners_;
  labels = labels_;
  view = view_;
}

export function useLens(width_: f32, height_: f32, focal_: f32): void {
  width = width_;
  height = height_;
  focal = focal_;
}

/** The dot products of four vectors with the one that `axis` begins with. */
@inline export function along(axis: Floats, x: v128, y: v128, z: v128): v128 {
  return x * axis.spread(0) + y * axis.spread(1) + z * axis.spread(2);
}

/**
 * Puts vertices in view space and in the picture. `positions` begin with that of vertex `from`, and `eye` is a
 * placement. Returns whether any vertex is nearer than `near`, and so NaN in the picture.
 */
export function projectVertices(from: i32, to: i32, positions: Doubles, eye: Doubles, near: f64, picture: Quads): bool {
  let isCut = false;
  for (let v = from, i = 0; v < to; v++, i += 3) {
    const px = positions[i] - eye[0], py = positions[i + 1] - eye[1], pz = positions[i + 2] - eye[2];
    const x = px * eye[3] + py * eye[4] + pz * eye[5];
    const y = px * eye[6] + py * eye[7] + pz * eye[8];
    const z = px * eye[9] + py * eye[10] + pz * eye[11];
    let nearness = -1 / z;
    if (!(-z >= near)) {
      nearness = NaN;
      isCut = true;
    }
    view[v] = f32x4(<f32>x, <f32>y, <f32>z, 0);
    const column = <f64>width / 2 + focal * x * nearness, row = <f64>height / 2 - focal * y * nearness;
    picture[v] = f32x4(<f32>column, <f32>row, <f32>nearness, 0);
  }
  return isCut;
}

/** Adds one half-edge of each edge between two regions to a list, whose first item is their count. */
export function findBorders(from: i32, to: i32, twins: Ints, borders: Ints): void {
  let count = borders[0];
  for (let face = from; face < to; face++) {
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      borders[1 + count] = h;
      count += i32(labels[<u32>max(h, twins[h]) / 3] !== labels[face]);
    }
  }
  borders[0] = count;
}
