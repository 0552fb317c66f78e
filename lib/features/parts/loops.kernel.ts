// Loops between cells. A loop is a list of the arcs that cross it, all from the same side.
import { Ints, none, zeros } from "../../wasm/arrays.kernel";
import { chords, neighbours, starts, tails } from "../arcs.kernel";
import { count, spacing, widths } from "../cells.kernel";
import { List, listFor } from "./list.kernel";

/** How much longer a way along the cells' borders is than a smooth line. */
export const ZIGZAG = 1.15;

/** How far apart the ends of a loop are. */
export function gapOf(arcs: List): f64 {
  let x: f64 = 0, y: f64 = 0, z: f64 = 0;
  for (let i = 0; i < arcs.length; i++) {
    x += chords[3 * arcs[i]];
    y += chords[3 * arcs[i] + 1];
    z += chords[3 * arcs[i] + 2];
  }
  return Math.sqrt(x * x + y * y + z * z);
}

export function lengthOf(arcs: List): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < arcs.length; i++) sum += widths[arcs[i]];
  return sum / ZIGZAG;
}

/** That of a circle as long. For half a circle, it is that of a circle of the same area. */
export function radiusOf(arcs: List): f64 {
  return (lengthOf(arcs) + 0.65 * gapOf(arcs)) / (2 * Math.PI);
}

/** Gives `to` as their mark to the cells with the mark `from` that are connected to the first, and lists them. */
export function flood(marks: Ints, first: i32, from: i32, to: i32, members: List): void {
  members.length = 0;
  members.push(first);
  marks[first] = to;
  for (let i = 0; i < members.length; i++) {
    for (let arc = starts[members[i]], end = starts[members[i] + 1]; arc < end; arc++) {
      if (marks[neighbours[arc]] !== from) continue;
      marks[neighbours[arc]] = to;
      members.push(neighbours[arc]);
    }
  }
}

/** Scratch: a number for each cell, which is 0 between uses, and room for a list of cells. */
let marks = none<Ints>();
let flooded = none<List>();

export function prepareLoops(): void {
  marks = zeros<i32>(count);
  flooded = listFor(count);
}

/** Some arcs as lines, each of which is connected by the cells on its shores. */
function linesOf(arcs: List): List {
  let first = none<List>();
  let last = none<List>();
  for (let i = 0; i < arcs.length; i++) marks[tails[arcs[i]]] = marks[neighbours[arcs[i]]] = -1;
  for (let i = 0; i < arcs.length; i++) {
    if (marks[tails[arcs[i]]] >= 0) continue;
    flood(marks, tails[arcs[i]], -1, i + 1, flooded);
    let length = 0;
    for (let j = i; j < arcs.length; j++) length += i32(marks[tails[arcs[j]]] === i + 1);
    const line = listFor(length);
    for (let j = i; line.length < length; j++) if (marks[tails[arcs[j]]] === i + 1) line.push(arcs[j]);
    if (last) last.next = line;
    else first = line;
    last = line;
  }
  for (let i = 0; i < arcs.length; i++) marks[tails[arcs[i]]] = marks[neighbours[arcs[i]]] = 0;
  return first;
}

@inline function isOpen(line: List): bool {
  return gapOf(line) / spacing > 1e-6;
}

/** The first of the loops that some arcs cross. One that passes holes comes in stretches, which are joined. */
export function loopsOf(arcs: List): List {
  const lines = linesOf(arcs);
  if (!lines || !lines.next) return lines;
  const open = listFor(arcs.length);
  let widest: f64 = 0;
  for (let line = lines; line; line = line.next) {
    if (!isOpen(line)) continue;
    widest = max(widest, gapOf(line));
    for (let i = 0; i < line.length; i++) open.push(line[i]);
  }
  if (!(widest / spacing > gapOf(open) / spacing)) return lines;
  const head = listFor(0);
  let last = head;
  for (let line = lines; line; line = line.next) {
    if (isOpen(line)) continue;
    last.next = line;
    last = line;
  }
  last.next = open;
  return head.next;
}

