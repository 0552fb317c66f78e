// The lines on a band where its values are zero.
import { faceOf, next, previous } from "../../mesh/data.kernel";
import { allot, Bytes, Doubles, none, report, zeros } from "../../wasm/arrays.kernel";
import { dot, norm, setVector } from "../../wasm/vectors.kernel";
import { side } from "../cells.kernel";
import { areaVectors, BOUNDARY, corners, faceCount, startOf, twins, vertexCount } from "./band.kernel";

/** An inward edge that bends by this many radians is sharp. */
const GUTTER = 0.7;

let values = none<Doubles>();
let isInGutter = none<Bytes>();
/** Marks the half-edges by which a line enters a face, until it has been followed there. */
let isEntry = none<Bytes>();
let line = none<Doubles>();

/** Whether an inner half-edge is a sharp inward one: the face beyond it then rises toward the normal of its own. */
function isGutter(h: i32): bool {
  const own = areaVectors.from(3 * faceOf(h)), other = areaVectors.from(3 * faceOf(twins[h]));
  if (!(dot(own, other) <= Math.cos(GUTTER) * norm(own) * norm(other))) return false;
  return side * (dot(own, startOf(previous(twins[h]))) - dot(own, startOf(h))) > 0;
}

/** Writes where a line crosses a half-edge. One that passes beside a sharp inward edge is put on it. */
function writeCrossing(position: Doubles, h: i32): void {
  const a = corners[h], b = corners[next(h)];
  const t = isInGutter[a] === isInGutter[b] ? values[a] / (values[a] - values[b]) : f64(isInGutter[b]);
  const p = startOf(h), q = startOf(next(h));
  setVector(position, p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1]), p[2] + t * (q[2] - p[2]));
}

function follow(first: i32): void {
  writeCrossing(line, first);
  let count = 1;
  let exit = first;
  let h = first;
  for (; h >= 0 && isEntry[h]; h = twins[exit]) {
    isEntry[h] = 0;
    exit = values[corners[previous(h)]] < 0 ? next(h) : previous(h);
    writeCrossing(line.from(3 * count++), exit);
  }
  if (h === first) report(i32(line.at(3)), 1 - count);
  else if (twins[first] === BOUNDARY || twins[exit] === BOUNDARY) report(i32(line.at(0)), count);
}

/**
 * Reports the lines that close or reach the boundary, with the negative side on the left: the address of the positions of
 * each, and their count, which is negated if it closes.
 */
export function reportZeroLines(itsValues: Doubles): void {
  values = itsValues;
  isInGutter = zeros<u8>(vertexCount);
  isEntry = allot<u8>(3 * faceCount);
  line = allot<f64>(3 * (faceCount + 1));
  for (let h = 0; h < 3 * faceCount; h++) {
    isEntry[h] = u8(i32(values[corners[h]] < 0) & i32(values[corners[next(h)]] >= 0));
    if (twins[h] < h || !isGutter(h)) continue;
    isInGutter[corners[h]] = 1;
    isInGutter[corners[next(h)]] = 1;
  }
  for (let h = 0; h < 3 * faceCount; h++) if (isEntry[h] && twins[h] < 0) follow(h);
  for (let h = 0; h < 3 * faceCount; h++) if (isEntry[h]) follow(h);
}
