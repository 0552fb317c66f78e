// Choosing the symmetry that all other tools work under.
import type { Action } from "../../../lib/editor/protocol.ts";
import type { SymmetryChoice } from "../../../lib/pattern/operators/with_symmetry.ts";
import type { Symmetry } from "../../../lib/symmetry/symmetry.ts";
import { binder, check, group, segments, slider, when } from "../controls.ts";
import type { Host, Message, Tool } from "./tool.ts";

type Coordinate = "x" | "y" | "z";

interface Settings {
  kind: "off" | "found" | "mirror" | "axis";
  across: Coordinate;
  round: Coordinate;
  /** How many times steps are repeated round an axis. */
  order: number;
  mirrored: boolean;
}

const COORDINATES = { x: "x", y: "y", z: "z" };

/** A symmetry in a few words. */
export function symmetryText({ mirror, order }: Symmetry): string {
  return !order ? "Mirror" : mirror ? `${order}-fold, mirrored` : `${order}-fold`;
}

function remarkOn(found: Symmetry | null): string {
  if (!found) return "The model has no symmetry. You can still give it a mirror or an axis.";
  if (!found.axis) return "The model has a mirror plane.";
  return found.order ? `The model repeats ${found.order} times round an axis.` : "The model is turned round an axis.";
}

export function symmetryTool(host: Host): Tool {
  const settings: Settings = { kind: "off", across: "x", round: "y", order: 6, mirrored: false };
  const bind = binder(settings, () => host.changed());
  let found: Symmetry | null = null;
  const hasAxis = (): boolean => settings.kind === "axis" || settings.kind === "found" && !!found?.axis;
  const choice = (): SymmetryChoice | null => {
    const { kind, across, round, order, mirrored } = settings;
    if (kind === "off") return null;
    if (kind === "mirror") return { mirror: `+${across}` };
    const own: SymmetryChoice = kind === "found" ? found! : { axis: `+${round}`, mirror: round === "x" ? "+z" : "+x" };
    return hasAxis()
      ? { ...own, mirror: mirrored ? own.mirror : undefined, order: order > 1 ? order : undefined }
      : own;
  };
  return {
    id: "symmetry",
    label: "Symmetry",
    key: "y",
    about: "Makes every tool act on all sides alike.",
    isMode: true,
    controls: group("stack", [
      segments(
        "Kind",
        bind("kind"),
        { off: "Off", found: "Found", mirror: "Mirror", axis: "Axis" },
        (kind) => kind !== "found" || !!found,
      ),
      when(() => settings.kind === "mirror", segments("Across", bind("across"), COORDINATES)),
      when(() => settings.kind === "axis", segments("Round", bind("round"), COORDINATES)),
      when(hasAxis, slider("Repeats", bind("order"), { min: 1, max: 24, step: 1 })),
      when(() => hasAxis() && (settings.kind === "axis" || !!found?.mirror), check("Mirrored", bind("mirrored"))),
    ]),
    hint: () => "The lines show where the sides meet. Enter applies.",
    async survey(): Promise<void> {
      found = await host.ask("symmetry", null);
      const kind = host.status.symmetry ? "off" : found ? "found" : "mirror";
      Object.assign(settings, { kind, order: found?.order ?? (found?.axis ? 1 : 6), mirrored: !!found?.mirror });
    },
    remark(): Message | undefined {
      const { mirror, order } = choice() ?? { mirror: true };
      return mirror || order
        ? { text: remarkOn(found) }
        : { text: "Give two repeats or more, or a mirror.", failed: true };
    },
    action: (): Action => ({ op: "withSymmetry", symmetry: choice() }),
  };
}
