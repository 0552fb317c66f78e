const folder = Deno.env.get("DECOSURF_CORPUS");

/** A test on the outside corpus. It is skipped, and says so, where there is none; in CI that is a failure. */
export function corpusTest(name: string, body: (folder: string) => void | Promise<void>): void {
  const ignore = !folder && !Deno.env.get("CI");
  Deno.test({
    name: ignore ? `${name} (skipped: DECOSURF_CORPUS is not set)` : name,
    ignore,
    fn() {
      if (!folder) throw new Error("DECOSURF_CORPUS must be set in CI");
      return body(folder);
    },
  });
}
