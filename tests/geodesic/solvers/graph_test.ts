import { assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { buildGraph, meshGraph, patchGraph } from "../../../lib/geodesic/solvers/graph/graph.ts";
import { GraphFront } from "../../../lib/geodesic/solvers/graph/front.ts";
import { Patch } from "../../../lib/mesh/patch.ts";
import { versionOf } from "../../../lib/pattern/pattern.ts";
import { enter } from "../../../lib/pattern/history/version.ts";
import { searchWithHeap } from "../../../lib/study/experiments/queues.ts";
import { boundary, dist, fromMesh, poisson, shapes, vertex } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";

const from = (design) => design.withSolver("graph").measure(dist(vertex(0))).atVertices();

Deno.test("a dual arc is the straight line across two unfolded triangles", () => {
  const folded = [[0, 1, 0], [-1, 0, 0], [1, 0, 0], [0.5, 0, 2]];
  const distances = from(fromMesh({ positions: folded, triangles: [[0, 1, 2], [2, 1, 3]] }));
  assertAlmostEquals(distances[3], Math.hypot(0.5, 3), 1e-6);
});

Deno.test("where that line leaves the triangles, the arc goes round the corner", () => {
  const dart = [[2, 1, 0], [-1, 0, 0], [1, 0, 0], [2, -1, 0]];
  assertAlmostEquals(from(fromMesh({ positions: dart, triangles: [[0, 1, 2], [2, 1, 3]] }))[3], 2 * Math.SQRT2, 1e-6);
});

Deno.test("boundary edges are arcs in both directions", () => {
  const distances = from(fromMesh({ positions: [[0, 0, 0], [3, 0, 0], [0, 4, 0]], triangles: [[0, 1, 2]] }));
  assertEquals([...distances], [0, 3, 4]);
});

Deno.test("on a plane the graph is never short, and long by a few percent at most", () => {
  const plane = shapes.plane({ triangles: 1800 }), reading = plane.withSolver("graph").measure(dist([0, 0, 0]));
  for (const point of m.verticesOf(plane)) {
    assertGreater(reading.at(point), m.gap(point) - 1e-6);
    // The widest gap between the directions of arcs is 45°.
    assertLess(reading.at(point), m.gap(point) / Math.cos(Math.PI / 8) + 1e-6);
  }
});

Deno.test("two fronts that take turns on one graph keep their own distances, which are Dijkstra's", () => {
  const { mesh, tree } = versionOf(shapes.vase({ triangles: 6000 })).family, patch = new Patch(mesh, tree.domain([0]));
  const graph = patchGraph(patch),
    fronts = [0, 1].map(() => new GraphFront(patch, graph)),
    faces = [5, 900, 3000, 5000];
  faces.forEach((face, i) => fronts[i % 2].add([{ face, weights: [1, 0, 0] }]));
  const each = faces.map((face) => searchWithHeap(graph, patch.corners[3 * face]));
  fronts.forEach(({ distances }, i) =>
    distances.forEach((distance, v) => assertAlmostEquals(distance, Math.min(each[i][v], each[i + 2][v]), 1e-5))
  );
});

Deno.test("the kernel's distances are, bit for bit, those of a plain search in single precision", () => {
  const { mesh, tree } = versionOf(shapes.vase({ triangles: 6000 })).family, patch = new Patch(mesh, tree.domain([0]));
  const graph = patchGraph(patch), front = new GraphFront(patch, graph), { spans, targets, lengths } = graph;
  front.add([{ face: 0, weights: [1, 0, 0] }]);
  const plain = new Float32Array(patch.vertexCount).fill(Infinity), queue = [patch.corners[0]];
  plain[queue[0]] = 0;
  for (const node of queue) {
    for (let i = spans[2 * node]; i < spans[2 * node + 1]; i += 2) {
      const further = Math.fround(plain[node] + lengths[i + 1]);
      if (further < plain[targets[i]]) plain[targets[i]] = further, queue.push(targets[i]);
    }
  }
  assertEquals([...front.distances], [...plain]);
});

function assertFresh(design) {
  const { mesh, tree } = enter(versionOf(design)).family, { corners, links, lengths, leaving, vertexCount } = mesh;
  const arcs = ({ spans, targets, lengths }, node) =>
    m.range((spans[2 * node + 1] - spans[2 * node]) / 2).map((i) => spans[2 * node] + 2 * i)
      .map((at) => `${targets[at]}: ${lengths[at + 1]}`).sort().join();
  const kept = meshGraph(mesh),
    fresh = buildGraph({ corners, twins: links, lengths, leaving }, vertexCount, mesh.faceCount);
  for (let node = 0; node < vertexCount; node++) assertEquals(arcs(kept, node), arcs(fresh, node), `node ${node}`);
  for (const id of [0, ...m.ids(design).slice(0, 3)]) {
    const patch = new Patch(mesh, tree.domain([id]));
    const [a, b] = [patchGraph(patch), buildGraph(patch, patch.vertexCount, patch.faceCount)].map((graph) => {
      const front = new GraphFront(patch, graph);
      front.add([{ face: 0, weights: [1, 0, 0] }]);
      return front.distances;
    });
    a.forEach((distance, v) => assertAlmostEquals(distance, b[v], 1e-6));
  }
  return kept;
}

Deno.test("the updated graph equals one built afresh after cuts, displacement, slits, undo and redo", () => {
  const start = shapes.cylinder({ triangles: 3000 }).withSolver("graph"), first = assertFresh(start), refine = false;
  const dot = start.contour(dist([0, 0, 0.5]), { at: 0.3, refine });
  assertEquals(assertFresh(dot) === first, true, "a small cut repairs the graph and does not build another");
  const steps = [
    (d) => d.select("inside").displace({ height: 0.2, refine }),
    (d) => d.voronoi(poisson(4), { refine }),
    (d) => d.find("outside").polyline([[0, -1, -0.5], [0, 1, -0.5]]),
    (d) => d.undo(3),
    (d) => d.redo(2),
    (d) => d.root().stream(dist(boundary(0)), { count: 3, refine }),
    (d) => d.select({ index: 1 }).refine({ edge: 0.06 }),
    (d) => d.atStep(0),
  ];
  steps.reduce((design, step) => (assertFresh(design = step(design)), design), dot);
});

Deno.test("a hub with more arcs than the search compares at a time reaches each end of its spokes", () => {
  const count = 701;
  const rim = m.range(count).map((i) => [Math.cos(2 * Math.PI * i / count), Math.sin(2 * Math.PI * i / count), 0]);
  const triangles = m.range(count).map((i) => [0, 1 + i, 1 + (i + 1) % count]);
  const fromRim = fromMesh({ positions: [[0, 0, 0], ...rim], triangles }).withSolver("graph").measure(dist(vertex(1)));
  const distances = fromRim.atVertices();
  // The way through the hub is 2 long, and that along the rim as long as its angle.
  m.range(count).forEach((i) => {
    assertAlmostEquals(distances[1 + i], Math.min(2, 2 * Math.PI * Math.min(i, count - i) / count), 1e-3);
  });
});
