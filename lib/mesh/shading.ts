// Shading normals: smooth where the surface is, and sharp at creases and at the foot of relief.
import { inRuns } from "../wasm/runs.ts";
import { type Scratch, withScratch } from "../wasm/scratch.ts";
import { inHalves } from "./shading/halves.ts";
import { MOST_APEXES } from "./shading/layout.ts";
import { BINARY, type Kernel } from "./shading/normals.compiled.ts";
import type { FanNormals, Shaded } from "./shading/types.ts";

export type { FanNormals, Shaded };

/** The memory that the kernel works in. What is `put` there is only read. */
export type Room = Pick<Scratch<Kernel>, "kernel" | "allot" | "put" | "bytes" | "ints" | "floats" | "briefly">;

/** The kernel's arrays take about so many bytes, with room for a fan at every second face besides those of vertices. */
const BYTES_PER_FACE = 90;
const BYTES_PER_VERTEX = 60;
/** The kernel can be sure of the memory for so many faces. */
export const MOST_FACES = 30e6;

function zeros(room: Room, bytes: number): number {
  const at = room.allot(bytes);
  room.bytes(at, bytes).fill(0);
  return at;
}

/** Finds the fan of each corner, and returns how many there are. A vertex's first fan has the vertex's own index. */
function splitFans(room: Room, faces: number, vertices: number): number {
  const { kernel } = room;
  const taken = zeros(room, vertices);
  let count = vertices;
  inRuns(faces, (from, to) => kernel.takeOpenFans(from, to, taken));
  inRuns(faces, (from, to) => count = kernel.splitFans(from, to, taken, count));
  return count;
}

/** Finds the facets, and returns whether any has more than one face. */
function findFacets({ kernel }: Room, faces: number): boolean {
  let hasFacets = false;
  inRuns(faces, (from, to) => hasFacets = kernel.joinFacets(from, to) || hasFacets);
  if (hasFacets) inRuns(faces, kernel.measureFacets);
  return hasFacets;
}

/** Gives the fans within a facet the normals that it had there before it was divided. */
function shadeFacets(room: Room, faces: number, fans: number, normals: number): void {
  const { kernel } = room;
  const numbers = room.allot(4 * faces);
  let divided = 1;
  inRuns(faces, (from, to) => divided = kernel.numberFacets(from, to, numbers, divided));
  const counts = zeros(room, divided);
  const apexes = room.allot(4 * MOST_APEXES * divided);
  const done = zeros(room, fans);
  inRuns(faces, (from, to) => kernel.listApexes(from, to, counts, apexes));
  inRuns(faces, (from, to) => kernel.shadeFacets(from, to, normals, done));
}

function relax(room: Room, faces: number, fans: number, normals: number, passes: number): void {
  const { kernel } = room;
  const sums = zeros(room, 16 * fans);
  for (let pass = 0; pass < passes; pass++) {
    inRuns(faces, (from, to) => kernel.sumNeighbours(from, to, normals, sums));
    inRuns(fans, (from, to) => kernel.normalise(from, to, sums, normals));
  }
}

/** Fills in `planes` and `fanOf`. Returns the number of fans, and the address of their normals, four numbers each. */
function shade(room: Room, surface: Shaded, planes: number, fanOf: number, passes: number): [number, number] {
  const { kernel } = room;
  const faces = surface.corners.length / 3;
  const vertices = surface.positions.length / 3;
  kernel.useSurface(room.put(surface.positions), room.put(surface.corners));
  // The last face's three sides are written as four.
  kernel.useResults(planes, room.allot(12 * faces + 4), room.allot(faces), fanOf);
  kernel.useFacets(room.allot(4 * faces), room.allot(4 * faces), zeros(room, vertices));

  // The mesh is made about one across, so that areas fit single precision.
  let extent = 0;
  inRuns(vertices, (from, to) => extent = Math.max(extent, kernel.extentOf(from, to)));
  inRuns(faces, (from, to) => kernel.measureFaces(from, to, 1 / (extent || 1)));
  const { fans, hasFacets } = room.briefly(() => {
    const labels = room.put(surface.labels);
    kernel.useTwins(room.put(surface.twins));
    inRuns(faces, (from, to) => kernel.findFolds(from, to, labels));
    return { fans: splitFans(room, faces, vertices), hasFacets: findFacets(room, faces) };
  });

  const normals = zeros(room, 16 * fans);
  inRuns(faces, (from, to) => kernel.sumFaces(from, to, normals, hasFacets));
  inRuns(fans, (from, to) => kernel.normalise(from, to, normals, normals));
  if (hasFacets) room.briefly(() => shadeFacets(room, faces, fans, normals));
  if (passes > 0) relax(room, faces, fans, normals, passes);
  return [fans, normals];
}

/** {@link fanNormals} as views of a room, of which they take no more than their own size afterwards. */
export function fanNormalsIn(room: Room, surface: Shaded, passes: number): FanNormals {
  const faces = surface.corners.length / 3;
  const planes = room.allot(16 * faces);
  const fanOf = room.allot(12 * faces);
  room.ints(fanOf, 3 * faces).set(surface.corners);
  const [fans, wide] = room.briefly(() => shade(room, surface, planes, fanOf, passes));
  const normals = room.allot(12 * fans + 4);
  inRuns(fans, (from, to) => room.kernel.closeUp(from, to, wide, normals));
  return {
    fanOf: room.ints(fanOf, 3 * faces),
    normals: room.floats(normals, 3 * fans),
    planes: room.floats(planes, 4 * faces),
  };
}

/** The result of a job that reads {@link fanNormals} where they were found. It must hold no view of them. */
export function withFanNormals<T>(surface: Shaded, passes: number, job: (fans: FanNormals) => T): T {
  if (surface.labels.length > MOST_FACES) {
    return job(inHalves(surface, (part, read) => withFanNormals(part, passes, read)));
  }
  const bytes = (BYTES_PER_FACE * surface.corners.length + BYTES_PER_VERTEX * surface.positions.length) / 3;
  return withScratch(BINARY, bytes, (scratch: Scratch<Kernel>) => job(fanNormalsIn(scratch, surface, passes)));
}

/** Shading normals, shared among corners. Each of the `passes` evens out more of the triangulation's accidents. */
export function fanNormals(surface: Shaded, passes = 2): FanNormals {
  return withFanNormals(surface, passes, ({ fanOf, normals, planes }) => ({
    fanOf: fanOf.slice(),
    normals: normals.slice(),
    planes: planes.slice(),
  }));
}
