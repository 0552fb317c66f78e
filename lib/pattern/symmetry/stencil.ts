// What a step has made of one leaf, in a form that outlives the mesh: its borders, and what each piece is.
import { Partition } from "../../base/lists.ts";
import { add } from "../../base/vector.ts";
import { triangleArea } from "../../mesh/measures.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { facesOf, Patch } from "../../mesh/patch.ts";
import { atRest } from "../../mesh/provenance.ts";
import type { Chain, Pieces } from "../../symmetry/chain.ts";
import { inMirrors } from "../../symmetry/kaleidoscope.ts";
import { inTurns } from "../../symmetry/pinwheel.ts";
import { type Wall, Wedge } from "../../symmetry/wedge.ts";
import type { Family } from "../history/family.ts";
import { SpotFinder } from "../pins/spot.ts";
import type { Node } from "../regions/tree.ts";
import { chainsIn } from "./chains.ts";
import { sectionOf } from "./section.ts";

export interface Stencil {
  /** The leaf before the step and after it. */
  before: Node;
  after: Node;
  /** The leaves that it has become, or itself. */
  pieces: Node[];
  /** Its new borders; if it is its own image, those within a wedge. */
  chains: Chain[];
  /** Pieces in one set go on in each other's images. */
  kinds: Partition;
  /** The piece with most area; if the leaf is its own image, within the wedge. */
  largest: number;
  /** An imprinted piece with less area than this is a speck. */
  minArea: number;
}

/** A speck has less than this share of the area of the smallest piece. */
const SPECK = 0.3;
/** The ends of one line are at most this share of a piece's width apart, and this share of the model. */
const SLACK = 0.15;
const MOST_SLACK = 0.02;

/** The area of each piece: all of it, what is in the wedge if there is one, and what is inside each of its walls. */
function tallied(
  { positions: p, corners, labels }: Mesh,
  faces: Int32Array,
  pieces: ReadonlyMap<number, number>,
  wedge?: Wedge,
): { areas: Float64Array; inside: Float64Array; over: Float64Array[] } {
  const walls = wedge?.walls ?? [];
  const [areas, inside, ...over] = Array.from({ length: 2 + walls.length }, () => new Float64Array(pieces.size));
  const tallies = { areas, inside, over };
  const middle: [number, number, number] = [NaN, NaN, NaN];
  for (let i = 0, label = -1, piece = 0; i < faces.length; i++) {
    const face = faces[i];
    if (labels[face] !== label) piece = pieces.get(label = labels[face])!;
    const area = triangleArea(p, corners, face);
    const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
    for (let k = 0; k < 3; k++) middle[k] = (p[a + k] + p[b + k] + p[c + k]) / 3;
    let share = 1;
    for (let wall = 0; wall < walls.length; wall++) {
      if (wedge!.over(walls[wall], middle) > 0) over[wall][piece] += area;
      else share = 0;
    }
    areas[piece] += area;
    inside[piece] += share * area;
  }
  return tallies;
}

/** The stencil of a leaf that a step has just been taken on. `wedge` is given if the leaf is its own image. */
export function stencilOf(
  { mesh, tree }: Family,
  before: Node,
  isOnOldSlit: (vertex: number) => boolean,
  wedge?: Wedge,
): Stencil {
  const leaves = tree.leaves(before.id);
  const numbers = new Map(leaves.map((leaf, piece) => [leaf, piece]));
  const domain = tree.domain([before.id]);
  const faces = facesOf(mesh, domain);
  const whole = chainsIn(mesh, faces, numbers, isOnOldSlit);
  // What has been cut on other sides alone counts there.
  const isOutside = ({ knots }: Chain): boolean => knots.every(({ position }) => wedge!.depthOf(position) < 0);
  if (wedge && whole.length > 0 && whole.every(isOutside)) {
    const { knots } = whole[0];
    wedge = new Wedge(wedge.group, wedge.elements, wedge.group.angleOf(knots[knots.length >> 1].position));
  }
  const { areas, inside, over } = tallied(mesh, faces, numbers, wedge);
  const pieces = leaves.map((leaf) => tree.nodes[leaf]);
  const largest = inside.reduce((best, area, piece) => area > inside[best] ? piece : best, 0);
  const stencil = {
    before,
    after: tree.nodes[before.id],
    pieces,
    chains: whole,
    kinds: new Partition(leaves.length),
    largest,
    minArea: SPECK *
      areas.reduce((least, area, piece) => inside[piece] > 0 ? Math.min(least, area) : least, areas[largest]),
  };
  if (!wedge || whole.length === 0) return stencil;

  const { diagonal, resolution } = mesh;
  const known: Pieces = {
    diagonal,
    resolution,
    areas,
    shareOver: (wall, piece) => over[wedge.walls.indexOf(wall)][piece] / areas[piece],
  };
  if (wedge.isMirrored) return { ...stencil, chains: inMirrors(wedge, whole, known) };
  let finder: SpotFinder | undefined;
  const surface = (): SpotFinder => {
    const patch = finder?.patch ?? new Patch(mesh, domain);
    return finder ??= new SpotFinder(patch, atRest(patch));
  };
  const chains = inTurns(wedge, whole, {
    ...known,
    kinds: stencil.kinds,
    slack: Math.min(SLACK * Math.sqrt(areas.toSorted()[areas.length >> 1]), MOST_SLACK * diagonal),
    sectionOf: (wall: Wall) => sectionOf(surface().patch, surface().shape, wedge, wall),
    pieceAt({ position, normal }): number {
      const { point } = surface().find({ at: add(position, mesh.origin), normal });
      return numbers.get(mesh.labels[surface().patch.meshFace(point.face)])!;
    },
    areAlike: (a, b) => JSON.stringify(pieces[a].marks) === JSON.stringify(pieces[b].marks),
  });
  return { ...stencil, chains };
}
