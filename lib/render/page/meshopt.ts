// meshoptimizer's simplifier. One call can take seconds and cannot be stopped, so a large one is made in a worker.
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { unlessInterrupted } from "../../base/interrupt.ts";

type Simplifiers = Pick<typeof MeshoptSimplifier, "simplifyWithAttributes" | "simplifySloppy">;
type Call = { [Name in keyof Simplifiers]: [Name, ...Parameters<Simplifiers[Name]>] }[keyof Simplifiers];

/** Up to so many triangles, a call is over in a fraction of a second. */
const QUICK = 200_000;

/** What a worker runs. */
export async function simplifyHere([name, ...args]: Call): Promise<Uint32Array> {
  await MeshoptSimplifier.ready;
  return Reflect.apply(MeshoptSimplifier[name], MeshoptSimplifier, args)[0];
}

/** The corners that a method of the simplifier returns for its arguments. */
export async function simplifiedCorners(...call: Call): Promise<Uint32Array> {
  if (call[1].length <= 3 * QUICK) return await simplifyHere(call);
  // This module names itself, so it is found wherever and however the package was installed.
  const code = `import { simplifyHere } from ${JSON.stringify(import.meta.url)};
    onmessage = async ({ data }) => postMessage(await simplifyHere(data));`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(code)}`, { type: "module" });
  const { promise, resolve, reject } = Promise.withResolvers<Uint32Array>();
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = (event) => {
    event.preventDefault();
    reject(new Error(`simplifying the view failed: ${event.message}`));
  };
  worker.postMessage(call);
  try {
    return await unlessInterrupted(promise);
  } finally {
    worker.terminate();
  }
}
