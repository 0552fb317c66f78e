// Panels in a grid under one camera, redrawn when something changes. Tools, such as the inspector, are added to it.
import type { Look } from "../lib/render/page/format.ts";
import { panelsAtOnce } from "../lib/render/slider.ts";
import { colorBar } from "./colorbar.ts";
import { cssColor, element } from "./dom.ts";
import type { Model } from "./model.ts";
import { Occlusion } from "./occlusion.ts";
import { Orbit } from "./orbit.ts";
import { Painter } from "./painter.ts";
import { Panel } from "./panel.ts";
import type { Hit } from "./probe.ts";

export class Viewer {
  readonly look: Look;
  readonly panels: readonly Panel[];
  readonly orbit: Orbit;
  /** The whole viewer, which fills its parent. Its `data-context` says whether it holds a WebGL context. */
  readonly element: HTMLElement;
  /** The grid of panels, which takes the pointer and the keys. */
  readonly stage: HTMLElement = element("div", "stage");
  /** Lies over the stage, for tools to put their controls in. */
  readonly controls: HTMLElement = element("div", "controls");

  readonly #painter = new Painter(() => this.element.dataset.context = "released");
  readonly #onDrawn: () => void;
  /** All panels, or those of one frame of a sweep. */
  #shown: readonly Panel[];
  #inSight = false;
  #scheduled = false;

  /** `onDrawn` runs after each picture. It never does where WebGL is missing, and the viewer then stays unseen. */
  constructor(look: Look, models: readonly Model[], onDrawn: () => void) {
    const occlusion = new Occlusion();
    const titled = models.some(({ title }) => title);
    this.look = look;
    this.#onDrawn = onDrawn;
    this.panels = models.map((model) => new Panel(model, look, occlusion));
    this.#shown = this.panels;
    this.orbit = new Orbit(this.stage, look.camera, look.size[0] / look.size[1], () => this.redraw());

    for (const { model, element: picture } of this.panels) {
      const caption = titled ? [element("figcaption", "", model.title ?? "")] : [];
      this.stage.append(element("figure", "", ...caption, picture));
    }
    this.stage.style.gridTemplateColumns = `repeat(${look.columns}, minmax(0, 1fr))`;
    this.stage.tabIndex = 0;
    this.stage.setAttribute("role", "application");
    this.stage.setAttribute("aria-label", "3D view. Drag or use the arrow keys to turn it.");
    this.element = element("div", "viewer", element("div", "scene", this.stage, this.controls));
    if (look.scale) this.element.append(colorBar(look.scale));
    this.element.classList.toggle("dark", look.dark);
    this.element.classList.toggle("clear", look.background[3] < 0.5);
    this.element.style.setProperty("--background", cssColor(look.background));

    this.orbit.zoomsToPointer = panelsAtOnce(models.length, look.slider) === 1;
    this.element.addEventListener("wheel", (event) => {
      const found = this.orbit.wheelZooms && event.deltaY < 0 && this.hit(event);
      if (found) this.orbit.approach(found.hit.point);
    }, { capture: true, passive: true });
    new ResizeObserver(() => this.redraw()).observe(this.stage);
    new IntersectionObserver((entries) => {
      this.#inSight = entries.at(-1)!.isIntersecting;
      if (this.#inSight) this.refresh();
      else this.#painter.release();
    }).observe(this.element);
  }

  /** Whether every panel on show has its picture. */
  get upToDate(): boolean {
    return !this.#shown.some((panel) => panel.stale);
  }

  /** Shows one frame of a sweep, and hides the others. */
  showFrame(frame: number): void {
    const count = panelsAtOnce(this.panels.length, this.look.slider);
    for (const panel of this.#shown) {
      panel.element.parentElement!.hidden = true;
      panel.erase();
    }
    this.#shown = this.panels.slice(frame * count, (frame + 1) * count);
    for (const panel of this.#shown) panel.element.parentElement!.hidden = false;
    const camera = this.look.slider?.cameras?.[frame];
    if (camera) this.orbit.moveHome(camera);
    this.refresh();
  }

  /** Draws every panel again, before the next frame. */
  redraw(): void {
    for (const panel of this.panels) panel.stale = true;
    this.refresh();
  }

  /** Draws the panels that have changed, before the next frame. */
  refresh(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      this.#scheduled = false;
      this.#draw();
    });
  }

  #draw(): void {
    // One size for all, or the context would be resized for each panel that is a pixel wider than the last.
    const { clientWidth: width, clientHeight: height } = this.#shown[0].element;
    const stale = this.#shown.filter((panel) => panel.stale);
    if (!this.#inSight || !width || !height || !stale.length || !this.#painter.acquire()) return;
    const camera = this.orbit.fit(width / height);
    for (const panel of stale) panel.draw(this.#painter, camera, width, height);
    this.element.dataset.context = "held";
    this.#onDrawn();
  }

  /** The panel and the point of its surface under a pointer. */
  hit(event: MouseEvent): { panel: Panel; hit: Hit } | undefined {
    const under = document.elementFromPoint(event.clientX, event.clientY);
    const panel = this.panels.find((panel) => panel.element.contains(under));
    const hit = panel?.hit(event, this.orbit.camera);
    return panel && hit && { panel, hit };
  }
}
