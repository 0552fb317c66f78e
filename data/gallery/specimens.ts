// Each macro on each kind of region, as the manual and the notebook show it.
import { cycle, DecoSurfError, type Design, dist, type Macro, poisson, shapes } from "../../mod.ts";

/** A disc, a ring, a four-sided patch, a region with many holes and a closed surface, each selected and ivory. */
export function specimens(triangles = 4000): Record<"disc" | "ring" | "quad" | "holes" | "closed", Design> {
  const disc = shapes.disc({ triangles }).paint("ivory");
  return {
    disc,
    ring: shapes.annulus({ triangles, inner: 0.56 }).paint("ivory"),
    quad: shapes.plane({ triangles, width: 2, height: 0.9 }).paint("ivory"),
    holes: disc.contour(dist(poisson({ count: 7, margin: 0.35, relax: 8 })), { at: 0.13 })
      .within("inside", (holes) => holes.paint("soot")).select("outside"),
    closed: shapes.egg({ triangles }).paint("ivory"),
  };
}

const ALTERNATING = ["band", "ray", "tooth", "frame"];
const COLORS: Record<string, string> = {
  dot: "cobalt",
  figure: "cobalt",
  outline: "cobalt",
  scallop: "cobalt",
  halo: "cobalt",
  petal: "cobalt",
  star: "cobalt",
  bud: "saffron",
  hem: "saffron",
  vein: "saffron",
  heart: "coral",
  stem: "cobalt",
  leaf: "jade",
  flower: "ruby",
  berry: "saffron",
};

/** Paints what a built-in macro has selected, by tag. */
export function showTags(design: Design): Design {
  const isMosaic = design.selection.some(({ tag }) => tag === "grout");
  return [...new Set(design.selection.map(({ tag }) => tag))].reduce((result, tag) =>
    result.within(tag, (part) => {
      if (tag === "tile" && isMosaic) return part.paint(cycle(["cobalt", "cornflower"]));
      if (tag === "tile") return part.select({ checker: 0 }).paint("cobalt");
      if (tag === "cell") return part.paint(cycle(["cobalt", "ivory", "saffron", "cornflower", "coral"]));
      if (ALTERNATING.includes(tag)) return part.paint(cycle(["cobalt", "saffron"]));
      return Object.hasOwn(COLORS, tag) ? part.paint(COLORS[tag]) : part;
    }), design);
}

/** A macro on each specimen. One that it refuses stays bare clay. */
export function onSpecimens(macro: Macro, triangles?: number): Design[] {
  return Object.values(specimens(triangles)).map((specimen) => {
    try {
      return showTags(specimen.apply(macro));
    } catch (error) {
      if (error instanceof DecoSurfError && error.message.startsWith(`${macro.name}: region`)) {
        return specimen.paint("clay");
      }
      throw error;
    }
  });
}
