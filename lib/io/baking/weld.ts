// From data at each corner to shared vertices.

/** So many numbers for each corner. */
export type CornerData = [values: Float32Array, width: number];

/** A vertex for each set of these corners that agree in all their data, and the vertex of each corner. */
export function weld(
  corners: ArrayLike<number>,
  data: CornerData[],
): { indices: Uint32Array<ArrayBuffer>; attributes: Float32Array<ArrayBuffer>[] } {
  const vertices = new Map<string, number>();
  const attributes: number[][] = data.map(() => []);
  const indices = Uint32Array.from(corners, (h) => {
    const own = data.map(([values, width]) => values.subarray(width * h, width * (h + 1)));
    const key = own.join();
    if (!vertices.has(key)) {
      vertices.set(key, vertices.size);
      own.forEach((values, k) => attributes[k].push(...values));
    }
    return vertices.get(key)!;
  });
  return { indices, attributes: attributes.map((values) => Float32Array.from(values)) };
}
