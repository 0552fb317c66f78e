// The editor's style sheet. It is laid out for a notebook's cell, and gives room back as the window grows.
import { FORM_CSS } from "./form_css.ts";
import { ROW_HEIGHT } from "./tree.ts";

export const CSS: string = /* css */ `
.editor {
  --panel: #fcfbfa; --raised: #fff; --well: #f0eeeb; --line: #e0ddd8; --text: #26241f; --faint: #6f6a63;
  --accent: #2563eb; --accent-text: #1d54cc; --wash: #2563eb17; --hover: #0000000b; --bad: #b42318; --bad-wash: #fdefed;
  --note: #7a5200; --note-wash: #fdf4dc; --ground: radial-gradient(120% 100% at 50% 30%, #f0eeeb, #dcd9d4);
  --shadow: 0 0 0 1px #0000001a, 0 4px 14px #00000017;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  position: absolute; inset: 0; display: grid; overflow: hidden;
  grid-template: "top top top" 42px "rail scene side" minmax(0, 1fr) "status status status" 27px
  / 62px minmax(0, 1fr) 272px;
  background: var(--panel); color: var(--text); color-scheme: light; user-select: none; -webkit-user-select: none;
  font: 12px/1.35 Inter, system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif;
}
.editor.dark {
  --panel: #202125; --raised: #34363c; --well: #17181b; --line: #36383e; --text: #e9e9ec; --faint: #a0a2aa;
  --accent: #3b74f2; --accent-text: #8db2ff; --wash: #5b8dff29; --hover: #ffffff10; --bad: #ff9d92; --bad-wash: #432523;
  --note: #f0cd80; --note-wash: #3a3220; --ground: radial-gradient(120% 100% at 50% 30%, #35373d, #18191c);
  --shadow: 0 0 0 1px #ffffff1f, 0 4px 14px #00000059; color-scheme: dark;
}
.editor.framed:not(:fullscreen) { border: 1px solid var(--line); border-radius: 6px; }
.editor, .editor * { box-sizing: border-box; scrollbar-width: thin; }
.editor [hidden], .message:empty, .readout:empty, .verdict:empty, .growth:empty { display: none !important; }
.editor :focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
.editor h2, .editor p { margin: 0; }
.editor h2 { font-size: 13.5px; font-weight: 600; }
.closed :is(.side > *, .view), .closed .top > :not(.brand, .file) { visibility: hidden; }
.dropping::after {
  content: "Drop a mesh or a .deco file to open it, or an SVG file to stamp it";
  position: absolute; inset: 10px; display: grid;
  place-items: center;
  border: 2px dashed var(--accent); border-radius: 12px; background: color-mix(in srgb, var(--panel) 88%, transparent);
  color: var(--accent-text); font-size: 16px; font-weight: 600; pointer-events: none;
}
.icon {
  flex: none; width: 17px; height: 17px; fill: none; stroke: currentColor; stroke-width: 1.6; stroke-linecap: round;
  stroke-linejoin: round;
}

.top {
  grid-area: top; display: flex; align-items: center; gap: 2px; padding: 0 8px 0 0;
  border-bottom: 1px solid var(--line);
}
.top hr { height: 18px; margin: 0 6px; border: 0; border-left: 1px solid var(--line); }
.top > :last-child { margin-left: 6px; }
.brand { display: flex; align-items: center; gap: 7px; padding-left: 14px; font-size: 13.5px; }
.brand .icon { width: 20px; height: 20px; color: #f05414; stroke-width: 2; }
.file { margin: 0 12px 0 10px; color: var(--faint); font-size: 13px; }
.file, .hint, .scope, .item .name { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.gap { flex: 1; }

.rail {
  grid-area: rail; display: flex; flex-direction: column; gap: 1px; padding: 5px 4px; overflow: hidden auto;
  border-right: 1px solid var(--line);
}
.editor .rail button {
  position: relative; flex: 0 1 50px; flex-direction: column; gap: 1px; min-height: 26px; padding: 0;
  border-radius: 7px;
  background: none; box-shadow: none; color: var(--faint); font-size: 10.5px;
}
.rail .icon { width: 20px; height: 20px; }
.rail button:is(:nth-child(2), :nth-child(8), :nth-child(10)) { margin-top: 8px; }
.rail button:is(:nth-child(2), :nth-child(8), :nth-child(10))::before {
  content: ""; position: absolute; inset: -5px 10px auto; border-top: 1px solid var(--line);
}
.editor .rail button:hover { background: var(--hover); color: var(--text); }
.editor :is(.rail, .top) button[aria-pressed="true"] { background: var(--wash); color: var(--accent-text); }

.scene { grid-area: scene; position: relative; background: var(--ground); }
.stage, .stage canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
.editor .stage:focus-visible { outline: 0; }
.stage[data-cursor="pick"] canvas { cursor: crosshair; }
.stage[data-cursor="move"] canvas { cursor: move; }
.notices {
  position: absolute; inset: 10px 10px auto; display: grid; justify-items: center; gap: 6px; pointer-events: none;
}
.notice {
  display: flex; align-items: center; gap: 10px; min-height: 32px; padding: 3px 3px 3px 12px; border-radius: 8px;
  background: var(--panel); box-shadow: var(--shadow); pointer-events: auto;
}
.message { max-width: 520px; gap: 6px; }
.message > span {
  max-height: 40vh; padding: 4px 4px 4px 0; overflow: auto; overflow-wrap: anywhere; white-space: pre-line;
  user-select: text; -webkit-user-select: text;
}
.message.failed { background: var(--bad-wash); color: var(--bad); }
.view { position: absolute; right: 10px; bottom: 10px; gap: 2px; padding: 2px; }
.readout {
  position: absolute; left: 10px; bottom: 10px; min-height: 26px; padding: 0 9px; white-space: pre;
  pointer-events: none;
}
.progress:has(> [hidden]) { padding-right: 12px; }
.meter { width: 90px; height: 4px; overflow: hidden; border-radius: 2px; background: var(--line); }
.meter i { display: block; width: var(--share); height: 100%; border-radius: 2px; background: var(--accent); }
.meter.endless i { animation: sweep 1.1s steps(16) infinite; }
@keyframes sweep { from { translate: -100%; } to { translate: 290%; } }

.side { grid-area: side; display: flex; flex-direction: column; min-height: 0; border-left: 1px solid var(--line); }
.tool { flex: 0 1 auto; display: flex; flex-direction: column; min-height: 0; }
.tool header { display: flex; align-items: center; justify-content: space-between; gap: 10px; padding: 10px 12px 2px; }
.scope {
  padding: 2px 8px; border-radius: 9px; background: var(--wash); color: var(--accent-text); font-size: 11px;
  font-weight: 600;
}
.form { padding: 0 12px 10px; overflow: hidden auto; }
.lever { position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none; }
.lever line { stroke: var(--accent); stroke-width: 1.5; stroke-dasharray: 3 3; }
.lever circle { fill: #fff; stroke: var(--accent); stroke-width: 2.5; }
.about { color: var(--faint); }
.form .about { margin-bottom: 9px; font-size: 11.5px; }
.editor .verdict {
  flex: none; max-height: 96px; margin: 0 12px 8px; padding: 6px 9px; overflow: auto; border-radius: 6px;
  background: var(--note-wash); color: var(--note); font-size: 11.5px; user-select: text; -webkit-user-select: text;
}
.editor .verdict.failed { background: var(--bad-wash); color: var(--bad); }
.editor .growth {
  flex: none; margin: 0 12px 6px; color: var(--faint); font-size: 11.5px; font-variant-numeric: tabular-nums;
  text-align: right;
}
.footer { flex: none; display: flex; gap: 6px; padding: 2px 12px 11px; }
.tool .footer button { flex: 1; height: 30px; }
.footer kbd { font: inherit; font-size: 10.5px; font-weight: 400; opacity: .65; }

.lists {
  flex: 1 0 33px; display: grid; grid-template: 32px minmax(0, 1fr) / auto 1fr; min-height: 0;
  border-top: 1px solid var(--line);
}
.editor button.tab {
  grid-row: 1; justify-self: start; height: 100%; margin-left: 12px; padding: 0 1px; border-radius: 0; background: none;
  box-shadow: none; color: var(--faint); font-weight: 600;
}
.editor button.tab[aria-pressed="true"] { box-shadow: 0 -2px var(--accent) inset; color: var(--text); }
.tab small { color: var(--faint); font-size: 11px; font-weight: 400; }
.list { grid-area: 2 / 1 / 3 / 3; position: relative; overflow: hidden auto; }
.list.behind { display: none; }
.rows { position: relative; }
.tree .item { position: absolute; }
.editor .list .item {
  display: flex; align-items: center; justify-content: start; gap: 6px; width: 100%; height: ${ROW_HEIGHT}px;
  padding: 0 12px;
  border-radius: 0; background: none; box-shadow: none; font-weight: 400; text-align: left; cursor: pointer;
}
.editor .list .item:hover { background: var(--hover); }
.editor .list .item:is([aria-selected="true"], [aria-current="true"]) { background: var(--wash); }
.item .name { flex: 1; }
.item .aside { color: var(--faint); font-size: 11px; font-variant-numeric: tabular-nums; }
.history .aside { flex: 0 0 14px; text-align: right; }
.history b { font-weight: 600; }
.history .name { color: var(--faint); font: 10.5px var(--mono); }
.undone > * { opacity: .5; }
.twisty { display: grid; place-items: center; flex: 0 0 16px; height: 100%; margin-right: -3px; color: var(--faint); }
.twisty .icon { width: 14px; height: 14px; stroke-width: 2.2; }
[aria-expanded="true"] > .twisty .icon { rotate: 90deg; }
.swatch { flex: 0 0 12px; height: 12px; border-radius: 3px; box-shadow: 0 0 0 1px #80808055 inset; }

.status {
  grid-area: status; display: flex; align-items: center; gap: 16px; padding: 0 12px;
  border-top: 1px solid var(--line); font-size: 11.5px;
}
.hint { flex: 1; }
.size { color: var(--faint); font-variant-numeric: tabular-nums; white-space: nowrap; }

.menu, .editor dialog { border: 0; background: var(--panel); box-shadow: var(--shadow); color: inherit; }
.menu { margin: 0; padding: 4px; border-radius: 8px; }
.editor .menu button { justify-content: start; width: 100%; background: none; box-shadow: none; }
.editor .menu button:hover { background: var(--hover); }
.menu button span { width: 40px; font-weight: 600; text-align: left; }
.menu small { color: var(--faint); font-size: inherit; font-weight: 400; }
.editor dialog { max-height: calc(100% - 40px); padding: 0; border-radius: 10px; outline: 0; }
.editor dialog:focus-visible { outline: 0; }
dialog[open] { display: flex; flex-direction: column; }
dialog::backdrop { background: #0007; }
dialog header { display: flex; align-items: center; justify-content: space-between; padding: 10px 10px 0 16px; }
dialog .about { padding: 0 16px 12px; }
dialog .footer { align-items: center; justify-content: end; padding: 12px 16px; }
dialog .footer button { min-width: 84px; height: 30px; }
dialog .footer label { flex: 1; display: flex; align-items: center; gap: 8px; color: var(--faint); }
dialog .footer label input { flex: 0 1 190px; }
dialog.question { width: 400px; }
dialog.earlier { width: 480px; }
.earlier ul { margin: 0; padding: 0; overflow: auto; border-bottom: 1px solid var(--line); }
.earlier li { display: flex; align-items: center; gap: 6px; padding: 8px 16px; border-top: 1px solid var(--line); }
.earlier li > div { flex: 1; min-width: 0; }
.earlier small { margin-left: 8px; color: var(--faint); font-size: 11px; }
.earlier li p { overflow: hidden; color: var(--faint); text-overflow: ellipsis; white-space: nowrap; }
.refusal { color: var(--bad); }
dialog.code { width: 860px; }
dialog pre {
  flex: 0 1 auto; min-height: 120px; margin: 0; padding: 12px 16px; overflow: auto; border-block: 1px solid var(--line);
  background: var(--well); white-space: pre-wrap; user-select: text; -webkit-user-select: text;
}
dialog pre code { font: 12px/1.65 var(--mono); }
.comment { color: var(--faint); }
.keyword { color: light-dark(#9333b8, #d3a2f5); }
.string { color: light-dark(#0b7552, #7fd6b0); }
.numeral { color: light-dark(#b4480c, #ffb183); }
dialog.keys > div { display: flex; align-items: start; gap: 36px; padding: 8px 16px 16px; overflow: auto; }
dialog dl { display: grid; grid-template-columns: auto auto; align-items: center; gap: 6px 18px; margin: 0; }
dialog dd { display: flex; justify-content: end; gap: 4px; margin: 0; }
dialog dd kbd {
  min-width: 20px; padding: 1px 6px; border-radius: 4px; background: var(--well); font: inherit; text-align: center;
}
${FORM_CSS}
@media (min-width: 1280px) { .editor { grid-template-columns: 66px minmax(0, 1fr) 304px; } }
@media (min-height: 820px) {
  .lists { grid-template: 32px minmax(0, 3fr) 32px minmax(0, 2fr) / 1fr; }
  .lists > *, .editor .lists button.tab { grid-area: auto; }
  .list.behind { display: block; }
  .tree { border-bottom: 1px solid var(--line); }
  .editor .lists button.tab { box-shadow: none; color: var(--text); pointer-events: none; }
}
@media (max-height: 640px) { .rail .icon { width: 18px; height: 18px; } }
@media (max-height: 570px) { .rail span { display: none; } }
@media (max-width: 720px) {
  .editor { grid-template-columns: 40px minmax(0, 1fr) 248px; }
  .rail span, .brand b, .size, .top .quiet span { display: none; }
}
@media (max-width: 520px) {
  .editor {
    grid-template: "top top" 42px "rail scene" minmax(0, 1fr) "rail side" 42% "status status" 27px
  / 40px minmax(0, 1fr);
  }
  .side { border: 0; border-top: 1px solid var(--line); }
  .file, .top hr { display: none; }
}
`;
