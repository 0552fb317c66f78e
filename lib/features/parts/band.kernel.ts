// The faces round a neck as a mesh of their own, and the equations for the values that outline.ts spreads over them.
import { faceOf, next, previous } from "../../mesh/data.kernel";
import { allot, checkInterruptAt, Doubles, Ints, none, record, zeros } from "../../wasm/arrays.kernel";
import { enlarged } from "../../wasm/list.kernel";
import { addTo, norm, normalise, squareBetween, writeAreaVector } from "../../wasm/vectors.kernel";
import { ofFace, side, spacing } from "../cells.kernel";
import * as surface from "../surface.kernel";
import { sidesAround } from "./collar.kernel";

/** How far the values spread on a smooth surface, and how far from the neck they are computed, in spacings. */
const SPREAD = 1.0;
const REACH = 2.6;
/** How much a fold holds them back, for a turn of a radian in a spacing. */
const RESISTANCE = 100.0;

/** In the place of a twin: the surface ends here, or only the band does. */
export const BOUNDARY = -1;
export const BEYOND = -2;

export let faceCount = 0;
export let vertexCount = 0;
export let corners = none<Ints>();
export let twins = none<Ints>();
/** For each vertex, its number in the surface. */
let vertices = none<Ints>();
/** For each face: its area vector, and the side of its cell, as `sidesAround` gives it. */
export let areaVectors = none<Doubles>();
let sides = none<Ints>();

@inline export function startOf(h: i32): Doubles {
  return surface.points.from(3 * vertices[corners[h]]);
}

/** Lists the faces of the cells that have a side, and returns the place of each of the surface's in that list, or -1. */
function listFaces(cellSides: Ints): Ints {
  const places = allot<i32>(surface.faceCount);
  faceCount = 0;
  for (let face = 0; face < surface.faceCount; face++) {
    const isIn = i32(cellSides[ofFace[face]] !== 0);
    places[face] = select(faceCount, -1, isIn);
    faceCount += isIn;
  }
  return places;
}

function copyFace(face: i32, places: Ints, numbers: Ints): void {
  const first = 3 * places[face];
  for (let k = 0; k < 3; k++) {
    const vertex = surface.corners[3 * face + k];
    if (numbers[vertex] < 0) {
      numbers[vertex] = vertexCount;
      vertices[vertexCount++] = vertex;
    }
    corners[first + k] = numbers[vertex];
    const twin = surface.twins[3 * face + k];
    twins[first + k] = twin < 0 ? BOUNDARY : places[faceOf(twin)] < 0 ? BEYOND : 3 * places[faceOf(twin)] + twin % 3;
  }
  writeAreaVector(areaVectors.from(first), startOf(first), startOf(first + 1), startOf(first + 2));
}

function copyBand(cellSides: Ints): void {
  const places = listFaces(cellSides);
  const numbers = allot<i32>(surface.vertexCount);
  memory.fill(numbers.at(0), 0xff, 4 * surface.vertexCount);
  corners = allot<i32>(3 * faceCount);
  twins = allot<i32>(3 * faceCount);
  vertices = allot<i32>(min(3 * faceCount, surface.vertexCount));
  areaVectors = allot<f64>(3 * faceCount);
  sides = allot<i32>(faceCount);
  vertexCount = 0;
  for (let face = 0; face < surface.faceCount; face++) {
    if (places[face] < 0) continue;
    checkInterruptAt(places[face]);
    sides[places[face]] = cellSides[ofFace[face]];
    copyFace(face, places, numbers);
  }
}

@inline function areaAt(h: i32): f64 {
  return norm(areaVectors.from(3 * faceOf(h))) / 2;
}

/** Writes how firmly each vertex is held, and that times the value that it is held to. */
function weigh(masses: Doubles, pulls: Doubles): void {
  for (let h = 0; h < 3 * faceCount; h++) {
    const own = sides[faceOf(h)];
    // The cells next to the neck may be on the wrong side of the fold, and have little say.
    const say = abs(own) > 1 ? 1.0 : 0.1;
    // The band's own edge is held, so that the line cannot leave by it.
    const weight = twins[h] === BEYOND ? 1e3 : say * areaAt(h) / 3 / (SPREAD * spacing * SPREAD * spacing);
    masses[corners[h]] += weight;
    pulls[corners[h]] += own > 0 ? weight : -weight;
  }
}

function vertexNormals(): Doubles {
  const normals = zeros<f64>(3 * vertexCount);
  for (let h = 0; h < 3 * faceCount; h++) addTo(normals.from(3 * corners[h]), areaVectors.from(3 * faceOf(h)), side);
  for (let vertex = 0; vertex < vertexCount; vertex++) normalise(normals.from(3 * vertex));
  return normals;
}

/** A half-edge's cotangent weight, and less where the surface folds along the way. */
function conductanceOf(h: i32, normals: Doubles): f64 {
  const a = startOf(h), b = startOf(next(h)), c = startOf(previous(h));
  const m = normals.from(3 * corners[h]), n = normals.from(3 * corners[next(h)]);
  const square = squareBetween(a, b);
  const bend = ((n[0] - m[0]) * (b[0] - a[0]) + (n[1] - m[1]) * (b[1] - a[1]) + (n[2] - m[2]) * (b[2] - a[2])) / square;
  const fold = bend < 0 ? bend * spacing : 0;
  const cotangent = (squareBetween(a, c) + squareBetween(b, c) - square) / areaAt(h) / 4;
  return (cotangent > 0.02 ? min(cotangent / 2, 100) : 0.01) / (1 + RESISTANCE * fold * fold);
}

/** Where each vertex's row begins, one place further on. Entering the rows then brings that to its own place. */
function countEntries(): Ints {
  const starts = zeros<i32>(vertexCount + 2);
  for (let h = 0; h < 3 * faceCount; h++) {
    starts[corners[h] + 2] += 1;
    starts[corners[next(h)] + 2] += i32(twins[h] < 0);
  }
  for (let v = 2; v < vertexCount + 2; v++) starts[v] += starts[v - 1];
  return starts;
}

/** A `SparseMatrix`, with the band's masses and the right-hand side. outline.ts reads the fields in this order. */
@unmanaged
class System {
  size: i32;
  starts: Ints;
  neighbours: Ints;
  entries: Doubles;
  diagonal: Doubles;
  masses: Doubles;
  values: Doubles;

  @inline conduct(from: i32, to: i32, conductance: f64): void {
    const at = this.starts[from + 1];
    this.starts[from + 1] = at + 1;
    this.neighbours[at] = to;
    this.entries[at] = -conductance;
    this.diagonal[from] += conductance;
  }
}

/** Makes the band round a neck, and returns its equations. */
export function bandAround(arcs: Ints, length: i32): System {
  copyBand(sidesAround(arcs, length, REACH * spacing));
  const system = record<System>();
  system.size = vertexCount;
  system.starts = countEntries();
  system.neighbours = allot<i32>(system.starts[vertexCount + 1]);
  system.entries = allot<f64>(system.starts[vertexCount + 1]);
  system.masses = allot<f64>(vertexCount).fill(1e-9, vertexCount);
  system.values = zeros<f64>(vertexCount);
  weigh(system.masses, system.values);
  system.diagonal = enlarged<f64>(system.masses, vertexCount, vertexCount);
  const normals = vertexNormals();
  for (let h = 0; h < 3 * faceCount; h++) {
    checkInterruptAt(h);
    if (twins[h] > h) continue;
    const conductance = conductanceOf(h, normals) + (twins[h] < 0 ? 0 : conductanceOf(twins[h], normals));
    system.conduct(corners[h], corners[next(h)], conductance);
    system.conduct(corners[next(h)], corners[h], conductance);
  }
  return system;
}
