// The lines in which the sides of a symmetry meet, to show them.
import { add, type Vec3 } from "../base/vector.ts";
import { Patch } from "../mesh/patch.ts";
import type { Family } from "../pattern/history/family.ts";
import { groupOf } from "../pattern/regions/copies.ts";
import { sectionOf } from "../pattern/symmetry/section.ts";
import { clippedBy } from "../symmetry/chain.ts";
import { Wedge } from "../symmetry/wedge.ts";

/** Where the walls of all wedges meet the surface of a family's current state, in model coordinates. */
export function seamsOf(family: Family): Vec3[][] {
  const { mesh, tree } = family;
  const group = groupOf(family);
  if (!group) return [];
  const patch = new Patch(mesh, tree.domain([0]));
  const wedge = new Wedge(group, group.elements);
  const chains = wedge.walls.slice(0, wedge.isMirrored ? 2 : 1).flatMap((wall, i) => {
    const lines = sectionOf(patch, patch, wedge, wall).map((knots) => ({ knots, left: 0, right: 0 }));
    return group.order > 1 ? lines.flatMap((line) => clippedBy(wedge, wedge.halfOf(i), line, mesh.resolution)) : lines;
  });
  return group.elements.slice(0, group.order).flatMap((turn) =>
    chains.map(({ knots }) => knots.map(({ position }) => add(group.position(turn, position), mesh.origin)))
  );
}
