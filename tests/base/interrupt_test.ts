import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { checkInterrupt, Interrupted, interruptWhen, unlessInterrupted } from "../../lib/base/interrupt.ts";

Deno.test("a stop ends a check, a wait, and code that would reword it, and only while it is asked for", async () => {
  let asked = false;
  interruptWhen(() => asked);
  try {
    checkInterrupt();
    assertEquals(await unlessInterrupted(Promise.resolve(3)), 3);
    const waiting = unlessInterrupted(new Promise(() => {}));
    asked = true;
    await assertRejects(() => waiting, Interrupted);
    assertThrows(checkInterrupt, Interrupted);
    assertThrows(() => new DecoSurfError("your function failed"), Interrupted);
  } finally {
    interruptWhen(undefined);
  }
});
