// Random numbers as pure functions of their inputs, so that a draw never depends on the draws before it.

/** A 32-bit hash of whole numbers and strings. */
export function hash(...parts: (number | string)[]): number {
  let state = 0x2545f491;
  const absorb = (word: number): void => {
    state = Math.imul(state ^ word, 0x85ebca6b);
    state = Math.imul(state ^ state >>> 15, 0xc2b2ae35);
    state = (state ^ state >>> 13) + 0x9e3779b9 | 0;
  };
  for (const part of parts) {
    if (typeof part === "string") { for (let i = 0; i < part.length; i++) absorb(part.charCodeAt(i)); }
    else {
      absorb(part | 0);
      absorb(Math.floor(part / 2 ** 32) | 0);
    }
  }
  return state >>> 0;
}

/** A number from 0 up to 1 that depends on `parts` alone. */
export function draw(...parts: (number | string)[]): number {
  return hash(...parts) / 2 ** 32;
}
