// What covers the surface: materials or a field's colours, with isolines, the selection's tint and the wireframe.
import { toLinear } from "../../io/color.ts";
import type { Probe } from "./probe.ts";
import type { Setting } from "./stage.ts";
import { type Finish, FINISH_SIZE } from "./studio.ts";

/** A style with its defaults filled in, as far as the surface's colour goes. */
export interface Palette {
  colormap: Uint8Array;
  range: readonly [low: number, high: number];
  isolines: number;
  wireframe: boolean;
  highlight: boolean;
  /** The width of a thin line, in pixels. */
  hairline: number;
}

const SELECTED = [1, 0.55, 0.1].map(toLinear);

function blend(finish: Finish, red: number, green: number, blue: number, share: number): void {
  finish[0] += (red - finish[0]) * share;
  finish[1] += (green - finish[1]) * share;
  finish[2] += (blue - finish[2]) * share;
}

/** Draws over a finish in a darker tone, or a paler one where it is too dark for that to show. */
function scribe(finish: Finish, share: number): void {
  if (!(share > 0)) return;
  const dark = finish[0] + 2 * finish[1] + 0.3 * finish[2] < 0.2;
  if (dark) blend(finish, 0.6, 0.6, 0.65, share * share);
  else blend(finish, 0, 0, 0, share * (2 - share));
}

/** Finds the finish at points of one scene. */
export class Painter {
  readonly #labels: Int32Array;
  readonly #values: Float32Array | undefined;
  readonly #surface: Setting["surface"];
  readonly #palette: Palette;
  readonly #finishes: Float64Array;
  readonly #tints: Float32Array;
  readonly #colormap: Float32Array;
  /** Shaded points per pixel, along one side. */
  readonly #density: number;

  /** `values` are those of a field, at each corner. */
  constructor(surface: Setting["surface"], values: Float32Array | undefined, palette: Palette, density: number) {
    this.#labels = surface.labels;
    this.#surface = surface;
    this.#values = values;
    this.#palette = palette;
    this.#density = density;
    this.#colormap = Float32Array.from(palette.colormap, (byte) => toLinear(byte / 255));
    this.#finishes = new Float64Array(FINISH_SIZE * surface.regions.length);
    this.#tints = Float32Array.from(surface.regions, ({ selected }) => palette.highlight && selected ? 0.55 : 0);
    surface.regions.forEach(({ material: { color, roughness, metalness } }, id) => {
      this.#finishes.set([...color.map(toLinear), roughness, metalness, 1], FINISH_SIZE * id);
    });
  }

  /** Writes the finish at a probe. */
  paint(probe: Probe, finish: Finish): void {
    const label = this.#labels[probe.face];
    const tint = this.#tints[label];
    for (let k = 0; k < FINISH_SIZE; k++) finish[k] = this.#finishes[FINISH_SIZE * label + k];
    if (this.#surface.colors && this.#surface.regions[label].smooth) this.#paintSmoothly(probe, finish);
    const mapped = this.#values !== undefined && this.#paintField(this.#values, probe, finish);
    if (tint > 0) blend(finish, SELECTED[0], SELECTED[1], SELECTED[2], mapped ? tint / 3 : tint);
    if (probe.behind && !mapped) blend(finish, 0, 0, 0, 0.2);
    if (this.#palette.wireframe) this.#paintEdges(probe, finish);
  }

  #paintSmoothly({ face, weights }: Probe, finish: Finish): void {
    const blended = (values: Float32Array, width: number, k: number): number => {
      const at = 3 * width * face + k;
      const value = weights[0] * values[at] + weights[1] * values[at + width] + weights[2] * values[at + 2 * width];
      return Math.max(0, Math.min(1, value));
    };
    for (let k = 0; k < 3; k++) finish[k] = toLinear(blended(this.#surface.colors!, 3, k));
    for (let k = 0; k < 2; k++) finish[3 + k] = blended(this.#surface.finishes!, 2, k);
  }

  /** How much of a shaded point a line covers, whose middle is `distance` pixels away. */
  #coverage(distance: number, width: number): number {
    return Math.max(0, Math.min(1, width * this.#density, (width / 2 - distance) * this.#density + 0.5));
  }

  #paintField(values: Float32Array, { face, weights, across, down }: Probe, finish: Finish): boolean {
    const { range, isolines, hairline } = this.#palette;
    const low = range[0];
    const scale = 1 / (range[1] - low);
    const a = values[3 * face], b = values[3 * face + 1] - a, c = values[3 * face + 2] - a;
    const level = (a + weights[1] * b + weights[2] * c - low) * scale;
    if (!Number.isFinite(level)) return false;
    const at = 255 * Math.max(0, Math.min(1, level));
    const entry = Math.min(254, at | 0);
    const map = this.#colormap;
    for (let k = 0, i = 3 * entry; k < 3; k++, i++) finish[k] = map[i] + (at - entry) * (map[i + 3] - map[i]);
    finish[3] = 0.75;
    finish[4] = 0;
    finish[5] = 0.62;

    const bands = isolines + 1;
    const line = Math.round(level * bands);
    if (line < 1 || line > isolines) return true;
    const dx = across[1] * b + across[2] * c, dy = down[1] * b + down[2] * c;
    const spacing = 1 / (Math.sqrt(dx * dx + dy * dy) * Math.abs(scale) * bands);
    // Lines closer than a few widths would only make moiré, so they fade.
    const strength = 0.62 * Math.min(1, spacing / (4 * hairline));
    scribe(finish, strength * this.#coverage(Math.abs(level * bands - line) * spacing, 1.1 * hairline));
    return true;
  }

  #paintEdges({ weights, across, down }: Probe, finish: Finish): void {
    let nearest = Infinity;
    let largest = 0;
    for (let k = 0; k < 3; k++) {
      const altitude = 1 / Math.sqrt(across[k] * across[k] + down[k] * down[k]);
      nearest = Math.min(nearest, weights[k] * altitude);
      largest = Math.max(largest, altitude);
    }
    const width = Math.min(0.8 * this.#palette.hairline, largest / 7);
    scribe(finish, 0.7 * this.#coverage(nearest, width));
  }
}
