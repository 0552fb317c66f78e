// The gallery's closed models. Each is made of named parts, and comes cut into them.
import { type Design, field, fromMesh } from "../../../mod.ts";
import { polygonise } from "./polygonise.ts";
import { arc, ball, below, block, carve, hoop, join, pad, paired, rod, type Solid, turned } from "./solids.ts";

/** Parts joined with fillets, and standing on y = 0. */
export interface Figure {
  body: Solid;
  parts: Record<string, Solid>;
  fillet: number;
}

/** Moves a figure's feet down to here, so that it lies round the origin. */
const FLOOR = -1;

export function modelOf({ body, parts, fillet }: Figure, triangles: number): Design {
  const whole = carve(0.08, join(fillet, body, ...Object.values(parts)), below(0));
  const { positions, triangles: corners } = polygonise((x, y, z) => whole(x, y - FLOOR, z), triangles);
  return fromMesh({ positions: positions.map((value, i) => i % 3 === 1 ? value - FLOOR : value), triangles: corners });
}

/** Cuts along the middle of each fillet. Each part's regions get its name, and what is left is named "body". */
export function inParts(design: Design, { body, parts }: Figure): Design {
  const waiting = Object.entries(parts);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [name, part] = next;
    const rest = join(1e-6, body, ...waiting.map(([, solid]) => solid));
    const cut = design.contour(field((p) => part(...p) - rest(...p)), {
      at: 0,
      tag: [name, "rest"],
      minSize: "2%",
      refine: false,
    });
    design = cut.select(name).name(name).find(cut.select("rest").selection);
  }
  return design.name("body");
}

/** Three hoops that have grown together. */
export const SCULPTURE: Figure = {
  body: join(
    0.4,
    hoop([0.1, 0.78, 0], 0.58, 0.27, 0.08),
    turned(28, [-0.3, 0], hoop([-0.42, 1.6, 0], 0.42, 0.2, 0.04)),
    turned(-35, [0.4, 0], hoop([0.55, 1.85, 0], 0.36, 0.17, 0.04)),
    ball([0.1, 0.05, 0], 0.62, 0.2, 0.45),
  ),
  parts: {},
  fillet: 0.1,
};

export const TEAPOT: Figure = {
  body: join(0.12, ball([0, 0.68, 0], 0.92, 0.72, 0.92), ball([0, 0.04, 0], 0.56, 0.12, 0.56)),
  parts: {
    lid: ball([0, 1.29, 0], 0.46, 0.27, 0.46),
    knob: ball([0, 1.68, 0], 0.16),
    handle: arc([-1.02, 0.78], 0.4, [50, 320], 0.085, 0.105),
    spout: join(
      0.01,
      arc([0.72, 0.98], 0.48, [-90, -8], 0.21, 0.125),
      arc([1.591, 0.857], 0.4, [118, 172], 0.085, 0.125),
    ),
  },
  fillet: 0.09,
};

export const TANK: Figure = {
  body: block([0, 0.52, 0], [0.92, 0.3, 0.56], 0.26),
  parts: {
    turret: ball([-0.08, 0.95, 0], 0.54, 0.46, 0.5),
    hatch: ball([-0.08, 1.47, 0], 0.14),
    barrel: join(0.06, rod([0.3, 1.05, 0], [1.25, 1.27, 0], 0.11, 0.09), ball([1.28, 1.277, 0], 0.135)),
    wheel: paired(join(0.001, ...[-0.66, 0, 0.66].map((x) => ball([x, 0.31, 0.62], 0.29, 0.29, 0.17)) as [Solid])),
  },
  fillet: 0.07,
};

export const ELEPHANT: Figure = {
  body: ball([-0.3, 0.98, 0], 0.88, 0.64, 0.62),
  parts: {
    leg: paired(
      join(
        0.001,
        rod([0.14, 0.7, 0.3], [0.18, 0, 0.33], 0.21, 0.23),
        rod([-0.74, 0.7, 0.3], [-0.78, 0, 0.33], 0.21, 0.23),
      ),
    ),
    head: ball([0.68, 1.3, 0], 0.45, 0.47, 0.42),
    trunk: join(0.01, arc([0.8, 0.98], 0.42, [0, 60], 0.155, 0.22), arc([1.46, 0.98], 0.24, [180, 350], 0.155, 0.08)),
    ear: paired(turned(-32, [0.42, 0.58], pad([0.42, 1.34, 0.62], 0.37, 0.06))),
    tusk: paired(rod([0.95, 1.05, 0.24], [1.2, 0.86, 0.36], 0.065, 0.04)),
  },
  fillet: 0.11,
};
