// From the bytes of a glTF or GLB file to its JSON and the buffers that it names.
import type { GLTF } from "@gltf-transform/core";
import { isRecord } from "../../../base/check.ts";
import type { Resolver } from "../../format.ts";
import { causeOf, CUT_SHORT, fileError, quote } from "../../problems.ts";
import { Scanner } from "../../reading/scanner.ts";
import { decodeText } from "../../text.ts";

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

/** A file's JSON, and the binary chunk of a GLB. */
export interface Container {
  json: GLTF.IGLTF;
  binary?: Uint8Array;
}

export function openContainer(bytes: Uint8Array, name: string): Container {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 4 || view.getUint32(0, true) !== MAGIC) return { json: parseJson(bytes, name, -1) };

  const need = (end: number): void => {
    if (end > bytes.length) throw fileError(name, `the GLB needs ${end} bytes. ${CUT_SHORT}`, `byte ${bytes.length}`);
  };
  need(20);
  const version = view.getUint32(4, true);
  const length = view.getUint32(8, true);
  if (version !== 2) throw fileError(name, otherVersion(`${version}.0`), "byte 4");
  need(length);
  const chunks = new Map<number, Uint8Array>();
  for (let at = 12; at + 8 <= length;) {
    const end = at + 8 + view.getUint32(at, true);
    const type = view.getUint32(at + 4, true);
    need(end);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(at + 8, end));
    at = end;
  }
  const text = chunks.get(JSON_CHUNK);
  if (!text) throw fileError(name, "the GLB has no JSON chunk. Export it again.", "byte 16");
  return { json: parseJson(text, name, text.byteOffset - bytes.byteOffset), binary: chunks.get(BINARY_CHUNK) };
}

/** `offset` is where the text stands in a GLB, or -1 if it is the whole file. */
function parseJson(bytes: Uint8Array, name: string, offset: number): GLTF.IGLTF {
  let json: GLTF.IGLTF | null;
  let text = "";
  try {
    // Some exporters pad the chunk with zeros in place of spaces.
    text = decodeText(bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1));
    json = JSON.parse(text);
  } catch (error) {
    const cause = causeOf(error);
    const position = /position (\d+)/.exec(cause)?.[1];
    const early = /end of JSON/.test(cause) || Number(position) >= text.length;
    const problem = `the glTF is not valid JSON (${cause}). ${early ? CUT_SHORT : "Export it again."}`;
    const at = early ? bytes.length : new TextEncoder().encode(text.slice(0, Number(position ?? 0))).length;
    if (offset >= 0) throw fileError(name, problem, `byte ${offset + at}`);
    if (early || position) new Scanner(bytes, name).fail(problem, at);
    throw fileError(name, problem);
  }
  const version = json?.asset?.version;
  if (/^2(\.|$)/.test(String(version))) return json!;
  // Before 2.0, the version could be a number or be left out, and meshes were kept by name.
  const stated: unknown = version ?? (isRecord(json?.meshes) ? "1.0" : undefined);
  if (typeof stated !== "string" && typeof stated !== "number") {
    throw fileError(name, "this JSON is not glTF. Export the model as glTF 2.0.", "asset.version");
  }
  throw fileError(name, otherVersion(typeof stated === "number" ? stated.toFixed(1) : stated), "asset.version");
}

function otherVersion(version: string): string {
  const what = /^\d\.\d/.test(version) ? `glTF ${version.slice(0, 3)}` : "such glTF";
  return `the file has version ${quote(version)}, and DecoSurf does not read ${what}. ` +
    "Convert it to glTF 2.0 or GLB, for instance with gltf-pipeline.";
}

/** The bytes of buffer number `index`: in the GLB, in a data URI, or in another file. */
export async function loadBuffer(
  { json, binary }: Container,
  index: number,
  name: string,
  resolve?: Resolver,
): Promise<Uint8Array> {
  const { uri } = json.buffers![index];
  const place = `buffer ${index}`;
  if (uri === undefined) {
    if (binary && index === 0) return binary;
    throw fileError(name, "the buffer has no URI and the file has no binary chunk for it. Export it again.", place);
  }
  if (/^data:/i.test(uri)) {
    try {
      return Uint8Array.fromBase64(uri.slice(uri.indexOf(",") + 1));
    } catch {
      throw fileError(name, "the embedded data is not valid base64. Export the file again.", place);
    }
  }
  const needs = `the geometry is in ${quote(uri, 200)}`;
  if (!resolve) {
    throw fileError(name, `${needs}, which bytes alone cannot reach. Load by path or URL, or use GLB.`, place);
  }
  try {
    return await resolve(uri);
  } catch (error) {
    if (error instanceof Error && error.name === "AbortError") throw error;
    throw fileError(
      name,
      `${needs}, which cannot be read (${causeOf(error, 1000)}). Put that file beside this one.`,
      place,
    );
  }
}
