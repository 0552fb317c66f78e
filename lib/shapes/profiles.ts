// The outlines of the pottery. They are cubic B-splines, whose curvature is continuous, so highlights do not kink.
import type { Profile, ProfilePoint } from "./revolve.ts";

/** The uniform cubic B-spline of the points, which begins at the first and ends at the last. */
function spline(points: readonly ProfilePoint[]): Profile {
  const mirrored = (end: ProfilePoint, inner: ProfilePoint): ProfilePoint => [
    2 * end[0] - inner[0],
    2 * end[1] - inner[1],
  ];
  const knots = [mirrored(points[0], points[1]), ...points, mirrored(points.at(-1)!, points.at(-2)!)];
  const spans = points.length - 1;
  return (t) => {
    const span = Math.min(spans - 1, Math.floor(t * spans));
    const u = t * spans - span;
    const v = 1 - u;
    const a = v * v * v / 6, d = u * u * u / 6, b = 2 / 3 - u * u + 3 * d, c = 1 - a - b - d;
    const mix = (k: number) =>
      a * knots[span][k] + b * knots[span + 1][k] + c * knots[span + 2][k] + d * knots[span + 3][k];
    return [mix(0), mix(1)];
  };
}

/** A baluster vase about two high, from under the foot to inside the neck. */
// deno-fmt-ignore
export const VASE: Profile = spline([
  // foot
  [0.300, 0.000], [0.335, 0.000], [0.366, 0.000], [0.370, 0.030], [0.366, 0.056], [0.322, 0.074], [0.280, 0.110],
  [0.280, 0.165],
  // belly and shoulder
  [0.345, 0.265], [0.480, 0.480], [0.610, 0.790], [0.660, 1.100], [0.595, 1.335], [0.410, 1.470],
  // neck
  [0.262, 1.535], [0.218, 1.660], [0.228, 1.800], [0.285, 1.900], [0.335, 1.934],
  // lip
  [0.360, 1.956], [0.357, 1.995], [0.320, 2.006], [0.280, 1.980], [0.228, 1.915], [0.190, 1.830],
]);

/** A dish about one in radius, from under its edge to its centre. */
// deno-fmt-ignore
export const PLATE: Profile = spline([
  // rolled edge
  [0.955, 0.150], [0.985, 0.152], [1.004, 0.168], [1.000, 0.194], [0.975, 0.203], [0.950, 0.188],
  // rim
  [0.915, 0.174], [0.820, 0.152], [0.730, 0.136], [0.690, 0.131], [0.665, 0.120],
  // cavetto
  [0.640, 0.080], [0.590, 0.028], [0.510, 0.002],
  // well
  [0.420, 0.000], [0.280, 0.000], [0.140, 0.000], [0.000, 0.000],
]);

/** A hen's egg two high: an ellipse, widened below and narrowed above. */
export const EGG: Profile = (t) => {
  const y = -Math.cos(Math.PI * t);
  return [0.745 * Math.sin(Math.PI * t) / Math.sqrt(1 + 0.3 * y + 0.03 * y * y), y];
};

/** A profile centred on y = 0, and scaled so that its whole height or its largest radius is `size`. */
export function resized(profile: Profile, measure: "height" | "radius", size: number): Profile {
  let low = Infinity;
  let high = -Infinity;
  let widest = 0;
  for (let i = 0; i <= 4096; i++) {
    const [radius, y] = profile(i / 4096);
    low = Math.min(low, y);
    high = Math.max(high, y);
    widest = Math.max(widest, radius);
  }
  const scale = size / (measure === "height" ? high - low : widest);
  return (t) => {
    const [radius, y] = profile(t);
    return [scale * radius, scale * (y - (low + high) / 2)];
  };
}
