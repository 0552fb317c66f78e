// From the meshes that a user names to specimens, and the choice of sources on them.
import { basename } from "node:path";
import { isRecord, show } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { draw } from "../../base/random.ts";
import { boundingBox, distance, type Vec3, vectorAt } from "../../base/vector.ts";
import { type MeshInput, toRawMesh } from "../../io/arrays.ts";
import type { CleanMesh, RawMesh } from "../../mesh/data.ts";
import { repair } from "../../mesh/repair.ts";
import { Pattern, versionOf } from "../../pattern/pattern.ts";
import { snapshotOf } from "../../pattern/queries/arrays.ts";
import type { Job } from "./job.ts";
import { Specimen } from "./specimen.ts";

type Given = Pattern | string | URL | MeshInput;

/**
 * A mesh to study: a design's whole surface, a path or URL, or what `fromMesh` takes. A function that returns one is
 * called when its turn comes, so that large meshes need not all be in memory together.
 */
export type StudyMesh = Given | (() => Given | Promise<Given>);

/** One mesh, a list, or meshes by name, as in `{ vase, scan }`. */
export type StudyMeshes = StudyMesh | readonly StudyMesh[] | Readonly<Record<string, StudyMesh>>;

const isPlace = (mesh: unknown): mesh is string | URL => typeof mesh === "string" || mesh instanceof URL;

function isMesh(mesh: unknown): mesh is StudyMesh {
  return isPlace(mesh) || typeof mesh === "function" || mesh instanceof Pattern ||
    isRecord(mesh) && ("positions" in mesh || "isBufferGeometry" in mesh);
}

/** A file's name, without any query of its URL. */
const fileName = (place: string | URL): string =>
  basename(/^\w\w+:/.test(`${place}`) ? new URL(place).pathname : `${place}`);

const describe = (value: unknown): string => value instanceof Promise ? "a promise, which needs await" : show(value);

function named(caller: string, meshes: StudyMeshes): [string, StudyMesh][] {
  const list = isMesh(meshes) ? [meshes] : meshes;
  const entries = Array.isArray(list)
    ? list.map((mesh, i) => [isPlace(mesh) ? fileName(mesh) : list.length > 1 ? `mesh ${i + 1}` : "mesh", mesh])
    : Object.entries(isRecord(list) ? list : {});
  const stranger = entries.find(([, mesh]) => !isMesh(mesh));
  if (entries.length === 0 || stranger) {
    const found = stranger ? `${stranger[0]}: ${describe(stranger[1])}` : describe(meshes);
    throw new DecoSurfError(
      `${caller}: expected meshes, and found ${found}. Give a design or a path, a list of them, or { name: mesh }.`,
    );
  }
  return entries.map(([name, mesh], i) => {
    const earlier = entries.slice(0, i).filter(([other]) => other === name).length;
    return [earlier ? `${name} (${earlier + 1})` : name, mesh];
  });
}

/** A design's vertices keep the numbers that `vertex(n)` knows, and those that its steps have made come after them. */
function meshOfDesign(design: Pattern): CleanMesh {
  const { positions, corners } = snapshotOf(versionOf(design));
  const { vertexOfInput: input, copies } = versionOf(design).family;
  const larger = (a: number, b: number): number => Math.max(a, b);
  const firstMade = 1 + [...copies.values()].flat().reduce(larger, input.reduce(larger));
  const vertexOfInput = new Int32Array(input.length + positions.length / 3 - firstMade);
  vertexOfInput.set(input);
  for (let i = input.length; i < vertexOfInput.length; i++) vertexOfInput[i] = firstMade + i - input.length;
  return { positions, corners, vertexOfInput };
}

async function cleanMesh(name: string, mesh: StudyMesh, signal?: AbortSignal): Promise<CleanMesh> {
  const given = typeof mesh === "function" ? await mesh() : mesh;
  if (!isMesh(given)) throw new DecoSurfError(`${name}: the function returned ${show(given)}. Return a mesh.`);
  if (given instanceof Pattern) return meshOfDesign(given);
  let raw: RawMesh | undefined;
  if (isPlace(given)) raw = await (await import("../../files/source.ts")).readSource(given, { signal });
  try {
    return repair(raw ?? toRawMesh(given as MeshInput));
  } catch (error) {
    throw error instanceof DecoSurfError ? new DecoSurfError(`${name}: ${error.message}`) : error;
  }
}

/** A slip in the last path should not come to light after the work on the others. Reading says what is wrong. */
async function checkExists(name: string, mesh: StudyMesh): Promise<void> {
  const local = typeof mesh === "string" ? !/^\w\w+:/.test(mesh) : mesh instanceof URL && mesh.protocol === "file:";
  if (local) await Deno.stat(mesh as string | URL).catch(() => cleanMesh(name, mesh));
}

/** The meshes one at a time, each as a part of the job. */
export async function* specimensOf(job: Job, meshes: StudyMeshes): AsyncGenerator<Specimen> {
  const entries = named(job.caller, meshes);
  for (const [name, mesh] of entries) await checkExists(name, mesh);
  for (const [index, [name, mesh]] of entries.entries()) {
    job.begin(name, index, entries.length);
    await job.step(0, "loading");
    yield new Specimen(name, await cleanMesh(name, mesh, job.options.signal));
  }
}

/** The one mesh of a study that takes no more. */
export async function specimenOf(job: Job, mesh: StudyMesh): Promise<Specimen> {
  const [[name, only], ...more] = named(job.caller, mesh);
  if (more.length > 0) throw new DecoSurfError(`${job.caller}: it takes one mesh, and was given ${more.length + 1}.`);
  return new Specimen(name, await cleanMesh(name, only, job.options.signal));
}

/** Different vertices in the input's numbering, or all if there are fewer. More only add to the list. */
export function drawSources({ numbers }: Specimen, count: number, seed = 1): number[] {
  const drawn = new Set<number>();
  const most = Math.min(count, numbers.reduce((sum, number) => sum + +(number >= 0), 0));
  for (let i = 0; drawn.size < most; i++) {
    const vertex = Math.floor(draw(seed, i) * numbers.length);
    if (numbers[vertex] >= 0) drawn.add(vertex);
  }
  return [...drawn];
}

/** The vertex nearest to a position, in the input's numbering. */
export function nearestVertex({ numbers, mesh }: Specimen, [x, y, z]: Vec3): number {
  const target: Vec3 = [x - mesh.origin[0], y - mesh.origin[1], z - mesh.origin[2]];
  let nearest = -1;
  let least = Infinity;
  numbers.forEach((number, vertex) => {
    const gap = number < 0 ? Infinity : distance(vectorAt(mesh.positions, number), target);
    if (gap < least) {
      least = gap;
      nearest = vertex;
    }
  });
  return nearest;
}

/** The vertex that the option `from` names. */
export function chosenSource({ caller, options: { from } }: Job, specimen: Specimen): number {
  if (typeof from !== "number") {
    const [x, y] = specimen.mesh.origin;
    return nearestVertex(specimen, from ?? [x, y, boundingBox(specimen.data.positions)[1][2]]);
  }
  if (specimen.numbers[from] >= 0) return from;
  const last = specimen.numbers.length - 1;
  throw new DecoSurfError(
    `${caller}: from is ${from}, and no triangle has that vertex. Use another from 0 to ${last}.`,
  );
}
