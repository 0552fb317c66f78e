// Giving all copies of a leaf what a step has made of one of them. No copy decides anything for itself, so counts, ties
// and samples cannot come out differently on sides that are meshed differently.
import { checkInterrupt } from "../../base/interrupt.ts";
import { cut, type Piece } from "../../cut/cutter.ts";
import { CutPlan } from "../../cut/plan.ts";
import type { Seams } from "../../cut/seams.ts";
import { faceOf } from "../../mesh/data.ts";
import { patchesOf } from "../../mesh/kept_patches.ts";
import { clearSlots } from "../../mesh/mesh.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { Group } from "../../symmetry/group.ts";
import { orbitsOf, type Relation } from "../../symmetry/orbits.ts";
import type { Family } from "../history/family.ts";
import { copiesOf, enterOrbit, sidesOf } from "../regions/copies.ts";
import type { Node } from "../regions/tree.ts";
import type { Stencil } from "./stencil.ts";
import { Tracing } from "./tracing.ts";

/** A piece of a copy, and how much of its border is the image of each side of each chain, by their labels. */
type Print = Piece & { borders: Map<number, number> };

/** What a step can give a region, and a copy takes over. */
function looksOf(node: Node): Partial<Node> {
  const {
    id: _id,
    parent: _parent,
    children: _children,
    depth: _depth,
    face: _face,
    orbit: _orbit,
    symmetry: _,
    ...looks
  } = node;
  return looks;
}

/** A label stands for the image of a side under an element. Side 2i is on the left of chain i, and 2i + 1 on its right. */
const labelOf = ({ maps }: Group, side: number, element: number): number => side * maps.length + element;
const sideOf = ({ maps }: Group, label: number): number => Math.floor(label / maps.length);
const elementOf = ({ maps }: Group, label: number): number => label % maps.length;

function planOf(patch: Patch, group: Group, { chains }: Stencil, elements: readonly number[]): CutPlan {
  const plan = new CutPlan(patch);
  const tracing = new Tracing(patch, group);
  for (const element of elements) {
    chains.forEach(({ knots, mirror }, i) => {
      checkInterrupt();
      const beyond = group.product(element, mirror ?? 0);
      if (beyond < element) return;
      const sides = [labelOf(group, 2 * i, element), labelOf(group, mirror ? 2 * i : 2 * i + 1, beyond)];
      if (group.reflects(element)) sides.reverse();
      for (const run of tracing.lay(element, knots)) run.forEach((segment) => plan.add(segment, sides[0], sides[1]));
    });
  }
  tracing.finish();
  return plan;
}

function setSlots(slots: Int32Array, faces: Int32Array, slot: number): void {
  for (let i = 0; i < faces.length; i++) slots[faces[i]] = slot;
}

/** Sums the seams into the borders of prints, whose faces have their numbers in their slots. */
function measureBorders(seams: Seams, prints: readonly Print[]): void {
  const { halfEdges, sides: { items: labels }, mesh: { faceSlots, lengths } } = seams;
  for (let place = 0; place < halfEdges.length; place++) {
    if (labels[place] < 0 || !seams.stands(place)) continue;
    const { borders } = prints[faceSlots[faceOf(halfEdges[place])]];
    borders.set(labels[place], (borders.get(labels[place]) ?? 0) + lengths[halfEdges[place]]);
  }
}

/** Cuts some leaves, which together are one copy, along the images of a stencil's chains. */
function printsOn(family: Family, group: Group, stencil: Stencil, leaves: number[], elements: number[]): Print[] {
  const { mesh, tree } = family;
  const plan = planOf(patchesOf(mesh).of(tree.domain(leaves)), group, stencil, elements);
  const slits = stencil.chains.some(({ left, right, mirror }) => left === right && !mirror);
  const { pieces, seams } = cut(plan, { slits, minArea: stencil.minArea });
  const prints = pieces.map((piece): Print => ({ ...piece, borders: new Map() }));
  prints.forEach(({ faces }, i) => faces.forEach((list) => setSlots(mesh.faceSlots, list, i)));
  measureBorders(seams, prints);
  for (const list of prints.flatMap(({ faces }) => faces)) clearSlots(mesh.faceSlots, list);
  return prints;
}

/** A piece that has less than this share of the image of a side has only got in its way. */
const CLAIM = 0.3;

class Imprinting {
  /** The regions that have been made, each with the piece of the stencil that it is an image of. */
  readonly made = new Map<number, number>();
  /** Things from 0 up are regions, and -1 - side stands for whatever lies at a side of the stencil's chains. */
  readonly #relations: Relation[] = [];
  /** How much border each region has where the step was taken. */
  readonly #native = new Map<number, number>();

  constructor(readonly family: Family, readonly group: Group, readonly stencil: Stencil) {}

  #pieceAt(label: number): number {
    const side = sideOf(this.group, label);
    const { left, right } = this.stencil.chains[side >> 1];
    return side & 1 ? right : left;
  }

  /** The piece that most of a print's border belongs to, and that part of its border, longest first. */
  #identify({ borders }: Print): { piece: number; own: [label: number, length: number][] } {
    const { kinds, largest } = this.stencil;
    const total = (own: [number, number][]): number => own.reduce((sum, [, length]) => sum + length, 0);
    const byKind = Map.groupBy(borders, ([label]) => kinds.find(this.#pieceAt(label)));
    const [own = []] = [...byKind.values()].sort((a, b) => total(b) - total(a));
    own.sort((a, b) => b[1] - a[1]);
    return { piece: own.length > 0 ? this.#pieceAt(own[0][0]) : largest, own };
  }

  /** Gives a leaf that has stayed whole what the step gave to a piece, or to the stencil's own leaf if that did too. */
  #cover(leaf: number, piece: number): void {
    const { before, after, pieces } = this.stencil;
    const { tree } = this.family;
    const { marks, paint } = tree.nodes[leaf];
    const given = pieces.length > 1 ? pieces[piece] : after;
    const added = given === after ? after.marks.slice(before.marks.length) : given.marks;
    const changes = Object.entries(looksOf(given))
      .filter(([key, value]) => key !== "path" && (given !== after || value !== before[key as keyof Node]));
    tree.update(leaf, {
      ...Object.fromEntries(changes),
      marks: [...marks, ...added],
      ...given.paint && given.paint !== before.paint && { paint: { ...paint, ...given.paint } },
    });
  }

  /** The stencil's own pieces stand as they are. */
  keep(): void {
    this.stencil.pieces.forEach(({ id }, piece) => {
      this.made.set(id, piece);
      this.#native.set(id, Infinity);
    });
    this.stencil.chains.forEach(({ left, right }, i) =>
      [left, right].forEach((piece, k) => {
        this.#relations.push({ from: -1 - (2 * i + k), to: this.stencil.pieces[piece].id, element: 0 });
      })
    );
  }

  /** Cuts one copy, which `elements` take the stencil's leaf to. */
  print(leaves: number[], elements: number[]): void {
    const { family, group, stencil } = this;
    const { tree } = family;
    const prints = stencil.chains.length > 0 ? printsOn(family, group, stencil, leaves, elements) : [];
    const lengths = new Map<number, number>();
    for (const [label, length] of prints.flatMap(({ borders }) => [...borders])) {
      lengths.set(label, (lengths.get(label) ?? 0) + length);
    }
    for (const leaf of leaves) {
      const parts = prints.filter((print) => print.leaf === leaf);
      const known = parts.map((print) => this.#identify(print));
      if (parts.length < 2) {
        this.#cover(leaf, known[0]?.piece ?? stencil.largest);
        if (leaf === stencil.before.id) this.made.set(leaf, known[0]?.piece ?? stencil.largest);
        continue;
      }
      const ids = tree.divide(leaf, parts.map(({ faces }) => ({ face: faces[0][0], mark: tree.mark(leaf) })));
      ids.forEach((id, i) => {
        const { piece, own } = known[i];
        family.labelLeaf(parts[i].faces, id);
        tree.update(id, looksOf(stencil.pieces[piece]));
        this.made.set(id, piece);
        this.#native.set(id, own.reduce((sum, [label, length]) => elementOf(group, label) ? sum : sum + length, 0));
        const claimed = own.filter(([label, length], rank) => rank === 0 || length > CLAIM * lengths.get(label)!);
        for (const [label] of claimed) {
          this.#relations.push({ from: -1 - sideOf(group, label), to: id, element: elementOf(group, label) });
        }
      });
    }
  }

  /** Enters the orbits, and returns the first region of each. Copies look like it, and draw as it does. */
  link(): number[] {
    const { tree } = this.family;
    const starts = [...this.#native].sort((a, b) => b[1] - a[1] || 0).map(([id]) => id);
    return orbitsOf(this.group, starts, this.#relations).map((orbit) => {
      const regions = new Map(orbit.entries().filter(([thing]) => thing >= 0));
      const [first, ...others] = regions.keys();
      for (const id of others) tree.update(id, looksOf(tree.nodes[first]));
      enterOrbit(tree, regions);
      return first;
    });
  }
}

/**
 * Prints a stencil on all copies of its leaf. With `isDone` the leaf itself still has the step's own result. Returns
 * for each of the stencil's pieces, by its id, the regions that now stand for it.
 */
export function imprint(family: Family, group: Group, stencil: Stencil, isDone: boolean): Map<number, number[]> {
  const { tree } = family;
  const { before: { id }, pieces } = stencil;
  const imprinting = new Imprinting(family, group, stencil);
  if (isDone && pieces.length > 1) imprinting.keep();
  const leaves = [...isDone ? [] : [id], ...copiesOf(tree, id)].filter((leaf) => !tree.nodes[leaf].children.length);
  for (const copy of Map.groupBy(leaves, (leaf) => sidesOf(tree, leaf)[0]).values()) {
    imprinting.print(copy, group.between(sidesOf(tree, id), sidesOf(tree, copy[0])));
  }
  const firsts = [...imprinting.link(), ...imprinting.made.has(id) ? [id] : []];
  return Map.groupBy(firsts, (first) => pieces[imprinting.made.get(first)!].id);
}
