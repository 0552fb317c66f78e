// The plain viewer's page: reads the view that `lib/render/page/html.ts` put in it, and draws it over the still.
import type { PageData } from "../lib/render/page/format.ts";
import { CSS } from "./css.ts";
import { element } from "./dom.ts";
import { Inspector } from "./inspector.ts";
import { shareWheel } from "./orbit.ts";
import { addSlider } from "./slider.ts";
import { addToolbar } from "./toolbar.ts";
import { unpackPanel } from "./unpack.ts";
import { Viewer } from "./viewer.ts";

async function main(): Promise<void> {
  const host = document.getElementById("view")!;
  const ownStill = host.querySelector("img");
  // In a cell, the still is the element before this frame.
  const still = ownStill ?? globalThis.frameElement?.parentElement?.querySelector("img");
  const { look, panels }: PageData = JSON.parse(document.getElementById("data")!.textContent!);
  const models = await Promise.all(panels.map(unpackPanel));
  const viewer = new Viewer(look, models, () => still?.style.setProperty("visibility", "hidden"));
  const inspector = new Inspector(viewer);
  addToolbar(viewer, inspector.card);
  if (look.slider) addSlider(viewer, look.slider, () => inspector.clear());
  if (!ownStill) {
    viewer.element.classList.add("framed");
    shareWheel(viewer.element, () => viewer.orbit);
    // A notebook that takes this frame out of its page and puts it back starts it afresh, over the same still.
    addEventListener("pagehide", () => still?.style.removeProperty("visibility"));
  }
  document.head.append(element("style", "", CSS));
  host.append(viewer.element);
}

main();
