// A design's colours as the few that a printer is loaded with.
import { convertRgbToOklab } from "../../base/culori.ts";
import { materials } from "../../../data/palettes.ts";
import { checkInterrupt, checkInterruptAt } from "../../base/interrupt.ts";
import { distance, type Vec3 } from "../../base/vector.ts";
import type { Snapshot } from "../../mesh/data.ts";
import { faceNormal } from "../../mesh/measures.ts";
import { toHex } from "../color.ts";
import { colorAt } from "./colors.ts";

/** PrusaSlicer's painting has room for no more. */
export const MAX_FILAMENTS = 15;
/** What smooth colour is given at least, unless the user says: the slots of the usual filament changer. */
const USUAL_FILAMENTS = 4;
/** Colours are pooled until there are at most so many to choose from. */
const MOST_SWATCHES = 400;

/** How many filaments to choose, or the colour of each. */
export type FilamentChoice = number | readonly Vec3[];

/** A colour of the design, and the area that has it. */
interface Swatch {
  color: Vec3;
  lab: Vec3;
  area: number;
}

/** A colour in Oklab, where distance is difference to the eye. */
export function labOf([r, g, b]: Vec3): Vec3 {
  const lab = convertRgbToOklab({ r, g, b });
  return [lab.l, lab.a, lab.b];
}

/** The place in a list of the colour that is nearest to one, all in Oklab. */
export function nearestOf(labs: readonly Vec3[], lab: Vec3): number {
  let best = 0;
  let least = Infinity;
  for (let i = 0; i < labs.length; i++) {
    const gap = (labs[i][0] - lab[0]) ** 2 + (labs[i][1] - lab[1]) ** 2 + (labs[i][2] - lab[2]) ** 2;
    if (gap >= least) continue;
    best = i;
    least = gap;
  }
  return best;
}

/** The colours that eight bits tell apart. */
function swatchesOf(surface: Snapshot): Swatch[] {
  const swatches = new Map<number, Swatch>();
  const normal = new Float64Array(3);
  for (let f = 0; f < surface.labels.length; f++) {
    checkInterruptAt(f);
    const area = faceNormal(surface.positions, surface.corners, f, normal) / 2;
    const count = surface.regions[surface.labels[f]].smooth ? 3 : 1;
    for (let k = 0; k < count; k++) {
      const color = colorAt(surface, 3 * f + k);
      const key = Math.round(255 * color[0]) << 16 | Math.round(255 * color[1]) << 8 | Math.round(255 * color[2]);
      if (!swatches.has(key)) swatches.set(key, { color, lab: labOf(color), area: 0 });
      swatches.get(key)!.area += area / count;
    }
  }
  return [...swatches.values()];
}

/** Fewer swatches: in each cell of a grid, the largest takes the area of the others. */
function pooled(swatches: Swatch[]): Swatch[] {
  let pool = swatches.toSorted((a, b) => b.area - a.area);
  for (let cell = 0.005; pool.length > MOST_SWATCHES; cell *= 1.3) {
    checkInterrupt();
    const cells = new Map<string, Swatch>();
    for (const swatch of pool) {
      const key = swatch.lab.map((x) => Math.round(x / cell)).join();
      if (cells.has(key)) cells.get(key)!.area += swatch.area;
      else cells.set(key, { ...swatch });
    }
    pool = [...cells.values()].sort((a, b) => b.area - a.area);
  }
  return pool;
}

/**
 * The swatches that stand best for all, by squared difference times area: k-medoids, built greedily and then improved
 * by swaps (Kaufman and Rousseeuw). Means would be muddy colours that the design does not have.
 */
function medoids(swatches: Swatch[], count: number): Swatch[] {
  if (swatches.length <= count) return swatches;
  const costs = swatches.map((medoid) => swatches.map(({ lab, area }) => area * distance(lab, medoid.lab) ** 2));
  const bestBeside = (others: number[]): number => {
    const least = swatches.map((_, i) => Math.min(...others.map((other) => costs[other][i])));
    const totals = costs.map((own) => own.reduce((sum, cost, i) => sum + Math.min(cost, least[i]), 0));
    return totals.indexOf(Math.min(...totals));
  };
  const chosen: number[] = [];
  while (chosen.length < count) chosen.push(bestBeside(chosen));
  // A swap lowers the total, or keeps it and lowers an index, so this ends.
  for (let slot = 0, settled = 0; settled < count; slot = (slot + 1) % count) {
    checkInterrupt();
    const best = bestBeside(chosen.toSpliced(slot, 1));
    settled = best === chosen[slot] ? settled + 1 : 0;
    chosen[slot] = best;
  }
  return chosen.map((i) => swatches[i]);
}

/** One filament for each flat colour, and some for smooth colour. */
function defaultCount({ labels, regions, colors }: Snapshot): number {
  const leaves = [...new Set(labels)].map((id) => regions[id]);
  const flat = new Set(leaves.flatMap(({ smooth, material }) => smooth ? [] : toHex(material.color)));
  return Math.min(Math.max(flat.size, colors ? USUAL_FILAMENTS : 1), MAX_FILAMENTS);
}

/** The colour of each filament. Of those that are chosen here, the first covers most, since it fills the inside too. */
export function chooseFilaments(surface: Snapshot, choice: FilamentChoice = defaultCount(surface)): readonly Vec3[] {
  if (typeof choice !== "number") return choice;
  const swatches = pooled(swatchesOf(surface));
  const chosen = medoids(swatches, choice).map((swatch) => ({ ...swatch, area: 0 }));
  const labs = chosen.map(({ lab }) => lab);
  for (const { lab, area } of swatches) chosen[nearestOf(labs, lab)].area += area;
  return chosen.sort((a, b) => b.area - a.area).map(({ color }) => color);
}

/** A colour by its material's name, if it has one, and its digits: "cobalt #1d3f9c". */
export function colorName(color: Vec3): string {
  const hex = `#${toHex(color)}`;
  const name = Object.keys(materials).find((name) => materials[name].color === hex);
  return name ? `${name} ${hex}` : hex;
}

/** A line for each filament: its colour, its share of the surface, and the design's other colours that it prints. */
export function describeFilaments(surface: Snapshot, filaments: readonly Vec3[]): string[] {
  const labs = filaments.map(labOf);
  const swatches = swatchesOf(surface);
  const whole = swatches.reduce((sum, { area }) => sum + area, 0);
  const served = Map.groupBy(swatches.sort((a, b) => b.area - a.area), ({ lab }) => nearestOf(labs, lab));
  return filaments.map((color, i) => {
    const own = served.get(i) ?? [];
    const percent = 100 * own.reduce((sum, { area }) => sum + area, 0) / whole;
    const share = own.length ? `${percent < 1 ? "under 1" : Math.round(percent)} % of the surface` : "not used";
    const others = own.filter((swatch) => toHex(swatch.color) !== toHex(color));
    const names = others.length > 4 ? [`${others.length} other shades`] : others.map(({ color }) => colorName(color));
    return `Filament ${i + 1}: ${colorName(color)}, ${share}${others.length ? `, also for ${names.join(", ")}` : ""}.`;
  });
}
