// A night sky in glass: stars in rings of tiles, among ribbons of wind whose courses follow their edges.
import { coordinate, type Design, dist, type Length, macro, mosaic, noise, oneOf, poisson } from "../../mod.ts";

/** The colours of the courses from a region's edge inward. No two sheets of glass are alike, so each has two shades. */
const COURSES: Record<string, string[][]> = {
  star: [["#e07a26", "#d4661f"], ["#f2b632", "#f7c445"], ["#f9e39a", "#f6d97e"], ["#fdf6dc", "#fbefc4"]],
  wind: [["#bfe0ea", "#d9ecee"], ["#56aed0", "#469ac6"], ["#2a64b8", "#3373c4"], ["#1b3a94", "#2246a8"]],
  night: [["#1b3a94", "#1a3383"], ["#101b4a", "#1a2b70"]],
};

/** Tiles `size` wide. */
export default macro({
  name: "mosaic",
  options: { size: "length", seed: "whole" },
  tags: ["star", "wind", "night", "tile", "grout"],
  run(design: Design, options: { size?: Length; seed?: number }, { id, area, loops }): Design {
    const { seed = 1 } = options;
    const size = design.length(options.size ?? Math.sqrt(design.root().selection[0].area) / 75);
    const bed = design.paint({ color: "#5c5a60", roughness: 0.9 });
    const stars = dist(poisson({ spacing: 16 * size, margin: 4 * size, seed, relax: 2 }));
    const gusts = noise({ frequency: Math.min(design.diagonal / size / 22, 1000), seed }).times(6 * size);
    // On an open pot the ribbons go round it, however it lies.
    const { axis, order } = loops.length > 1 && design.symmetry() || {};
    const height = coordinate(axis && !order ? axis : design.up).plus(gusts);
    const zones = area < 150 * size * size ? bed : bed
      .contour(stars, { at: 3.5 * size, tag: ["star", "night"], minSize: 2 * size }).except("star")
      .contour(height, { spacing: 7 * size, tag: ["wind", "night"], minSize: 3 * size });
    return zones.find(id).leaves().each((zone, { tag }) =>
      (COURSES[tag] ?? COURSES.night).reduce(
        (tiles, shades, course) =>
          tiles.select(({ index }) => index >= course).paint({ color: oneOf(shades, { seed }), roughness: 0.25 }),
        zone.apply(mosaic({ size, seed })).select("tile"),
      )
    ).find(id).leaves();
  },
});
