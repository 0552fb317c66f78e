// The painting by which PrusaSlicer and its descendants give each triangle a filament. They ignore 3MF's own colours.
//
// A painting is hexadecimal digits, read from the last. A triangle of one filament is 4, 8, 0C, 1C, 2C and so on. One
// that is quartered is the paintings of its quarters and then 3, so a border can cross it and leave the mesh alone.
//
//          c
//         / \
//        / 2 \            0: a, ab, ca
//      ca-----bc          1: ab, b, bc
//      / \ 3 / \          2: bc, c, ca
//     / 0 \ / 1 \         3: ab, bc, ca
//    a-----ab----b
import { boundingBox, distance, mix, span, type Vec3 } from "../../../base/vector.ts";
import type { Snapshot } from "../../../mesh/data.ts";
import { colorAt } from "../../writing/colors.ts";
import { labOf, nearestOf } from "../../writing/filaments.ts";

/** Triangles are quartered down to this share of the model's diagonal: half a nozzle on a print of 10 cm. */
const FINEST = 1 / 500;

/** The filament that most of a triangle has, counted from 0, and its painting. */
export interface Painted {
  filament: number;
  painting: string;
}

function plain(filament: number): string {
  return ["4", "8"][filament] ?? `${(filament - 2).toString(16).toUpperCase()}C`;
}

/** A function that paints a face with the filaments nearest to its colours. */
export function painter(surface: Snapshot, filaments: readonly Vec3[]): (face: number) => Painted {
  const { positions, corners, labels, regions } = surface;
  const labs = filaments.map(labOf);
  const finest = FINEST * distance(...boundingBox(positions));

  // Colours are blended in Oklab, where those nearest to one filament are convex: alike corners mean an alike inside.
  const paint = (a: Vec3, b: Vec3, c: Vec3, size: number): string => {
    const first = nearestOf(labs, a);
    if (first === nearestOf(labs, b) && first === nearestOf(labs, c)) return plain(first);
    if (size <= finest) return plain(nearestOf(labs, middleOf(a, b, c)));
    const [ab, bc, ca] = [mix(a, b, 0.5), mix(b, c, 0.5), mix(c, a, 0.5)];
    const quarters = [[a, ab, ca], [ab, b, bc], [bc, c, ca], [ab, bc, ca]].map(([p, q, r]) => paint(p, q, r, size / 2));
    const isAlike = !quarters[0].endsWith("3") && quarters.every((quarter) => quarter === quarters[0]);
    return isAlike ? quarters[0] : `${quarters.join("")}3`;
  };

  const flat = regions.map(({ material }) => {
    const filament = nearestOf(labs, labOf(material.color));
    return { filament, painting: plain(filament) };
  });
  return (face) => {
    if (!regions[labels[face]].smooth) return flat[labels[face]];
    const [a, b, c] = [0, 1, 2].map((k) => labOf(colorAt(surface, 3 * face + k)));
    const [u, v, w] = corners.subarray(3 * face, 3 * face + 3);
    const size = Math.max(span(positions, u, v), span(positions, v, w), span(positions, w, u));
    return { filament: nearestOf(labs, middleOf(a, b, c)), painting: paint(a, b, c, size) };
  };
}

function middleOf(a: Vec3, b: Vec3, c: Vec3): Vec3 {
  return mix(mix(a, b, 1 / 2), c, 1 / 3);
}
