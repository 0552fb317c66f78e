// Shading normals in a still's heap. Found there, they need no copy of the surface, and later stages reuse their room.
import { type FanNormals, fanNormalsIn, MOST_FACES, type Room, withFanNormals } from "../../mesh/shading.ts";
import type { Heap } from "./heap.ts";
import { BINARY } from "./kernel/normals.compiled.ts";
import type { Setting } from "./stage.ts";

/** The arrays `inHeap` are there already. */
function roomIn(heap: Heap, inHeap: ArrayBufferView[]): Room {
  const { memory } = heap;
  return {
    kernel: heap.instance(BINARY) as unknown as Room["kernel"],
    allot: (bytes) => heap.array(Uint8Array, bytes).byteOffset,
    put: (array) => (inHeap.includes(array) ? array : heap.copy(array)).byteOffset,
    bytes: (at, count) => new Uint8Array(memory.buffer, at, count),
    ints: (at, count) => new Int32Array(memory.buffer, at, count),
    floats: (at, count) => new Float32Array(memory.buffer, at, count),
    briefly(job) {
      using _scope = heap.scope();
      return job();
    },
  };
}

/** The normals of a setting, whose vertices have these positions in the model. */
export function findNormals(heap: Heap, setting: Setting, positions: Float64Array, passes: number): FanNormals {
  const { corners, twins, labels } = setting;
  const surface = { positions, corners, twins, labels };
  if (labels.length > MOST_FACES) return withFanNormals(surface, passes, (fans) => copyNormals(heap, fans));
  return fanNormalsIn(roomIn(heap, [corners, twins, labels]), surface, passes);
}

export function copyNormals(heap: Heap, { fanOf, normals, planes }: FanNormals): FanNormals {
  return { fanOf: heap.copy(fanOf), normals: heap.copy(normals), planes: heap.copy(planes) };
}
