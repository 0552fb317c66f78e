// One piece of work of each kind that the stop button must be able to end.
import { join } from "node:path";
import {
  angle,
  blend,
  boundary,
  curvature,
  diffusion,
  dist,
  field,
  gradient,
  load,
  noise,
  point,
  poisson,
  shapes,
} from "../../mod.ts";

/** The works, by name, on a design of so many triangles. `design` is what they all start from. */
export function worksOn(triangles: number, folder: string) {
  const large = triangles > 1e5;
  const size = large ? [640, 480] : [40, 30];
  const plain = shapes.vase({ triangles });
  const upward = blend(boundary({ furthest: "-y" }), boundary({ furthest: "+y" }));
  const design = plain.contour(upward, { at: 0.1 }).select({ largest: true });
  const ends = [point({ furthest: "-x" }), point({ furthest: "+x" })];
  const save = (format) => () => design.save(join(folder, `saved.${format}`));
  const solve = (solver) => () =>
    design.withSolver(solver).contour(dist(ends[0]), { at: solver === "exact" ? "5%" : "30%" });
  const works = {
    contour: () => design.contour(upward, { count: 20 }),
    spiral: () => design.contour(angle(ends[0]).plus(dist(ends[0]).times(9)), { count: 2 }),
    function: () => design.contour(field(([x, y]) => Math.sin(9 * x) + y), { count: 3 }),
    curvature: () => design.contour(curvature(), { count: 2 }),
    stream: () => design.stream(upward, { count: 20 }),
    voronoi: () => design.voronoi(poisson({ count: Math.ceil(Math.sqrt(triangles) / 5), relax: 1 })),
    polyline: () => design.polyline([...ends, point({ furthest: "+z" })], { closed: true }),
    perturb: () => design.perturb().contour(upward, { at: 0.5 }),
    metric: () => design.metric({ scale: noise().plus(2) }).contour(upward, { at: 0.5 }),
    displace: () => design.displace({ height: "1%" }),
    relief: () => design.displace({ height: noise().times("1%") }),
    gradient: () => design.paint(gradient(upward, ["cobalt", "mist"])),
    diffusion: () => design.paint(diffusion(ends, ["cobalt", "mist"])),
    refine: () => design.refine({ triangles: 2 * triangles }),
    merge: () => design.root().leaves().merge(),
    measure: () => design.measure(upward),
    isolines: () => design.isolines(upward, { count: 20 }),
    ...Object.fromEntries(
      ["graph", "fast-marching", "edges", "steiner", "exact", "heat"].map((name) => [`solver ${name}`, solve(name)]),
    ),
    page: () => design.view({ size }).html(),
    "page of many cells": () =>
      design.voronoi(poisson(Math.ceil(triangles / 400))).view({ field: dist(boundary()), size }).html(),
    still: () => design.view({ field: upward }).png({ size: large ? [3000, 2000] : [40, 30] }),
    ...Object.fromEntries(
      ["ply", "obj", "stl", "glb", "3mf", "deco"].map((format) => [`save ${format}`, save(format)]),
    ),
    ...Object.fromEntries(
      ["ply", "obj", "stl", "deco"].map((format) => [`load ${format}`, () => load(join(folder, `saved.${format}`))]),
    ),
  };
  return { design, works };
}
