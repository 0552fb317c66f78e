// The table's shadow as the eye sees it: see floor.ts.
import { Floats, none } from "../../../wasm/arrays.kernel";
import { all, lesser } from "../../../wasm/lanes.kernel";
import { bitsOf, nearest, within, xOf } from "../../../wasm/quads.kernel";
import { layOver, row } from "./canvas.kernel";
import { rayAcross, rayUp } from "./probe.kernel";
import { along, height, width } from "./stage.kernel";

/** The share of light that reaches each texel, and the texels along a side. */
let light = none<Floats>();
let size: f32 = 0;
/** The middle of the first texel in view space, two axes in texels, and the way down. */
let placement = none<Floats>();

export function useTable(light_: Floats, size_: f32, placement_: Floats): void {
  light = light_;
  size = size_;
  placement = placement_;
}

/** From 0 at either end of `size` to 1 a little way in. */
@inline function fade(at: v128, size: f32): v128 {
  const t = within(lesser(at, all(size) - at) * all(1 / (0.11 * size)), 0, 1);
  return t * t * (all(3) - all(2) * t);
}

/** Darkens the row with the shadow, which fades out before the picture or the table ends. */
export function dimRow(): void {
  const across = placement.from(3), up = placement.from(6), down = placement.from(9);
  const cx = placement.spread(0), cy = placement.spread(1), cz = placement.spread(2);
  const cornerU = along(across, cx, cy, cz), cornerV = along(up, cx, cy, cz), level = along(down, cx, cy, cz);
  const rayY = rayUp(all(<f32>row + 0.5));
  const rowFade = fade(all(<f32>row + 0.5), height);
  for (let first = 0; <f32>first < width; first += 4) {
    const x = all(<f32>first) + f32x4(0.5, 1.5, 2.5, 3.5);
    const rayX = rayAcross(x);
    const depth = level / along(down, rayX, rayY, all(-1));
    const u = depth * along(across, rayX, rayY, all(-1)) - cornerU;
    const v = depth * along(up, rayX, rayY, all(-1)) - cornerV;
    const isOnTable = (depth > all(0)) & (u > all(0)) & (v > all(0)) & (u < all(size - 1)) & (v < all(size - 1));
    if (!bitsOf(isOnTable)) continue;
    const s = u - f32x4.floor(u), t = v - f32x4.floor(v);
    const i = nearest(f32x4.floor(v) * all(size) + f32x4.floor(u)) & isOnTable;
    const j = i32x4.add(i, nearest(all(size)));
    const above = light.gather(i) * (all(1) - s) + light.gather(i32x4.add(i, i32x4.splat(1))) * s;
    const below = light.gather(j) * (all(1) - s) + light.gather(i32x4.add(j, i32x4.splat(1))) * s;
    const dark = all(1) - above - t * (below - above);
    if (!bitsOf(isOnTable & (dark > all(0.001)))) continue;
    let opacities = dark * rowFade * fade(x, width) * fade(u, size) * fade(v, size) & isOnTable;
    for (let k = 0; k < 4; k++, opacities = v128.shuffle<u32>(opacities, opacities, 1, 2, 3, 0)) {
      if (xOf(opacities) > 0.001) layOver(first + k, f32x4(14, 11, 10, 0), xOf(opacities));
    }
  }
}
