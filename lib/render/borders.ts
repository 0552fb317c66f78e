// How the borders between regions are inked, in stills, the viewer and the editor.
import type { Material } from "../mesh/data.ts";
import type { Ink } from "./still/color.ts";

export const BORDER_ON_PALE: Ink = [36, 28, 24, 0.62];
export const BORDER_ON_DARK: Ink = [235, 235, 240, 0.5];

/** Whether a border on this material needs the pale ink. */
export function isDark({ color: [red, green, blue] }: Material): boolean {
  return 0.3 * red + 0.59 * green + 0.11 * blue < 0.43;
}

/** Whether the border between two materials needs a line to be seen. */
export function lookAlike(a: Material, b: Material): boolean {
  let apart = 0;
  for (let k = 0; k < 3; k++) apart += Math.abs(a.color[k] - b.color[k]);
  return apart < 0.06 && Math.abs(a.metalness - b.metalness) < 0.3;
}
