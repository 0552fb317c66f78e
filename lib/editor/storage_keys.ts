// The names under which a browser keeps the work on a design.
import { stepsOf, type Version } from "../pattern/history/version.ts";
import { describeStep } from "../pattern/step/printing.ts";
import { identityOf } from "../recipe/data.ts";
import { crc32 } from "../io/bytes/crc32.ts";
import { wrap } from "../recipe/deco/container.ts";
import type { Contents } from "../recipe/deco/pack.ts";

// Node's modules are loaded on first use, since they would add a sixth to the time of an import.
export const hashOf = (data: string | Uint8Array): string =>
  process.getBuiltinModule("node:crypto").createHash("sha256").update(data).digest("hex").slice(0, 20);

/** It rests on the mesh and on the steps as they were written, so that no change of the engine or a format changes it. */
export function keyOf(version: Version): string {
  const steps = stepsOf(version).map(({ entry }) => [entry.select, describeStep(entry)]);
  return hashOf(JSON.stringify([identityOf(version.family).digest, steps, version.choices.toArray()]));
}

/** The tags that the first release gave by itself. */
const FIRST_TAGS = ["root", "component", "inside", "outside", "band", "stripe", "cell", "left", "right"];

/** The first section of a design with no steps, as version 1 had it and in its order. */
function firstContents({ recipe, history, nodes, names, input, result }: Contents): object {
  const { source, triangles, digest, origin, diagonal, attributes } = recipe.input;
  const { format, steps, select, selection, solver, regions } = recipe;
  const mesh = { source, triangles, digest, origin, diagonal, attributes };
  const old = { format, version: 1, input: mesh, steps, select, selection, solver, tags: FIRST_TAGS, regions };
  return { recipe: old, history, nodes, names, input, result };
}

/** Places in a file's header: its version, checksum, length, count of sections, and the lengths of the first. */
const AT = { version: 8, checksum: 12, length: 16, count: 24, first: 28 };

/**
 * The first release named work by the hash of the design's .deco file. This is the name that it gave to a mesh with no
 * steps, from `file` as it is written now.
 */
export async function formerKeyOf(file: Uint8Array): Promise<string> {
  const view = new DataView(file.buffer, file.byteOffset);
  const start = AT.first + 16 * view.getUint32(AT.count, true);
  const end = start + view.getUint32(AT.first, true);
  const { inflateSync } = process.getBuiltinModule("node:zlib");
  const contents: Contents = JSON.parse(new TextDecoder().decode(inflateSync(file.subarray(start, end))));
  const alone = await wrap([new TextEncoder().encode(JSON.stringify(firstContents(contents)))]);
  const section = alone.subarray(AT.first + 16);
  const old = new Uint8Array(start + section.length + file.length - end);
  old.set(file.subarray(0, start));
  old.set(alone.subarray(AT.first, AT.first + 16), AT.first);
  old.set(section, start);
  old.set(file.subarray(end), start + section.length);
  const header = new DataView(old.buffer);
  header.setUint32(AT.version, 1, true);
  header.setBigUint64(AT.length, BigInt(old.length), true);
  header.setUint32(AT.checksum, crc32(old.subarray(AT.length)), true);
  return hashOf(old);
}
