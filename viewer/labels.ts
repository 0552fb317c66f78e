// Text pinned to points of the surface, and hidden with them. Where labels would overlap, the nearest is kept.
import { cssColor, element } from "./dom.ts";
import type { Marks } from "./model.ts";
import type { Probe } from "./probe.ts";
import { type PerspectiveCamera, Vector3 } from "./three.ts";

/** How far beneath the surface a label's point may lie and still show, in pixels. */
const SLACK = 8;

/** Roughly the room that a label takes, in pixels: its height, and its width for each character and besides. */
const HEIGHT = 17, CHARACTER = 7.5, PADDING = 10;

/** The middle of a label and its width, in pixels. */
interface Box {
  x: number;
  y: number;
  width: number;
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.y - b.y) < HEIGHT && 2 * Math.abs(a.x - b.x) < a.width + b.width;
}

export class Labels {
  readonly element: HTMLElement = element("div", "labels");
  readonly #pins: { tag: HTMLElement; point: Vector3 }[] = [];

  constructor(groups: readonly Extract<Marks, { kind: "labels" }>[]) {
    for (const { labels, color, dark } of groups) {
      for (const { text, position } of labels) {
        const tag = element("span", dark ? "" : "pale", text);
        tag.style.color = cssColor(color);
        this.element.append(tag);
        this.#pins.push({ tag, point: new Vector3(...position) });
      }
    }
  }

  /** Moves each label to its point in a picture `height` pixels high. */
  place(camera: PerspectiveCamera, probe: Probe, height: number): void {
    const pins = this.#pins.map((pin) => ({ ...pin, seen: pin.point.clone().project(camera) }));
    const taken: Box[] = [];
    for (const { tag, point, seen: { x, y, z } } of pins.sort((a, b) => a.seen.z - b.seen.z)) {
      const width = PADDING + CHARACTER * tag.textContent!.length;
      const box = { x: x * camera.aspect * height / 2, y: y * height / 2, width };
      tag.hidden = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1 || taken.some((other) => overlap(box, other)) ||
        !probe.sees(point, camera, height, SLACK);
      if (tag.hidden) continue;
      taken.push(box);
      tag.style.left = `${50 + 50 * x}%`;
      tag.style.top = `${50 - 50 * y}%`;
    }
  }
}
