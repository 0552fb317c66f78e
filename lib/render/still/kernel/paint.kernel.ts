// What covers the surface: materials or a field's colours, with isolines, the selection's tint and the wireframe.
import { Floats, none, Quads } from "../../../wasm/arrays.kernel";
import { all, column, greater, lesser, where } from "../../../wasm/lanes.kernel";
import { absolute, bitsOf, inverseLength, nearest, within } from "../../../wasm/quads.kernel";
import { onCurve } from "./canvas.kernel";
import { acrossB, acrossC, behind, downB, downC, weightA, weightB, weightC } from "./probe.kernel";
import { labels } from "./stage.kernel";

/** For each region: its colour in linear light and roughness; then its metalness, its tint, and 1 if it is smooth. */
let materials = none<Quads>();
/** The colour of the selection's tint. */
let selected = none<Floats>();
let hasWireframe = false;
/** The width of a thin line in pixels, and the shaded points along a pixel's side. */
let hairline: f32 = 0, density: f32 = 0;

export function useMaterials(
  materials_: Quads, selected_: Floats, wireframe: bool, hairline_: f32, density_: f32,
): void {
  materials = materials_;
  selected = selected_;
  hasWireframe = wireframe;
  hairline = hairline_;
  density = density_;
}

/** At each corner: its colour in sRGB, and its roughness and metalness. */
export let colors = none<Floats>();
let finishes = none<Floats>();
let toLinear = none<Floats>();

export function useSmoothColor(colors_: Floats, finishes_: Floats, toLinear_: Floats): void {
  colors = colors_;
  finishes = finishes_;
  toLinear = toLinear_;
}

/** At each corner, from 0 at the low end of the colour map to 1 at the high. */
let levels = none<Floats>();
/** 256 colours in linear light. */
let colormap = none<Floats>();
let isolines: f32 = 0;

export function useField(levels_: Floats, colormap_: Floats, isolines_: f32): void {
  levels = levels_;
  colormap = colormap_;
  isolines = isolines_;
}

/** The finish at the probe. `relief` is 1 for full lighting, and less where colours must be read as values. */
export let red = all(0), green = all(0), blue = all(0);
export let roughness = all(0), metal = all(0), relief = all(0);

@inline function blend(r: v128, g: v128, b: v128, share: v128): void {
  red = red + (r - red) * share;
  green = green + (g - green) * share;
  blue = blue + (b - blue) * share;
}

/** Draws over the finish in a darker tone, or a paler one where it is too dark for that to show. */
function scribe(amount: v128): void {
  const share = greater(all(0), amount);
  const isDark = red + all(2) * green + all(0.3) * blue < all(0.2);
  blend(all(0.6) & isDark, all(0.6) & isDark, all(0.65) & isDark, share * where(isDark, share, all(2) - share));
}

/** Number `k` of so many at each corner of some faces. */
@inline function atCorner(values: Floats, width: i32, faces: v128, corner: i32, k: i32): v128 {
  return values.gather(i32x4.add(i32x4.mul(faces, i32x4.splat(3 * width)), i32x4.splat(corner * width + k)));
}

function blended(values: Floats, width: i32, faces: v128, k: i32): v128 {
  const a = atCorner(values, width, faces, 0, k);
  const b = atCorner(values, width, faces, 1, k);
  const c = atCorner(values, width, faces, 2, k);
  return within(weightA * a + weightB * b + weightC * c, 0, 1);
}

function paintSmoothly(faces: v128, isSmooth: v128): void {
  red = where(isSmooth, onCurve(toLinear, blended(colors, 3, faces, 0)), red);
  green = where(isSmooth, onCurve(toLinear, blended(colors, 3, faces, 1)), green);
  blue = where(isSmooth, onCurve(toLinear, blended(colors, 3, faces, 2)), blue);
  roughness = where(isSmooth, blended(finishes, 2, faces, 0), roughness);
  metal = where(isSmooth, blended(finishes, 2, faces, 1), metal);
}

/** How much of a shaded point a line covers, whose middle is `distance` pixels away. */
@inline function coverage(distance: v128, width: v128): v128 {
  return within(lesser((width * all(0.5) - distance) * all(density) + all(0.5), width * all(density)), 0, 1);
}

function mapped(channel: i32, level: v128): v128 {
  const at = all(255) * within(level, 0, 1);
  const entry = lesser(all(254), f32x4.floor(at));
  const i = nearest(all(3) * entry + all(<f32>channel));
  const below = colormap.gather(i);
  return below + (at - entry) * (colormap.gather(i32x4.add(i, i32x4.splat(3))) - below);
}

/** Returns a mask of the points where the field is defined. */
function paintField(faces: v128): v128 {
  const a = atCorner(levels, 1, faces, 0, 0);
  const b = atCorner(levels, 1, faces, 1, 0) - a, c = atCorner(levels, 1, faces, 2, 0) - a;
  const level = a + weightB * b + weightC * c;
  const isDefined = absolute(level) < all(Infinity);
  blend(mapped(0, level), mapped(1, level), mapped(2, level), all(1) & isDefined);
  roughness = where(isDefined, all(0.75), roughness);
  metal = where(isDefined, all(0), metal);
  relief = where(isDefined, all(0.62), relief);

  const bands = all(isolines + 1);
  const line = f32x4.nearest(level * bands);
  const spacing = inverseLength(acrossB * b + acrossC * c, downB * b + downC * c, all(0)) / bands;
  // Lines closer than a few widths would only make moiré, so they fade.
  const strength = all(0.62) * lesser(all(1), spacing / all(4 * hairline));
  const covered = coverage(absolute(level * bands - line) * spacing, all(1.1 * hairline));
  // Where the field is level it has no lines, even at a line's own value.
  const hasSlope = f32x4.ne(b, all(0)) | f32x4.ne(c, all(0));
  scribe(strength * covered & (line > all(0)) & (line < bands) & hasSlope);
  return isDefined;
}

function paintEdges(): void {
  const altitudeA = inverseLength(acrossB + acrossC, downB + downC, all(0));
  const altitudeB = inverseLength(acrossB, downB, all(0));
  const altitudeC = inverseLength(acrossC, downC, all(0));
  const distance = lesser(lesser(weightA * altitudeA, weightB * altitudeB), weightC * altitudeC);
  const width = lesser(all(0.8 * hairline), greater(greater(altitudeA, altitudeB), altitudeC) / all(7));
  scribe(all(0.7) * coverage(distance, width));
}

/** Number `k` of the materials of four faces. */
@inline function ofMaterial(k: u32, faces: v128): v128 {
  return column(
    k % 4,
    materials[2 * labels[i32x4.extract_lane(faces, 0)] + k / 4],
    materials[2 * labels[i32x4.extract_lane(faces, 1)] + k / 4],
    materials[2 * labels[i32x4.extract_lane(faces, 2)] + k / 4],
    materials[2 * labels[i32x4.extract_lane(faces, 3)] + k / 4],
  );
}

/** Finds the finish at the probe, which is on these faces. */
export function paint(faces: v128): void {
  const r = ofMaterial(0, faces), g = ofMaterial(1, faces), b = ofMaterial(2, faces), rough = ofMaterial(3, faces);
  const metalness = ofMaterial(4, faces), tint = ofMaterial(5, faces), isSmooth = ofMaterial(6, faces) > all(0);
  red = r;
  green = g;
  blue = b;
  roughness = rough;
  metal = metalness;
  relief = all(1);
  if (colors && bitsOf(isSmooth)) paintSmoothly(faces, isSmooth);
  const isMapped = levels ? paintField(faces) : all(0);
  blend(selected.spread(0), selected.spread(1), selected.spread(2), where(isMapped, tint / all(3), tint));
  blend(all(0), all(0), all(0), v128.andnot(all(0.2) & behind, isMapped));
  if (hasWireframe) paintEdges();
}
