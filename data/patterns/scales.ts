// A carp's scales in cloisonné, in rows from head to tail. The round edge of each hides the roots of those behind.
import * as d from "../../mod.ts";

function shield(radius: number, corners: number, color?: string): d.PolygonInput {
  const angles = Array.from({ length: corners }, (_, i) => Math.PI * (0.9 + 1.2 * i / (corners - 1)));
  return { outline: [...angles.map((a) => [radius * Math.cos(a), 1.1 * radius * Math.sin(a)]), [0, radius]], color };
}
const SCALE = d.polygons([shield(1, 21, "gold"), shield(0.89, 21), shield(0.5, 13, "midnight")]);

/** From about -1 to 1: through a tube, or by a shape's slowest vibration, or upward if that is quick, as in a ball. */
function lengthwise(design: d.Design, { area, loops, perimeter }: d.Region): Float64Array {
  const isTube = loops.length === 2 && loops[1].length > perimeter / 5 && perimeter > Math.sqrt(area);
  const mode = isTube ? undefined : design.eigenfunctions(2)[1];
  if (mode && mode.eigenvalue * area < 13) return mode.values.map((u) => u * Math.sqrt(area));
  const { values, min, max } = design.measure(isTube ? d.dist(d.boundary(0)) : d.coordinate(design.up));
  return values.map((u) => u < Infinity ? 2.8 * (u - min) / (max - min) - 1.4 || 0 : 0);
}

/** Scales `size` wide, and less on thin limbs. The head is the end of the model that has its highest point. */
export default d.macro({
  name: "scales",
  options: { size: "length" },
  tags: ["scale", "skin"],
  run(design: d.Design, { size }: { size?: d.Length }, region): d.Design {
    const spacing = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 19);
    if (region.area < 4 * spacing * spacing) return design.paint("lagoon");
    const name = `lengthwise${design.attributes.length}`;
    const coarse = design.refine({ edge: spacing });
    const skin = coarse.withAttribute(name, lengthwise(coarse, region), { order: "design" });
    const [top] = skin.locate(d.point({ furthest: design.up }));
    const headward = d.attribute(name).times(skin.measure(d.attribute(name)).at(top) < 0 ? -1 : 1);
    const hanging = d.coordinate(design.up).times(region.loops.length === 2 ? 0 : 1); // on limbs, but not on a tube
    const along = d.flow({ follow: headward.times(2 * region.area ** 0.5).plus(hanging) });
    const width = d.curvature({ radius: spacing / 2 }).abs().times(spacing).remap([0.7, 2], [spacing, 0.55 * spacing]);
    const placement = { at: d.rows({ spacing: width, along, pitch: 0.5 }), toward: along, size: width.times(1.24) };
    return skin.paint(d.gradient(headward, ["cobalt", "lagoon", "turquoise"], { range: [-1.2, 1.4] }))
      .refine({ edge: spacing / 6 }) // a stamp would refine far more on stalks that a scale wraps round
      .stamp(SCALE, { ...placement, tag: ["scale", "skin"], refine: false, partial: true });
  },
});
