// What `repair` promises, checked the slow and obvious way.
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { DecoSurfError } from "../../lib/base/errors.ts";
import type { CleanMesh, MeshData } from "../../lib/mesh/data.ts";
import { read, triples } from "./samples.ts";

/** Asserts that a mesh is an oriented manifold with no waste. Returns its Euler number and count of open edges. */
export function assertManifold({ positions, corners }: MeshData): { euler: number; open: number } {
  const points = triples(positions), triangles = triples(corners);
  // For each vertex, the far edge of each of its triangles.
  const links = points.map(() => new Map<number, number>());
  for (const [a, b, c] of triangles) {
    const [u, v] = [b, c].map((end) => points[end].map((x, k) => x - points[a][k]));
    assert([0, 1, 2].some((k) => u[k] * v[(k + 1) % 3] !== v[k] * u[(k + 1) % 3]), `${[a, b, c]} has no area`);
    for (const [from, to, third] of [[a, b, c], [b, c, a], [c, a, b]]) {
      assert(!links[from].has(to), `two half-edges run from ${from} to ${to}`);
      assert(links[from].get(third) !== to, `two triangles share ${[a, b, c]}`);
      links[from].set(to, third);
    }
  }
  let open = 0;
  links.forEach((link, vertex) => {
    assert(link.size, `vertex ${vertex} is unused`);
    const starts = [...link.keys()].filter((to) => !links[to].has(vertex)), seen = new Set<number>();
    for (let at = starts[0] ?? [...link.keys()][0]; link.has(at) && !seen.has(at); at = link.get(at)!) seen.add(at);
    assertEquals(seen.size, link.size, `vertex ${vertex} has several fans`);
    open += starts.length;
  });
  return { euler: points.length - (corners.length + open) / 2 + triangles.length, open };
}

/** Asserts that every vertex that an input vertex is said to have become stands where that one did. */
export function assertNumbering(raw: MeshData, clean: CleanMesh, tolerance = 0): void {
  const before = triples(raw.positions), after = triples(clean.positions), copies = clean.copies ?? [];
  const pairs = before.map((_, input) => [input, clean.vertexOfInput?.[input] ?? input]);
  assertEquals(clean.vertexOfInput?.length ?? after.length, before.length);
  for (let i = 0; i < copies.length; i += 2) pairs.push([copies[i], copies[i + 1]]);
  for (const [input, vertex] of pairs) {
    if (vertex < 0) continue;
    assert(before[input].every((x, k) => Math.abs(x - after[vertex][k]) <= tolerance), `vertex ${input} moved`);
  }
}

/** A seeded generator of whole numbers below a bound (xorshift). */
export function dice(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13, state ^= state >>> 17, state ^= state << 5;
    return Math.floor((state >>> 0) / 2 ** 32 * bound);
  };
}

/** Each file is refused in one line that starts with its name. */
export async function assertRefused(
  cases: [name: string, content: string | Uint8Array, message: RegExp][],
): Promise<void> {
  for (const [name, content, message] of cases) {
    const error = await assertRejects(() => read(content, name), DecoSurfError);
    assert(error.message.startsWith(name) && !error.message.includes("\n"), error.message);
    assertMatch(error.message, message);
  }
}
