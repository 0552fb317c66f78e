// Naming what is under the pointer, and showing what was clicked as code.
import { loopOf } from "./borders.ts";
import { Card, type CodeRow } from "./card.ts";
import { formatNumber, pointCode, regionCode } from "./code.ts";
import { element } from "./dom.ts";
import type { Region } from "./model.ts";
import type { Panel } from "./panel.ts";
import type { Hit } from "./probe.ts";
import type { Vector3 } from "./three.ts";
import type { Viewer } from "./viewer.ts";

/** How far the pointer may move in a click, and how near a border it must be to mean that border, in pixels. */
const CLICK_SLOP = 4;
const BORDER_REACH = 7;

const HINT = "Write your own variable in place of design.";

function nameOf({ id, tag }: Region): string {
  return tag ? `region ${id} · ${tag}` : `region ${id}`;
}

export class Inspector {
  readonly card: Card = new Card(() => this.#unmark());
  readonly #viewer: Viewer;
  readonly #readout = element("div", "readout");

  constructor(viewer: Viewer) {
    const { stage } = viewer;
    this.#viewer = viewer;
    viewer.controls.append(this.#readout, this.card.element);
    let press: PointerEvent | undefined;
    stage.addEventListener("pointerdown", (event) => press = event.button === 0 && event.isPrimary ? event : undefined);
    stage.addEventListener("pointermove", (event) => {
      if (press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_SLOP) {
        press = undefined;
      }
      if (!press) this.#hover(event.buttons ? undefined : viewer.hit(event));
    });
    stage.addEventListener("pointerup", (event) => {
      if (press) this.#pick(viewer.hit(event));
      press = undefined;
    });
    for (const type of ["pointerleave", "wheel", "keydown"]) stage.addEventListener(type, () => this.#hover(undefined));
    stage.addEventListener("dblclick", (event) => {
      const found = viewer.hit(event);
      this.card.close();
      if (found) viewer.orbit.centreOn(found.hit.point);
    });
    viewer.element.addEventListener("keydown", (event) => event.key === "Escape" && this.card.close());
  }

  /** Forgets what was pointed at and clicked, as when other panels are about to show. */
  clear(): void {
    this.card.close();
    this.#hover(undefined);
  }

  #hover(found?: { panel: Panel; hit: Hit }): void {
    for (const panel of this.#viewer.panels) {
      // To lighten the only region would say nothing, and to lighten a field would falsify it.
      const lit = panel === found?.panel && panel.model.regions.length > 1 && Number.isNaN(found.hit.value);
      panel.setHovered(lit ? found.hit.region : -1);
    }
    this.#readout.textContent = found ? this.#describe(found.panel, found.hit) : "";
    this.#viewer.refresh();
  }

  #describe({ model }: Panel, { region, value }: Hit): string {
    const name = nameOf(model.regions[region]);
    const { scale } = this.#viewer.look;
    if (!scale || Number.isNaN(value)) return name;
    const [low, high] = scale.range;
    const number = formatNumber(low + value * (high - low), Math.abs(high - low) / 500);
    return `${name} · ${scale.name || "field"} = ${number}`;
  }

  #unmark(): void {
    for (const panel of this.#viewer.panels) panel.setPicked();
    this.#viewer.refresh();
  }

  #pick(found?: { panel: Panel; hit: Hit }): void {
    this.card.close();
    if (!found) return;
    const { panel, hit } = found;
    const border = panel.probe.border(hit, panel.borders, BORDER_REACH);
    const { frame } = this.#viewer.look;
    const code = (point: Vector3): string => pointCode(frame, point.toArray(), hit.pixel / 2);
    const { point: inner, clearance } = panel.probe.inside(hit);
    const rows: CodeRow[] = [
      ["region", regionCode(frame, inner.toArray(), clearance, hit.pixel)],
      ["point", `point(${code(hit.point)})`],
    ];
    if (border) rows.push(["loop", `boundary({ near: ${code(border.point)} })`]);
    const edges = border ? loopOf(border.edge, panel.borders) : panel.borders.filter((e) => e.region === hit.region);
    panel.setPicked(hit.point, edges);
    this.card.show(nameOf(panel.model.regions[hit.region]), rows, { hint: HINT });
    this.#viewer.refresh();
  }
}
