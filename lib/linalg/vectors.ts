// Arithmetic on long vectors. Four of a list are taken at a time, which saves three passes in four over the other.

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Scales a vector to unit length, and returns the length that it had. */
export function normalise(x: Float64Array): number {
  const length = Math.sqrt(dot(x, x));
  const factor = length > 0 ? 1 / length : 0;
  for (let i = 0; i < x.length; i++) x[i] *= factor;
  return length;
}

function dotsOfFour(x: Float64Array, [a, b, c, d]: readonly Float64Array[]): number[] {
  let withA = 0;
  let withB = 0;
  let withC = 0;
  let withD = 0;
  for (let i = 0; i < x.length; i++) {
    const own = x[i];
    withA += own * a[i];
    withB += own * b[i];
    withC += own * c[i];
    withD += own * d[i];
  }
  return [withA, withB, withC, withD];
}

function addFour(x: Float64Array, [a, b, c, d]: readonly Float64Array[], factors: readonly number[]): void {
  const p = factors[0], q = factors[1], r = factors[2], s = factors[3];
  for (let i = 0; i < x.length; i++) x[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
}

export function addMultiple(x: Float64Array, vector: Float64Array, factor: number): void {
  for (let i = 0; i < x.length; i++) x[i] += factor * vector[i];
}

/** The sum of some vectors, each times its factor. */
export function combination(vectors: readonly Float64Array[], factors: readonly number[]): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  let k = 0;
  for (; k + 4 <= vectors.length; k += 4) addFour(sum, vectors.slice(k, k + 4), factors.slice(k, k + 4));
  for (; k < vectors.length; k++) addMultiple(sum, vectors[k], factors[k]);
  return sum;
}

/** Takes from `x` its parts along some orthonormal vectors. */
export function projectOut(x: Float64Array, vectors: readonly Float64Array[]): void {
  let k = 0;
  for (; k + 4 <= vectors.length; k += 4) {
    const four = vectors.slice(k, k + 4);
    addFour(x, four, dotsOfFour(x, four).map((part) => -part));
  }
  for (; k < vectors.length; k++) addMultiple(x, vectors[k], -dot(x, vectors[k]));
}
