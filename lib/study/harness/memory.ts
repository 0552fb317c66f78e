let collect: (() => void) | undefined;

/** The bytes in use, on the heap and in typed arrays, once all garbage is gone. */
export async function bytesInUse(): Promise<number> {
  if (!collect) {
    (await import("node:v8")).setFlagsFromString("--expose-gc");
    collect = (await import("node:vm")).runInNewContext("gc") as () => void;
  }
  // Typed arrays are freed on another thread after a collection, and the next one waits until that is done.
  for (let round = 0; round < 2; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    collect();
  }
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}
