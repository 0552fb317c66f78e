// The region tree as a nested list.
import { escapeHtml } from "../base/text.ts";
import { DISPLAY, type MimeBundle, sendBundle } from "../notebook/display.ts";
import { enter, type Version } from "../pattern/history/version.ts";
import type { Region } from "../pattern/regions/region.ts";

/** How many children of one region are listed, and how many regions in all. */
const PER_REGION = 12, IN_ALL = 500;

interface Item {
  text: string;
  color: string;
  selected: boolean;
  children: Item[];
}

/** A design's region tree, to display. Selected regions are marked. */
export class RegionTree {
  readonly #version: Version;

  /** These come from a design. */
  constructor(version: Version) {
    this.#version = version;
  }

  /** Lists level by level, so that a large tree loses its depths and not its later branches. */
  #root(): Item {
    const root = enter(this.#version).regionOf(0);
    const selection = new Set(this.#version.selection);
    const itemOf = (region: Region): Item => ({
      text: `${region.id}: ${region.tag} ${region.index}, ${+(100 * region.area / root.area).toPrecision(
        2,
      )} % of the area`,
      color: `rgb(${region.material.color.map((x) => Math.round(255 * x))})`,
      selected: selection.has(region.id),
      children: [],
    });
    const queue = [{ region: root, item: itemOf(root) }];
    for (const { region: { children }, item } of queue) {
      const shown = children.slice(0, queue.length < IN_ALL ? PER_REGION : 0).map((region) => ({
        region,
        item: itemOf(region),
      }));
      item.children = shown.map((child) => child.item);
      queue.push(...shown);
      if (children.length === shown.length) continue;
      item.children.push({
        text: `… ${children.length - shown.length} more`,
        color: "transparent",
        selected: false,
        children: [],
      });
    }
    return queue[0].item;
  }

  /**
   * The tree as indented text.
   * @example console.log(`${design.tree}`);
   */
  toString(): string {
    const lines = ({ text, selected, children }: Item, indent: string): string[] => [
      `${indent}${text}${selected ? " (selected)" : ""}`,
      ...children.flatMap((child) => lines(child, `${indent}  `)),
    ];
    return lines(this.#root(), "").join("\n");
  }

  /** Shows the tree in a notebook, with branches that fold. */
  [DISPLAY](): Promise<MimeBundle> {
    const html = ({ text, color, selected, children }: Item, depth: number): string => {
      const edge = color === "transparent" ? "" : "box-shadow:0 0 0 1px #8886;";
      const label =
        `<span style="display:inline-block;width:.8em;height:.8em;border-radius:50%;${edge}background:${color}"></span> ` +
        (selected ? `<b>${escapeHtml(text)}</b>` : escapeHtml(text));
      if (children.length === 0) return `<div style="padding-left:1.05em">${label}</div>`;
      return `<details${
        depth < 2 ? " open" : ""
      }><summary style="display:list-item;cursor:pointer">${label}</summary>` +
        `<div style="padding-left:1.4em">${children.map((child) => html(child, depth + 1)).join("")}</div></details>`;
    };
    return sendBundle({ "text/html": html(this.#root(), 0), "text/plain": this.toString() });
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
