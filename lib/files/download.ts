// Fetching a model, and the files that it names. A model may not send us to another server, or to the disk.
import { MAX_BYTES } from "../io/limits.ts";
import { joinBytes, unpack } from "../io/reading/unpack.ts";
import { type Opened, TOO_LARGE } from "./system.ts";

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;

/** `fetch` would unpack a compressed answer with no limit on its growth. Asked in this way, it leaves that to us. */
const HEADERS = { "accept-encoding": "identity" };

/** The compression that each `Content-Encoding` stands for. */
const ENCODINGS = new Map([["gzip", "gzip"], ["x-gzip", "gzip"], ["deflate", "deflate"], ["br", "brotli"]]);

export async function openRemote(url: URL, name: string, signal?: AbortSignal): Promise<Opened> {
  const response = await fetch(url, { signal, headers: HEADERS });
  // After a redirect, a model's files may have moved with it, or have stayed where it was asked for.
  const homes = response.redirected ? [new URL(response.url), url] : [url];
  const isHome = (target: URL): boolean => !!target.host && homes.some(({ origin }) => origin === target.origin);
  return {
    ...await download(response, name),
    async beside(uri) {
      const failures: unknown[] = [];
      for (const target of new Set(homes.map((home) => URL.parse(uri, home)?.href ?? "about:invalid"))) {
        try {
          return (await download(await fetchWithin(new URL(target), isHome, signal), uri)).bytes;
        } catch (error) {
          failures.push(error);
        }
      }
      throw failures.at(-1);
    },
  };
}

/** Follows redirects one by one, and asks for no address that is not `allowed`. */
async function fetchWithin(url: URL, allowed: (url: URL) => boolean, signal?: AbortSignal): Promise<Response> {
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    if (!allowed(url)) {
      throw new Error(
        `${redirects ? "it redirects elsewhere, and " : ""}only files on the model's own server are fetched`,
      );
    }
    const response = await fetch(url, { signal, headers: HEADERS, redirect: "manual" });
    const location = response.headers.get("location");
    if (!REDIRECTS.includes(response.status) || location === null) return response;
    await response.body?.cancel();
    url = new URL(location, url);
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

async function download(response: Response, name: string): Promise<Omit<Opened, "beside">> {
  const { ok, status, statusText, headers, body } = response;
  if (!ok || Number(headers.get("content-length")) > MAX_BYTES) {
    await body?.cancel();
    throw new Error(ok ? TOO_LARGE : `the server answered ${status} ${statusText}`.trim());
  }
  const pieces: Uint8Array[] = [];
  let storedSize = 0;
  for await (const piece of body ?? []) {
    storedSize += piece.length;
    if (storedSize > MAX_BYTES) throw new Error(TOO_LARGE);
    pieces.push(piece);
  }
  let bytes = joinBytes(pieces);
  for (const encoding of headers.get("content-encoding")?.toLowerCase().split(",").reverse() ?? []) {
    const compression = ENCODINGS.get(encoding.trim());
    if (compression) bytes = await unpack({ bytes, name, storedSize }, compression as CompressionFormat);
  }
  return { bytes, storedSize };
}
