// Tools that bend: perturbation bends the cuts to come, and displacement the surface.
import { SAMPLE_SPACING } from "../../../lib/editor/protocol.ts";
import type { Length } from "../../../lib/pattern/arguments/varying.ts";
import { profileAt } from "../../../lib/pattern/operators/displace.ts";
import { element } from "../../dom.ts";
import { binder, check, type Control, group, press, slider } from "../controls.ts";
import { drawing } from "../icons.ts";
import type { Host, Tool } from "./tool.ts";

const percent = (value: number): Length => `${value}%`;

export function perturbTool(host: Host): Tool {
  const settings = { gain: 1.6, frequency: 40, seed: 0 };
  const bind = binder(settings, () => host.changed());
  return {
    id: "perturb",
    label: "Perturb",
    key: "w",
    about: "Makes later cuts irregular.",
    controls: group("stack", [
      slider("Gain", bind("gain"), { min: 0, max: 5, step: 0.1, unit: "%" }),
      slider("Frequency", bind("frequency"), { min: 4, max: 100, step: 1 }),
      slider("Seed", bind("seed"), { min: 0, max: 50, step: 1 }),
    ]),
    hint: () => "The rings only show how later cuts will wander; they are not cut. Enter applies.",
    isolines: () => ({ by: "spacing", value: SAMPLE_SPACING }),
    action: () => ({ op: "perturb", options: { ...settings, gain: percent(settings.gain) } }),
  };
}

/** `width` is the share of the region's inradius at which the full height is reached. */
interface Shape {
  bias: number;
  gain: number;
  width: number;
}

const SHAPES: Record<string, Shape> = {
  Soft: { bias: 0.65, gain: 0.75, width: 1 },
  Round: { bias: 0.8, gain: 0.55, width: 1 },
  Flat: { bias: 0.6, gain: 0.75, width: 0.3 },
  Sharp: { bias: 0.35, gain: 0.5, width: 1 },
};

/** A section through the relief. Dragging up fills it out, and dragging right rounds it. */
function profileCurve(settings: Shape & { height: number }, onChange: () => void): Control {
  const area = drawing("path", { class: "area" });
  const line = drawing("path", { class: "line" });
  const chart = element(
    "div",
    "profile",
    drawing("svg", { viewBox: "0 0 240 64", preserveAspectRatio: "none" }, area, line),
  );
  chart.title = "Drag up and down for the bias, and across for the gain";
  chart.setAttribute("role", "img");
  chart.setAttribute("aria-label", "The profile of the relief");
  const share = (value: number): number => +Math.min(0.95, Math.max(0.05, value)).toFixed(2);
  chart.addEventListener("pointerdown", (down) => {
    const { bias, gain } = settings;
    chart.setPointerCapture(down.pointerId);
    chart.onlostpointercapture = () => chart.onpointermove = null;
    chart.onpointermove = ({ clientX, clientY }) => {
      settings.bias = share(bias + (down.clientY - clientY) / 120 * (settings.height < 0 ? -1 : 1));
      settings.gain = share(gain + (clientX - down.clientX) / 240);
      onChange();
    };
  });
  return {
    element: chart,
    update(): void {
      const { bias, gain, width, height } = settings;
      const [foot, rise] = height < 0 ? [12, 40] : [52, -40];
      const points = Array.from({ length: 101 }, (_, i) => {
        return `${20 + 2 * i} ${foot + rise * profileAt((1 - Math.abs(i / 50 - 1)) / width, bias, gain) || foot}`;
      });
      const path = `M0 ${foot}L${points.join("L")}L240 ${foot}`;
      line.setAttribute("d", path);
      area.setAttribute("d", `${path}V64H0z`);
    },
  };
}

export function displaceTool(host: Host): Tool {
  const settings = { height: 0.8, ...SHAPES.Soft, together: false, fit: false };
  const bind = binder(settings, () => host.changed());
  const presets = Object.entries(SHAPES).map(([text, shape]) =>
    press({ text, tip: `A ${text.toLowerCase()} profile` }, () => {
      Object.assign(settings, shape);
      host.changed();
    })
  );
  const share = { min: 0.05, max: 0.95, step: 0.01 };
  return {
    id: "displace",
    label: "Displace",
    key: "d",
    about: "Raises or sinks each region.",
    controls: group("stack", [
      profileCurve(settings, () => host.changed()),
      element("div", "buttons four", ...presets),
      slider("Height", bind("height"), { min: -3, max: 3, step: 0.05, unit: "%" }),
      slider("Width", bind("width"), { min: 0.05, max: 1, step: 0.05, unit: "r" }),
      slider("Bias", bind("bias"), share),
      slider("Gain", bind("gain"), share),
      check("All regions as one", bind("together")),
      check("Only where there is room", bind("fit")),
    ]),
    hint: () => "Drag the curve or the sliders. A negative height carves. Enter applies.",
    action: () => {
      const { height, width, bias, gain, together, fit } = settings;
      const rest = {
        ...width !== 1 && { width: `${width}r` as Length },
        ...together && { together },
        ...fit && { fit },
      };
      return { op: "displace", options: { height: percent(height), bias, gain, ...rest } };
    },
  };
}
