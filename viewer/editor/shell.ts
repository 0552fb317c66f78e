// The editor's frame: a bar above, tools on the left, the model, a panel on the right, and a hint beneath.
import type { EditorData } from "../../lib/editor/protocol.ts";
import { element } from "../dom.ts";
import { named, press } from "./controls.ts";
import { showCode, showKeys } from "./dialogs.ts";
import { showEarlier } from "./earlier.ts";
import type { Editor } from "./editor.ts";
import { downloadMenu, openButton } from "./files.ts";
import { icon } from "./icons.ts";
import { messageNotice, progressNotice } from "./notices.ts";
import { addPointer } from "./pointer.ts";
import { sidePanel } from "./side.ts";
import { symmetryText } from "./tools/symmetry.ts";
import { regionName } from "./tree.ts";

const quiet = (glyph: string, tip: string, onClick: () => void): HTMLButtonElement =>
  press({ glyph, tip, look: "quiet" }, onClick);

/** Follows JupyterLab's theme, or else the system's, until the button is pressed. */
function themeButton(root: HTMLElement): HTMLElement {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const notebook = globalThis.frameElement?.ownerDocument.body;
  const follow = (): void => {
    const light = notebook?.dataset.jpThemeLight;
    root.classList.toggle("dark", light ? light === "false" : system.matches);
  };
  system.addEventListener("change", follow);
  if (notebook) new MutationObserver(follow).observe(notebook, { attributeFilter: ["data-jp-theme-light"] });
  follow();
  return quiet("theme", "Light or dark", () => root.classList.toggle("dark"));
}

/** Takes up the symmetry's tool, and says which symmetry is on. */
function symmetryButton(editor: Editor): HTMLElement {
  const button = press(
    { glyph: "symmetry", text: "Symmetry", tip: "Make every tool act on all sides alike (Y)", look: "quiet" },
    () => editor.tool && editor.use(editor.tools.find(({ isMode }) => isMode)!),
  );
  editor.on("status", () => {
    const { symmetry } = editor.work.status;
    button.setAttribute("aria-pressed", String(!!symmetry));
    button.querySelector("span")!.textContent = symmetry ? symmetryText(symmetry) : "Symmetry";
  });
  return button;
}

function topBar(editor: Editor, root: HTMLElement, data: EditorData): HTMLElement {
  const name = element("span", "file", data.name);
  const undo = quiet("undo", "Undo (Ctrl+Z)", () => editor.undo());
  const redo = quiet("redo", "Redo (Ctrl+Y)", () => editor.goTo((at) => at + 1));
  const full = quiet("full", "Full screen", () => {
    (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen()).catch(() => {});
  });
  full.hidden = !document.fullscreenEnabled;
  editor.on("status", () => {
    const { source, status: { log, history } } = editor.work;
    name.textContent = name.title = source!.name;
    redo.disabled = log.at === history.length;
  });
  for (const event of ["status", "tool"] as const) {
    editor.on(event, () => undo.disabled = editor.work.status.log.at === 0 && !editor.tool.action);
  }
  return element(
    "header",
    "top",
    element("span", "brand", icon("contour"), element("b", "", "DecoSurf")),
    name,
    undo,
    redo,
    symmetryButton(editor),
    element("span", "gap"),
    quiet("keys", "Keys (?)", () => showKeys(editor)),
    themeButton(root),
    full,
    element("hr"),
    quiet("earlier", "Earlier work", () => showEarlier(editor)),
    openButton(editor, root, data),
    downloadMenu(editor, data),
    press({ glyph: "code", text: "Code", tip: "The steps as TypeScript (K)" }, () => showCode(editor, data)),
  );
}

function toolRail(editor: Editor): HTMLElement {
  const rail = named("Tools", element("nav", "rail"));
  editor.on("open", () => {
    rail.replaceChildren(
      ...editor.tools.filter(({ isMode }) => !isMode).map((tool) => {
        const { id, label, key, about } = tool;
        return press({ glyph: id, text: label, tip: `${about} (${key.toUpperCase()})` }, () => editor.use(tool));
      }),
    );
  });
  editor.on("tool", () => {
    [...rail.children].forEach((button, i) =>
      button.setAttribute("aria-pressed", String(editor.tools[i] === editor.tool))
    );
  });
  return rail;
}

function viewButtons({ stage }: Editor): HTMLElement {
  const toggle = (option: "wireframe" | "borders", tip: string, on: boolean): HTMLElement => {
    const button = quiet(option, tip, () => button.setAttribute("aria-pressed", String(stage[option] = on = !on)));
    button.setAttribute("aria-pressed", String(on));
    return button;
  };
  const home = quiet("home", "Frame the model (F)", () => stage.orbit.reset());
  return element(
    "div",
    "notice view",
    toggle("borders", "Borders that colour does not show", true),
    toggle("wireframe", "Triangles", false),
    home,
  );
}

function statusBar(editor: Editor): HTMLElement {
  const hint = element("span", "hint");
  const size = element("span", "size");
  editor.on("tool", () => hint.textContent = hint.title = editor.tool.hint());
  editor.on("status", () => size.textContent = `${editor.work.status.triangles.toLocaleString("en")} triangles`);
  return element("footer", "status", hint, size);
}

/** The whole editor. Its `aria-busy` is false once all that was asked for has been done and drawn. */
export function shellOf(editor: Editor, data: EditorData): HTMLElement {
  const root = element("div", "editor closed");
  const readout = element("div", "notice readout");
  const notices = element("div", "notices", progressNotice(editor), messageNotice(editor));
  const scene = element("main", "scene", editor.stage.element, notices, readout, viewButtons(editor));
  root.append(topBar(editor, root, data), toolRail(editor), scene, sidePanel(editor), statusBar(editor));
  root.setAttribute("aria-busy", "true");
  editor.on("state", () => root.setAttribute("aria-busy", String(editor.busy)));
  editor.on("open", () => root.classList.remove("closed"));
  addPointer(editor, (id) => {
    if (!editor.tool) return;
    const { regions } = editor.work.status;
    const known = id !== undefined && id < regions.order.length;
    readout.textContent = known ? `${regionName(regions, id)}  #${id}` : "";
    if (known && !editor.tool.action) editor.stage.hover(regions.order[id], regions.order[id] + 1);
    else editor.stage.hover();
  });
  return root;
}
