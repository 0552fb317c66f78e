// The side panel: the tool in hand, and beneath it the regions or the history.
import { element } from "../dom.ts";
import { named, press } from "./controls.ts";
import type { Editor } from "./editor.ts";
import { regionName, TreePanel } from "./tree.ts";

function selectionText({ work: { status: { selection, regions, leaves } } }: Editor): string {
  if (selection.length === 1) return regionName(regions, selection[0]);
  return selection.length === 0 ? "Nothing" : `${selection.length === leaves ? "All " : ""}${selection.length} regions`;
}

/** How many triangles the design would have after the step on show. */
function growthText({ preview, previewing, work: { status } }: Editor): string {
  const { triangles, drawn, settles } = preview ?? {};
  if (!previewing || !triangles || triangles === status.triangles || drawn && !settles) return "";
  const after = (drawn ? +triangles.toPrecision(2) : triangles).toLocaleString("en");
  return `${status.triangles.toLocaleString("en")} → ${drawn ? "about " : ""}${after} triangles`;
}

function toolPanel(editor: Editor): HTMLElement {
  const title = element("h2");
  const scope = element("span", "scope");
  const about = element("p", "about");
  const form = element("div", "form");
  const verdict = element("p", "verdict");
  const growth = element("p", "growth");
  const apply = press({ text: "Apply", tip: "Apply (Enter)", look: "primary" }, () => editor.apply());
  const cancel = press({ text: "Cancel", tip: "Cancel (Esc)" }, () => editor.cancel());
  apply.append(element("kbd", "", "↵"));
  cancel.append(element("kbd", "", "esc"));
  const footer = element("div", "footer", cancel, apply);
  scope.title = "What is selected";
  verdict.setAttribute("role", "status");
  const update = (): void => {
    const { tool } = editor;
    title.textContent = tool.label;
    about.textContent = tool.about;
    scope.textContent = selectionText(editor);
    if (form.lastChild !== tool.controls.element) form.replaceChildren(about, tool.controls.element);
    tool.controls.update();
    verdict.textContent = editor.verdict?.text ?? "";
    verdict.classList.toggle("failed", !!editor.verdict?.failed);
    growth.textContent = growthText(editor);
    footer.hidden = !tool.action;
    apply.disabled = !editor.ready;
  };
  editor.on("tool", update);
  editor.on("status", update);
  return named("Tool", element("section", "tool", element("header", "", title, scope), form, verdict, growth, footer));
}

function historyPanel(editor: Editor): HTMLElement {
  const list = named("History", element("div", "list history"));
  editor.on("status", () => {
    const { history, log: { at } } = editor.work.status;
    const rows = [editor.work.source!.name, ...history].map((text, step) => {
      const [, name, rest] = step > 0 && text.match(/^(.*?)\((.*)\)$/s) || [text, "start", text];
      const parts = [element("span", "aside", String(step)), element("b", "", name), element("span", "name", rest)];
      const row = element("button", step > at ? "item undone" : "item", ...parts);
      row.title = text;
      row.setAttribute("aria-current", String(step === at));
      row.addEventListener("click", () => editor.goTo(() => step));
      return row;
    });
    list.replaceChildren(...rows);
    reveal();
  });
  const reveal = (): void => {
    const row = list.querySelector<HTMLElement>('[aria-current="true"]');
    if (!row) return;
    list.scrollTop = Math.min(row.offsetTop, Math.max(list.scrollTop, row.offsetTop + 30 - list.clientHeight));
  };
  new ResizeObserver(reveal).observe(list);
  return list;
}

export function sidePanel(editor: Editor): HTMLElement {
  const panes = [
    { text: "Regions", list: new TreePanel(editor).element, count: () => editor.work.status.leaves },
    { text: "History", list: historyPanel(editor), count: () => editor.work.status.log.at },
  ].map(({ text, list, count }) => {
    const badge = element("small");
    const tab = press({ text, tip: `Show the ${text.toLowerCase()}`, look: "tab" }, () => show(list));
    tab.append(badge);
    editor.on("status", () => badge.textContent = count().toLocaleString("en"));
    return { tab, list };
  });
  // In a tall window both show, and the tabs are their headings.
  const show = (chosen: HTMLElement): void => {
    for (const { tab, list } of panes) {
      tab.setAttribute("aria-pressed", String(list === chosen));
      list.classList.toggle("behind", list !== chosen);
    }
  };
  show(panes[0].list);
  return element(
    "aside",
    "side",
    toolPanel(editor),
    element("section", "lists", ...panes.flatMap(({ tab, list }) => [tab, list])),
  );
}
