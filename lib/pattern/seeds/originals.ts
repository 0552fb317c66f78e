// Which point each vertex is the image of, in a region that is its own image.
import { checkInterruptAt } from "../../base/interrupt.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { Original, Originals } from "../../geodesic/flow/images.ts";
import type { LatticeSymmetry } from "../../geodesic/flow/lattice.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pointOnEdge } from "../../mesh/point.ts";
import { Wedge } from "../../symmetry/wedge.ts";
import type { Seam } from "../symmetry/seam.ts";

/** `homeward` gives the element that takes a position to its original. */
function originalsBy(seam: Seam, homeward: (position: Vec3) => number): Originals {
  const { group, work: { plain } } = seam;
  const maps = group.elements.map((element) => (way: Vec3) => group.direction(group.inverse(element), way));
  return Array.from({ length: plain.vertexCount }, (_, v): Original | undefined => {
    checkInterruptAt(v);
    const knot = seam.knotOf(pointOnEdge(plain.leaving[v], 0));
    const element = homeward(knot.position);
    if (element === 0) return undefined;
    return { ...seam.pointOf(seam.image(element, knot)), map: maps[element], reflects: group.reflects(element) };
  });
}

function originalsIn(seam: Seam, wedge: Wedge): Originals {
  const hair = seam.work.mesh.resolution;
  return originalsBy(seam, (position) => wedge.depthOf(position) > -hair ? 0 : wedge.homeward(position));
}

const latest = new WeakMap<Seam, { patch: Patch; wedge: Wedge; originals: Originals }>();

/** The originals on the side on which the step counts. */
export function originalsOf(seam: Seam): Originals {
  const { wedge, work: { plain } } = seam;
  const known = latest.get(seam);
  if (known?.patch !== plain || known.wedge !== wedge) {
    latest.set(seam, { patch: plain, wedge, originals: originalsIn(seam, wedge) });
  }
  return latest.get(seam)!.originals;
}

/** What staggered rows need. A mirror takes each of their waves to the other, and only turns take one to itself. */
export function staggeredSymmetryOf(seam: Seam): LatticeSymmetry {
  const { group, wedge: { elements } } = seam;
  const turns = elements.filter((element) => !group.reflects(element));
  const mirror = elements.find((element) => group.reflects(element));
  return {
    own: turns.length > 1 ? originalsIn(seam, new Wedge(group, turns)) : undefined,
    other: mirror === undefined ? undefined : originalsBy(seam, () => mirror),
  };
}
