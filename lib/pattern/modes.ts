// What holds for all steps while some function runs.

/** How many macros are running. Inside one, a cut that meets nothing is ordinary and is only noted. */
export let nesting = 0;

/** Runs part of a macro. */
export function quietly<T>(run: () => T): T {
  nesting++;
  try {
    return run();
  } finally {
    nesting--;
  }
}

/** Whether steps that would change the shape are left out. */
export let flat = false;

/** Runs a macro without its displacement and smoothing. */
export function flatly<T>(run: () => T): T {
  const before = flat;
  flat = true;
  try {
    return run();
  } finally {
    flat = before;
  }
}
