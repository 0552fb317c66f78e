// One call on a thread of its own, so that the stop button can end it.
import { DecoSurfError } from "../../base/errors.ts";
import { unlessInterrupted } from "../../base/interrupt.ts";

/** What `run(...args)` returns. The module at the URL `module` must export `run` under its own name. */
export async function aside<Args extends unknown[], Result>(
  module: string,
  run: (...args: Args) => Promise<Result>,
  ...args: Args
): Promise<Result> {
  const code = `import { ${run.name} as run } from ${JSON.stringify(module)};
    onmessage = ({ data }) => run(...data)
      .then((result) => postMessage({ result }), ({ name, message }) => postMessage({ name, message }));`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(code)}`, { type: "module" });
  const { promise, resolve, reject } = Promise.withResolvers<Result>();
  worker.onmessage = ({ data }) => {
    if ("result" in data) resolve(data.result);
    else reject(data.name === "DecoSurfError" ? new DecoSurfError(data.message) : new Error(data.message));
  };
  worker.onerror = (event) => {
    event.preventDefault();
    reject(new Error(`preparing the view failed: ${event.message}`));
  };
  try {
    worker.postMessage(args);
    return await unlessInterrupted(promise);
  } finally {
    worker.terminate();
  }
}
