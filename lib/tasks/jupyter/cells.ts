// What relay.py runs inside Deno's kernel: every output goes to the relay by one connection, in the order of its making.
import { CELL_BOUNDARY } from "../../notebook/kernel.ts";

/** What Deno's kernel has besides its public interface. It is the only way to its console and to a cell's value. */
interface Internals {
  Console: new (print: (text: string, level: number) => void) => Console;
  jupyter: { broadcastResult(count: number, value: unknown): Promise<void> };
}

interface Extra {
  metadata?: object;
  buffers?: Uint8Array[];
}

/** A worker does the writing, so that outputs leave also while a cell's loop keeps this thread busy. */
const WRITER = `const { readable, writable } = new TextEncoderStream();
  const lines = writable.getWriter();
  onmessage = ({ data: port }) => {
    onmessage = ({ data: line }) => lines.write(line + "\\n");
    Deno.connect({ hostname: "127.0.0.1", port }).then((relay) => {
      relay.setNoDelay(true);
      return readable.pipeTo(relay.writable);
    });
  };`;

const writer = new Worker(`data:text/javascript,${encodeURIComponent(WRITER)}`, { type: "module" });

/** Half of a surrogate pair, as a cut-off text may end in, has no UTF-8. */
const wellFormed = (_key: string, value: unknown): unknown => typeof value === "string" ? value.toWellFormed() : value;

function send(type: string, content: object = {}, extra: Extra = {}): void {
  const buffers = extra.buffers?.map((buffer) => buffer.toBase64());
  writer.postMessage(JSON.stringify({ type, content, metadata: extra.metadata, buffers }, wellFormed));
}

async function sendResult(count: number, value: unknown): Promise<void> {
  if (value === undefined) return;
  try {
    const data = await Deno.jupyter.format(value);
    if (Object.keys(data).length > 0) send("execute_result", { execution_count: count, data, metadata: {} });
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(Deno.inspect(thrown));
    send("error", { ename: error.name, evalue: error.message, traceback: String(error.stack).split("\n") });
  }
}

function broadcast(type: string, content: object, extra: Extra = {}): Promise<void> {
  // A malformed message would end the relay, and the kernel with it.
  send(String(type), { ...content }, { ...extra, metadata: { ...extra.metadata } });
  return Promise.resolve();
}

async function display(value: unknown, options: Deno.jupyter.DisplayOptions = {}): Promise<void> {
  const data = options.raw ? value : await Deno.jupyter.format(value);
  const transient = { display_id: options.display_id };
  send(options.update ? "update_display_data" : "display_data", { data, metadata: {}, transient });
}

/** Runs once, before the first cell. */
export function redirectOutputs(port: number, password: string): void {
  const internals: Internals = Reflect.get(Deno, Reflect.get(Deno, "internal"));
  const print = (text: string, level: number): void => send("stream", { name: level > 1 ? "stderr" : "stdout", text });
  writer.postMessage(port);
  writer.postMessage(password);
  Object.assign(console, new internals.Console(print));
  Object.assign(Deno.jupyter, { broadcast, display });
  internals.jupyter.broadcastResult = sendResult;
}

/** Tells every copy of DecoSurf in the kernel, and returns the saves that they have running. */
function crossBoundary(running: boolean): Promise<void>[] {
  const saves: Promise<void>[] = [];
  Reflect.set(globalThis, Symbol.for(CELL_BOUNDARY), running);
  dispatchEvent(new CustomEvent(CELL_BOUNDARY, { detail: saves }));
  return saves;
}

export function beginCell(): void {
  crossBoundary(true);
}

/** A save that was not awaited still belongs to its cell, and so does its failure. */
export async function endCell(): Promise<void> {
  await Promise.all(crossBoundary(false));
  // A rejection counts as unhandled at the event loop's next turn.
  await new Promise((resolve) => setTimeout(resolve));
  send("end");
}
