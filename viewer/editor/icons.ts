// Line drawings on a grid of 24 by 24.
/// <reference lib="dom" />
const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const dots = (r: number, ...places: number[][]): string => places.map(([x, y]) => circle(x, y, r)).join("");
const BOX = "M6 3.5h12a2.5 2.5 0 0 1 2.5 2.5v12a2.5 2.5 0 0 1-2.5 2.5H6a2.5 2.5 0 0 1-2.5-2.5V6A2.5 2.5 0 0 1 6 3.5z";

const PATHS = {
  select: "M5.5 3.5l13.5 8-6 1.7-3 5.8zM13 13.2l5 6",
  contour: circle(12, 12, 9) + circle(11.3, 12.5, 5.3) + circle(10.8, 13, 1.7),
  stream: "M4 20.5C4 13 8 10 8 3.5M12 20.5V3.5M20 20.5C20 13 16 10 16 3.5",
  voronoi: `${BOX}M11 3.5l1 7-8.5 3M12 10.5l3.5 3.5 5-1.5M15.5 14l-2.5 6.5`,
  polyline: `M6 16.2l2.4-8.4M10.9 6.6l6.3 2.2M18.2 11.3l-2.9 5.9M12.5 18.8l-5-.6${
    dots(1.9, [5.5, 18], [9, 6], [19, 9.5], [14.4, 19])
  }`,
  pen: `M5.2 16.2C6 11 7 7.5 8.6 7.5M12.2 9.5C14 14 17 17 18.8 7.8${dots(1.9, [5, 18], [10.5, 8], [19, 6])}`,
  stamp:
    "M5 20.5h14M4.5 17v-2a2 2 0 0 1 2-2H10c0-3-1.3-4-1.3-6.2a3.3 3.3 0 0 1 6.6 0C15.3 9 14 10 14 13h3.5a2 2 0 0 1 2 2v2z",
  comb: "M3 7c5-5 8 3 18-2M3 13c5-5 8 3 18-2M3 19c5-5 8 3 18-2M18 14.8l3 2.2-1.4 3.3",
  macro: dots(3.1, [7, 7], [17, 17]) + "M14 4h6v6h-6zM7 13.5l3.5 3.5L7 20.5 3.5 17z",
  decorate: "M10 5c.6 5 2.5 7 7.5 7.5-5 .6-6.9 2.5-7.5 7.5-.6-5-2.5-6.9-7.5-7.5C7.5 12 9.4 10 10 5zM18.5 3v5M16 5.5h5",
  perturb: "M3 8c2-5 4 3 6.5 0s3-4.5 5.5-1 4 1 6-1M3 17c2.5-4 3.5 2.5 6 1s3-5 6-2.5 4 3 6 0",
  displace: "M2.5 19H5c4 0 3-9 7-9s3 9 7 9h2.5M12 7V2.5M9.8 4.5L12 2.3l2.2 2.2",
  paint: "M12 3c3.5 4.3 6.5 7.5 6.5 11.3a6.5 6.5 0 0 1-13 0C5.5 10.5 8.5 7.3 12 3zM9 14.5a3 3 0 0 0 3 3",
  symmetry: "M12 2.5v2.5M12 8v2.5M12 13.5V16M12 19v2.5M8.5 6.5v11H2.5zM15.5 6.5v11h6z",
  more: dots(1.3, [5, 12], [12, 12], [19, 12]),
  parts: `${circle(12, 15, 5.5)}M9.3 10.2C6 3 10 1.5 11.2 9.5M14.7 10.2C18 3 14 1.5 12.8 9.5`,
  frieze: "M2.5 6h19M2.5 18h19M3 15h4V9h4v6h4V9h4v6h2",
  tiling: `${BOX}M12 3.5l8.5 8.5-8.5 8.5L3.5 12zM7.8 7.8l8.4 8.4M16.2 7.8l-8.4 8.4`,
  emblems: circle(10, 10, 6) + dots(2.2, [19, 17.5], [11.5, 20]) + circle(20, 6, 1.5),
  registers: "M8 3h8c-2 4 4 5 4 10 0 4-3 6-4 8H8c-1-2-4-4-4-8 0-5 6-6 4-10zM6.3 8h11.4M4.8 16h14.4",
  refine: "M12 4l9 16H3zM7.5 12h9L12 20zM9.8 8h4.4L12 12z",
  merge: `${BOX}M12 3.5v2M12 18.5v2M6 12h4M8.5 10l2 2-2 2M18 12h-4M15.5 10l-2 2 2 2`,
  metric: "M3 8.5h18v7H3zM5.5 8.5v3M8.5 8.5v3M12.5 8.5v3M17.5 8.5v3",
  transform: "M4 11h9v9H4zM10 4.5a9.5 9.5 0 0 1 9.5 9.5M17 11.8l2.5 2.5 2.3-2.7",
  remove: `${BOX}${circle(12, 12, 4.2)}`,
  thicken: "M3 17c2-13 16-13 18 0h-4.5c-1.5-7-7.5-7-9 0z",
  earlier: `${circle(12, 12, 8.5)}M12 7v5l3.5 2`,
  undo: "M9 5L4.5 9.5 9 14M4.5 9.5h10a5 5 0 0 1 0 10H11",
  redo: "M15 5l4.5 4.5L15 14M19.5 9.5h-10a5 5 0 0 0 0 10H13",
  open: "M3.5 18V6.5a1 1 0 0 1 1-1H9l2 2.5h8.5a1 1 0 0 1 1 1v9a1 1 0 0 1-1 1h-15a1 1 0 0 1-1-1z",
  download: "M12 4v11M7.5 10.5L12 15l4.5-4.5M4.5 19.5h15",
  code: "M8 7l-5 5 5 5M16 7l5 5-5 5M13.5 5l-3 14",
  theme: `${circle(12, 12, 8)}M12 4v16M12 9l4.5-3.5M12 14l7.3-5.5M12 19l8-6`,
  full: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  keys: `${circle(12, 12, 8.5)}M9.5 9.7a2.5 2.5 0 1 1 3.7 2.2c-.8.4-1.2 1-1.2 1.8M12 16.6v.1`,
  home: "M4 11.5L12 4l8 7.5M6.5 9.5v10h11v-10",
  wireframe: "M12 4l9 16H3zM7.5 12h9L12 20z",
  borders: `${BOX}M3.5 14c6 0 7-3 7-10.5M9.3 10.5c3 1 6 4 6 10`,
  close: "M6.5 6.5l11 11M17.5 6.5l-11 11",
  chevron: "M9.5 7l5 5-5 5",
  dice: BOX + dots(0.5, [8.5, 8.5], [15.5, 8.5], [12, 12], [8.5, 15.5], [15.5, 15.5]),
  bands: `${BOX}M3.5 8h17M3.5 12h17M3.5 16h17`,
  cells: `${BOX}M9 3.5l1 6-6.5 2.5M10 9.5l5 2 5.5-3.5M15 11.5l-1 5 2 4M14 16.5l-10 1.5`,
  flower: circle(12, 12, 2) + dots(3.1, [12, 6.3], [17.4, 10.2], [15.4, 16.6], [8.6, 16.6], [6.6, 10.2]),
  frames: `${BOX}M7 7h10v10H7zM10.5 10.5h3v3h-3z`,
  grid: `${BOX}M3.5 9.2h17M3.5 14.8h17M9.2 3.5v17M14.8 3.5v17`,
  lace: `M3 6h18M3 6v5a3 3 0 0 0 6 0 3 3 0 0 0 6 0 3 3 0 0 0 6 0V6${dots(0.6, [6, 18], [12, 18], [18, 18])}`,
  mosaic:
    "M3 5.5l5-1.5 1 5-4.5 1.3zM10.5 3.7h5l-.5 5h-4zM18 4.3l3.5 1.4-1.7 4.6-2.8-1.1zM5.3 13l4.3-1.3.8 4.6-3.6 1.2zM12.3 11.5l4.5.5-1 4.5-3.2-.3zM18.8 12.7l2.7 1.3-1.7 4-2.2-1z",
  outline: `${BOX}M8 7h8a1 1 0 0 1 1 1v8a1 1 0 0 1-1 1H8a1 1 0 0 1-1-1V8a1 1 0 0 1 1-1z`,
  packing: circle(8.5, 9, 5.5) + circle(17, 16.5, 4) + circle(18.3, 7, 2.7) + circle(8, 18.7, 2.3),
  petals:
    "M12 20c-4-5-4-11 0-16 4 5 4 11 0 16zM12 20c-5-1-8-5-9-10 2.5.5 4.5 1.5 6 3M12 20c5-1 8-5 9-10-2.5.5-4.5 1.5-6 3",
  polkaDots: dots(2.2, [6, 6], [18, 6], [12, 12], [6, 18], [18, 18]),
  sunburst: `${
    circle(12, 12, 3)
  }M12 3v3.5M12 17.5V21M3 12h3.5M17.5 12H21M5.6 5.6l2.5 2.5M15.9 15.9l2.5 2.5M5.6 18.4l2.5-2.5M15.9 8.1l2.5-2.5`,
  vines:
    `M3 20.5c9 0 17.5-2.5 17.5-10a6.5 6.5 0 0 0-13 0 4.2 4.2 0 0 0 8.4 0M7 20.3C6.5 17 5 15.5 2.5 15c0 3 1.5 4.5 4.5 5.3${
      circle(14, 9.6, 1.9)
    }`,
  zigzag: "M3 10.5l4.5-5 4.5 5 4.5-5 4.5 5M3 18.5l4.5-5 4.5 5 4.5-5 4.5 5",
};

/** An SVG element with some attributes. */
export function drawing(tag: string, attributes: Record<string, string>, ...children: Node[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** An icon by its name. A user's macro has none of its own, and gets that of macros. */
export function icon(name: string): SVGElement {
  const d = Object.hasOwn(PATHS, name) ? PATHS[name as keyof typeof PATHS] : PATHS.macro;
  return drawing("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, drawing("path", { d }));
}
