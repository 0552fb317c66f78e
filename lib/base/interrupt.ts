// Stopping work that never lets the event loop turn. Long loops call `checkInterrupt`, and whoever owns a stop button
// says how to tell that it was pressed.

/** The user stopped the work. It is no `DecoSurfError`, which code may catch to try something else. */
export class Interrupted extends Error {
  override name = "Interrupted";

  constructor() {
    super("Stopped before it had finished. Your designs are as they were.");
    this.stack = `${this.name}: ${this.message}`;
  }
}

let isAsked: (() => boolean) | undefined;

/** Sets the test of whether a stop is asked for. It must stay true until the work has ended, so that no catch outlasts it. */
export function interruptWhen(test: (() => boolean) | undefined): void {
  isAsked = test;
}

/** Throws if a stop is asked for. Never call it within one edit of a mesh, or while a cache is half updated. */
export function checkInterrupt(): void {
  if (isAsked?.()) throw new Interrupted();
}

/** The same for a loop whose turns are too quick to ask in each: it asks once in 16,384 values of its counter. */
export function checkInterruptAt(counter: number): void {
  if ((counter & 0x3fff) === 0) checkInterrupt();
}

/** Waits for `promise`, unless a stop is asked for first. The work behind the promise goes on. */
export async function unlessInterrupted<T>(promise: Promise<T>): Promise<T> {
  if (!isAsked) return promise;
  const stop = Promise.withResolvers<never>();
  const timer = setInterval(() => isAsked?.() && stop.reject(new Interrupted()), 50);
  try {
    return await Promise.race([promise, stop.promise]);
  } finally {
    clearInterval(timer);
  }
}
