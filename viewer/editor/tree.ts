// The region tree as a list. Only the rows in sight exist, so a design may have any number of regions.
import type { Gesture, Regions } from "../../lib/editor/protocol.ts";
import { element } from "../dom.ts";
import { named } from "./controls.ts";
import type { Editor } from "./editor.ts";
import { icon } from "./icons.ts";

export const ROW_HEIGHT = 24;

/** A region in words. */
export function regionName({ tags, tagNames, indices }: Regions, id: number): string {
  const tag = tagNames[tags[id]];
  return id === 0
    ? "Whole surface"
    : ["inside", "outside", "left", "right"].includes(tag)
    ? tag
    : `${tag} ${indices[id]}`;
}

export class TreePanel {
  readonly #rows = element("div", "rows");
  readonly element: HTMLElement = named("Regions", element("div", "list tree", this.#rows));
  readonly #open = new Set<number>();
  /** The ids of the rows, whether in sight or not. */
  #listed: number[] = [];
  #selected = new Set<number>();

  constructor(readonly editor: Editor) {
    const list = this.element;
    list.tabIndex = 0;
    list.setAttribute("role", "tree");
    list.setAttribute("aria-multiselectable", "true");
    list.addEventListener("scroll", () => this.#draw());
    list.addEventListener("keydown", (event) => this.#onKey(event));
    list.addEventListener("click", (event) => this.#onClick(event));
    list.addEventListener("pointerover", (event) => this.#hover(this.#idOf(event)));
    list.addEventListener("pointerleave", () => this.#hover());
    new ResizeObserver(() => this.#draw()).observe(list);
    editor.on("open", () => this.#open.clear());
    editor.on("status", () => this.#follow());
  }

  get #regions(): Regions {
    return this.editor.work.status.regions;
  }

  #idOf({ target }: Event): number | undefined {
    const id = (target as Element).closest<HTMLElement>("[data-id]")?.dataset.id;
    return id === undefined ? undefined : Number(id);
  }

  #hover(id?: number): void {
    if (id === undefined) return this.editor.stage.hover();
    const { order, sizes } = this.#regions;
    this.editor.stage.hover(order[id], order[id] + sizes[id]);
  }

  /** Opens the way to the selection, and scrolls to its start. */
  #follow(): void {
    const { selection } = this.editor.work.status;
    const { parents } = this.#regions;
    const list = this.element;
    this.#selected = new Set(selection);
    this.#open.add(0);
    for (const id of selection.subarray(0, selection.length > 200 ? 1 : undefined)) {
      for (let above = parents[id]; above >= 0; above = parents[above]) this.#open.add(above);
    }
    this.#list();
    const top = ROW_HEIGHT * this.#listed.indexOf(selection[0]);
    if (top >= 0 && (top < list.scrollTop || top + ROW_HEIGHT > list.scrollTop + list.clientHeight)) {
      list.scrollTop = top - ROW_HEIGHT;
    }
  }

  #list(): void {
    const { walk, sizes } = this.#regions;
    this.#listed = [];
    for (let i = 0; i < walk.length; i += this.#open.has(walk[i]) ? 1 : sizes[walk[i]]) this.#listed.push(walk[i]);
    this.#rows.style.height = `${ROW_HEIGHT * this.#listed.length}px`;
    this.#draw();
  }

  #draw(): void {
    const { scrollTop, clientHeight } = this.element;
    const first = Math.floor(scrollTop / ROW_HEIGHT);
    const ids = this.#listed.slice(first, first + Math.ceil(clientHeight / ROW_HEIGHT) + 1);
    this.#rows.replaceChildren(...ids.map((id, i) => this.#row(id, first + i)));
  }

  #row(id: number, place: number): HTMLElement {
    const { depths, sizes, colors } = this.#regions;
    const inner = sizes[id] > 1;
    const swatch = element("i", "swatch");
    const row = element(
      "div",
      "item",
      element("span", "twisty", ...inner ? [icon("chevron")] : []),
      swatch,
      element("span", "name", regionName(this.#regions, id)),
      element("span", "aside", `#${id}`),
    );
    swatch.style.background = `#${colors[id].toString(16).padStart(6, "0")}`;
    row.style.cssText = `top:${ROW_HEIGHT * place}px;padding-left:${4 + 12 * Math.min(depths[id], 10)}px`;
    row.dataset.id = String(id);
    row.setAttribute("role", "treeitem");
    row.setAttribute("aria-level", String(depths[id] + 1));
    row.setAttribute("aria-selected", String(this.#selected.has(id)));
    if (inner) row.setAttribute("aria-expanded", String(this.#open.has(id)));
    return row;
  }

  #onClick(event: MouseEvent): void {
    const region = this.#idOf(event);
    const adds = event.shiftKey || event.ctrlKey || event.metaKey;
    if (region === undefined) return;
    if (!(event.target as Element).closest(".twisty:not(:empty)")) {
      return this.editor.select({ kind: adds ? "toggle" : event.detail > 1 ? "like" : "only", region });
    }
    if (!this.#open.delete(region)) this.#open.add(region);
    this.#list();
  }

  #gestureOf(key: string): Gesture | undefined {
    const id = this.editor.work.status.selection[0] ?? 0;
    const place = this.#listed.indexOf(id);
    const { walk, order, sizes, parents } = this.#regions;
    const region = {
      ArrowUp: this.#listed[place - 1],
      ArrowDown: this.#listed[place + 1],
      ArrowLeft: Math.max(parents[id], 0),
      ArrowRight: sizes[id] > 1 ? walk[order[id] + 1] : undefined,
    }[key];
    return region === undefined ? undefined : { kind: "only", region };
  }

  #onKey(event: KeyboardEvent): void {
    if (!event.key.startsWith("Arrow") || event.shiftKey) return;
    event.preventDefault();
    this.editor.track(() => {
      const gesture = this.#gestureOf(event.key);
      return gesture && this.editor.selectNow(gesture);
    });
  }
}
