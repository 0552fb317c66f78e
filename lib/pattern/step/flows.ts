// The flows of one workspace. Each is solved once, and carried along when the region is refined.
import { cached } from "../../base/maps.ts";
import { dot, mix, scale, subtract } from "../../base/vector.ts";
import { aimAlong, aimByCurvature, aimToward, aimUphill, type Stride } from "../../geodesic/flow/aims.ts";
import { Before, carryField } from "../../geodesic/flow/carry.ts";
import { DirectionField, type Order } from "../../geodesic/flow/direction_field.ts";
import { folded } from "../../geodesic/flow/images.ts";
import { type Aim, type Bearing, smoothestField } from "../../geodesic/flow/smoothest.ts";
import { type Tangents, tangentsOf } from "../../geodesic/flow/tangents.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { toUnits } from "../../linalg/blocks.ts";
import { positionOf } from "../../mesh/point.ts";
import { type Flow, type Heading, type Lead, leadsOf } from "../arguments/heading.ts";
import { vectorOf } from "../arguments/locator.ts";
import { isField, isFlow } from "../arguments/signature.ts";
import type { Resolved } from "../arguments/varying.ts";
import { prepareFor } from "../fields/parts.ts";
import { upOf } from "../placements/front.ts";
import { originalsOf } from "../seeds/originals.ts";
import type { Seeds } from "../seeds/seed.ts";
import { isLine, isPoint, type Line, segmentsOf } from "../seeds/site.ts";
import type { Workspace } from "./workspace.ts";

const ORDERS = { vectors: 1, lines: 2, crosses: 4 } as const;

/** The longest edge on which a flow is solved, as a share of the model. */
const EDGE = 0.02;
/** How hard a guide pulls at the vertices beside it, in all but holding them. */
const GUIDE = 200;
/** The default `smooth`, as shares of the root of the area. A plain heading is smoothed only where it gives no way. */
const SMOOTH = { alone: 1 / 30, guided: 1 / 10, plain: 1 / 300 };

/** Vectors with no more singularities than this are smooth enough. */
const FEW = 6;

/** Some segments, and under a symmetry their images, without which a flow would meet its own image at any angle. */
function stridesOf({ plain, seam }: Workspace, segments: readonly Segment[]): Stride[] {
  return segments.flatMap((segment) => {
    const middle = { face: segment.face, weights: mix(segment.weights, segment.to, 0.5) };
    const step = subtract(positionOf(plain, endOf(segment)), positionOf(plain, segment));
    return seam?.wedge.elements.map((element) => ({
      ...element === 0 ? middle : seam.pointOf(seam.image(element, seam.knotOf(middle))),
      step: seam.group.direction(element, step),
    })) ?? { ...middle, step };
  });
}

/** The way that a flow runs where nothing else says: up, or along the axis of a symmetry. */
function bearingOf(work: Workspace): Bearing {
  const { seam } = work;
  if (!seam || seam.wedge.order === 1) return { up: upOf(work), isAxis: false };
  return { up: scale(seam.group.axis, dot(seam.group.axis, upOf(work)) < 0 ? -1 : 1), isAxis: true };
}

function guideAims(work: Workspace, tangents: Tangents, guides: Seeds, order: Order): Aim[] {
  const sites = work.sites(guides);
  if (sites.some(isPoint)) {
    throw work.error(
      "a flow's guides are lines, not points. Join points with path() or spline(), or give follow: dist(points).",
    );
  }
  // A boundary has no forward. For crosses, lines that meet at right angles must not cancel.
  return [...Map.groupBy(sites as Line[], (site) => isLine(site) ? Math.max(order, 2) : order)].map(([own, lines]) => (
    { field: aimAlong(tangents, stridesOf(work, lines.flatMap(segmentsOf)), own as Order), pull: () => GUIDE }
  ));
}

function fieldOfLead(work: Workspace, lead: Exclude<Lead, "boundary">, smooth: number): DirectionField {
  if (isFlow(lead)) {
    const { tangents, order, powers } = work.flow(lead);
    return new DirectionField(tangents, order, toUnits(powers.slice()));
  }
  if (lead === "curvature") return aimByCurvature(tangentsOf(work.plain), smooth);
  if (!isField(lead)) return aimToward(tangentsOf(work.plain), vectorOf(lead));
  const { values } = work.evaluate(lead);
  return aimUphill(tangentsOf(work.plain), values, work.period(lead));
}

/** `smoothing` is the default for the flow's `smooth`, as a share of the root of the area. */
function solve(work: Workspace, flow: Resolved<Flow>, smoothing?: number): DirectionField {
  const leads = leadsOf<Lead>(flow.follow as Lead | Lead[]);
  const guides: Seeds = [flow.guides ?? [], leads.includes("boundary") ? { kind: "boundary" } : []];
  const sites = work.sites(guides);
  const share = smoothing ?? (sites.length > 0 ? SMOOTH.guided : SMOOTH.alone);
  const smooth = flow.smooth === undefined ? share * Math.sqrt(work.plain.area) : work.size("smooth", flow.smooth);
  const followed = leads.flatMap((lead, i) => {
    const strength = (flow.weights?.[i] ?? 1) / Math.max(smooth, work.mesh.resolution) ** 2;
    return lead === "boundary" ? [] : [{ field: fieldOfLead(work, lead, smooth), strength }];
  });
  // A user's function may have moved the mesh, so the patch is taken only now.
  const tangents = tangentsOf(work.plain);
  const least = Math.max(sites.some(isLine) ? 2 : 1, ...followed.map(({ field }) => field.order)) as Order;
  const order = flow.type ? ORDERS[flow.type] : least;
  const aims = followed.map(({ field, strength }): Aim => ({ field, pull: (v) => strength * tangents.areas[v] }));
  return smoothestField(tangents, order, [...guideAims(work, tangents, guides, order), ...aims], bearingOf(work));
}

interface Solved {
  /** Before it is turned. */
  field: DirectionField;
  before: Before;
  /** As it has been asked for, by the degrees of its turn. */
  turned: Map<number, DirectionField>;
}

export class Flows {
  readonly #solved = new Map<string, Solved>();
  /** Whether each is better taken as lines. It is decided once, however the region is then refined. */
  readonly #turnsBack = new Map<string, boolean>();

  constructor(readonly work: Workspace) {}

  /** A flow is the same one however it is turned. */
  #keyOf(heading: Heading): string {
    const { context } = this.work;
    if (!isFlow(heading)) return isField(heading) ? context.keyOf(heading) : JSON.stringify(heading);
    const { guides, follow, weights, smooth, type } = heading;
    return JSON.stringify(
      [guides, follow, weights, smooth, type].map((part) =>
        Object(part) === part ? context.keyOf(part as object) : part
      ),
    );
  }

  /** Refines the region for a flow and solves it, so that it is the same whatever it is then refined for. */
  prepare(heading: Heading): void {
    const { work } = this;
    if (this.#solved.has(this.#keyOf(heading))) return;
    const guides = isFlow(heading) ? heading.guides ?? [] : [];
    work.prepare({ edge: EDGE * work.diagonal, triangles: work.trianglesFor(guides), metric: false });
    for (const lead of isFlow(heading) ? leadsOf(heading.follow) : [heading]) if (isField(lead)) prepareFor(work, lead);
    this.on(heading);
  }

  /**
   * A heading for what has no forward. "+y" turns back over the lip of a pot, where vectors have a ring of singularities
   * and lines have none. So lines take the place of vectors that were not asked for, if they have far fewer.
   */
  unsigned(heading: Heading): Heading {
    if (isFlow(heading) && (heading.type || !heading.follow && !heading.guides)) return heading;
    const lines: Flow = isFlow(heading)
      ? { ...heading, type: "lines" }
      : { kind: "flow", follow: heading, smooth: SMOOTH.plain * this.work.diagonal, type: "lines" };
    const turnsBack = cached(this.#turnsBack, this.#keyOf(heading), () => {
      const field = this.on(heading);
      const count = field.order === 1 ? field.singularities().length : 0;
      return count > FEW && this.on(lines).singularities().length < count / 2;
    });
    return turnsBack ? lines : heading;
  }

  #solve(heading: Heading): DirectionField {
    if (isFlow(heading)) return solve(this.work, heading as Resolved<Flow>);
    return solve(this.work, { kind: "flow", follow: heading } as Resolved<Flow>, SMOOTH.plain);
  }

  /** A flow on the region as it is now. */
  on(heading: Heading): DirectionField {
    const { work } = this;
    const key = this.#keyOf(heading);
    let solved = this.#solved.get(key);
    if (solved?.field.patch !== work.plain) {
      const field = solved ? carryField(solved.field, solved.before, tangentsOf(work.plain)) : this.#solve(heading);
      solved = { field, before: new Before(field.tangents), turned: new Map() };
      this.#solved.set(key, solved);
    }
    const turn = isFlow(heading) ? heading.turn as number ?? 0 : 0;
    if (!solved.turned.has(turn)) {
      const turned = solved.field.turned(turn % 360 * Math.PI / 180);
      solved.turned.set(turn, work.seam ? folded(turned, originalsOf(work.seam)) : turned);
    }
    return solved.turned.get(turn)!;
  }
}
