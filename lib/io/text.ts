// Bytes into text, for meshes, drawings, recipes and grammars alike.
import { getBOMEncoding, legacyHookDecode } from "@exodus/bytes/encoding-lite.js";

const utf8 = new TextDecoder("utf-8", { fatal: true });

/** Text in UTF-8, in UTF-16 with a byte-order mark, or in the code page in which older Windows programs write names. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return legacyHookDecode(bytes, "windows-1252");
  }
}

/** The same text with ASCII as single bytes, so that it can be read in pieces. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  return getBOMEncoding(bytes)?.startsWith("utf-16") ? new TextEncoder().encode(decodeText(bytes)) : bytes;
}
