// The viewer's style sheet. Controls keep out of the picture until the pointer or the focus enters it.
import { BAR_HEIGHT, SLIDER_HEIGHT, TITLE_HEIGHT } from "../lib/render/page/format.ts";

export const CSS: string = /* css */ `
.viewer {
  --text: #302e2e; --ink: #302e2e; --faint: #77726c; --glass: #fff; --line: #0000001a; --wash: #0000000f;
  position: absolute; inset: 0; display: flex; flex-direction: column; overflow: hidden; visibility: hidden;
  font: 12px/1.35 system-ui, -apple-system, "Segoe UI", sans-serif; color: var(--text); user-select: none;
  -webkit-user-select: none;
}
.viewer[data-context] { visibility: visible; }
.viewer.framed { background: var(--background); }
.viewer.dark {
  --text: #e4e4e6; --ink: #e4e4e6; --faint: #a0a0a6; --glass: #2a2a2e; --line: #ffffff24; --wash: #ffffff1c;
}
.viewer.clear { --text: #76767a; }
.viewer [hidden], .readout:empty, .note:empty { display: none; }

.scene { position: relative; flex: 1; min-height: 0; }
.stage {
  position: absolute; inset: 0; display: grid; grid-auto-rows: minmax(0, 1fr); gap: 3px; outline: 0; cursor: grab;
}
.stage:active { cursor: grabbing; }
.stage figure { display: flex; flex-direction: column; margin: 0; }
.stage figcaption {
  box-sizing: border-box; flex: 0 0 ${TITLE_HEIGHT}px; padding: 7px 6px 0; overflow: hidden;
  font-size: 14px; text-align: center; text-overflow: ellipsis; white-space: nowrap;
}
.picture { position: relative; flex: 1; overflow: hidden; }
.picture canvas, .labels { position: absolute; inset: 0; width: 100%; height: 100%; }
.labels span {
  position: absolute; transform: translate(-50%, -50%); padding: 0 5px; border-radius: 9px;
  background: #ffffffeb; white-space: pre;
}
.labels .pale { background: #18181cd9; }

.bar { display: flex; justify-content: center; gap: 12px; flex: 0 0 ${BAR_HEIGHT}px; padding: 0 10%; }
.bar .name {
  max-width: 40%; height: 22px; line-height: 22px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap;
}
.ramp { position: relative; flex: 0 1 320px; height: 10px; margin-top: 6px; }
.ramp span { position: absolute; top: 16px; transform: translateX(-50%); font-size: 11px; white-space: nowrap; }
.ramp span::before { content: ""; position: absolute; left: 50%; top: -6px; height: 4px; border-left: 1px solid; }

.slider {
  display: flex; align-items: center; justify-content: center; gap: 10px; flex: 0 0 ${SLIDER_HEIGHT}px; padding: 0 12px;
  font-size: 13px; font-variant-numeric: tabular-nums;
}
.slider input { flex: 0 1 340px; min-width: 60px; margin: 0; accent-color: var(--text); cursor: pointer; }
.slider .name, .slider output { max-width: 30%; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.slider output { margin-left: -6px; font-weight: 600; }
.slider button {
  display: grid; place-items: center; flex: none; width: 24px; height: 24px; padding: 0; border: 0; border-radius: 50%;
  background: var(--glass); box-shadow: 0 0 0 1px var(--line); cursor: pointer;
}
.slider button::before {
  content: ""; width: 10px; height: 10px; background: var(--ink); clip-path: polygon(15% 0, 100% 50%, 15% 100%);
}
.slider .playing::before { clip-path: path("M1 0h3v10h-3zM6 0h3v10h-3z"); }

.controls { position: absolute; inset: 8px; color: var(--ink); pointer-events: none; }
.toolbar, .card, .readout, .note {
  position: absolute; box-sizing: border-box; max-width: 100%; border-radius: 7px;
  background: var(--glass); box-shadow: 0 0 0 1px var(--line), 0 2px 8px #00000012;
}
.controls button {
  padding: 3px 8px; border: 0; border-radius: 5px; background: none; color: var(--faint); font: inherit;
  white-space: nowrap; cursor: pointer;
}
.controls button:hover { color: var(--ink); }
.controls button[aria-pressed="true"] { background: var(--wash); color: var(--ink); }
.controls button:focus-visible { outline: 2px solid #4a7fd6; outline-offset: -1px; }
.toolbar {
  right: 0; bottom: 0; display: flex; flex-wrap: wrap; gap: 2px; padding: 2px; opacity: 0; transition: opacity .15s;
}
.viewer:hover .toolbar, .viewer:has(:focus-visible) .toolbar { opacity: 1; pointer-events: auto; }
@media (hover: none) { .viewer:focus-within .toolbar { opacity: 1; pointer-events: auto; } }
.readout, .note { padding: 5px 9px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.readout { left: 0; bottom: 0; max-width: calc(100% - 290px); font-variant-numeric: tabular-nums; }
@media (max-width: 520px) { .readout { top: 0; bottom: auto; max-width: 100%; } }
.note { right: 0; top: 0; color: var(--faint); }
.card {
  left: 0; bottom: 34px; display: grid; grid-template-columns: auto minmax(0, 1fr) auto; align-items: baseline;
  gap: 0 10px; padding: 4px 3px 5px 10px; pointer-events: auto;
}
.card strong { grid-column: span 2; overflow: hidden; font-weight: 600; text-overflow: ellipsis; white-space: nowrap; }
.card span { color: var(--faint); }
.card small { grid-column: span 3; color: var(--faint); }
.card button { min-width: 4.6em; text-align: right; }
.card code { font: 11.5px/1.5 ui-monospace, Menlo, Consolas, monospace; user-select: all; -webkit-user-select: all; }
`;
