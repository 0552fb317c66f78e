// Rolling a patch out onto the plane along rays from a point or a line. kernel/develop.kernel.ts has the method.
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { Patch } from "../../mesh/patch.ts";
import { inRuns, RUN } from "../../wasm/runs.ts";
import { Scratch } from "../../wasm/scratch.ts";
import type { FlatMap, Window } from "./flat_map.ts";
import { LEG } from "./kernel/layout.ts";
import { BINARY, type Kernel } from "./kernel/maps.compiled.ts";

/** A corner whose place is given, with the bearing of its half-edge. */
export interface Start {
  h: number;
  x: number;
  y: number;
  bearing: number;
  /** The leg of a line that it is near. */
  part?: number;
}

/** A straight piece of a line, as it has come to lie in the plane. */
export interface Leg {
  /** Where it starts in the plane and in space, and the map's x there. */
  x: number;
  y: number;
  position: Vec3;
  along: number;
  cos: number;
  sin: number;
  length: number;
}

export interface Course {
  /** What the rays leave: the position of the plane's origin, or a line whose ends run on straight. */
  source: { position: Vec3 } | { legs: readonly Leg[] };
  /** Only faces that come to lie here in the map are wanted. */
  window: Window;
  /** Places this far apart in the map's x are the same. */
  period?: number;
}

/** The patch that is in the kernel's memory. It stays there until another comes, or the script next waits. */
let resident: { patch: Patch; scratch: Scratch<Kernel> } | undefined;

function evict(): void {
  resident?.scratch.release();
  resident = undefined;
}

function scratchWith(patch: Patch): Scratch<Kernel> {
  if (resident?.patch === patch) return resident.scratch;
  const { vertexCount, faceCount, positions, corners, twins, leaving } = patch;
  if (!resident) queueMicrotask(evict);
  evict();
  const scratch = new Scratch<Kernel>(BINARY, 80 * vertexCount + 64 * faceCount + (1 << 20));
  const put = scratch.put.bind(scratch);
  scratch.kernel.useSurface(put(positions), put(corners), put(twins), put(leaving.subarray(0, vertexCount)));
  scratch.kernel.startDevelopment(vertexCount, faceCount);
  resident = { patch, scratch };
  return scratch;
}

function useSource(scratch: Scratch<Kernel>, source: Course["source"]): void {
  if ("position" in source) return scratch.kernel.usePoint(scratch.put(Float64Array.from(source.position)));
  const numbers = new Float64Array(LEG * source.legs.length);
  source.legs.forEach(({ x, y, cos, sin, length, along, position }, k) => {
    numbers.set([x, y, cos, sin, length, along, ...position], LEG * k);
  });
  scratch.kernel.useLine(scratch.put(numbers), source.legs.length);
}

/** The map that grows from some corners, at different vertices. A further map of the same patch costs only what it covers. */
export function develop(patch: Patch, starts: readonly Start[], { source, window, period = 0 }: Course): FlatMap {
  const scratch = scratchWith(patch);
  const { kernel } = scratch;
  const [left, bottom, right, top] = window;
  return scratch.briefly(() => {
    useSource(scratch, source);
    const reach = Math.hypot(Math.max(-left, right), Math.max(-bottom, top));
    const list = kernel.startMap(scratch.put(Float64Array.from(window)), reach);
    for (const { h, x, y, bearing, part = 0 } of starts) kernel.placeCorner(h, x, y, bearing, part);
    while (kernel.develop(RUN)) checkInterrupt();
    const faces = scratch.ints(...scratch.listAt(list)).slice();
    const places = new Float64Array(6 * faces.length);
    inRuns(faces.length, (from, to) =>
      scratch.briefly(() => {
        const run = scratch.allot(48 * (to - from));
        kernel.writePlaces(from, to, period, run);
        places.set(scratch.doubles(run, 6 * (to - from)), 6 * from);
      }));
    return { faces, places };
  });
}
