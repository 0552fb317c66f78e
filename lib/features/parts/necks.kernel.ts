// Where a figure might be divided. A front spreads from each tip, and in each band that it passes, the loop is found
// that is shortest when folds count as short (the minima rule of Hoffman and Richards, 1984).
//
//      \  body  /
//       \_    _/        A loop is judged by its fold: how far the surface turns inward across it, in the mean.
//       ==|==|==        That is 0 round a tube, bent or not, and most where a tube stands on something broad.
//         |  |
//         \__/ tip
import {
  allot, Bytes, checkInterrupt, Doubles, freeTo, Ints, mark, none, Numbers, report, zeros,
} from "../../wasm/arrays.kernel";
import { arcCount, neighbours, opposites, starts, tails } from "../arcs.kernel";
import { areas, bendsOf, blurNormals, count, normalsOf, spacing, widths } from "../cells.kernel";
import { FEWEST_CELLS } from "../layout";
import { spreadFrom } from "../spread.kernel";
import { foldWithin, isEven, isMember, members, prepareCollar, sideOf, surround } from "./collar.kernel";
import { List, listFor, listOf } from "./list.kernel";
import { flood, gapOf, loopsOf, prepareLoops, radiusOf } from "./loops.kernel";
import { cutThrough, isSource, prepareCuts } from "./min_cut.kernel";
import { MOST_TIPS, tipsOf } from "./tips.kernel";

/** A cell is in a fold if the surface turns inward by this many radians from it to the next. */
const FOLDED = 0.12;
/**
 * Beyond so many times the distance to an earlier tip, the two fronts are much alike. There a front is only followed
 * along tubes of at most a radius, in spacings, and only until enough others have been.
 */
const THIN = 5.5;
const ENOUGH = 0.7;
const OWN_REACH = 1.2;
/** A front has left its part once it has covered this share of the component. */
const SWEPT = 0.62;
/** The least radius of a loop, in spacings. Round a finer stalk one cell reaches all the way, and its border has no chord. */
const FINEST = 0.05;
/** A band's depth, and the step from one to the next, in radii of the front. */
const DEPTH = 1.3;
const STEP = 0.4;
/** How much a fold shortens a loop, for a curvature of one over the loop's radius. */
const PULL = 1.5;
/** A loop is sought again round itself for as long as that deepens its fold by this much. */
const GAIN = 0.01;
/** Loops that fold less than this are dropped, and less than this not followed up. */
const FAINT = 0.1;
const PROMISING = 0.2;
/** A fold is measured over two widths, in radii of its loop. */
const WIDE = 0.6;
const NARROW = 0.25;

/** How many of the loops that have been judged are remembered, at most. */
const REMEMBERED = 8192;

/** The curvatures of normals that have been blurred 0, 1 and 3 times, for loops of ever larger radius. */
let bends = none<Numbers<Doubles>>();
let isFolded = none<Bytes>();
/** A number for each loop that has been judged, at a place that follows from it. */
let known = none<Numbers<i64>>();
/** How many fronts have crossed each arc beyond their own reach. */
let passes = none<Bytes>();
/** Scratch: a mark for each cell, which is 0 between uses, and room for a list of cells and for one of arcs. */
let marks = none<Ints>();
let band = none<List>();
let crossed = none<List>();

/** Reports the address of a neck's arcs, and that of its other fields, in the order in which necks.ts reads them. */
function reportNeck(arcs: List, radius: f64, fold: f64, foldsEvenly: bool): void {
  const fields = allot<f64>(5);
  fields[0] = arcs.length;
  fields[1] = radius;
  fields[2] = gapOf(arcs);
  fields[3] = fold;
  fields[4] = f64(foldsEvenly);
  report(i32(arcs.items.at(0)), i32(fields.at(0)));
}

/** The cheapest loops of about some radius through a band. */
function cheapestLoops(cells: List, radius: f64): List {
  cutThrough(cells, bends[min(i32(radius / spacing / 4), 2)], PULL * radius, crossed);
  return loopsOf(crossed);
}

function isNew(arcs: List): bool {
  let key: i64 = 1;
  for (let i = 0; i < arcs.length; i++) key += i64((arcs[i] + 1) * (opposites[arcs[i]] + 1));
  const place = i32(u64(key) % u64(REMEMBERED - 1));
  if (known[place] === key) return false;
  known[place] = key;
  return true;
}

/** The cheapest loops through the collar. */
function loopsInCollar(radius: f64): List {
  for (let i = 0; i < members.length; i++) {
    for (let arc = starts[members[i]]; arc < starts[members[i] + 1]; arc++) {
      if (!isMember(neighbours[arc])) isSource[neighbours[arc]] = u8(sideOf(neighbours[arc]) < 0);
    }
  }
  return cheapestLoops(members, radius);
}

/** Reports a loop, unless it is known. One that folds is sought again in a band round itself, if it beats the `last`. */
function judge(arcs: List, last: f64): void {
  const radius = radiusOf(arcs);
  if (!isNew(arcs) || radius < FINEST * spacing) return;
  const wide = max(WIDE * radius, 2 * spacing);
  const narrow = max(NARROW * radius, 2 * spacing);
  surround(arcs, wide);
  let fold = foldWithin(arcs, wide);
  let foldsEvenly = isEven;
  const closer = narrow < 0.8 * wide ? foldWithin(arcs, narrow) : fold;
  if (closer > fold) {
    fold = closer;
    foldsEvenly = isEven;
  }
  if (fold < FAINT) return;
  reportNeck(arcs, radius, fold, foldsEvenly);
  if (fold < max(PROMISING, last + GAIN)) return;
  for (let loop = loopsInCollar(radius); loop; loop = loop.next) judge(loop, fold);
}

/** Looks for loops round each stretch of a component that folds enclose, such as a dome. */
function encircle(component: List): void {
  for (let i = 0; i < component.length; i++) marks[component[i]] = isFolded[component[i]] ? 0 : -1;
  for (let i = 0; i < component.length; i++) {
    if (marks[component[i]] >= 0) continue;
    flood(marks, component[i], -1, 0, band);
    if (band.length < i32(FEWEST_CELLS)) continue;
    crossed.length = 0;
    for (let k = 0; k < band.length; k++) {
      for (let arc = starts[band[k]]; arc < starts[band[k] + 1]; arc++) if (isFolded[neighbours[arc]]) crossed.push(arc);
    }
    for (let loop = loopsOf(crossed); loop; loop = loop.next) judge(loop, 0);
  }
}

/** Notes that a front has crossed some arcs, and says whether enough others have gone the same way before. */
function isWorn(loop: List): bool {
  let sum = 0;
  for (let i = 0; i < loop.length; i++) {
    sum += passes[loop[i]];
    passes[loop[i]] += 1;
  }
  return sum > ENOUGH * loop.length;
}

function enterBand(cell: i32, distances: Doubles, from: f64, to: f64): void {
  if (marks[cell]) return;
  isSource[cell] = u8(distances[cell] < from);
  if (distances[cell] < from || distances[cell] > to) return;
  marks[cell] = 1;
  band.push(cell);
}

/** The cheapest loops through the cells between two distances that are connected to a loop of the front. */
function loopsBefore(loop: List, radius: f64, distances: Doubles, from: f64, to: f64): List {
  band.length = 0;
  for (let i = 0; i < loop.length; i++) enterBand(neighbours[loop[i]], distances, from, to);
  for (let i = 0; i < band.length; i++) {
    for (let arc = starts[band[i]]; arc < starts[band[i] + 1]; arc++) enterBand(neighbours[arc], distances, from, to);
  }
  for (let i = 0; i < band.length; i++) marks[band[i]] = 0;
  return cheapestLoops(band, radius);
}

/** Looks in the band before each loop of a front, which has `swept` some area. Returns the step to the next band. */
function searchBefore(front: List, distances: Doubles, level: f64, reach: f64, swept: f64): f64 {
  const start = mark();
  let step = Infinity;
  for (let loop = loopsOf(front); loop; loop = loop.next) {
    const radius = radiusOf(loop);
    step = min(step, STEP * radius);
    if (level > reach && (radius > THIN * spacing || isWorn(loop))) continue;
    // A front that is no shorter than that of a flat disc has nothing behind it that stands out.
    if (level > 4 * spacing && swept < Math.PI * (radius * radius)) continue;
    const end = level + max(DEPTH * radius, 3 * spacing);
    for (let cut = loopsBefore(loop, radius, distances, level, end); cut; cut = cut.next) judge(cut, 0);
  }
  freeTo(start);
  return max(max(step, 1.2 * spacing), 0.08 * level);
}

/** Looks for loops in the bands that a front from a tip passes within `reach`, on a component of `total` area. */
function sweep(tip: i32, reach: f64, total: f64): void {
  const distances = allot<f64>(count);
  const order = allot<i32>(count);
  const size = spreadFrom(tip, distances, order);
  const front = listFor(arcCount);
  let passed = 0;
  let swept: f64 = 0;
  for (let level = 1.2 * spacing; true; level += searchBefore(front, distances, level, reach, swept)) {
    checkInterrupt();
    for (; passed < size && distances[order[passed]] < level; passed++) {
      swept += areas[order[passed]];
      for (let arc = starts[order[passed]]; arc < starts[order[passed] + 1]; arc++) front.push(arc);
    }
    const length = front.length;
    front.length = 0;
    for (let i = 0; i < length; i++) if (distances[neighbours[front[i]]] >= level) front.push(front[i]);
    if (swept > SWEPT * total || front.length === 0) return;
  }
}

/** Reports the loops round a component across which it folds. Many of them are nearly the same. */
export function searchComponent(cells: Ints, size: i32): void {
  const start = mark();
  const component = listOf(cells, size);
  let area: f64 = 0;
  for (let i = 0; i < size; i++) area += areas[component[i]];
  encircle(component);
  const gaps = allot<f64>(MOST_TIPS);
  const tips = tipsOf(component, isFolded, gaps);
  for (let i = 0, between = mark(); i < tips.length; i++) {
    sweep(tips[i], OWN_REACH * gaps[i], area);
    freeTo(between);
  }
  freeTo(start);
}

function isStalk(cell: i32): bool {
  return starts[cell + 1] - starts[cell] === 2 && widths[starts[cell]] + widths[starts[cell] + 1] < FINEST * spacing;
}

/** Reports the necks at which stalks that are finer than the cells leave something broader. No fold can be measured there. */
export function searchStalks(): void {
  for (let arc = 0; arc < arcCount; arc++) {
    if (!isStalk(tails[arc]) || isStalk(neighbours[arc])) continue;
    crossed.length = 0;
    crossed.push(arc);
    reportNeck(crossed, FINEST * spacing, 1, true);
  }
}

/** Must come before all else that has to do with necks. */
export function startSearch(): void {
  prepareCuts();
  prepareLoops();
  prepareCollar();
  const normals = normalsOf(0);
  bends = allot<Doubles>(3);
  for (let i = 0; i < 3; i++) bends[i] = bendsOf(blurNormals(normals, i));
  isFolded = zeros<u8>(count);
  for (let arc = 0; arc < arcCount; arc++) if (bends[1][arc] * spacing < -FOLDED) isFolded[tails[arc]] = 1;
  known = zeros<i64>(REMEMBERED);
  passes = zeros<u8>(arcCount);
  marks = zeros<i32>(count);
  band = listFor(count);
  crossed = listFor(arcCount);
}
