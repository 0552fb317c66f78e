// A half mask: an outline with two eyes, cut from a sheet and bent to a face.
import { type Design, field, fromMesh, shapes, type Vec3 } from "../../../mod.ts";
import { softMin } from "./solids.ts";

/** The share of its sheet that the mask takes. */
const YIELD = 0.592;

/** About the distance from an ellipse that is tilted by an angle in radians. */
function oval(x: number, y: number, a: number, b: number, tilt: number): number {
  const u = x * Math.cos(tilt) + y * Math.sin(tilt), v = y * Math.cos(tilt) - x * Math.sin(tilt);
  return (Math.sqrt((u / a) ** 2 + (v / b) ** 2) - 1) * Math.min(a, b);
}

/** Negative on the mask. */
function outline(x: number, y: number): number {
  const wing = (side: number): number => oval(side * x - 0.53, y - 0.03, 0.66, 0.47, 0.42);
  const sheet = softMin(softMin(wing(1), wing(-1), 0.12), oval(x, y - 0.45, 0.36, 0.42, 0), 0.3);
  // An eye is where two discs overlap.
  const u = Math.abs(x) - 0.42, v = y + 0.02 - 0.2 * u;
  const eye = -softMin(0.27 - Math.hypot(u, v - 0.17), 0.3 - Math.hypot(u, v + 0.18), 0.03);
  return Math.max(sheet, -eye);
}

/** Where a point of the sheet comes to lie. */
export function onMask(x: number, y: number): Vec3 {
  const bulge = (cx: number, cy: number, a: number, b: number): number =>
    Math.exp(-(((x - cx) / a) ** 2) - ((y - cy) / b) ** 2);
  const sockets = bulge(0.4, 0, 0.27, 0.17) + bulge(-0.4, 0, 0.27, 0.17);
  const radius = 1.1 + 0.19 * bulge(0, -0.3, 0.16, 0.3) - 0.06 * sockets - 0.2 * (y - 0.1) ** 2;
  return [radius * Math.sin(x / 1.1), y, radius * Math.cos(x / 1.1) - 1];
}

export function maskModel(triangles: number): Design {
  const cut = shapes.plane({ width: 2.4, height: 1.5, triangles: triangles / YIELD })
    .contour(field(([x, y]) => outline(x, y + 0.18)), { at: 0, refine: false });
  const { positions, corners, labels } = cut.toArrays();
  const { id } = cut.select("inside").selection[0];
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  const kept: number[] = [];
  const inside = corners.filter((_, h) => labels[Math.floor(h / 3)] === id).map((vertex) => {
    if (numbers[vertex] < 0) {
      numbers[vertex] = kept.push(...onMask(positions[3 * vertex], positions[3 * vertex + 1] + 0.18)) / 3 - 1;
    }
    return numbers[vertex];
  });
  return fromMesh({ positions: Float64Array.from(kept), triangles: inside });
}
