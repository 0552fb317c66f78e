// Labels for the selected regions, their loops or their sides, placed where the camera is likely to see them.
import { distance, dot, rangeOf, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { depthsOf } from "../geodesic/solver.ts";
import { virtualSource } from "../geodesic/solvers/virtual_source/front.ts";
import { vertexNormals } from "../mesh/normals.ts";
import { enter, type Version } from "../pattern/history/version.ts";
import { queryEach } from "../pattern/queries/query.ts";
import { pathOf, positionsAlong } from "../pattern/seeds/path.ts";
import type { Workspace } from "../pattern/step/workspace.ts";
import type { Overlay } from "../render/scene.ts";

/** A point that is deep in a region and faces the eye. A ring is as deep all the way round, so there facing decides. */
function placeFor(work: Workspace, eye: Vec3): Vec3 {
  work.prepare({ metric: false });
  const { plain } = work;
  const depths = depthsOf(virtualSource, plain);
  const normals = vertexNormals(plain);
  const [, deepest] = rangeOf(depths);
  const from = work.fromModel(eye);
  let best = 0;
  let highest = -Infinity;
  for (let v = 0; v < plain.vertexCount; v++) {
    const facing = dot(vectorAt(normals, v), unit(subtract(from, vectorAt(plain.positions, v))));
    const score = facing + (deepest > 0 && depths[v] <= deepest ? depths[v] / deepest : 1);
    if (score > highest) [best, highest] = [v, score];
  }
  return work.toModel(vectorAt(plain.positions, best));
}

/** The overlays that name the selection's parts, for a camera at `eye`. Lines and corners are drawn in `color`. */
export function labelsOf(version: Version, kind: "regions" | "loops" | "sides", eye: Vec3, color: string): Overlay[] {
  if (kind === "regions") {
    const place = (id: number): Vec3 =>
      queryEach(
        { ...version, selection: [id] },
        { caller: "view", args: {}, check() {} },
        (work) => placeFor(work, eye),
      )[0];
    return [{ kind: "labels", labels: version.selection.map((id) => ({ text: String(id), position: place(id) })) }];
  }
  const regions = version.selection.map(enter(version).regionOf);
  const parts = regions.flatMap(({ id, loops }) => {
    const owner = regions.length > 1 ? `${id}: ` : "";
    return loops.flatMap((loop, l) => {
      if (kind === "loops") return [{ text: `${owner}boundary(${l})`, points: loop.points }];
      return loop.sides.map(({ points }, s) => ({ text: `${owner}side(${s}${l ? `, ${l}` : ""})`, points }));
    });
  });
  return [
    { kind: "lines", lines: parts.map(({ points }) => points), color },
    { kind: "points", points: regions.flatMap((region) => region.corners), color },
    { kind: "labels", labels: parts.map(({ text, points }) => ({ text, position: placeOn(points, eye) })) },
  ];
}

/**
 * A label stands a little off the middle of a side, or off the point of a loop that is nearest the eye: the region across
 * runs the other way, so their two labels lie apart.
 */
function placeOn(points: Vec3[], eye: Vec3): Vec3 {
  const path = pathOf(points, distance(points[0], points.at(-1)!) === 0);
  if (!path.closed) return positionsAlong(path, [0.42])[0];
  const shares = Array.from({ length: 64 }, (_, i) => i / 64);
  const samples = positionsAlong(path, shares);
  const gaps = samples.map((sample) => distance(sample, eye));
  return samples[(gaps.indexOf(Math.min(...gaps)) + 4) % 64];
}
