// Finds the points and lines that seeds stand for in one region: anew, or in a replay as the recipe has them.
import { cached } from "../../base/maps.ts";
import { type Anchor, findAnchor } from "../../mesh/anchor.ts";
import { flatSeeds } from "../arguments/signature.ts";
import { type PinnedSite, pinSites, SitePlacer } from "../pins/sites.ts";
import type { Seed, Seeds } from "../seeds/seed.ts";
import type { Site } from "../seeds/site.ts";
import { symmetricSites } from "../symmetry/sites.ts";
import { SEED_KINDS } from "./kinds.ts";
import type { Workspace } from "./workspace.ts";

export class SiteFinder {
  /** The place of each of the step's own seeds among its pins, by key. */
  readonly #places = new Map<string, number>();
  /** The points that seeds have come to, so that they stay put while the region is refined. */
  readonly #anchors = new Map<string, Anchor[]>();
  readonly #found: PinnedSite[][] = [];
  readonly #mismatches = new Set<string>();
  #placer?: SitePlacer;
  /** Whether a seed is being found. Those within it are not yet the ones that count. */
  #isFinding = false;

  /** `own` are the seeds whose sites are pinned, and `pinned` what they came to when the step was recorded. */
  constructor(readonly work: Workspace, own: readonly Seed[], readonly pinned?: readonly PinnedSite[][]) {
    for (const seed of own) {
      const key = work.context.keyOf(seed);
      if (!this.#places.has(key)) this.#places.set(key, this.#places.size);
    }
  }

  #flat(seeds: Seeds): Seed[] {
    return flatSeeds(this.work.context.caller, seeds);
  }

  /** A seed's place among the step's own, or -1. */
  #placeOf(seed: Seed): number {
    return this.#places.size === 0 ? -1 : this.#places.get(this.work.context.keyOf(seed)) ?? -1;
  }

  #sitesOf(seed: Seed): Site[] {
    const { work } = this;
    const place = this.#placeOf(seed);
    const pinned = this.pinned?.[place];
    if (!pinned) {
      const sites = SEED_KINDS.get(seed.kind)!.find(work, { ...seed });
      if (place >= 0) this.#found[place] ??= pinSites(work, sites);
      return sites;
    }
    if (this.#placer?.patch !== work.plain) this.#placer = new SitePlacer(work);
    const { sites, mismatches } = this.#placer.place(seed, pinned);
    for (const mismatch of mismatches) this.#mismatches.add(mismatch);
    return sites;
  }

  sites(seeds: Seeds, asGiven: boolean): Site[] {
    const { seam } = this.work;
    const flat = this.#flat(seeds);
    const isInner = this.#isFinding;
    this.#isFinding = true;
    const sites = flat.flatMap((seed) => this.#sitesOf(seed));
    this.#isFinding = isInner;
    return seam && !isInner && !asGiven ? symmetricSites(seam, flat, sites) : sites;
  }

  trianglesFor(seeds: Seeds): number {
    return this.#flat(seeds).reduce((sum, seed) => {
      const pinned = this.pinned?.[this.#placeOf(seed)]?.length;
      return sum + SEED_KINDS.get(seed.kind)!.triangles(this.work, { ...seed }, pinned);
    }, 0);
  }

  anchored(seed: Seed, find: () => Anchor[]): Site[] {
    const key = this.work.context.keyOf(seed);
    return cached(this.#anchors, key, find).map((anchor) => findAnchor(this.work.plain, anchor));
  }

  /** The sites that the step's own seeds have come to, and in a replay what did not fit. */
  report(): { seeds?: PinnedSite[][]; mismatches: string[] } {
    return { seeds: this.#found.length > 0 ? this.#found : undefined, mismatches: [...this.#mismatches] };
  }
}
