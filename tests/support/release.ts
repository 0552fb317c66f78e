// The first release, taken from the repository's history, for making what its users have stored.
import { fileURLToPath } from "node:url";
import { testNeeding } from "./browser.ts";

export const RELEASE = "eef95e3";
export const PROJECT = fileURLToPath(new URL("../../", import.meta.url));

function run(program, args, cwd) {
  const { success, stdout, stderr } = new Deno.Command(program, { args, cwd }).outputSync();
  if (!success) throw new Error(`${program} ${args[0]}: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

function missingHistory() {
  try {
    run("git", ["cat-file", "-e", RELEASE], PROJECT);
  } catch {
    return `no commit ${RELEASE} in a git history`;
  }
}

/** Puts the release's code into a folder. */
export function unpackRelease(folder) {
  run("git", ["archive", "--output", `${folder}/release.tar`, RELEASE, ":!docs", ":!notebooks"], PROJECT);
  run("tar", ["-xf", "release.tar"], folder);
}

/** A test that is given a folder with the release, and a function that runs a script there, with its exports as `d`. */
export function releaseTest(name, body, missing = undefined) {
  testNeeding(missing ?? missingHistory(), name, async (context) => {
    const folder = await Deno.makeTempDir();
    try {
      unpackRelease(folder);
      await body({ folder, context }, (script) => {
        Deno.writeTextFileSync(`${folder}/script.ts`, `import * as d from "./mod.ts";\n${script}`);
        return run(Deno.execPath(), ["run", "-A", "script.ts"], folder);
      });
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}
