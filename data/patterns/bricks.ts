// Courses of bricks that run round a model, parallel to its waist.
import { along, boundary, centre, type Design, dist, field, type Length, macro, oneOf, type Path } from "../../mod.ts";

const CLAYS = ["#b5502f", "#c4623a", "#9c4029", "#cf7a4c"];

/** A closed line that starts at the model's front, so that the joints of all courses are counted from one place. */
function fromFront(line: Path): Path {
  const { points, closed } = line, depths = points.map(([x, , z]) => z + x / 3);
  const first = depths.reduce((best, depth, i) => depth > depths[best] ? i : best, 0);
  return closed ? { ...line, points: [...points.slice(first), ...points.slice(1, first + 1)] } : line;
}

/** Bricks in courses `size` high, set in mortar. */
export default macro({
  name: "bricks",
  options: { size: "length", seed: "whole" },
  tags: ["mortar", "brick"],
  run(design: Design, { size, seed = 1 }: { size?: Length; seed?: number }, { id }): Design {
    const course = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 32);
    const wall = design.paint("chalk").refine({ edge: course / 4 });
    // A level floor has no waist, and is paved in rings.
    const waist = wall.isolines(field(([, y]) => y), { count: 1 }).slice(0, 1);
    const rise = dist(waist.length ? waist : centre()), shift = wall.measure(rise.over(2 * course));
    const centres = [...waist, ...wall.isolines(rise, { spacing: course })]
      .map((line) => along(fromFront(line), { spacing: 2.3 * course, offset: shift.at(line.points[0]) || 0 }));
    return wall.contour(rise.plus(course / 2), { spacing: course, minSize: course / 2, refine: false })
      .voronoi(wall.locate(centres), { minSize: course / 3, refine: false })
      .find(id).leaves() // a course that is one brick long has not been cut
      .contour(dist(boundary()), { at: course / 16, tag: ["mortar", "brick"], minSize: course / 5, refine: false })
      .select("brick").paint({ color: oneOf(CLAYS, { seed }), roughness: 0.8 })
      .displace({ height: course / 12, profile: "plateau", width: course / 5, refine: false });
  },
});
