// The editor's worker: the engine behind messages. The page puts the font and the user's macros in front of this script.
import * as css from "css-tree/parser";
import * as png from "fast-png";
import * as fflate from "fflate";
import { create } from "fontkit";
import jpeg from "jpeg-js";
import * as saxen from "saxen";
import { DecoSurfError } from "../base/errors.ts";
import { supplyFonts } from "../drawing/fonts.ts";
import { type Libraries, supplyLibraries } from "../drawing/libraries.ts";
import { Engine } from "./engine.ts";
import * as library from "./library.ts";
import type { FromWorker, ToWorker } from "./protocol.ts";

interface Scope {
  /** The files of the bundled font, in base 64. */
  typeface: Record<string, string>;
  /** The user's module, as CommonJS. */
  ownMacros?(require: () => object, module: { exports: Record<string, unknown> }): void;
  onmessage(event: { data: ToWorker }): void;
  postMessage(message: FromWorker, transfer?: ArrayBufferLike[]): void;
}

/** Milliseconds between reports of progress. */
const REPORT_INTERVAL = 80;

const scope = globalThis as unknown as Scope;
let engine: Engine | undefined;
let running = new AbortController();
let reported = 0;

const LIBRARIES: Libraries = { "css-tree/parser": css, "fast-png": png, fflate, "jpeg-js": jpeg, saxen };

supplyLibraries((name) => LIBRARIES[name]);
supplyFonts({
  open: create,
  bundled: (subset) => Uint8Array.from(atob(scope.typeface[subset]), (byte) => byte.charCodeAt(0)),
});

function start(): Engine {
  const module = { exports: {} };
  try {
    scope.ownMacros?.(() => library, module);
  } catch (error) {
    throw new DecoSurfError(
      `Your module of macros failed as it loaded: ${error}. In the editor it can use neither files nor views.`,
    );
  }
  return new Engine(module.exports);
}

function onProgress(progress: number, note: string): void {
  if (performance.now() - reported < REPORT_INTERVAL) return;
  reported = performance.now();
  scope.postMessage({ progress, note });
}

scope.onmessage = async ({ data }) => {
  if (data === "abort") return running.abort();
  const { signal } = running = new AbortController();
  try {
    const reply = await (engine ??= start()).handle(data.request, data.given as never, { signal, onProgress });
    const { splices = [], table } = reply.picture ?? {};
    scope.postMessage(reply, [...splices.map(({ values }) => values.buffer), ...table ? [table.buffer] : []]);
  } catch (error) {
    const words = error instanceof DecoSurfError ? error.message : `That failed: ${error}`;
    scope.postMessage(signal.aborted ? { aborted: true } : { error: words });
  }
};
