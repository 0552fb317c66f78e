// The cheapest cut through a band of cells, by Dinic's maximum flow.
import { allot, Bytes, Doubles, Ints, none } from "../../wasm/arrays.kernel";
import { clamp } from "../../wasm/vectors.kernel";
import { arcCount, neighbours, opposites, starts } from "../arcs.kernel";
import { count, spacing, widths } from "../cells.kernel";
import { List, listFor } from "./list.kernel";

/** What is left of an arc's capacity counts as nothing below this. Capacities are of the order of 1. */
const SPENT = 0.01;

/** For each cell next to a band, its user sets 1 if it is of the source, and 0 if of the sink. */
export let isSource = none<Bytes>();
let residuals = none<Doubles>();
/** For a cell of the band: how many arcs lie between it and the source, or -1. Elsewhere -2. */
let levels = none<Ints>();
/** For a cell of the band: its first arc that may still lead to the sink. */
let cursors = none<Ints>();
let queue = none<Ints>();
/** 1 for an arc from the band into the sink. */
let drains = none<Bytes>();
/** The arcs from the source into the band. */
let inlets = none<List>();

export function prepareCuts(): void {
  isSource = allot<u8>(count);
  residuals = allot<f64>(arcCount);
  levels = allot<i32>(count).fill(-2, count);
  cursors = allot<i32>(count);
  queue = allot<i32>(count);
  drains = allot<u8>(arcCount);
  inlets = listFor(arcCount);
}

/** Numbers the band's cells by their levels, and says whether the sink can still be reached. */
function layer(band: List): bool {
  for (let i = 0; i < band.length; i++) levels[band[i]] = -1;
  let queued = 0;
  let isOpen = false;
  for (let i = 0; i < inlets.length; i++) {
    const cell = neighbours[inlets[i]];
    if (residuals[inlets[i]] <= SPENT || levels[cell] === 0) continue;
    levels[cell] = 0;
    queue[queued++] = cell;
  }
  for (let at = 0; at < queued; at++) {
    const cell = queue[at];
    cursors[cell] = starts[cell];
    for (let arc = starts[cell], end = starts[cell + 1]; arc < end; arc++) {
      if (residuals[arc] <= SPENT) continue;
      if (drains[arc]) isOpen = true;
      if (levels[neighbours[arc]] !== -1) continue;
      levels[neighbours[arc]] = levels[cell] + 1;
      queue[queued++] = neighbours[arc];
    }
  }
  return isOpen;
}

/** Sends up to `offered` from a cell to the sink along rising levels, and returns how much went. */
function push(cell: i32, offered: f64): f64 {
  let left = offered;
  let arc = cursors[cell];
  for (const end = starts[cell + 1]; arc < end; arc++) {
    if (residuals[arc] <= SPENT || !drains[arc] && levels[neighbours[arc]] !== levels[cell] + 1) continue;
    let sent = min(left, residuals[arc]);
    if (!drains[arc]) {
      sent = push(neighbours[arc], sent);
      residuals[opposites[arc]] += sent;
    }
    residuals[arc] -= sent;
    left -= sent;
    if (left <= SPENT) break;
  }
  cursors[cell] = arc;
  return offered - left;
}

/** Sets the capacities at a cell of the band: the widths of the arcs, shortened by `pull` times their inward bends. */
function connect(cell: i32, bends: Doubles, pull: f64): void {
  for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
    const isOutside = levels[neighbours[arc]] === -2;
    const isInlet = isOutside && isSource[neighbours[arc]] !== 0;
    residuals[arc] = 0;
    residuals[isInlet ? opposites[arc] : arc] = (widths[arc] / spacing + 0.01) / (1 + clamp(-pull * bends[arc], 0, 8));
    drains[arc] = u8(isOutside && !isInlet);
    if (isInlet) inlets.push(opposites[arc]);
  }
}

/** Makes `cut` the arcs of least total capacity that part the source from the sink, each pointing at the sink. */
export function cutThrough(band: List, bends: Doubles, pull: f64, cut: List): void {
  inlets.length = cut.length = 0;
  for (let i = 0; i < band.length; i++) levels[band[i]] = -1;
  for (let i = 0; i < band.length; i++) connect(band[i], bends, pull);
  while (layer(band)) {
    for (let i = 0; i < inlets.length; i++) {
      const arc = inlets[i];
      if (residuals[arc] <= SPENT) continue;
      const sent = push(neighbours[arc], residuals[arc]);
      residuals[arc] -= sent;
    }
  }
  for (let i = 0; i < inlets.length; i++) if (levels[neighbours[inlets[i]]] === -1) cut.push(inlets[i]);
  for (let i = 0; i < band.length; i++) {
    const cell = band[i];
    for (let arc = starts[cell]; levels[cell] >= 0 && arc < starts[cell + 1]; arc++) {
      if (drains[arc] || levels[neighbours[arc]] === -1) cut.push(arc);
    }
  }
  for (let i = 0; i < band.length; i++) levels[band[i]] = -2;
}

