export const count = (counts) => (part) => Atomics.add(counts, part, 1);

/** No part ends before so many threads have each begun one. */
export const meet = ({ arrived, threads }) => () => {
  Atomics.add(arrived, 0, 1);
  for (const end = Date.now() + 60_000; Atomics.load(arrived, 0) < threads; Atomics.wait(arrived, 0, arrived[0], 10)) {
    if (Date.now() > end) throw new Error("a thread never came");
  }
};

export const failOnHelpers = ({ arrived, done, always }) => (part) => {
  meet({ arrived, threads: 2 })();
  if (always || "WorkerGlobalScope" in globalThis) throw new Error("out of clay");
  done[part]++;
};
