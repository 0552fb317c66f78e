// Courses of bricks that run round a model, parallel to its waist.
import { along, boundary, centre, type Design, dist, field, type Length, macro, oneOf } from "../../mod.ts";

const CLAYS = ["#b5502f", "#c4623a", "#9c4029", "#cf7a4c"];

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
    const rise = dist(waist.length ? waist : centre());
    const middles = [...waist, ...wall.isolines(rise, { spacing: course })];
    const centres = wall.locate(middles.map((line, i) => along(line, { spacing: 2.3 * course, offset: i / 2 })));
    return wall.contour(rise.plus(course / 2), { spacing: course, minSize: course / 2, refine: false })
      .voronoi(centres, { minSize: course / 3, refine: false })
      .find(id).leaves() // a course that is one brick long has not been cut
      .contour(dist(boundary()), { at: course / 16, tag: ["mortar", "brick"], minSize: course / 5, refine: false })
      .select("brick").paint({ color: oneOf(CLAYS, { seed }), roughness: 0.8 })
      .displace({ height: course / 12, profile: "plateau", width: course / 5, refine: false });
  },
});
