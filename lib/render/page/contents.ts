// The two things that share a view's bytes: its still, and its panels for the viewer.
import { fanNormals } from "../../mesh/shading.ts";
import type { Layout } from "../layout.ts";
import type { Scene, ShadedScene } from "../scene.ts";
import type { ViewOptions } from "../style.ts";
import { Aside } from "./aside.ts";
import { pagePasses } from "./drawable.ts";
import { rehearse } from "./encode.ts";
import type { Look } from "./format.ts";
import { packPanels, type Watcher } from "./pack.ts";
import { bytesForStill, stillOf } from "./poster.ts";
import { rejoined } from "./rejoin.ts";

/** With more triangles, the still is drawn from the simplified surface that the viewer gets. */
const MANY_TRIANGLES = 400_000;

interface Contents {
  /** A data URI. */
  still: string;
  panels: string[];
}

function withNormals(scene: Scene): ShadedScene {
  return { ...scene, normals: fanNormals(scene.surface, pagePasses(scene.surface)) };
}

/** What a view's still and panels are made from. */
interface Job {
  scenes: Scene[];
  /** Those of some scenes that the view opens with, titled for a still. */
  openingOf(scenes: Scene[]): Scene[];
  opens(index: number): boolean;
  /** The options of the still. */
  options: ViewOptions;
  layout: Layout;
  look: Look;
  /** The bytes that both may take. */
  room: number;
}

/** The still comes first, and the panels get all that it leaves. They share the normals. */
async function drawThenPack({ scenes, openingOf, opens, options, layout, look, room }: Job): Promise<Contents> {
  const shaded = scenes.map((scene, i) => opens(i) ? withNormals(scene) : scene);
  const still = await stillOf(openingOf(shaded), options, layout);
  return { still, panels: await packPanels(shaded, look, room - still.length) };
}

/** The still is drawn from the simplified surfaces, on another thread, while those are being encoded. */
async function drawWhilePacking({ scenes, openingOf, opens, options, layout, look, room }: Job): Promise<Contents> {
  using aside = new Aside(import.meta.resolve("./poster.ts"), stillOf);
  const bytes = bytesForStill(layout);
  const simplified = [...scenes];
  let waiting = openingOf(scenes).length;
  const watcherOf = (index: number): Watcher => (faithful, range) => {
    simplified[index] = rejoined(scenes[index], faithful, range);
    if (--waiting === 0) aside.start(openingOf(simplified), options, layout, bytes);
  };
  const watchers = scenes.map((_, i) => opens(i) ? watcherOf(i) : undefined);
  const panels = await packPanels(scenes, look, room - bytes, watchers);
  return { still: await aside.result(), panels };
}

export function contentsOf(job: Job): Promise<Contents> {
  const triangles = job.openingOf(job.scenes).reduce((sum, { surface }) => sum + surface.labels.length, 0);
  rehearse(job.scenes[0].surface);
  // A still cannot say that its wireframe is not the model's own.
  return triangles < MANY_TRIANGLES || job.options.wireframe ? drawThenPack(job) : drawWhilePacking(job);
}
