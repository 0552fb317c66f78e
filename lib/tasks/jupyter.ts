// Finding or installing Jupyter, and giving it a Deno kernel, without touching anything outside the project.
import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { DecoSurfError } from "../base/errors.ts";

/** The project's folder. */
export const PROJECT: string = fileURLToPath(new URL("../../", import.meta.url));

/** How to run Jupyter so that it finds the project's kernel. */
export interface Jupyter {
  /** The `jupyter` program. */
  program: string;
  /** Variables to add to its environment. */
  env: Record<string, string>;
}

const WINDOWS = Deno.build.os === "windows";
/** The relay in front of Deno's kernel, and Jupyter's settings. */
const KERNEL = join(PROJECT, "lib", "tasks", "jupyter");
const PACKAGES = ["jupyterlab", "nbconvert"];

/** The full path of the first program called `name` in `folders`, which default to those of PATH. */
export function findProgram(name: string, folders?: string[]): string | undefined {
  const names = WINDOWS ? [`${name}.exe`, `${name}.bat`, `${name}.cmd`] : [name];
  return (folders ?? (Deno.env.get("PATH") ?? "").split(delimiter))
    .flatMap((folder) => folder ? names.map((file) => join(folder, file)) : [])
    .find((path) => existsSync(path) && statSync(path).isFile());
}

function succeeds([program, ...args]: string[], output: "inherit" | "null"): boolean {
  try {
    return new Deno.Command(program, { args, stdin: "null", stdout: output, stderr: output }).outputSync().success;
  } catch {
    return false;
  }
}

/** A `jupyter` in `folders` that runs and has JupyterLab. One that only exists may be half installed. */
function workingJupyter(folders?: string[]): string | undefined {
  const program = findProgram("jupyter", folders);
  return program && succeeds([program, "lab", "--version"], "null") ? program : undefined;
}

function programFolders(environment: string): string[] {
  return [join(environment, WINDOWS ? "Scripts" : "bin")];
}

/** Each program that can set Jupyter up in `environment`, in order of preference, with its arguments for each run. */
function installers(environment: string): [name: string, commands: (program: string) => string[][]][] {
  const python = join(programFolders(environment)[0], "python");
  const conda = (program: string): string[][] => [
    [program, "create", "--yes", "--quiet", "--prefix", environment, "--override-channels", "-c", "conda-forge"]
      .concat(PACKAGES),
  ];
  const uv = (program: string): string[][] => [
    [program, "venv", environment],
    [program, "pip", "install", "--python", python, ...PACKAGES],
  ];
  const pip = (program: string): string[][] => [
    [program, "-m", "venv", environment],
    [python, "-m", "pip", "install", "--quiet", ...PACKAGES],
  ];
  return [["micromamba", conda], ["mamba", conda], ["conda", conda], ["uv", uv], [WINDOWS ? "python" : "python3", pip]];
}

function install(environment: string): string {
  const failed: string[] = [];
  for (const [name, commands] of installers(environment)) {
    const installer = findProgram(name);
    if (!installer) continue;
    console.error(`Installing JupyterLab in ${environment} with ${name}. This happens once.`);
    rmSync(environment, { recursive: true, force: true });
    const done = commands(installer).every((command) => succeeds(command, "inherit"));
    const program = done && workingJupyter(programFolders(environment));
    if (program) return program;
    failed.push(name);
  }
  rmSync(environment, { recursive: true, force: true });
  throw new DecoSurfError(
    failed.length
      ? `JupyterLab was not found, and installing it with ${failed.join(" and with ")} failed, as printed above. ` +
        "Fix that, or put a `jupyter` that has JupyterLab on PATH, and run this again."
      : "JupyterLab was not found, and neither was a program to install it with. " +
        "Install one of JupyterLab, micromamba, conda, uv or Python 3, and run this again.",
  );
}

/**
 * Describes the kernel in `home`. It names this very Deno, since one that came from npx is on no PATH. For "python",
 * Jupyter puts the one that it runs on.
 */
function writeKernel(home: string): void {
  const folder = join(home, "kernels", "deno");
  const draft = join(home, `kernel-${crypto.randomUUID()}.json`);
  const argv = ["python", join(KERNEL, "relay.py"), Deno.execPath(), "{connection_file}"];
  const kernel = { argv, display_name: "Deno", language: "typescript", interrupt_mode: "message" };
  mkdirSync(folder, { recursive: true });
  // A running Jupyter may read the file at any moment.
  writeFileSync(draft, JSON.stringify(kernel, null, 2));
  renameSync(draft, join(folder, "kernel.json"));
}

function withKernel(program: string, home: string): Jupyter {
  writeKernel(home);
  const before = (first: string, name: string): string => [first, Deno.env.get(name)].filter(Boolean).join(delimiter);
  const env = {
    JUPYTER_PATH: before(home, "JUPYTER_PATH"),
    JUPYTER_CONFIG_PATH: before(KERNEL, "JUPYTER_CONFIG_PATH"),
    PATH: before(dirname(program), "PATH"),
  };
  return { program, env };
}

/** The Jupyter installed in `home` or else on PATH, with the kernel set up in `home`, if there is one. */
export function findJupyter(home: string = join(PROJECT, ".jupyter")): Jupyter | undefined {
  const program = workingJupyter(programFolders(join(home, "env"))) ?? workingJupyter();
  return program ? withKernel(program, home) : undefined;
}

/** As `findJupyter`, but installs Jupyter in `home` if there is none. */
export function ensureJupyter(home: string = join(PROJECT, ".jupyter")): Jupyter {
  return findJupyter(home) ?? withKernel(install(join(home, "env")), home);
}
