import { assertEquals, assertGreater } from "@std/assert";
import { load } from "../../../mod.ts";
import { corpusTest } from "../../support/corpus.ts";
import { agreement, askew, mirrorIn, remeshed } from "../../support/symmetric.ts";

// `deno task bench:symmetry` tries all styles and more seeds, also on the models as they are.
for (const [name, normal] of Object.entries({ spot: [1, 0, 0], face: [1, 0, 0], teapot: [0, 0, 1] })) {
  corpusTest(
    `decorate gives a turned and remeshed ${name} the same colour at a point and its image`,
    async (folder) => {
      const model = await remeshed(await load(`${folder}/meshes/${name}.obj`), askew);
      const design = await model.decorate();
      assertGreater(design.selection.length, 100);
      assertGreater(agreement(design, mirrorIn(askew(normal)), 500), 0.95);
      assertEquals(design.activeSymmetry, null);
    },
  );
}
