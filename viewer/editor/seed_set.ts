// One set of seeds: a rule such as "the boundary", or the points, loops, sides and parts that the user has picked.
import { scale, type Vec3 } from "../../lib/base/vector.ts";
import type { Edge, Pick } from "../../lib/editor/protocol.ts";
import type { Direction } from "../../lib/pattern/arguments/locator.ts";
import type { Seed } from "../../lib/pattern/seeds/seed.ts";
import { cssColor, element } from "../dom.ts";
import { binder, check, type Control, group, menu, press, segments, slider, when } from "./controls.ts";
import { KindForm, type Nested, shownFor, spokenNames } from "./form.ts";
import { seedInk } from "./inks.ts";
import type { Host } from "./tools/tool.ts";

const SOURCES = {
  picked: "Picked by clicking",
  boundary: "Whole boundary",
  first: "Longest loop",
  second: "Second loop",
  corners: "Corners",
  centre: "Centre",
  top: "Highest point",
  bottom: "Lowest point",
  scattered: "Scattered points",
};

/** The kinds of seed that those stand for. Any other kind is a source under its own name, with its default form. */
const SOURCE_OF_KIND: Record<string, string> = {
  boundary: "boundary",
  corners: "corners",
  centre: "centre",
  point: "top",
  poisson: "scattered",
};

/** The source that is most like an example, on a selection with so many boundary loops. */
export function sourceLike(example: unknown, loops = 1): string {
  const { kind = "picked" } = (example ?? {}) as Partial<Seed>;
  return kind === "boundary" && loops === 0 ? "top" : SOURCE_OF_KIND[kind] ?? kind;
}

const RULES: Record<string, Seed> = {
  boundary: { kind: "boundary" },
  first: { kind: "boundary", loop: 0 },
  second: { kind: "boundary", loop: 1 },
  corners: { kind: "corners" },
  centre: { kind: "centre" },
};

/** The point that is furthest in a direction, which is named by its axis if it has one. */
function furthest(way: Vec3): Seed {
  const axis = way.findIndex((part) => Math.abs(part) > 1 - 1e-12);
  const direction = axis < 0 ? way : `${way[axis] > 0 ? "+" : "-"}${"xyz"[axis]}` as Direction;
  return { kind: "point", where: { furthest: direction } };
}

const TARGETS = { point: "Point", loop: "Loop", side: "Side", part: "Part" };

/** Something picked. A point has its `pick`; `key` tells a line that is picked twice. */
interface Picked {
  seed: Seed;
  pick?: Pick;
  key?: string;
}

const pointAt = (pick: Pick): Picked => ({ seed: { kind: "point", where: { near: pick.position } }, pick });

export class SeedSet {
  readonly settings = {
    source: "picked",
    target: "point" as keyof typeof TARGETS,
    count: 30,
    even: true,
  };
  /** Whether there is no choice of what a click picks. */
  takesOnlyPoints = false;
  #picked: Picked[] = [];
  /** Where a part of a loop begins, until its end is picked. */
  #start?: Edge;

  /** The kinds that have no source above. */
  readonly #others: KindForm[];

  /** `onChange` is told whether the seeds are of another kind altogether. `place` is the set's among those of its tool. */
  constructor(readonly host: Host, readonly onChange: (anew: boolean) => void, readonly place = (): number => 0) {
    // Seeds within seeds come from the menu alone, so that it is plain where a click goes.
    const nest = (_: unknown, example: unknown): Nested => {
      const inner = new SeedSet(host, onChange, place);
      inner.reset(example ? sourceLike(example) : "centre");
      return {
        get value(): unknown {
          return inner.value;
        },
        controls: (label) => group("nested", inner.#sourceControls(label, false)),
      };
    };
    this.#others = host.opened.forms.seeds.filter(({ name }) => !(name in SOURCE_OF_KIND))
      .map((form) => new KindForm(form, () => onChange(false), nest));
  }

  get #other(): KindForm | undefined {
    return this.#others.find(({ form }) => form.name === this.settings.source);
  }

  reset(source: string): void {
    const known = source in SOURCES || this.#others.some(({ form }) => form.name === source);
    Object.assign(this.settings, { source: known ? source : "picked", target: "point" });
    this.#picked = [];
    this.#start = undefined;
  }

  get seeds(): Seed[] {
    const { source, count, even } = this.settings;
    if (source === "scattered") return [{ kind: "poisson", count, ...even && { relax: 4 } }];
    if (source === "top") return [furthest(this.host.status.up)];
    if (source === "bottom") return [furthest(scale(this.host.status.up, -1))];
    if (this.#other) return this.#other.values ? [{ kind: source, ...this.#other.values } as Seed] : [];
    return source === "picked" ? this.#picked.map(({ seed }) => seed) : [RULES[source]];
  }

  /** The seeds as a script would give them: one by itself, and points as bare positions. */
  get value(): Seed | (Seed | Vec3)[] | undefined {
    const { seeds } = this;
    if (seeds.length < 2) return seeds[0];
    return this.#picked.map(({ seed, pick }) => pick?.position ?? seed);
  }

  /** The picked points, which can be dragged. */
  get picks(): Pick[] {
    return this.settings.source === "picked" ? this.#picked.flatMap(({ pick }) => pick ?? []) : [];
  }

  get points(): Vec3[] {
    return this.picks.map(({ position }) => position);
  }

  /** The points to mark. */
  get marks(): Vec3[] {
    return this.#start ? [...this.points, this.#start.position] : this.points;
  }

  get hint(): string {
    const { source, target } = this.settings;
    if (target === "point" && source !== "picked") {
      return "Adjust the settings, or click the model to pick seeds yourself.";
    }
    if (target === "point") return "Click to add a point, drag one to move it, or click it to remove it.";
    if (target !== "part") return `Click near a ${target} of the boundary to add or remove it.`;
    return `Click where the part of the loop ${this.#start ? "ends" : "begins"}.`;
  }

  #change(change: (picked: Picked[]) => Picked[]): void {
    const anew = this.settings.source !== "picked";
    this.settings.source = "picked";
    this.#picked = change(anew ? [] : this.#picked);
    this.onChange(anew);
  }

  addPoint(pick: Pick): void {
    this.#change((picked) => [...picked, pointAt(pick)]);
  }

  /** Moves one of `points`, or removes it. */
  movePoint(index: number, to?: Pick): void {
    const old = this.#picked.filter(({ pick }) => pick)[index];
    this.#change((picked) => picked.flatMap((one) => one !== old ? [one] : to ? [pointAt(to)] : []));
  }

  /** Takes back the last click, and says whether there was one. */
  removeLast(): boolean {
    const begun = !!this.#start;
    if (this.settings.source !== "picked" || !begun && this.#picked.length === 0) return false;
    this.#start = undefined;
    this.#change((picked) => begun ? picked : picked.slice(0, -1));
    return true;
  }

  addEdge(edge: Edge): void {
    const { target } = this.settings;
    if (target === "part") return this.#addEnd(edge);
    const seed = target === "side" ? edge.side : edge.loop;
    const key = `${edge.id} ${target === "side" ? edge.sideLines.subarray(0, 3) : ""}`;
    this.#change((picked) =>
      picked.some((one) => one.key === key) ? picked.filter((one) => one.key !== key) : [...picked, { seed, key }]
    );
  }

  /** A part is the shorter way round between its two ends. */
  #addEnd(end: Edge): void {
    const start = this.#start?.id === end.id ? this.#start : undefined;
    this.#start = start ? undefined : end;
    if (!start || start.place === end.place) return this.#change((picked) => picked);
    const [from, to] = (end.place - start.place + 1) % 1 <= 0.5 ? [start.place, end.place] : [end.place, start.place];
    this.#change((picked) => [...picked, { seed: { ...start.loop, from, to } as Seed }]);
  }

  #sourceControls(label: string, pickable: boolean): Control[] {
    const { settings } = this;
    const bind = binder(settings, (_, key) => this.onChange(key === "source"));
    const { picked, ...rules } = SOURCES;
    const others = spokenNames(this.#others.map(({ form }) => form.name));
    return [
      menu<string>(label, bind("source"), { ...pickable && { picked }, ...rules, ...others }),
      when(
        () => settings.source === "scattered",
        slider("Points", bind("count"), { min: 1, max: 200, step: 1 }),
        check("Even them out", bind("even")),
      ),
      shownFor(() => this.#other, (other) => other.controls()),
    ];
  }

  /** The set's controls. `focus` makes it the one that clicks go to, and `focused` says whether it is. */
  controls(label: string, focus = (): void => {}, focused = (): boolean => true): Control {
    const { settings } = this;
    const bind = binder(settings, () => this.onChange(false));
    const tally = element("span", "tally");
    const clear = press({ text: "Clear", tip: "Remove what was picked", look: "quiet" }, () => this.#change(() => []));
    const box = group("seeds", [
      ...this.#sourceControls(label, true),
      when(() => focused() && !this.takesOnlyPoints, segments("Pick", bind("target"), TARGETS)),
      group("spread", [tally, clear], () => settings.source === "picked" && this.#picked.length > 0),
    ]);
    box.element.setAttribute("role", "group");
    box.element.setAttribute("aria-label", `${label} seeds`);
    // Taking the focus moves controls about, so it waits until a click has found its target.
    for (const type of ["click", "keyup", "change"]) box.element.addEventListener(type, focus);
    return {
      element: box.element,
      update: () => {
        box.update();
        box.element.style.setProperty("--ink", cssColor(seedInk(this.place())));
        box.element.classList.toggle("focused", focused());
        tally.textContent = `${this.#picked.length} picked`;
      },
    };
  }
}
