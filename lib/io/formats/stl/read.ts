// Reading STL. The format repeats a vertex in each of its triangles; here vertices are numbered by first appearance.
import type { RawMesh } from "../../../mesh/data.ts";
import { PointSet } from "../../../mesh/repair/points.ts";
import type { MeshFile } from "../../format.ts";
import { MeshBuilder } from "../../reading/builder.ts";
import { sizeProblem } from "../../limits.ts";
import { badCoordinate, CUT_SHORT, fewCorners, fileError } from "../../problems.ts";
import { Scanner } from "../../reading/scanner.ts";
import { findFacets, hasBinaryStlLength, packFacets, statedCount } from "./facets.ts";
import { numberVertices, STL_HEADER, STL_RECORD } from "./vertices.ts";

/** Reads either kind. Binary files often begin with "solid" too, but text has no zero bytes. */
export function readStl({ bytes, name }: MeshFile): RawMesh {
  const head = bytes.subarray(0, 1024);
  const binary = hasBinaryStlLength(bytes) ||
    (head.includes(0) && !/facet\s+normal/i.test(String.fromCharCode(...head)));
  return binary ? readBinary(bytes, name) : readText(new Scanner(bytes, name));
}

function readText(text: Scanner): RawMesh {
  const mesh = new MeshBuilder(text.name);
  const points = new PointSet(text.bytes.length / 512);
  let inSolid = false;
  let corners = 0;
  let first = 0;
  let second = 0;
  const endFacet = (): void => {
    if (corners === 1 || corners === 2) text.fail(fewCorners(corners));
    corners = 0;
  };
  while (text.skipToWord()) {
    if (text.accept("vertex")) {
      const vertex = points.add(text.coordinate(), text.coordinate(), text.coordinate());
      if (corners === 0) first = vertex;
      else if (corners === 1) second = vertex;
      else if (corners === 2) mesh.addTriangle(first, second, vertex);
      else mesh.extendPolygon(corners, vertex);
      corners++;
      inSolid = true;
    } else if (text.accept("normal")) {
      // The winding says the same, and exporters print all manner of things for the normal of a thin triangle.
      for (let k = 0; k < 3; k++) text.skipNumber();
    } else if (text.accept("facet") || text.accept("endloop") || text.accept("endfacet")) endFacet();
    else if (text.accept("outer") || text.accept("loop")) continue;
    else if (text.accept("solid")) {
      endFacet();
      mesh.startGroup(mesh.groups.add(text.rest()));
      inSolid = true;
    } else if (text.accept("color")) text.skipLine();
    else {
      const start = text.at;
      const word = text.word().toLowerCase();
      if (word.startsWith("endsolid") || (word === "end" && text.hasWord() && text.accept("solid"))) {
        endFacet();
        text.skipLine();
        inSolid = false;
      } else if (word !== "end") {
        text.at = start;
        text.failExpecting('an STL keyword such as "solid", "facet" or "vertex"');
      }
    }
  }
  if (inSolid) text.failExpecting('"endsolid"');
  mesh.positions = points.positions();
  mesh.vertexCount = points.size;
  return mesh.finish();
}

function readBinary(bytes: Uint8Array, name: string): RawMesh {
  if (bytes.length < STL_HEADER) {
    throw fileError(name, `the header is incomplete. ${CUT_SHORT}`, `byte ${bytes.length}`);
  }
  const stated = statedCount(bytes);
  const starts = hasBinaryStlLength(bytes) ? undefined : findFacets(bytes);
  const count = starts?.length ?? stated;
  if (count < stated) {
    const problem = `the header claims ${stated} triangles, but the file ends after ${count}. ${CUT_SHORT}`;
    throw fileError(name, problem, `byte ${bytes.length}`);
  }
  const tooMany = sizeProblem(0, count);
  if (tooMany) throw fileError(name, tooMany, `byte ${STL_HEADER - 4}`);

  const corners = new Int32Array(3 * count);
  const { positions, finite } = numberVertices(starts ? packFacets(bytes, starts) : bytes, corners);
  if (finite) return { positions, corners };
  const i = positions.findIndex((value) => !Number.isFinite(value));
  const h = corners.indexOf(Math.floor(i / 3));
  const record = starts?.[Math.floor(h / 3)] ?? STL_HEADER + STL_RECORD * Math.floor(h / 3);
  throw fileError(name, badCoordinate(positions[i]), `byte ${record + 12 + 12 * (h % 3) + 4 * (i % 3)}`);
}
