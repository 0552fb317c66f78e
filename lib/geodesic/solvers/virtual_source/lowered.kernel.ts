// Lowering the distances of vertices, with a list of those that were lowered, so that the host reads no others.
import { APEXES, AT_APEX, BATCH } from "./layout";

/** The list holds addresses of distances. When it is full it starts again. */
let first: u32, end: u32, room: u32;
let overflowed = false;

export function setUpList(listAt: u32, listEnd: u32): void {
  first = end = listAt;
  room = listEnd - 4 * BATCH;
  overflowed = false;
}

/** Empties the list, and returns its end, or 0 if it did not hold them all. */
export function takeLowered(): u32 {
  const last = overflowed ? 0 : end;
  end = first;
  overflowed = false;
  return last;
}

/** Lowers the distance at an address to some bits, and returns the list's new end. */
@inline function lowerBits(address: u32, found: u32, last: u32): u32 {
  const known = load<u32>(address);
  store<u32>(address, min(found, known));
  store<u32>(last, address);
  return last + 4 * u32(found < known);
}

@inline function setEnd(last: u32): void {
  if (last > room) overflowed = true;
  end = last > room ? first : last;
}

export function lower(address: u32, distance: f32): void {
  setEnd(lowerBits(address, reinterpret<u32>(distance), end));
}

/** Lowers the distances in the column of apexes for which `which` has a bit. */
export function lowerApexes(which: u64): void {
  let last = end;
  for (; which; which &= which - 1) {
    const i = 4 * u32(ctz(which));
    last = lowerBits(load<u32>(i, APEXES), load<u32>(i, AT_APEX), last);
  }
  setEnd(last);
}
