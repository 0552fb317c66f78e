import { assert, assertAlmostEquals, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describeMesh } from "../../lib/io/describe.ts";
import type { RawMesh } from "../../lib/mesh/data.ts";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { repair } from "../../lib/mesh/repair.ts";
import { cube, measures, meshOf, reversed, soup, tetrahedron, together, torus, triples } from "../io/samples.ts";
import { assertManifold, assertNumbering, dice } from "../io/soundness.ts";

/** Repairs a mesh, checks all that is promised of any result, and measures it. */
function mend(raw: RawMesh, tolerance = 0) {
  const before = structuredClone(raw), clean = repair(raw);
  assertEquals(raw, before);
  assertNumbering(raw, clean, tolerance);
  const { components, boundaryLoops, repairs } = describeMesh(raw, clean);
  return { clean, components, boundaryLoops, said: repairs.join("; "), ...assertManifold(clean), ...measures(clean) };
}

function edited(mesh: RawMesh, points: number[][], edit: (triangles: number[][]) => number[][]): RawMesh {
  return meshOf([...triples(mesh.positions), ...points], edit(triples(mesh.corners)));
}

function assertSolids(result: ReturnType<typeof mend>, count: number, volume: number, area: number): void {
  assertEquals([result.components, result.euler, result.open], [count, 2 * count, 0]);
  assertAlmostEquals(result.volume, volume, 1e-9);
  assertAlmostEquals(result.area, area, 1e-9);
}

Deno.test("a clean mesh comes back as it is, even a single triangle or solids that touch", () => {
  const triangle = meshOf([[0, 0, 0], [0, 1, 0], [1, 0, 0]], [[0, 1, 2]]);
  for (const raw of [cube(), torus(8, 5), triangle, together(cube(), cube(1, [1, 0, 0]))]) {
    assertEquals(mend(raw).clean, { ...raw, repairs: [] });
  }
});

Deno.test("a soup of triangles is welded, at any scale and far from the origin", () => {
  for (const [size, offset] of [[1, 0], [1e-9, 0], [1e9, 0], [1, 4e7]]) {
    const result = mend(soup(cube(size, [offset, offset, offset])));
    assertEquals([result.euler, result.open, result.said], [2, 0, "welded 28 coincident vertices"]);
    assertAlmostEquals(result.volume / size ** 3, 1);
    assert(!result.clean.vertexOfInput!.includes(-1));
  }
});

Deno.test("a seam that differs by rounding is welded, and a narrow real gap is not", () => {
  const squares = (gap: number) =>
    together(
      ...[0, 1 + gap].map((x) => meshOf([[x, 0, 0], [x + 1, 0, 0], [x + 1, 1, 0], [x, 1, 0]], [[0, 1, 2], [0, 2, 3]])),
    );
  assertEquals(mend(squares(1e-7), 2e-7).components, 1);
  assertEquals(mend(squares(1e-5)).components, 2);
  assertEquals(mend(together(squares(0), soup(cube(1e-8, [5, 5, 5])))).euler, 1 + 2);
});

Deno.test("unused vertices go, and the rest keep their order and attributes", () => {
  const raw = meshOf([[9, 9, 9], [0, 0, 0], [0, 0, 0], [1, 0, 0], [0, 1, 0]], [[4, 1, 3]]);
  const { clean, said } = mend({ ...raw, attributes: { heat: Float32Array.of(10, 11, 12, 13, 14) } });
  assertEquals([...clean.vertexOfInput!], [-1, 0, -1, 1, 2]);
  assertEquals([...clean.attributes!.heat], [11, 13, 14]);
  assertEquals(said, "dropped 2 unused vertices");
});

Deno.test("duplicates go whichever way they face, and groups stay with their triangles", () => {
  const raw = edited(cube(), [], (all) => [all[5].toReversed(), all[3], [1, 1, 2], ...all]);
  const ofFace = Int32Array.from(triples(raw.corners), (triangle) => Number(triangle.every((v) => v >= 4)));
  const result = mend({ ...raw, groups: { names: ["rest", "top"], ofFace } });
  assertSolids(result, 1, 1, 6);
  assertStringIncludes(result.said, "dropped 1 degenerate triangle; dropped 2 duplicate triangles");
  const onTop = triples(result.clean.corners).map((triangle) => Number(triangle.every((v) => v >= 4)));
  assertEquals([...result.clean.groups!.ofFace], onTop);
});

Deno.test("a double-sided surface keeps one side", () => {
  assertSolids(mend(soup(together(cube(), reversed(cube())))), 1, 1, 6);
  const { area, open } = mend(meshOf([[0, 0, 0], [1, 0, 0], [0, 1, 0]], [[0, 1, 2], [2, 1, 0]]));
  assertEquals([area, open], [0.5, 3]);
});

Deno.test("a tiny fold on a closed surface goes, and a large flag stays", () => {
  const folded = (height: number) => edited(cube(), [[0.5, -height, 0]], (all) => [...all, [0, 1, 8], [8, 1, 0]]);
  assertSolids(mend(folded(1e-3)), 1, 1, 6);
  assertAlmostEquals(mend(folded(1)).area, 6.5);
});

Deno.test("caps and needles go without opening a crack", () => {
  // The cube's triangle (0, 1, 5) is split at points along the edge from 0 to 1, and caps fill the gap.
  const along = (xs: number[]): RawMesh => {
    const chain = [0, ...xs.map((_, i) => 8 + i), 1];
    return edited(cube(), xs.map((x) => [x, 0, 0]), (all) => [
      ...all.toSpliced(4, 1),
      ...chain.slice(1).map((v, i) => [chain[i], v, 5]),
      ...chain.slice(2).map((v, i) => [0, v, chain[i + 1]]),
    ]);
  };
  const many = Array.from({ length: 2000 }, (_, i) => (i + 1) / 2001);
  for (const xs of [[0.5], [0], [1e-12], [0.25, 0.5, 0.5, 0.75], many]) {
    const result = mend(along(xs), 1e-11);
    assertSolids(result, 1, 1, 6);
    assertStringIncludes(result.said, "degenerate");
  }
});

Deno.test("winding becomes consistent and outward", () => {
  const mixed = mend(edited(cube(), [], (all) => all.map((triangle, f) => f % 3 ? triangle.reverse() : triangle)));
  assertSolids(mixed, 1, 1, 6);
  assertEquals(mixed.said, "reversed the winding of 8 triangles");
  assertSolids(mend(together(reversed(cube()), cube(2, [4, 0, 0]))), 2, 9, 30);
  const pierced = edited(cube(), [], (all) => all.slice(1));
  assertEquals(triples(mend(reversed(pierced)).clean.corners)[0], [1, 0, 3]);
});

Deno.test("a cavity faces inward, and a bowl keeps its side", () => {
  const hollow = together(cube(3), reversed(cube(1, [1, 1, 1])));
  assertEquals(mend(hollow).said, "");
  assertSolids(mend(reversed(hollow)), 2, 26, 60);
  const inHole = mend(together(torus(8, 8), reversed(cube(0.5))));
  assertEquals(inHole.said, "reversed the winding of 12 triangles", "a torus's hole is no cavity");
  const bowl = edited(reversed(tetrahedron()), [], (all) => all.slice(0, 3));
  assertEquals(mend(bowl).said, "");
});

Deno.test("cubes that touch at a corner, an edge or a face each stay closed", () => {
  for (
    const [offset, said] of [[[1, 1, 1], "1 non-manifold vertex"], [[1, 1, 0], "1 non-manifold edge"], [
      [1, 0, 0],
      "5 non-manifold edges",
    ]] as const
  ) {
    const result = mend(soup(together(cube(), cube(1, [...offset]))));
    assertSolids(result, 2, 2, 12);
    assertStringIncludes(result.said, `separated ${said}`);
  }
});

Deno.test("a pinched vertex becomes two, and the copy is listed", () => {
  const { clean } = mend(meshOf([[0, 0, 0], [1, 0, 0], [1, 1, 0], [-1, 0, 0], [-1, -1, 0]], [[0, 1, 2], [0, 3, 4]]));
  assertEquals([...clean.vertexOfInput!], [0, 1, 2, 3, 4]);
  assertEquals([...clean.copies!], [0, 5]);
});

Deno.test("a fin comes off a closed surface, which stays closed", () => {
  const result = mend(edited(cube(), [[0.5, -1, -1]], (all) => [[0, 1, 8], ...all]));
  assertEquals([result.components, result.open, result.boundaryLoops], [2, 3, 1]);
});

Deno.test("the skin of any set of voxels stays closed, with its area and volume", () => {
  for (let seed = 0; seed < 40; seed++) {
    const roll = dice(seed),
      cells = Array.from({ length: 125 }, (_, i) => [i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)]).filter(() =>
        roll(3)
      );
    const filled = new Set(cells.map(String)),
      steps = [[0, 0, -1], [0, 0, 1], [0, -1, 0], [0, 1, 0], [-1, 0, 0], [1, 0, 0]];
    const skin = soup(
      together(
        ...cells.map((cell) =>
          edited(
            cube(1, [cell[0], cell[1], cell[2]]),
            [],
            (all) => all.filter((_, f) => !filled.has(String(cell.map((x, k) => x + steps[f >> 1][k])))),
          )
        ),
      ),
    );
    const { open, area, volume, clean } = mend(skin);
    assertEquals(open, 0, `seed ${seed}`);
    assertAlmostEquals(area, skin.corners.length / 6);
    assertAlmostEquals(volume, cells.length, 1e-9, `seed ${seed}`);
    assertEquals(repair(clean).repairs, []);
  }
});

Deno.test("a Möbius strip is cut once across, into a disc", () => {
  const n = 12,
    points = Array.from({ length: 2 * n }, (_, i) => {
      const angle = 2 * Math.PI * (i >> 1) / n, side = i & 1 ? 1 : -1, radius = 4 + side * Math.cos(angle / 2);
      return [radius * Math.cos(angle), radius * Math.sin(angle), side * Math.sin(angle / 2)];
    });
  const raw = meshOf(
    points,
    Array.from({ length: n }, (_, i) => {
      const [c, d] = i + 1 < n ? [2 * i + 2, 2 * i + 3] : [1, 0];
      return [[2 * i, c, d], [2 * i, d, 2 * i + 1]];
    }).flat(),
  );
  const { euler, boundaryLoops, area, said } = mend(raw);
  assertEquals([euler, boundaryLoops, said], [1, 1, "cut a non-orientable surface open along 1 edge"]);
  assertAlmostEquals(area, measures(raw).area);
});

Deno.test("any triangles over a small lattice become a manifold", () => {
  for (let seed = 0; seed < Number(Deno.env.get("DECOSURF_TRIALS") ?? 1500); seed++) {
    const roll = dice(seed), sides = [2 + roll(5), 1 + roll(3), 1 + roll(3)], noise = [0, 0, 1e-9, 1e-7][roll(4)];
    const points = Array.from({ length: 3 + roll(12) }, () => sides.map((side) => roll(side) + noise * roll(3)));
    const raw = meshOf(points, Array.from({ length: 1 + roll(60) }, () => [0, 1, 2].map(() => roll(points.length))));
    try {
      const { clean } = mend({ ...raw, attributes: { x: Float32Array.from(points, ([x]) => x) } }, 1e-5);
      clean.attributes!.x.forEach((x, v) => assertAlmostEquals(x, clean.positions[3 * v], 1e-5));
    } catch (error) {
      if (!(error instanceof DecoSurfError)) throw new Error(`seed ${seed}`, { cause: error });
      assertAlmostEquals(measures(raw).area, 0, 1e-3);
    }
  }
});

Deno.test("a book of many pages, and a fan of many triangles, are repaired in linear time", () => {
  const rim = Array.from({ length: 20000 }, (_, i) => [Math.cos(i / 4000), Math.sin(i / 4000), 0]);
  assertEquals(
    repair(meshOf([[0, 0, 0], [0, 0, 1], ...rim], rim.map((_, i) => [0, 1, i + 2]))).positions.length,
    9 * 20000,
  );
  assertEquals(mend(soup(meshOf([[0, 0, 0], ...rim], rim.slice(1).map((_, i) => [0, i + 1, i + 2])))).euler, 1);
});

Deno.test("arrays that are no mesh are refused with the place and the cause", () => {
  const points = [[0, 0, 0], [1, 0, 0], [0, 1, 0]];
  const cases: [RawMesh, string][] = [
    [meshOf(points, []), "3 vertices and no triangles"],
    [meshOf(points, [[0, 1]]), "2 indices"],
    [meshOf([...points, [1]], [[0, 1, 2]]), "10 numbers"],
    [meshOf(points, [[0, 1, 2], [0, 1, 3]]), "Triangle 1 names vertex 3"],
    [meshOf([...points, [0, NaN, 0]], [[0, 1, 3]]), "Vertex 3 has y = NaN"],
    [meshOf([[0, 0, 0], [1, 1, 1], [2, 2, 2]], [[0, 1, 2]]), "any area"],
    [{ ...meshOf(points, [[0, 1, 2]]), attributes: { heat: new Float32Array(2) } }, '"heat" has 2 values'],
  ];
  for (const [raw, message] of cases) assertThrows(() => repair(raw), DecoSurfError, message);
});
