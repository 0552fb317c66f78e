// What is done to a run of a mesh's array on its way into a copy.
import { Doubles, Ints } from "../../wasm/arrays.kernel";
import { List, newList } from "../../wasm/list.kernel";
import { faceOf } from "../data.kernel";

export function translate(positions: Doubles, count: i32, x: f64, y: f64, z: f64): void {
  for (let i = 0; i < count; i += 3) {
    positions[i] += x;
    positions[i + 1] += y;
    positions[i + 2] += z;
  }
}

/** Turns the links of the half-edges from `first` on into twins. Returns those that are cut within one region. */
export function uncut(links: Ints, count: i32, first: i32, labels: Ints): List<i32> {
  const slits = newList<i32>();
  for (let i = 0; i < count; i++) {
    if (links[i] >= -1) continue;
    links[i] = -2 - links[i];
    if (labels[faceOf(first + i)] === labels[faceOf(links[i])]) slits.push(first + i);
  }
  return slits;
}

/** Gives the vertices below `known` their new numbers. */
export function renumber(corners: Ints, count: i32, numbers: Ints, known: i32): void {
  for (let h = 0; h < count; h++) {
    const vertex = corners[h];
    corners[h] = select(numbers[min(vertex, known - 1)], vertex, vertex < known);
  }
}
