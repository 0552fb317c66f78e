// The buttons that change how a view is drawn.
import type { Card } from "./card.ts";
import { cameraCode } from "./code.ts";
import { button, element, toggle } from "./dom.ts";
import type { Viewer } from "./viewer.ts";

/** Says so when the triangles on show are not the model's own. */
function simplifiedNote({ panels }: Viewer): string {
  const shown = panels.reduce((sum, { model }) => sum + model.mesh.corners.length / 3, 0);
  const full = panels.reduce((sum, { model }) => sum + model.fullTriangles, 0);
  return shown < full ? `Simplified to ${shown.toLocaleString("en")} of ${full.toLocaleString("en")} triangles` : "";
}

/** Adds the toolbar to `viewer`. The camera's code appears in `card`. */
export function addToolbar(viewer: Viewer, card: Card): void {
  const { look, panels, orbit } = viewer;
  const note = element("div", "note", simplifiedNote(viewer));
  note.hidden = !look.wireframe;
  const toolbar = element(
    "div",
    "toolbar",
    toggle("Wireframe", "Show the triangles", look.wireframe, (on) => {
      for (const panel of panels) panel.setWireframe(on);
      note.hidden = !on;
      viewer.refresh();
    }),
    toggle("Borders", "Outline every region", look.borders === true, (on) => {
      for (const panel of panels) panel.setBorders(on || (look.borders === false ? false : undefined));
      viewer.refresh();
    }),
    button("Reset", "Return to the opening picture", () => orbit.reset()),
    button("Copy camera", "Copy this camera as an option of view()", () => {
      card.close();
      card.show("view option", [["camera", cameraCode(look.frame, orbit.current)]], { copyFirst: true });
    }),
  );
  toolbar.setAttribute("role", "toolbar");
  viewer.controls.append(toolbar, note);
}
