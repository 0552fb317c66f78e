// Text pinned to points of the surface, and hidden with them.
import { cssColor, element } from "./dom.ts";
import type { Marks } from "./model.ts";
import type { Probe } from "./probe.ts";
import { type PerspectiveCamera, Vector3 } from "./three.ts";

/** How far beneath the surface a label's point may lie and still show, in pixels. */
const SLACK = 8;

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
    for (const { tag, point } of this.#pins) {
      const { x, y, z } = point.clone().project(camera);
      tag.hidden = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1 || !probe.sees(point, camera, height, SLACK);
      tag.style.left = `${50 + 50 * x}%`;
      tag.style.top = `${50 - 50 * y}%`;
    }
  }
}
