// Reading glTF and GLB: the triangles of the default scene as it stands before any animation, in world coordinates.
import type { Accessor, GLTF } from "@gltf-transform/core";
import type { RawMesh } from "../../../mesh/data.ts";
import { DecoSurfError } from "../../../base/errors.ts";
import type { MeshFile } from "../../format.ts";
import { MeshBuilder } from "../../reading/builder.ts";
import { COLOR_NAMES, toSrgb } from "../../color.ts";
import { badIndex, causeOf, fileError } from "../../problems.ts";
import { NO_GROUP } from "../../reading/groups.ts";
import { type Matrix, mirrors, multiply } from "../../reading/scene.ts";
import { openContainer } from "./container.ts";
import { decodeAccessors } from "./decode.ts";
import { compose, type Placed, placeNodes } from "./scene.ts";

const TRIANGLES = 4;
const STRIP = 5;
const FAN = 6;

/** The triangles of a glTF or GLB file. Vertices are numbered node by node, and in each primitive by primitive. */
export async function readGltf({ bytes, name, resolve }: MeshFile): Promise<RawMesh> {
  try {
    const container = openContainer(bytes, name);
    const document = await decodeAccessors(container, name, resolve);
    return { ...new SceneReader(container.json, document.getRoot().listAccessors(), name).read(), upright: true };
  } catch (error) {
    if (error instanceof DecoSurfError || (error instanceof Error && error.name === "AbortError")) throw error;
    // JSON of the wrong shape, and the decoders on damaged data, throw errors of any kind.
    throw fileError(name, `the glTF is damaged (${causeOf(error)}). Export it again.`);
  }
}

/** What one of the file's meshes adds each time that it is shown. */
interface Shape {
  /** Its triangle primitives. Those in one batch share their vertices. */
  batches: GLTF.IMeshPrimitive[][];
  weights: number[];
  vertices: number;
  triangles: number;
  /** Vertices of points and lines, which are not read. */
  points: number;
}

class SceneReader {
  readonly #shapes = new Map<number, Shape>();
  readonly #placed: Placed[];
  /** Where each node stands. A joint under two parents counts once. */
  readonly #worlds: Map<number, Matrix>;

  constructor(readonly json: GLTF.IGLTF, readonly accessors: Accessor[], readonly name: string) {
    this.#placed = placeNodes(json, name);
    this.#worlds = new Map(this.#placed.map(({ index, world }) => [index, world]));
  }

  read(): RawMesh {
    const withMesh = this.#placed.filter(({ node }) => node.mesh !== undefined);
    if (withMesh.length && !withMesh.some(({ visible }) => visible)) {
      throw fileError(this.name, "every mesh in the scene is hidden. Show one, and export the file again.");
    }
    const shown = withMesh.filter(({ visible }) => visible).map((placed) => {
      const instances = this.#instanceColumns(placed.node);
      const copies = instances.find(Boolean)?.getCount() ?? 1;
      return { placed, instances, copies, shape: this.#shapeOf(placed.node.mesh!, placed.index) };
    });
    // The size is judged before anything is built, since a small file can ask for many instances.
    const [vertices, triangles, points] = (["vertices", "triangles", "points"] as const)
      .map((what) => shown.reduce((sum, { copies, shape }) => sum + copies * shape[what], 0));
    if (points && !triangles) {
      throw fileError(this.name, `the file has ${points} points or line ends, and no faces. Export a surface.`);
    }

    const mesh = new MeshBuilder(this.name, vertices, triangles);
    const groups = this.#addGroups(mesh);
    for (const { placed, instances, copies, shape } of shown) {
      const meshName = placed.node.name ? "" : String(this.json.meshes![placed.node.mesh!].name ?? "");
      mesh.startGroup(mesh.groups.add(meshName, groups.get(placed)!));
      const joints = this.#jointMatrices(placed.node);
      const weights = placed.node.weights ?? shape.weights;
      for (let copy = 0; copy < copies && shape.vertices; copy++) {
        const world = multiply(placed.world, compose(...instances.map((column) => column?.getElement(copy, []))));
        for (const batch of shape.batches) {
          const first = mesh.vertexCount;
          this.#addVertices(mesh, batch[0], world, weights, joints);
          this.#addAttributes(mesh, batch[0], first);
          for (const primitive of batch) this.#addTriangles(mesh, primitive, first, mirrors(world));
        }
      }
    }
    return mesh.finish((mark) =>
      `accessor ${mark % this.accessors.length}, vertex ${Math.floor(mark / this.accessors.length)}`
    );
  }

  /** The group of each node: its name, within the groups of its ancestors. */
  #addGroups({ groups }: MeshBuilder): Map<Placed, number> {
    const found = new Map<Placed, number>();
    for (const placed of this.#placed) {
      const outer = placed.parent < 0 ? NO_GROUP : found.get(this.#placed[placed.parent])!;
      found.set(placed, groups.add(String(placed.node.name ?? ""), outer));
    }
    return found;
  }

  #shapeOf(index: number, node: number): Shape {
    const known = this.#shapes.get(index);
    if (known) return known;
    const { primitives, weights = [] } = this.json.meshes?.[index] ??
      this.#fail("its mesh is missing.", `node ${node}`);
    const batches = new Map<string, GLTF.IMeshPrimitive[]>();
    const sizes = { vertices: 0, triangles: 0, points: 0 };
    for (const primitive of primitives) {
      const { attributes, indices, targets, mode = TRIANGLES } = primitive;
      const key = JSON.stringify([attributes, targets]);
      if (attributes.POSITION === undefined) continue;
      const count = this.#accessor(attributes.POSITION, 3).getCount();
      const length = indices === undefined ? count : this.#accessor(indices, 1).getCount();
      if (![TRIANGLES, STRIP, FAN].includes(mode)) sizes.points += count;
      else {
        if (!batches.has(key)) {
          batches.set(key, []);
          sizes.vertices += count;
        }
        batches.get(key)!.push(primitive);
        sizes.triangles += mode === TRIANGLES ? Math.floor(length / 3) : Math.max(length - 2, 0);
      }
    }
    const shape = { ...sizes, batches: [...batches.values()], weights };
    this.#shapes.set(index, shape);
    return shape;
  }

  #fail(problem: string, place: string): never {
    throw fileError(this.name, `${problem} Export the file again.`, place);
  }

  #accessor(index: number, width?: number): Accessor {
    const place = `accessor ${Number(index)}`;
    const accessor = Number.isInteger(index) && this.accessors[index];
    if (!accessor) this.#fail("a mesh names this accessor, which does not exist.", place);
    const found = accessor.getElementSize();
    if (width && found !== width) this.#fail(`its items have ${found} numbers and need ${width}.`, place);
    return accessor;
  }

  /** The translations, rotations and scales of a node's instances. */
  #instanceColumns(node: GLTF.INode): (Accessor | undefined)[] {
    const instancing = node.extensions?.EXT_mesh_gpu_instancing as { attributes: Record<string, number> } | undefined;
    return ["TRANSLATION", "ROTATION", "SCALE"].map((semantic) => {
      const index = instancing?.attributes[semantic];
      return index === undefined ? undefined : this.#accessor(index, semantic === "ROTATION" ? 4 : 3);
    });
  }

  #jointMatrices(node: GLTF.INode): Matrix[] | undefined {
    const skin = this.json.skins?.[node.skin!];
    if (!skin?.joints.every((joint) => this.#worlds.has(joint))) return;
    const binds = skin.inverseBindMatrices === undefined ? undefined : this.#accessor(skin.inverseBindMatrices, 16);
    return skin.joints.map((joint, i) => multiply(this.#worlds.get(joint)!, binds?.getElement(i, []) ?? compose()));
  }

  #addVertices(mesh: MeshBuilder, primitive: GLTF.IMeshPrimitive, world: Matrix, weights: number[], joints?: Matrix[]) {
    const { attributes, targets = [] } = primitive;
    const positions = this.#accessor(attributes.POSITION, 3);
    const morphs = targets.flatMap(({ POSITION }, i) =>
      weights[i] && POSITION !== undefined ? [{ weight: weights[i], offsets: this.#accessor(POSITION, 3) }] : []
    );
    const bones = [0, 1].filter((set) => joints && `JOINTS_${set}` in attributes)
      .map((set) => [`JOINTS_${set}`, `WEIGHTS_${set}`].map((semantic) => this.#accessor(attributes[semantic], 4)));
    const p = [0, 0, 0];
    const offset = [0, 0, 0];
    for (let v = 0, count = positions.getCount(); v < count; v++) {
      positions.getElement(v, p);
      for (const { weight, offsets } of morphs) offsets.getElement(v, offset).forEach((d, k) => p[k] += weight * d);
      // A skinned mesh follows its joints alone, and not its own node.
      const m = bones.length ? blendJoints(joints!, bones, v) : world;
      const x = m[0] * p[0] + m[4] * p[1] + m[8] * p[2] + m[12], y = m[1] * p[0] + m[5] * p[1] + m[9] * p[2] + m[13];
      const z = m[2] * p[0] + m[6] * p[1] + m[10] * p[2] + m[14];
      mesh.addVertex(x, y, z, v * this.accessors.length + attributes.POSITION);
    }
  }

  /** Vertex colours, and the scalars of an application's own, whose names start with an underscore. */
  #addAttributes(mesh: MeshBuilder, { attributes }: GLTF.IMeshPrimitive, first: number): void {
    const fill = (name: string, absent: number, valueAt: (v: number) => number): void => {
      const values = mesh.attributes.get(name) ?? new Float32Array(mesh.positions.length / 3).fill(absent);
      mesh.attributes.set(name, values);
      for (let v = first; v < mesh.vertexCount; v++) values[v] = valueAt(v - first);
    };
    const item: number[] = [];
    for (const [semantic, index] of Object.entries(attributes)) {
      if (semantic !== "COLOR_0" && semantic[0] !== "_") continue;
      const accessor = this.#accessor(index);
      const width = accessor.getElementSize();
      if (semantic[0] === "_" && width === 1) fill(semantic.slice(1).toLowerCase(), 0, (v) => accessor.getScalar(v));
      if (semantic !== "COLOR_0" || width < 3) continue;
      COLOR_NAMES.forEach((name, k) => fill(name, 1, (v) => toSrgb(accessor.getElement(v, item)[k])));
    }
  }

  #addTriangles(mesh: MeshBuilder, primitive: GLTF.IMeshPrimitive, first: number, mirrored: boolean): void {
    const { indices, mode = TRIANGLES } = primitive;
    const count = mesh.vertexCount - first;
    const list = indices === undefined ? undefined : this.#accessor(indices, 1).getArray()!;
    const length = list?.length ?? count;
    const vertexAt = (i: number): number => {
      const index = list ? list[i] : i;
      if (index >= 0 && index < count) return first + index;
      throw fileError(this.name, badIndex(index, count, 0), `accessor ${indices}, item ${i}`);
    };
    for (let i = 2; i < length; i += mode === TRIANGLES ? 3 : 1) {
      const a = vertexAt(mode === FAN ? 0 : i - 2), b = vertexAt(i - 1), c = vertexAt(i);
      if (mirrored === (mode === STRIP && i % 2 === 1)) mesh.addTriangle(a, b, c);
      else mesh.addTriangle(a, c, b);
    }
  }
}

/** The weighted sum of the matrices of a vertex's joints. */
function blendJoints(joints: Matrix[], bones: Accessor[][], vertex: number): Matrix {
  const sum = new Array<number>(16).fill(0);
  for (const [indices, weights] of bones) {
    const shares = weights.getElement(vertex, [] as number[]);
    indices.getElement(vertex, [] as number[]).forEach((joint, k) => {
      for (let i = 0; i < 16 && shares[k]; i++) sum[i] += shares[k] * joints[joint][i];
    });
  }
  return sum;
}
