// Decoding a glTF's accessors with glTF-Transform. That library believes every count and offset, so they are checked
// first, and it is shown only the geometry, so that a missing texture or an unknown material stops nothing.
import { type Document, type GLTF, Logger, WebIO } from "@gltf-transform/core";
import type { Resolver } from "../../format.ts";
import { MAX_BYTES } from "../../limits.ts";
import { CUT_SHORT, fileError, quote } from "../../problems.ts";
import { type Container, loadBuffer } from "./container.ts";

const DRACO = "KHR_draco_mesh_compression";
const MESHOPT = "EXT_meshopt_compression";
const MESHOPT_2 = "KHR_meshopt_compression";
/** Required extensions that are read here, or that leave the shape alone. */
const UNDERSTOOD = new RegExp(
  `^(${DRACO}|${MESHOPT}|${MESHOPT_2}|KHR_mesh_quantization|EXT_mesh_gpu_instancing|KHR_node_visibility)$` +
    "|material|texture|light|technique|animation|accessor_float",
);
const COMPONENT_BYTES: Record<number, number> = {
  5120: 1,
  5121: 1,
  5122: 2,
  5123: 2,
  5125: 4,
  5126: 4,
  5130: 8,
  5131: 2,
};
const WIDTHS: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };
/** Accessors may repeat data, or be zeros that no buffer holds, up to this many bytes and this multiple of the data. */
const SPARE_BYTES = 128e6, MOST_GROWTH = 200;

/** A stretch of a buffer; for meshopt, also what it unpacks to. */
interface Span {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
  count?: number;
  byteStride?: number;
}

const isSize = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

/** A document whose accessors are those of the file, in order. */
export async function decodeAccessors(
  container: Container,
  name: string,
  resolve?: Resolver,
): Promise<Document> {
  const { json } = container;
  const { accessors = [], bufferViews = [], meshes = [] } = json;
  const unknown = json.extensionsRequired?.find((extension) => !UNDERSTOOD.test(extension));
  if (unknown !== undefined) {
    throw fileError(
      name,
      `the file requires the extension ${quote(unknown)}. Export it without.`,
      "extensionsRequired",
    );
  }

  // Every view becomes a buffer of its own, so nothing can be read from beyond its end.
  const buffers = new Map<number, Uint8Array>();
  const views: Uint8Array[] = [];
  let stored = 0;
  let unpacked = 0;
  const claim = (bytes: number, place: string): void => {
    const limit = Math.min(MAX_BYTES, SPARE_BYTES + MOST_GROWTH * stored);
    if ((unpacked += bytes) <= limit) return;
    const problem = `the data would unpack to ${unpacked} bytes, and the limit for a file of this size is ${limit}.`;
    throw fileError(name, `${problem} Export it again.`, place);
  };
  for (const [i, view] of bufferViews.entries()) {
    const packed = (view.extensions?.[MESHOPT] ?? view.extensions?.[MESHOPT_2]) as Span | undefined;
    const { buffer, byteOffset = 0, byteLength } = packed ?? view, place = `buffer view ${i}`;
    if (!isSize(buffer) || !json.buffers?.[buffer] || !isSize(byteOffset) || !isSize(byteLength)) {
      throw fileError(name, "its buffer, offset or length is out of range. Export the file again.", place);
    }
    if (!buffers.has(buffer)) {
      buffers.set(buffer, await loadBuffer(container, buffer, name, resolve));
      stored += buffers.get(buffer)!.length;
    }
    const data = buffers.get(buffer)!, end = byteOffset + byteLength;
    if (end > data.length) {
      throw fileError(
        name,
        `it ends at byte ${end} of buffer ${buffer}, which has ${data.length}. ${CUT_SHORT}`,
        place,
      );
    }
    views[i] = data.subarray(byteOffset, end);
    if (!packed) continue;
    claim(packed.count! * packed.byteStride!, place);
    views[i] = await unpackMeshopt(views[i], packed);
  }
  accessors.forEach((accessor, i) => claim(checkAccessor(accessor, json, views, name, i), `accessor ${i}`));

  const packedPrimitives = meshes.flatMap(({ primitives = [] }) => primitives)
    .filter(({ extensions }) => extensions?.[DRACO])
    .map(({ attributes, indices, extensions }) => ({ attributes, indices, extensions }));
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  if (packedPrimitives.length) await addDraco(io);
  return io.readJSON({
    json: {
      asset: { version: "2.0" },
      extensionsUsed: packedPrimitives.length ? [DRACO] : [],
      buffers: views.map(({ length }, i) => ({ uri: `${i}.bin`, byteLength: length })),
      bufferViews: views.map(({ length }, i) => ({ buffer: i, byteLength: length, byteStride: strideOf(json, i) })),
      // The library would otherwise apply an accessor's own offset to its sparse parts.
      accessors: accessors.map(({ sparse, ...rest }) => ({
        ...rest,
        sparse: sparse &&
          { ...sparse, indices: { byteOffset: 0, ...sparse.indices }, values: { byteOffset: 0, ...sparse.values } },
      })),
      meshes: [{ primitives: packedPrimitives }],
    },
    resources: Object.fromEntries(views.map((view, i) => [`${i}.bin`, view as Uint8Array<ArrayBuffer>])),
  });
}

function strideOf(json: GLTF.IGLTF, view: number): number | undefined {
  return json.bufferViews?.[view]?.byteStride || undefined;
}

/** Throws unless an accessor lies within its views. Returns the bytes that it takes when decoded. */
function checkAccessor(
  accessor: GLTF.IAccessor,
  json: GLTF.IGLTF,
  views: Uint8Array[],
  name: string,
  i: number,
): number {
  const { count, sparse } = accessor;
  const size = COMPONENT_BYTES[accessor.componentType] * WIDTHS[accessor.type];
  const fail = (problem: string): never => {
    throw fileError(name, problem, `accessor ${i}`);
  };
  const check = ({ bufferView, byteOffset = 0 }: Partial<GLTF.IAccessor>, items: number, itemSize: number): void => {
    const stride = strideOf(json, bufferView!) ?? itemSize;
    if (!isSize(bufferView) || !views[bufferView] || !isSize(byteOffset) || !isSize(items) || !(stride >= itemSize)) {
      fail("its buffer view, offset or stride is out of range. Export the file again.");
    }
    const { length } = views[bufferView!];
    if (byteOffset + (items - 1) * stride + itemSize > length) {
      fail(`it claims ${items} items of ${itemSize} bytes in a view of ${length} bytes. ${CUT_SHORT}`);
    }
  };
  if (!size || !isSize(count)) fail("its type or count is not valid. Export the file again.");
  if (accessor.bufferView !== undefined) check(accessor, count, size);
  if (sparse) {
    check(sparse.indices, sparse.count, COMPONENT_BYTES[sparse.indices.componentType]);
    check(sparse.values, sparse.count, size);
  }
  return count * size;
}

async function unpackMeshopt(source: Uint8Array, span: Span): Promise<Uint8Array> {
  const { MeshoptDecoder } = await import("meshoptimizer/decoder");
  await MeshoptDecoder.ready;
  const { count, byteStride, mode, filter } = span as Required<Span> & { mode: string; filter?: string };
  const target = new Uint8Array(count * byteStride);
  MeshoptDecoder.decodeGltfBuffer(target, count, byteStride, source, mode, filter);
  return target;
}

/** Each file gets a decoder of its own: damaged data can leave one unusable, and its memory never shrinks. */
async function addDraco(io: WebIO): Promise<void> {
  const [{ KHRDracoMeshCompression }, { default: draco }] = await Promise.all([
    import("@gltf-transform/extensions"),
    import("draco3dgltf"),
  ]);
  const decoder = await draco.createDecoderModule({ print() {}, printErr() {} });
  io.registerExtensions([KHRDracoMeshCompression]).registerDependencies({ "draco3d.decoder": decoder });
}
