// The style of the editor's controls.
export const FORM_CSS: string = /* css */ `
.editor button {
  display: flex; align-items: center; justify-content: center; gap: 6px; height: 28px; padding: 0 10px; border: 0;
  border-radius: 6px; background: var(--raised); box-shadow: 0 0 0 1px var(--line) inset; color: inherit; font: inherit;
  white-space: nowrap; cursor: pointer;
}
.editor button:hover:where(:not(.tab, .primary)) { background: linear-gradient(var(--hover) 0 0), var(--raised); }
.editor button:disabled { opacity: .4; pointer-events: none; }
.editor button.primary { background: var(--accent); box-shadow: none; color: #fff; font-weight: 600; }
.editor button.primary:hover { filter: brightness(1.08); }
.editor button.quiet { flex: none; min-width: 28px; padding: 0 6px; background: none; box-shadow: none; }
.editor button.quiet:hover { background: var(--hover); }
.editor button.quiet[aria-pressed="true"] { background: var(--wash); color: var(--accent-text); }
.editor button.wide { height: 32px; margin-bottom: 3px; }
.editor :is(select, textarea, input[type="text"], .number) {
  min-width: 0; height: 24px; padding: 0 6px; border: 0; border-radius: 5px; background: var(--well);
  color: var(--text);
  font: inherit;
}
.editor .stack textarea { height: auto; padding: 4px 6px; resize: none; }
.editor ::placeholder { color: var(--faint); opacity: .8; }

.nested { margin-left: 2px; padding-left: 8px; border-left: 2px solid var(--line); }
.nested .row .label { flex-basis: 54px; }
.stack, .seeds, .nested { display: flex; flex-direction: column; gap: 6px; }
.row { display: flex; align-items: center; gap: 8px; min-height: 24px; }
.row > * { flex: 1; min-width: 0; }
.row .label { flex: 0 0 66px; overflow: hidden; color: var(--faint); text-overflow: ellipsis; white-space: nowrap; }
.spread { display: flex; align-items: center; justify-content: space-between; color: var(--faint); }
.editor .spread button { height: 20px; color: var(--accent-text); }
.check { display: flex; align-items: center; gap: 7px; min-height: 20px; cursor: pointer; }
.check input { margin: 0; accent-color: var(--accent); }
.buttons { display: grid; grid-template-columns: repeat(3, 1fr); gap: 5px; }
.buttons.four { grid-template-columns: repeat(4, 1fr); }
.editor .buttons button { height: 26px; padding: 0; }

.row .number { flex: 0 0 54px; display: flex; align-items: center; gap: 1px; }
.number:focus-within { box-shadow: 0 0 0 2px var(--accent) inset; }
.editor .number input {
  width: 100%; padding: 0; border: 0; outline: 0; background: none; color: inherit; font: inherit; text-align: right;
  font-variant-numeric: tabular-nums; appearance: textfield;
}
.number input::-webkit-inner-spin-button { display: none; }
.number i { color: var(--faint); font-style: normal; }
input[type="range"] {
  --fill: var(--accent); height: 20px; margin: 0; border-radius: 4px; appearance: none; cursor: pointer;
  background: linear-gradient(90deg, var(--fill) var(--share), var(--line) 0) center / 100% 3px no-repeat;
}
.auto input[type="range"] { --fill: color-mix(in srgb, var(--faint) 50%, var(--panel)); }
input[type="range"]::-webkit-slider-thumb {
  width: 13px; height: 13px; border: 2px solid var(--fill); border-radius: 50%; background: var(--panel);
  appearance: none;
}
input[type="range"]::-moz-range-thumb {
  width: 9px; height: 9px; border: 2px solid var(--fill); border-radius: 50%; background: var(--panel);
}
input[type="color"] { height: 22px; padding: 0; border: 0; background: none; cursor: pointer; }
input[type="color"]::-webkit-color-swatch-wrapper { padding: 0; }
input[type="color"]::-webkit-color-swatch { border: 1px solid var(--line); border-radius: 5px; }

.segments { display: flex; padding: 2px; border-radius: 6px; background: var(--well); }
.editor .segments button {
  flex: 1 1 auto; height: 21px; padding: 0 2px; border-radius: 4px; background: none; box-shadow: none;
  color: var(--faint); font-size: 11.5px;
}
.editor .segments button:hover { color: var(--text); }
.editor .segments button[aria-pressed="true"] {
  background: var(--raised); box-shadow: 0 1px 2px #0003; color: var(--text);
}
.seeds { padding: 6px; border-radius: 8px; box-shadow: 0 0 0 1px var(--line) inset; }
.seeds.focused { box-shadow: 0 0 0 1px color-mix(in srgb, var(--ink) 65%, var(--panel)) inset; }
.seeds .label { flex-basis: 60px; padding-left: 2px; }
.seeds :is(.check, .spread) { padding-left: 2px; }
.seeds > .row:first-child .label { color: var(--text); font-weight: 600; }
.seeds > .row:first-child .label::before {
  content: ""; display: inline-block; width: 8px; height: 8px; margin-right: 5px; border-radius: 50%;
  background: var(--ink);
}

.tiles { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 4px; margin-bottom: 3px; }
.editor .tiles button { flex-direction: column; gap: 2px; height: 48px; padding: 0 2px; font-size: 10.5px; }
.tiles span { max-width: 100%; overflow: hidden; text-overflow: ellipsis; }
.tiles img { width: 40px; height: 24px; object-fit: contain; }
.artwork { display: flex; align-items: center; gap: 8px; overflow-wrap: anywhere; }
.artwork img { flex: none; width: 58px; height: 48px; object-fit: contain; }
.tiles .icon { width: 21px; height: 21px; stroke-width: 1.4; }
.editor :is(.tiles, .palettes) button[aria-pressed="true"] {
  background: var(--wash); box-shadow: 0 0 0 1.5px var(--accent) inset; color: var(--accent-text);
}
.swatches { display: grid; grid-template-columns: repeat(11, 1fr); gap: 4px; padding: 3px 0; }
.editor .swatches button {
  height: auto; padding: 0; aspect-ratio: 1; border-radius: 50%; background: var(--paint);
  box-shadow: 0 0 0 1px #80808050 inset;
}
.editor .swatches button.metal {
  background: linear-gradient(135deg, #fff, var(--paint) 45%, color-mix(in srgb, var(--paint) 55%, #000));
}
.editor .swatches button:hover { scale: 1.15; }
.editor .swatches button[aria-pressed="true"] { box-shadow: 0 0 0 1.5px var(--panel), 0 0 0 3px var(--accent); }
.palettes { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 4px; margin-bottom: 2px; }
.editor .palettes button {
  flex-direction: column; align-items: stretch; gap: 3px; height: 40px; padding: 0 5px; font-size: 10.5px;
}
.palettes span { display: flex; height: 12px; overflow: hidden; border-radius: 3px; outline: 1px solid #80808030; }
.palettes i { flex: 1; background: var(--paint); }

.profile {
  height: 64px; overflow: hidden; border-radius: 7px; background: var(--well); cursor: move; touch-action: none;
}
.profile svg { width: 100%; height: 100%; }
.profile .area { fill: var(--wash); }
.profile .line {
  fill: none; stroke: var(--accent); stroke-width: 2; stroke-linejoin: round; vector-effect: non-scaling-stroke;
}
`;
