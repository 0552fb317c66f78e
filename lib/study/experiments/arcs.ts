// The graphs that three of the solvers search, drawn on the mesh.
import { DecoSurfError } from "../../base/errors.ts";
import { add, clamp, mix, type Vec3, vectorAt } from "../../base/vector.ts";
import { edgeGraph } from "../../geodesic/solvers/edges.ts";
import { type Graph, patchGraph } from "../../geodesic/solvers/graph/graph.ts";
import { SteinerGraph } from "../../geodesic/solvers/steiner.ts";
import { apexOf } from "../../geodesic/unfold.ts";
import { next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { View } from "../../notebook/view.ts";
import type { Overlay, Scene } from "../../render/scene.ts";
import { Job } from "../harness/job.ts";
import { chosenSource, specimenOf, type StudyMesh } from "../harness/meshes.ts";
import { type Options, solversOf } from "../harness/options.ts";
import type { Specimen } from "../harness/specimen.ts";
import { formatNumber } from "../report/table.ts";
import { searchWithHeap } from "./queues.ts";

const KEYS = ["solvers", "from"] as const;

/** Far more than can be told apart, and about what a view holds. */
const MOST_ARCS = 200_000;

const ALONG = "#222222";
const ACROSS = "#d81e3f";
const SOURCE = "#1f6fe0";

/** A graph with the positions of its nodes. */
interface Drawing {
  graph: Graph;
  places: Vec3[];
  /** Whether an arc runs along an edge, and the points at which it bends. */
  course(from: number, to: number): { along: boolean; bends: Vec3[] };
}

/** Where the shortest way between the two vertices opposite an inner edge crosses it. */
function crossing({ positions, corners, twins, lengths }: Patch, h: number): Vec3 {
  const [x, up] = apexOf(lengths, h);
  const [back, down] = apexOf(lengths, twins[h]);
  const share = (x * down + (lengths[h] - back) * up) / (up + down) / lengths[h];
  return mix(vectorAt(positions, corners[h]), vectorAt(positions, corners[next(h)]), clamp(share || 0, 0, 1));
}

function verticesOf({ positions, vertexCount }: Patch): Vec3[] {
  return Array.from({ length: vertexCount }, (_, vertex) => vectorAt(positions, vertex));
}

function vertexDrawing(patch: Patch, graph: Graph): Drawing {
  const { corners, twins } = patch;
  const course: Drawing["course"] = (from, to) => {
    const rim = patch.fan(from).map(next);
    const along = rim.some((h) => corners[h] === to || corners[next(h)] === to);
    const crossed = along ? undefined : rim.find((h) => twins[h] >= 0 && corners[previous(twins[h])] === to);
    return { along, bends: crossed === undefined ? [] : [crossing(patch, crossed)] };
  };
  return { graph, places: verticesOf(patch), course };
}

function steinerDrawing(patch: Patch, points: number): Drawing {
  const steiner = new SteinerGraph(patch, points);
  const places = verticesOf(patch);
  const steps = new Set<string>();
  for (const h of steiner.edges) {
    const start = places[patch.corners[h]];
    const end = places[patch.corners[next(h)]];
    for (let i = 0; i <= points; i++) {
      const node = steiner.nodeAt(h, i);
      const after = steiner.nodeAt(h, i + 1);
      if (i > 0) places[node] = mix(start, end, i / (points + 1));
      steps.add(`${node} ${after}`).add(`${after} ${node}`);
    }
  }
  return { graph: steiner.graph, places, course: (from, to) => ({ along: steps.has(`${from} ${to}`), bends: [] }) };
}

function drawingOf(caller: string, patch: Patch, solver: unknown): Drawing {
  const steiner = typeof solver === "string" ? solver.match(/^steiner(?::(\d+))?$/) : null;
  if (!steiner && solver !== "graph" && solver !== "edges") {
    throw new DecoSurfError(`${caller}: only edges, graph and steiner have arcs. Choose solvers among those.`);
  }
  const points = Number(steiner?.[1] ?? 1);
  const perFace = steiner ? 3 * (points + 1) * (points + 0.5) : 3;
  if (perFace * patch.faceCount > MOST_ARCS) {
    throw new DecoSurfError(
      `${caller}: ${formatNumber(patch.faceCount)} triangles have too many arcs under ${solver} to tell apart. ` +
        `Use at most ${formatNumber(Math.floor(MOST_ARCS / perFace))}; a hundred or two show best.`,
    );
  }
  if (steiner) return steinerDrawing(patch, points);
  return vertexDrawing(patch, solver === "graph" ? patchGraph(patch) : edgeGraph(patch));
}

/** Each arc once, as its two nodes. */
function allArcs({ spans, targets }: Graph, nodes: number): [number, number][] {
  const arcs: [number, number][] = [];
  for (let node = 0; node < nodes; node++) {
    for (let i = spans[2 * node]; i < spans[2 * node + 1]; i += 2) if (node < targets[i]) arcs.push([node, targets[i]]);
  }
  return arcs;
}

/** The last arc of a shortest path from `source` to each node that it reaches. */
function treeArcs(graph: Graph, nodes: number, source: number): [number, number][] {
  const { spans, targets, lengths } = graph;
  const distances = searchWithHeap(graph, source);
  const arcs: [number, number][] = [];
  for (let node = 0; node < nodes; node++) {
    if (node === source || distances[node] === Infinity) continue;
    const through = (i: number): number => distances[targets[i]] + lengths[i + 1];
    let best = spans[2 * node];
    for (let i = best; i < spans[2 * node + 1]; i += 2) if (through(i) < through(best)) best = i;
    arcs.push([targets[best], node]);
  }
  return arcs;
}

/** One solver's graph on a specimen: all its arcs, or with a `source` those of the shortest paths from it. */
export function arcScene(caller: string, specimen: Specimen, solver: unknown, source?: number): Scene {
  const { graph, places, course } = drawingOf(caller, specimen.patch, solver);
  const all = allArcs(graph, places.length);
  const inModel = (place: Vec3): Vec3 => add(place, specimen.mesh.origin);
  const root = source === undefined ? undefined : specimen.numbers[source];
  const along: Vec3[][] = [];
  const across: Vec3[][] = [];
  for (const [from, to] of root === undefined ? all : treeArcs(graph, places.length, root)) {
    const way = course(from, to);
    (way.along ? along : across).push([places[from], ...way.bends, places[to]].map(inModel));
  }
  const overlays: Overlay[] = [
    { kind: "lines", lines: across, color: ACROSS, width: 1.2 },
    { kind: "lines", lines: along, color: ALONG, width: 1.6 },
    root === undefined
      ? { kind: "points", points: places.map(inModel), color: ALONG, size: 5 }
      : { kind: "points", points: [inModel(places[root])], color: SOURCE },
  ];
  const title = `${solver}: ${formatNumber(places.length)} nodes, ${formatNumber(all.length)} arcs`;
  return { surface: specimen.snapshot(), title, overlays };
}

/**
 * The graphs of `edges`, `graph` and `steiner` on a small mesh: black arcs run along edges, and red ones cross faces.
 * With `from`, only the arcs of the shortest paths from there are drawn.
 * @example await study.arcs(shapes.plane({ triangles: 32 }));
 */
export async function arcs(mesh: StudyMesh, options: Options<typeof KEYS[number]> = {}): Promise<View> {
  using job = new Job("study.arcs", options, KEYS);
  const { solvers = ["edges", "graph", "steiner"], from } = options;
  solversOf(job.caller, solvers);
  const specimen = await specimenOf(job, mesh);
  const source = from === undefined ? undefined : chosenSource(job, specimen);
  const scenes = solvers.map((solver) => arcScene(job.caller, specimen, solver, source));
  return new View(scenes.map((scene) => () => scene));
}
