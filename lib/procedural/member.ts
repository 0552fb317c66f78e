// A region as conditions see it. What costs a solve or a walk round it is read only when a condition asks.
import { meanOf, norm } from "../base/vector.ts";
import type { Pattern } from "../pattern/pattern.ts";
import { loopCountOf, type Region } from "../pattern/regions/region.ts";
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

/** Whether one word, or a list of them, has a word. */
function lists(words: string | readonly string[] | undefined, word: string | undefined): boolean {
  return typeof words === "object" ? words.includes(word!) : words === word;
}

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

  get #samples(): Sample[] {
    return this.#read("samples", (_, design) => inspect(design, "decorate", (work) => samplesOf(work, SAMPLES)));
  }

  get shape(): Shape {
    return shapeOf(this.loops, () => this.corners);
  }

  get loops(): number {
    return this.#read("loops", loopCountOf);
  }

  get corners(): number {
    return this.#read("corners", ({ corners }) => corners.length);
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

  #isAmong(when: Condition, name: "tag" | "after" | "shape" | "form"): boolean {
    return when[name] === undefined || lists(when[name], this[name]);
  }

  #isWithin(when: Condition, name: Measure, factor = 1): boolean {
    const range: Range | undefined = when[name];
    return !range || this[name] * factor >= (range[0] ?? -Infinity) && this[name] / factor <= (range[1] ?? Infinity);
  }

  /** Whether it meets a condition. With `slack`, its measures may miss their ranges by that factor. */
  meets(when: Condition = {}, slack = 1): boolean {
    // From the cheapest to the dearest.
    return (this.#isAmong(when, "tag") || this.level === 0 && lists(when.tag, "start")) &&
      !lists(when.except, this.tag) && this.#isAmong(when, "after") &&
      this.#isWithin(when, "level") && this.#isWithin(when, "area", slack) &&
      this.#isAmong(when, "shape") && this.#isWithin(when, "loops") && this.#isWithin(when, "corners") &&
      this.#isWithin(when, "size", slack) && this.#isWithin(when, "thinness", slack) &&
      this.#isWithin(when, "evenness") && this.#isWithin(when, "flatness") && this.#isAmong(when, "form") &&
      this.#isWithin(when, "intricacy") && this.#isWithin(when, "visibility") &&
      (when.turned === undefined || when.turned === this.turned);
  }
}

type Measure = {
  [Name in keyof Condition]-?: NonNullable<Condition[Name]> extends Range ? Name : never;
}[keyof Condition];
