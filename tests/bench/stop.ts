// How long the stop button can go unnoticed: `deno task bench:stop [TRIANGLES] [WORD…]`. For each kind of work it gives
// the longest stretch of processor time between two checks, and the checks at its ends.
import { interruptWhen } from "../../lib/base/interrupt.ts";
import { worksOn } from "../support/works.ts";

const [triangles = "2000000", ...words] = Deno.args;
const folder = await Deno.makeTempDir();

function seconds(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1e6;
}

const caller = (): string =>
  new Error().stack!.split("\n").slice(4, 6).map((line) => line.match(/[\w.]+:\d+(?=:\d)/)?.[0]).join(" in ");

for (const [name, work] of Object.entries(worksOn(Number(triangles), folder).works)) {
  if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
  const start = seconds();
  let last = { time: start, place: "the start" };
  let longest = { gap: 0, from: "", to: "" };
  let due = 0;
  const note = (place: string): void => {
    const time = seconds();
    if (time - last.time > longest.gap) longest = { gap: time - last.time, from: last.place, to: place };
    last = { time, place };
  };
  interruptWhen(() => {
    if (performance.now() < due) return false;
    note(caller());
    due = performance.now() + 5;
    return false;
  });
  await work();
  interruptWhen(undefined);
  note("the end");
  const { gap, from, to } = longest;
  console.log(`${name}: ${gap.toFixed(2)} s of ${(seconds() - start).toFixed(1)}, from ${from} to ${to}`);
}
await Deno.remove(folder, { recursive: true });
