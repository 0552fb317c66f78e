// One call on a thread of its own, so that other work goes on beside it, and the stop button can end it.
import { DecoSurfError } from "../../base/errors.ts";
import { unlessInterrupted } from "../../base/interrupt.ts";

/** The thread starts at once, so that it is ready by the time that the arguments are. */
export class Aside<Args extends unknown[], Result> implements Disposable {
  readonly #worker: Worker;
  readonly #answer = Promise.withResolvers<Result>();

  /** The module at the URL `module` must export `run` under its own name. */
  constructor(module: string, run: (...args: Args) => Promise<Result>) {
    const code = `import { ${run.name} as run } from ${JSON.stringify(module)};
      onmessage = ({ data }) => run(...data)
        .then((result) => postMessage({ result }), ({ name, message }) => postMessage({ name, message }));`;
    const { promise, resolve, reject } = this.#answer;
    this.#worker = new Worker(`data:text/javascript,${encodeURIComponent(code)}`, { type: "module" });
    this.#worker.onmessage = ({ data }) => {
      if ("result" in data) resolve(data.result);
      else reject(data.name === "DecoSurfError" ? new DecoSurfError(data.message) : new Error(data.message));
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(`preparing the view failed: ${event.message}`));
    };
    // An error may come before the result is asked for.
    promise.catch(() => {});
  }

  start(...args: Args): void {
    this.#worker.postMessage(args);
  }

  result(): Promise<Result> {
    return unlessInterrupted(this.#answer.promise);
  }

  [Symbol.dispose](): void {
    this.#worker.terminate();
  }
}
