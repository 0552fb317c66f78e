// What the pointer does on the model. Dragging turns it, unless the drag starts on a picked point or a handle,
// or is a stroke of the comb.
import type { Pick, Ray } from "../../lib/editor/protocol.ts";
import { toPage } from "../../lib/render/page/drawable.ts";
import { Combing } from "./combing.ts";
import type { Editor } from "./editor.ts";
import { type Handle, pull } from "./handle.ts";
import { seedInk } from "./inks.ts";
import type { SeedSet } from "./seed_set.ts";

/** In pixels: how far a click may travel, and how near a point it must be to mean that point. */
const SLOP = 4, REACH = 9;

interface Held {
  set: SeedSet;
  index: number;
}

/** `onHover` is told the region under the pointer. */
export function addPointer(editor: Editor, onHover: (region?: number) => void): void {
  const { stage, work: { link } } = editor;
  const { element } = stage;
  const pick = (event: MouseEvent, slot: string): Promise<Pick | undefined> =>
    link.ask("pick", stage.rayAt(event), slot);
  let down: { event: PointerEvent; held?: Held; handle?: Handle; combing?: Combing; moved: boolean } | undefined;
  let inside = false;
  /** The last place at which the pointer was seen to be beside the model. */
  let beside: MouseEvent | undefined;

  function pointAt(event: MouseEvent): Held | undefined {
    for (const set of editor.tool.sets?.() ?? []) {
      const index = set.points.findIndex((point) =>
        stage.pixelsFrom(event, toPage(editor.opened.frame, point)) < REACH
      );
      if (index >= 0) return { set, index };
    }
  }

  function handleAt(event: MouseEvent): Handle | undefined {
    return stage.pixelsFromLever(event) < REACH ? editor.tool.handle?.() : undefined;
  }

  function combingFrom(event: MouseEvent): Combing | undefined {
    const { strokes } = editor.tool;
    const isBeside = beside && Math.hypot(event.clientX - beside.clientX, event.clientY - beside.clientY) < REACH;
    return strokes && !event.altKey && !isBeside ? new Combing(editor, strokes, event) : undefined;
  }

  async function hover(event: PointerEvent): Promise<void> {
    const set = editor.tool.focused?.();
    if (!editor.tool.strokes) element.dataset.cursor = !set ? "" : pointAt(event) || handleAt(event) ? "move" : "pick";
    const found = await pick(event, "hover");
    const target = set?.settings.target ?? "point";
    const edge = found && target !== "point" ? await link.ask("edge", found, "edge") : undefined;
    if (!inside) return;
    beside = found ? undefined : event;
    if (editor.tool.strokes) element.dataset.cursor = found ? "pick" : "";
    onHover(found?.region);
    stage.markCursor(target === "side" ? edge?.sideLines : edge?.loopLines, set && seedInk(set.place()));
  }

  async function click(event: MouseEvent, ray: Ray): Promise<void> {
    const found = await link.ask("pick", ray);
    const set = editor.tool.focused?.();
    if (!found) return;
    if (!set) {
      const kind = event.shiftKey || event.ctrlKey || event.metaKey ? "toggle" : event.detail > 1 ? "like" : "only";
      return editor.selectNow({ kind, region: found.region, near: found.position });
    }
    if (event.detail > 1) return;
    const outside = { text: "That is outside the selection. Press Esc, and select the region first." };
    if (set.settings.target === "point") return found.selected ? set.addPoint(found) : editor.say(outside);
    const edge = await link.ask("edge", found);
    if (edge) set.addEdge(edge);
    else editor.say(found.selected ? { text: "That region has no boundary. Pick points instead." } : outside);
  }

  async function drag(event: PointerEvent, { set, index }: Held): Promise<void> {
    const found = await pick(event, "drag");
    if (found?.selected && index < set.points.length) set.movePoint(index, found);
  }

  // The parent hears the event first, and so can keep it from the camera's controls.
  element.parentElement!.addEventListener("pointerdown", (event) => {
    if (!element.contains(event.target as Node) || !editor.tool) return;
    down = event.button === 0
      ? { event, held: pointAt(event), handle: handleAt(event), combing: combingFrom(event), moved: false }
      : undefined;
    if (!down?.held && !down?.handle && !down?.combing) return;
    event.stopPropagation();
    element.setPointerCapture(event.pointerId);
  }, { capture: true });
  element.addEventListener("pointermove", (event) => {
    inside = true;
    if (!editor.tool) return;
    if (!event.buttons) return void editor.attempt(() => hover(event));
    if (!down) return;
    down.moved ||= Math.hypot(event.clientX - down.event.clientX, event.clientY - down.event.clientY) > SLOP;
    const { held, handle, moved } = down;
    down.combing?.moveTo(event);
    if (handle && moved) pull(handle, stage.rayAt(event), event.shiftKey);
    else if (held && moved) editor.attempt(() => drag(event, held));
  });
  element.addEventListener("lostpointercapture", () => down?.combing?.finish());
  element.addEventListener("click", (event) => {
    if (!down || down.moved || down.handle) return;
    const ray = stage.rayAt(event);
    if (down.held) down.held.set.movePoint(down.held.index);
    else editor.track(() => click(event, ray));
  });
  element.addEventListener("pointerleave", () => {
    inside = false;
    onHover();
    stage.markCursor();
  });
}
