// The tiles of a contact sheet: one design decorated with many seeds, on this thread or spread over workers.
import "../files/fonts.ts";
import "../files/libraries.ts";
import { DecoSurfError } from "../base/errors.ts";
import { unlessInterrupted } from "../base/interrupt.ts";
import type { Watch } from "../base/pace.ts";
import type { Snapshot } from "../mesh/data.ts";
import { enter } from "../pattern/history/version.ts";
import { Pattern, versionOf } from "../pattern/pattern.ts";
import { decorate, type DecorateOptions } from "../procedural/decorate.ts";
import { packDesign } from "../recipe/deco/pack.ts";
import { unpackDesign } from "../recipe/deco/unpack.ts";
import { isBuiltInSolver } from "../recipe/provisions.ts";

/** What all the tiles share. */
export type Look = Omit<DecorateOptions, "seed" | keyof Watch>;

/** The first request to a worker carries the design. */
type Request = { bytes?: Uint8Array; look: Look; seed: number };
type Reply = { fraction: number } | { surface: Snapshot } | { failure: string };

interface Port {
  onmessage: (event: { data: Request }) => void;
  postMessage(reply: Reply, transfer?: ArrayBufferLike[]): void;
}

/** What a worker runs. */
export function serve(port: Port): void {
  let design: Pattern;
  port.onmessage = async ({ data: { bytes, look, seed } }) => {
    try {
      if (bytes) design = new Pattern(await unpackDesign(bytes));
      const onProgress = (fraction: number): void => port.postMessage({ fraction });
      const surface = (await decorate(design, { ...look, seed, onProgress })).toArrays();
      const { positions, corners, twins, labels } = surface;
      port.postMessage({ surface }, [positions, corners, twins, labels].map(({ buffer }) => buffer));
    } catch (error) {
      port.postMessage({ failure: `contactSheet: seed ${seed}: ${(error as Error).message}` });
    }
  };
}

function hasFunction(data: unknown): boolean {
  return typeof data === "function" ||
    typeof data === "object" && data !== null && Object.values(data).some(hasFunction);
}

/** Functions cannot be sent to a worker: a user's macros, options, solver or metric. */
export function canTravel(design: Pattern, look: Look): boolean {
  const version = versionOf(design);
  const { nodes } = enter(version).family.tree;
  return !hasFunction(look) && isBuiltInSolver(version.solver.name) && !nodes.some(({ metric }) => metric?.edge);
}

export async function tilesHere(
  design: Pattern,
  look: Look,
  seeds: readonly number[],
  watch: Watch,
): Promise<Snapshot[]> {
  const tiles: Snapshot[] = [];
  for (const [i, seed] of seeds.entries()) {
    const onProgress = (fraction: number): void => watch.onProgress?.((i + fraction) / seeds.length, `seed ${seed}`);
    tiles.push((await decorate(design, { ...look, seed, signal: watch.signal, onProgress })).toArrays());
  }
  return tiles;
}

export async function tilesInWorkers(
  design: Pattern,
  look: Look,
  seeds: readonly number[],
  { onProgress, signal }: Watch,
  count: number,
): Promise<Snapshot[]> {
  const bytes = await packDesign(versionOf(design));
  const waiting = [...seeds.keys()];
  const tiles: Snapshot[] = [];
  const fractions = seeds.map(() => 0);
  signal?.throwIfAborted();
  const failure = Promise.withResolvers<never>();
  const abort = (): void => failure.reject(signal!.reason);

  const draw = (worker: Worker, i: number, isFirst: boolean): Promise<Snapshot> =>
    new Promise((resolve) => {
      worker.onmessage = ({ data }: { data: Reply }) => {
        if ("failure" in data) return failure.reject(new DecoSurfError(data.failure));
        if ("surface" in data) return resolve(data.surface);
        fractions[i] = data.fraction;
        try {
          onProgress?.(fractions.reduce((a, b) => a + b) / seeds.length, `seed ${seeds[i]}`);
        } catch (error) {
          failure.reject(error);
        }
      };
      worker.postMessage({ bytes: isFirst ? bytes : undefined, look, seed: seeds[i] } satisfies Request);
    });
  const work = async (worker: Worker): Promise<void> => {
    worker.onerror = (event) => {
      event.preventDefault();
      failure.reject(
        new DecoSurfError(`contactSheet: a worker failed: ${event.message}. With workers: 0 it needs none.`),
      );
    };
    for (let i = waiting.shift(), isFirst = true; i !== undefined; i = waiting.shift(), isFirst = false) {
      tiles[i] = await draw(worker, i, isFirst);
      fractions[i] = 1;
    }
  };

  // This module names itself, so it is found wherever and however the package was installed.
  const code = encodeURIComponent(`import { serve } from ${JSON.stringify(import.meta.url)}; serve(self);`);
  const workers = Array.from({ length: count }, () => new Worker(`data:text/javascript,${code}`, { type: "module" }));
  signal?.addEventListener("abort", abort);
  try {
    await unlessInterrupted(Promise.race([Promise.all(workers.map(work)), failure.promise]));
    return tiles;
  } finally {
    signal?.removeEventListener("abort", abort);
    for (const worker of workers) worker.terminate();
  }
}
