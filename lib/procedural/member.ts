// A region as conditions see it. What costs a solve or a walk round it is read only when a condition asks.
import { meanOf, norm } from "../base/vector.ts";
import type { Pattern } from "../pattern/pattern.ts";
import type { Region } from "../pattern/regions/region.ts";
import type { Condition, Range } from "./grammar.ts";
import { type Shape, shapeOf } from "./macros/course.ts";
import { inspect, type Sample, samplesOf } from "./macros/samples.ts";
import { axisOf } from "./macros/turning.ts";

/** What members are measured on and in. */
export interface Gauge {
  /** The latest design. Reading an earlier one would move the mesh back. */
  current(): Pattern;
  /** The units of a member's area and size. */
  area: number;
  size: number;
}

/** How many points tell how a region bends. */
const SAMPLES = 400;

export class Member {
  readonly id: number;
  readonly tag: string;
  /** Its share of the area being decorated. */
  readonly area: number;
  /** How many regions it stands for under a symmetry, with itself. */
  readonly repeats: number;
  readonly #gauge: Gauge;
  readonly #known = new Map<string, unknown>();

  /** `after` is the macro that made it, if the grammar did. */
  constructor(region: Region, gauge: Gauge, readonly level: number, readonly after?: string, tag: string = region.tag) {
    this.id = region.id;
    this.tag = tag;
    this.area = region.area / gauge.area;
    this.repeats = 1 + region.copies.length;
    this.#gauge = gauge;
  }

  #read<T>(name: string, read: (region: Region, design: Pattern) => T): T {
    if (!this.#known.has(name)) {
      const design = this.#gauge.current().find(this.id);
      this.#known.set(name, read(design.selection[0], design));
    }
    return this.#known.get(name) as T;
  }

  get #outline(): { shape: Shape; loops: number; corners: number } {
    return this.#read("outline", ({ loops }) => ({
      shape: shapeOf(loops),
      loops: loops.length,
      corners: loops.reduce((sum, loop) => sum + loop.corners.length, 0),
    }));
  }

  get #samples(): Sample[] {
    return this.#read("samples", (_, design) => inspect(design, "decorate", (work) => samplesOf(work, SAMPLES)));
  }

  get shape(): Shape {
    return this.#outline.shape;
  }

  get loops(): number {
    return this.#outline.loops;
  }

  get corners(): number {
    return this.#outline.corners;
  }

  get size(): number {
    return this.#read("size", ({ inradius }) => inradius / this.#gauge.size);
  }

  get thinness(): number {
    return this.area * this.#gauge.area / (Math.PI * (this.size * this.#gauge.size) ** 2);
  }

  get evenness(): number {
    return this.#read("evenness", ({ loops, area, perimeter }) => {
      const sides = this.shape === "quad" ? loops[0].sides.map(({ length }) => length) : [];
      const first = sides[0] + sides[2] >= sides[1] + sides[3] ? 0 : 1;
      const edges = sides.length > 0 ? [sides[first], sides[first + 2]] : [loops[0]?.length, loops[1]?.length];
      const width = 2 * area / (sides.length > 0 ? edges[0] + edges[1] : perimeter);
      const ratio = width / (2 * this.size * this.#gauge.size);
      const steadiness = Math.min(ratio, 1 / ratio);
      return steadiness * Math.sqrt(Math.min(...edges) / Math.max(...edges)) || 0;
    });
  }

  get flatness(): number {
    return this.#read("flatness", () => norm(meanOf(this.#samples.map(({ normal }) => normal))));
  }

  get form(): Region["form"] {
    return this.#read("form", ({ form }) => form);
  }

  get intricacy(): number {
    return this.#read("intricacy", ({ intricacy }) => intricacy);
  }

  get visibility(): number {
    return this.#read("visibility", ({ visibility }) => visibility);
  }

  get turned(): boolean {
    return this.#read("turned", ({ centroid }, design) => axisOf(design, this.#samples, centroid) !== undefined);
  }

  /** Whether it meets a condition. With `slack`, its measures may miss their ranges by that factor. */
  meets(when: Condition = {}, slack = 1): boolean {
    const among = (name: "tag" | "after" | "shape" | "form"): boolean =>
      when[name] === undefined || [when[name]].flat().includes(this[name]!);
    const within = (name: Measure, factor = 1): boolean => {
      if (!when[name]) return true;
      const [low, high]: Range = when[name];
      return this[name] * factor >= (low ?? -Infinity) && this[name] / factor <= (high ?? Infinity);
    };
    // From the cheapest to the dearest.
    return (among("tag") || this.level === 0 && [when.tag].flat().includes("start")) &&
      ![when.except].flat().includes(this.tag) && among("after") &&
      within("level") && within("area", slack) && among("shape") && within("loops") && within("corners") &&
      within("size", slack) && within("thinness", slack) && within("evenness") && within("flatness") && among("form") &&
      within("intricacy") && within("visibility") &&
      (when.turned === undefined || when.turned === this.turned);
  }
}

type Measure = {
  [Name in keyof Condition]-?: NonNullable<Condition[Name]> extends Range ? Name : never;
}[keyof Condition];
