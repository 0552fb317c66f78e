// What a potter does before painting: looks at the object, and sees its panels, parts and faces.
import { Partition } from "../base/lists.ts";
import { modulo } from "../base/periods.ts";
import type { Pattern } from "../pattern/pattern.ts";
import type { Region } from "../pattern/regions/region.ts";
import { creases } from "../pattern/seeds/creases.ts";
import { cutFaces } from "./faces.ts";
import { cutFlap } from "./flaps.ts";
import { isHead } from "./heads.ts";
import { inspect, samplesOf } from "./macros/samples.ts";
import { axisOf } from "./macros/turning.ts";
import type { Member } from "./member.ts";

/** The tags of the regions that a grammar starts from, if it follows the shape. */
export const SURVEY_TAGS = ["body", "part", "panel", "face", "surround"];

/** An edge that bends by more degrees than this bounds a panel. */
const SHARP = 40;
/** A panel has this share of the model at least. With more panels than so many, the creases are its texture. */
const LEAST_PANEL = 0.0004;
const MOST_PANELS = 150;
/** A region with less than this share of the model is too small to have parts or a face of its own. */
const MINOR = 0.04;
/** A part with less than this share has no room for a motif on each of its sides. */
const LEAST_FLAP = 0.03;
/** A region with less than this share is taken as it is. */
const SPECK = 0.002;
/** With more repeats round an axis than this, each would be too narrow for a motif. */
const MOST_REPEATS = 8;
/** The most that the normals of a plain pot miss its axis by. */
const TRUE_TO_THE_WHEEL = 0.025;
/** Limbs whose areas differ by less than this factor are of about one size. */
const SIMILAR = 1.6;
/** The thinness under which a region goes round. No flat one has less than 1. */
const SLENDER = 0.9;
/** A flatter part is no limb, but such as one side of a flap. */
const SIDE = 0.7;
/** Components touch if they come within about this share of the root of the model's area. */
const TOUCHING = 0.025;
/** More cells of that size than a model is wide. */
const CELLS = 2 ** 17;

/** Whether a region may have parts. What creases leave of a figure, as when they only part it from its sole, may too. */
function isFigure({ tag, area }: Region, whole: number): boolean {
  return area > (tag === "component" ? SPECK : tag === "panel" ? 0.4 : MINOR) * whole;
}

/**
 * The design under the model's symmetry, unless that would reach what is not selected, or would make two regions alike
 * that have been painted differently.
 */
function underSymmetry<D extends Pattern>(design: D): D {
  const found = design.symmetry();
  const choice = found && (found.order! > MOST_REPEATS ? { centre: found.centre, mirror: found.mirror } : found);
  if (!choice || !choice.mirror && !("order" in choice)) return design;
  const selected = new Set(design.selection.map(({ id }) => id));
  const symmetric = design.withSymmetry(choice);
  const isFree = ({ copies, material }: Region): boolean =>
    copies.every((copy) => selected.has(copy.id) && String(copy.material.color) === String(material.color));
  return symmetric.selection.every(isFree) ? symmetric : design;
}

/** Whether a region is a pot with no handle or spout. That has no parts, and no left and right to stop a frieze. */
function isPlainPot(design: Pattern, { id, centroid }: Region): boolean {
  const samples = inspect(design.find(id), "decorate", (work) => samplesOf(work, 400));
  return axisOf(design, samples, centroid, TRUE_TO_THE_WHEEL) !== undefined;
}

/** Cuts the selected regions along their sharp edges, unless those are so many that they are a texture. */
function cutPanels<D extends Pattern>(design: D, whole: number): D {
  if (design.selection.length === 0) return design;
  const cut = design.polyline(creases({ angle: SHARP, width: 0 }), { minSize: Math.sqrt(LEAST_PANEL * whole) });
  return cut.selection.length - design.selection.length > MOST_PANELS ? design : cut;
}

/**
 * Puts the design under its symmetry, unless it has one already. Divides the selected leaves along their creases, at
 * their necks, round their faces and along the rims of their flaps, and selects the pieces. `heads` are the ids of those
 * that count as a face, though none was cut out.
 */
export function survey<D extends Pattern>(given: D): { design: D; heads: Set<number> } {
  const ids = given.selection.map(({ id }) => id);
  const whole = given.root().selection[0].area;
  if (given.selection.every(({ area }) => area < SPECK * whole)) return { design: given, heads: new Set() };
  const isRound = given.selection.every((region) => isPlainPot(given, region));
  const design = given.activeSymmetry || isRound ? given : underSymmetry(given);
  const creased = cutPanels(design.select(({ area }) => area >= SPECK * whole), whole).find(ids).leaves();
  const figures = creased.select((region) => !isRound && isFigure(region, whole));
  const parted = figures.selection.length > 0 ? figures.parts() : figures;
  const heads = new Set(parted.selection.filter((part) => isHead(part, given.up)).map(({ id }) => id));
  const smooth = parted.select((region) => region.area > MINOR * whole && region.intricacy < 0.5);
  const faced = smooth.each((part, region) => cutFaces(part, region, whole)).find(ids).leaves();
  const mayBeFlap = (region: Region): boolean =>
    region.tag === "part" && !heads.has(region.id) && region.area > LEAST_FLAP * whole && region.intricacy < 0.7;
  const sided = faced.select(mayBeFlap).each((part, region) => cutFlap(part, region, whole));
  return { design: sided.find(ids).leaves(), heads };
}

/** Numbers the members so that those which touch, even through others, have the same number. */
function objectsOf(design: Pattern, members: readonly Member[]): Partition {
  const objects = new Partition(members.length);
  const places = new Map(members.map(({ id }, k) => [id, k]));
  members.forEach(({ id }, k) => {
    for (const neighbour of design.find(id).selection[0].neighbours) objects.join(k, places.get(neighbour.id) ?? k);
  });
  if (members.every((_, k) => objects.find(k) === objects.find(0))) return objects;
  const cell = TOUCHING * Math.sqrt(design.root().selection[0].area);
  const owners = new Map<number, number>();
  members.forEach(({ id, area }, k) => {
    if (area < SPECK) return;
    const count = Math.ceil(3 * area / TOUCHING ** 2) + 8;
    for (const { position } of inspect(design.find(id), "decorate", (work) => samplesOf(work, count))) {
      // In two grids, so that no wall of a cell comes between close points in both.
      for (const shift of [0, 0.5]) {
        const key = position.reduce((key, x) => CELLS * key + modulo(Math.floor(x / cell + shift), CELLS), 2 * shift);
        objects.join(k, owners.get(key) ?? k);
        owners.set(key, k);
      }
    }
  });
  return objects;
}

/** One that touches others, as a trunk does its tusks, has more loops, and is known by being slender. */
function isLimb(member: Member): boolean {
  if (member.tag !== "part" || member.area < SPECK || member.flatness > SIDE) return false;
  return member.loops <= 2 ? member.form !== "panel" : member.thinness < SLENDER;
}

/** Numbers like limbs alike. So are those of about one size, as a hind leg that has come off with more of its thigh. */
function likeLimbsOf(design: Pattern, members: readonly Member[]): Partition {
  const alike = new Partition(members.length);
  const limbs = [...members.entries()].filter(([, member]) => isLimb(member))
    .map(([k, { id, form, area }]) => ({ k, form, area, index: design.find(id).selection[0].index }));
  for (const a of limbs) {
    for (const b of limbs) {
      const isSimilar = a.form === b.form && a.area <= b.area && b.area < SIMILAR * a.area;
      if (isSimilar || a.index === b.index) alike.join(a.k, b.k);
    }
  }
  return alike;
}

/**
 * The groups that a grammar starts from. Like limbs are one group. So are all the panels of one object, its faces, and
 * its other broad parts, so that their ornament belongs together.
 */
export function kindredOf(design: Pattern, members: readonly Member[]): Member[][] {
  const objects = members.length > 1 ? objectsOf(design, members) : new Partition(1);
  const limbs = likeLimbsOf(design, members);
  const keyOf = (member: Member, k: number): string => {
    const [{ material }] = design.find(member.id).selection;
    if (member.area < SPECK) return `${material.color} ${member.tag}`;
    const kind = ["body", "part", "surround"].includes(member.tag) ? member.turned : member.tag;
    return `${material.color} ${isLimb(member) ? `limb ${limbs.find(k)}` : `${kind} ${objects.find(k)}`}`;
  };
  return [...Map.groupBy(members, keyOf).values()];
}
