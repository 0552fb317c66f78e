// How well stripes keep their width and their direction.
import * as d from "../../mod.ts";
import { cross, distance, dot, mix, norm, subtract } from "../../lib/base/vector.ts";

/**
 * The length of the stripes' lines times their spacing, over the area; and by length, the median angle in degrees from
 * those lines to the flow, more than two spacings from its singularities.
 */
export function stripeFigures(design, spacing, along = d.flow()) {
  const width = design.length(spacing);
  const lines = design.isolines(d.stripes({ spacing, along }), { count: 1 });
  const length = lines.reduce((sum, line) => sum + line.length, 0);
  const area = design.selection.reduce((sum, region) => sum + region.area, 0);
  const reading = design.measure(along);
  const angles = [];
  let walked = 0;
  for (const { points } of lines) {
    for (let i = 1; i < points.length; i++) {
      walked += distance(points[i], points[i - 1]);
      if (walked < length / 2000) continue;
      walked -= length / 2000;
      const middle = mix(points[i], points[i - 1], 0.5);
      if (reading.singularities.some(({ position }) => distance(position, middle) < 2 * width)) continue;
      const step = subtract(points[i], points[i - 1]);
      const way = reading.at(middle);
      angles.push(Math.atan2(norm(cross(step, way)), Math.abs(dot(step, way))) * 180 / Math.PI);
    }
  }
  angles.sort((a, b) => a - b);
  return { cover: length * width / area, angle: angles[angles.length >> 1] };
}
