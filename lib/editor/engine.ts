// Answers the editor's requests. It uses no API of Deno or of a browser, so it is tested without one.
import { motifs } from "../../data/motifs.ts";
import { styles } from "../../data/styles/mod.ts";
import { DecoSurfError } from "../base/errors.ts";
import { cross, type Vec3, vectorAt } from "../base/vector.ts";
import { markupOf } from "../drawing/markup.ts";
import { svg } from "../drawing/svg/svg.ts";
import { tangentToward } from "../geodesic/maps/log_map.ts";
import { virtualSource } from "../geodesic/solvers/virtual_source/front.ts";
import { readMesh } from "../io/read.ts";
import { writeMesh } from "../io/write.ts";
import type { Snapshot } from "../mesh/data.ts";
import { repair } from "../mesh/repair.ts";
import { Family } from "../pattern/history/family.ts";
import { enter, firstVersion } from "../pattern/history/version.ts";
import { callOf, type Macro } from "../pattern/macro.ts";
import { Pattern, versionOf } from "../pattern/pattern.ts";
import { withCopies } from "../pattern/regions/copies.ts";
import type { Loop } from "../pattern/regions/region.ts";
import type { Watch } from "../base/pace.ts";
import { BUILT_IN_MACROS } from "../recipe/data.ts";
import { isDeco } from "../recipe/deco/container.ts";
import { packDesign } from "../recipe/deco/pack.ts";
import { unpackDesign } from "../recipe/deco/unpack.ts";
import { boundsOf, resolveCamera } from "../render/camera.ts";
import { toPage } from "../render/page/drawable.ts";
import { Display, segmentsOf } from "./display.ts";
import { formsOf } from "./forms.ts";
import { nearestOnLoops } from "./pointing.ts";
import { MOST_ASKED, pictureOf, placementsIn, preview } from "./preview.ts";
import type { Answer, Edge, Given, Opened, Pick, Ray, Reply, Request, SavedFile, Source } from "./protocol.ts";
import { scriptOf } from "./script.ts";
import { Session } from "./session.ts";

/** The most vertices that are sent for finding the table. */
const SAMPLES = 20_000;
/** The longer side of a drawing's picture in the panel, in pixels. */
const THUMBNAIL = 48;

type Handled<R extends Request> = Omit<Reply, "answer"> & { answer?: Answer<R> };
type Handlers = { [R in Request]: (given: Given<R>, watch: Watch) => Handled<R> | Promise<Handled<R>> };

async function read({ name, bytes }: Source): Promise<Pattern> {
  if (isDeco(bytes) || /\.deco$/i.test(name)) return new Pattern(await unpackDesign(bytes));
  const mesh = await readMesh(bytes, { name }).catch((error) => {
    if (!String(error).includes("draco3dgltf")) throw error;
    throw new DecoSurfError(`${name} is compressed with Draco, which a page cannot read. Use decosurf edit on it.`);
  });
  return new Pattern(firstVersion(new Family(repair(mesh), { file: name }), virtualSource));
}

function readSvg({ name, text }: Given<"svg">): Answer<"svg"> {
  try {
    const drawing = svg(text);
    return { drawing, markup: markupOf(drawing, THUMBNAIL) };
  } catch (error) {
    throw error instanceof DecoSurfError
      ? new DecoSurfError(error.message.replace(/^(svg: )?/, () => `${name}: `))
      : error;
  }
}

function framing(surface: Snapshot): { [Key in "frame" | "camera" | "samples"]: Opened[Key] } {
  const { centre, radius } = boundsOf([surface]);
  const frame = { origin: centre, unit: radius * 1.08 };
  const { position, target, ...lens } = resolveCamera([{ surface, overlays: [] }], { size: [640, 640] });
  const count = surface.positions.length / 3;
  const every = Math.ceil(count / SAMPLES);
  const samples = Array.from(
    { length: count / every },
    (_, i) => toPage(frame, vectorAt(surface.positions, i * every)),
  );
  return {
    frame,
    camera: { ...lens, position: toPage(frame, position), target: toPage(frame, target) },
    samples: Float32Array.from(samples.flat()),
  };
}

export class Engine {
  readonly #macros = new Map(BUILT_IN_MACROS);
  /** The name under which each macro of the user's is exported. */
  readonly #exported = new Map<string, string>();
  #session!: Session;
  #display!: Display;
  /** The .deco file that the user has opened in the page. */
  #saved?: SavedFile;
  #loops?: { of: Pattern; byRegion: Map<number, Loop[]> };

  /** `exports` are those of the user's module. Any that are not macros are passed over. */
  constructor(exports: Record<string, unknown> = {}) {
    for (const [key, item] of Object.entries(exports)) {
      if (typeof item !== "function" || !("options" in item) || !callOf(item)) continue;
      this.#macros.set(item.name, item as Macro);
      this.#exported.set(item.name, key);
    }
  }

  /** If a request throws, the session is as it was. */
  handle<R extends Request>(request: R, given: Given<R>, watch: Watch = {}): Promise<Handled<R>> {
    return Promise.resolve().then(() => this.#handlers[request](given, watch));
  }

  readonly #handlers: Handlers = {
    open: (given, watch) => this.#open(given, watch),
    select: async (gesture) => {
      await this.#session.select(gesture);
      return this.#changed();
    },
    preview: async ({ action, seeds }, watch) => {
      const { picture, ...answer } = await preview(this.#session, this.#display, action, seeds, watch);
      return { picture, answer };
    },
    apply: async (action, watch) => {
      const answer = await this.#session.apply(action, watch);
      // What these make is there to be looked at.
      const untinted = ["paint", "displace", "decorate", "withSymmetry"].includes(action.op);
      return answer.changed ? { answer, ...this.#changed(untinted) } : { answer };
    },
    goTo: async (step, watch) => {
      await this.#session.goTo(step, watch);
      return this.#changed();
    },
    pick: (ray) => ({ answer: this.#pick(ray) }),
    edge: (pick) => ({ answer: this.#edge(pick) }),
    loops: () => {
      const asked = versionOf(this.#session.design).selection.slice(0, MOST_ASKED);
      return { answer: asked.length && Math.min(...asked.map((region) => this.#loopsOf(region).length)) };
    },
    placements: () => ({ answer: placementsIn(this.#session.design) }),
    symmetry: () => ({ answer: this.#session.design.symmetry() }),
    motifs: () => {
      const pictures = Object.entries(motifs).map(([name, motif]) => [name, markupOf(motif, THUMBNAIL)]);
      return { answer: Object.fromEntries(pictures) };
    },
    svg: (file) => ({ answer: readSvg(file) }),
    code: async (given) => {
      const saved = given.saved ?? this.#saved;
      return { answer: await scriptOf(this.#session, { ...given, saved }, this.#exported) };
    },
    file: async ({ format, name, bake }) => {
      const { design } = this.#session;
      if (format === "deco") return { answer: { bytes: await packDesign(versionOf(design)), notes: [] } };
      const { bytes, warnings, notes } = await writeMesh(design.toArrays(), format, {
        name,
        bake: bake ? {} : undefined,
      });
      return { answer: { bytes, notes: [...warnings, ...notes] } };
    },
    checkpoint: async () => ({ answer: await this.#session.checkpoint() }),
    pins: async () => ({ answer: await this.#session.pins() }),
    owns: async ({ log, checkpoint }) => ({ answer: await this.#session.owns(log, checkpoint) }),
  };

  #changed(untinted = false): Omit<Reply, "answer"> {
    const { design, status, remarks } = this.#session;
    return {
      picture: pictureOf(this.#display, design, undefined, { untinted }),
      status,
      remarks: [...new Set(remarks.splice(0))],
    };
  }

  async #open({ source, log, ...kept }: Given<"open">, watch: Watch): Promise<Handled<"open">> {
    const opened = await read(source);
    const view = framing(opened.toArrays());
    const session = new Session(opened, this.#macros);
    if (log) await session.resume({ log, ...kept }, watch);
    this.#session = session;
    this.#display = new Display(view.frame);
    const { family, attributes, last, choices } = versionOf(opened);
    const steps = last?.number ?? 0;
    this.#saved = /\.deco$/i.test(source.name) ? { path: source.name, steps, choices: choices.toArray() } : undefined;
    const answer: Opened = {
      ...view,
      forms: formsOf(this.#macros.values(), [...attributes.keys()]),
      ownMacros: [...this.#exported.keys()],
      styles: Object.keys(styles),
      steps,
      held: session.held,
      hasSource: !!(family.source ?? this.#saved),
      repairs: isDeco(source.bytes) ? [] : opened.repairs,
    };
    return { answer, ...this.#changed() };
  }

  /** A position with the digits that a click can tell. */
  #rounded(position: Vec3): Vec3 {
    const places = Math.ceil(-Math.log10(2e-4 * this.#display.frame.unit));
    const round = (x: number): number => places < 0 ? Math.round(x) : +x.toFixed(Math.min(places, 100)) + 0;
    return [round(position[0]), round(position[1]), round(position[2])];
  }

  /** The selected region that holds a leaf. The tree is the preview's or the design's: both have these ids. */
  #holder(region: number): number | undefined {
    const { family, selection } = versionOf(this.#session.design);
    if (!family.tree.nodes[region]) enter(versionOf(this.#session.design));
    const chosen = new Set(withCopies(family.tree, selection));
    return family.tree.nodes[region] && family.tree.lineage(region).findLast(({ id }) => chosen.has(id))?.id;
  }

  #pick(ray: Ray): Pick | undefined {
    const hit = this.#display.hit(ray);
    if (!hit) return undefined;
    const { position, normal, region } = hit;
    const north = tangentToward(this.#session.design.up, normal);
    const selected = this.#holder(region) !== undefined;
    return { position: this.#rounded(position), region, selected, east: cross(north, normal), north };
  }

  #loopsOf(region: number): Loop[] {
    const { design } = this.#session;
    if (this.#loops?.of !== design) this.#loops = { of: design, byRegion: new Map() };
    const { byRegion } = this.#loops;
    if (!byRegion.has(region)) byRegion.set(region, enter(versionOf(design)).regionOf(region).loops);
    return byRegion.get(region)!;
  }

  /** A pick just outside a lone selected region still means that region's boundary. */
  #edge(pick: Pick): Edge | undefined {
    const { selection } = versionOf(this.#session.design);
    const { frame } = this.#display;
    const region = this.#holder(pick.region) ?? (selection.length === 1 ? selection[0] : undefined);
    const loops = region === undefined ? [] : this.#loopsOf(region);
    const found = nearestOnLoops(loops, pick.position);
    if (!found) return undefined;
    const { points, sides } = loops[found.loop];
    const side = sides[found.side].points;
    const position = this.#rounded(found.position);
    const loop = loops.length === 1 ? 0 : { near: position };
    return {
      loop: { kind: "boundary", loop },
      side: { kind: "side", side: { near: this.#rounded(side[side.length >> 1]) }, loop },
      position,
      place: +found.place.toFixed(4),
      id: `${region} ${found.loop}`,
      loopLines: segmentsOf(frame, [points]),
      sideLines: segmentsOf(frame, [side]),
    };
  }
}
