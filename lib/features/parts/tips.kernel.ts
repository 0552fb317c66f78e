// The tips of a figure, from which its necks are sought.
import { allot, Bytes, Doubles, freeTo, Ints, mark, none } from "../../wasm/arrays.kernel";
import { neighbours, starts } from "../arcs.kernel";
import { count, spacing } from "../cells.kernel";
import { spread, spreadFrom } from "../spread.kernel";
import { List, listFor } from "./list.kernel";

/** The most tips of one component. */
export const MOST_TIPS = 40;

/** The cells whose values stand above their surroundings, and how far each does. */
let peaks = none<List>();
let prominences = none<Doubles>();
/** Disjoint sets of cells: each leads toward the top of its hill. */
let hills = none<Ints>();

function topOf(cell: i32): i32 {
  while (hills[cell] !== cell) {
    hills[cell] = hills[hills[cell]];
    cell = hills[cell];
  }
  return cell;
}

function addPeak(cell: i32, prominence: f64): void {
  prominences[peaks.length] = prominence;
  peaks.push(cell);
}

/** `order` has the component's `size` cells, by rising value. */
function addPeaksOf(values: Doubles, order: Ints, size: i32): void {
  addPeak(order[size - 1], values[order[size - 1]]);
  for (let at = 0; at < size; at++) hills[order[at]] = order[at];
  // Going down from the top, a hill ends where it meets a higher one.
  for (let at = size - 1; at >= 0; at--) {
    const cell = order[at];
    for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
      if (values[neighbours[arc]] < values[cell]) continue;
      const here = topOf(cell);
      const there = topOf(neighbours[arc]);
      if (here === there) continue;
      const lower = values[here] < values[there] ? here : there;
      hills[lower] = here + there - lower;
      if (values[lower] - values[cell] > 0.6 * spacing) addPeak(lower, values[lower] - values[cell]);
    }
  }
}

/** The cells furthest from others are the ends of limbs and the middles of handles. */
function addEnds(component: List, nearest: Doubles, order: Ints): void {
  const distances = allot<f64>(count);
  const size = spreadFrom(component[0], distances, order);
  let source = order[size - 1];
  nearest.fill(Infinity, count);
  for (let round = 0; round < 3; round++) {
    spreadFrom(source, distances, order);
    addPeaksOf(distances, order, size);
    for (let at = 0; at < size; at++) {
      const cell = order[at];
      nearest[cell] = min(nearest[cell], distances[cell]);
      if (nearest[cell] > nearest[source]) source = cell;
    }
  }
}

/** The cells furthest from any fold are the tops of knobs and domes. */
function addDomes(component: List, isFolded: Bytes, nearest: Doubles, order: Ints): void {
  let folds = 0;
  nearest.fill(Infinity, count);
  for (let i = 0; i < component.length; i++) {
    if (!isFolded[component[i]]) continue;
    nearest[component[i]] = 0;
    order[folds++] = component[i];
  }
  if (folds > 0) addPeaksOf(nearest, order, spread(nearest, order, folds));
}

/** The most prominent peak that is not near a tip, or -1. */
function nextTip(nearest: Doubles): i32 {
  let best = -1;
  for (let i = 0; i < peaks.length; i++) {
    if (nearest[peaks[i]] >= 4 * spacing && (best < 0 || prominences[i] > prominences[best])) best = i;
  }
  return best < 0 ? -1 : peaks[best];
}

/** Where the fronts start in a component. Writes each one's distance from those before it into `gaps`. */
export function tipsOf(component: List, isFolded: Bytes, gaps: Doubles): List {
  const tips = listFor(MOST_TIPS);
  const start = mark();
  const nearest = allot<f64>(count);
  const order = allot<i32>(count);
  peaks = listFor(4 * component.length);
  prominences = allot<f64>(4 * component.length);
  hills = allot<i32>(count);
  addEnds(component, nearest, order);
  addDomes(component, isFolded, nearest, order);
  nearest.fill(Infinity, count);
  for (let tip = nextTip(nearest); tip >= 0 && tips.length < MOST_TIPS; tip = nextTip(nearest)) {
    gaps[tips.length] = nearest[tip];
    tips.push(tip);
    nearest[tip] = 0;
    order[0] = tip;
    spread(nearest, order, 1);
  }
  freeTo(start);
  return tips;
}
