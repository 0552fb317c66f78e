// meshoptimizer's simplifier. One call can take seconds and cannot be stopped, so a large one is made in a worker.
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { Aside } from "./aside.ts";

type Simplifiers = Pick<typeof MeshoptSimplifier, "simplifyWithAttributes" | "simplifySloppy">;
type Call = { [Name in keyof Simplifiers]: [Name, ...Parameters<Simplifiers[Name]>] }[keyof Simplifiers];

/** Up to so many triangles, a call is over in a fraction of a second. */
const QUICK = 200_000;

/** What a worker runs, which imports it by its name. */
export async function simplifyHere([name, ...args]: Call): Promise<Uint32Array> {
  await MeshoptSimplifier.ready;
  return Reflect.apply(MeshoptSimplifier[name], MeshoptSimplifier, args)[0];
}

/** The corners that a method of the simplifier returns for its arguments. */
export async function simplifiedCorners(...call: Call): Promise<Uint32Array> {
  if (call[1].length <= 3 * QUICK) return await simplifyHere(call);
  using aside = new Aside(import.meta.url, simplifyHere);
  aside.start(call);
  return await aside.result();
}
