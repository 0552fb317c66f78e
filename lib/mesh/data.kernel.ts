// The arithmetic of half-edges, as in data.ts, for kernels.

@inline export function faceOf(h: i32): i32 {
  return i32(u32(h) / 3);
}

@inline export function next(h: i32): i32 {
  return select(h - 2, h + 1, u32(h) % 3 === 2);
}

@inline export function previous(h: i32): i32 {
  return select(h + 2, h - 1, u32(h) % 3 === 0);
}
