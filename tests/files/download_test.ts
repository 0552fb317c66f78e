import { assertEquals, assertRejects } from "@std/assert";
import { pathToFileURL } from "node:url";
import { brotliCompressSync, constants, deflateSync, gzipSync } from "node:zlib";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { readSource } from "../../lib/files/source.ts";
import { cube, ENCODINGS } from "../io/samples.ts";
import { folderTest, naming, POINTS } from "./support.ts";

/** A server on this machine. A path has a file, a file with its `Content-Encoding`, or an address to redirect to. */
function serve(files: Record<string, Uint8Array | [Uint8Array, string] | string>) {
  const asked: string[] = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const { pathname } = new URL(url);
    const file = files[pathname];
    asked.push(pathname);
    if (typeof file === "string") return Response.redirect(new URL(file, url));
    if (!Array.isArray(file)) return new Response(file?.slice(), { status: file ? 200 : 404 });
    // A stream has no stated length.
    return new Response(new Blob([file[0].slice()]).stream(), { headers: { "content-encoding": file[1] } });
  });
  return { root: `http://127.0.0.1:${server.addr.port}`, asked, [Symbol.asyncDispose]: () => server.shutdown() };
}

folderTest("a mesh and its buffers are fetched from its server, and from nowhere else", async (folder) => {
  await Deno.writeFile(`${folder}/points.bin`, POINTS);
  await using other = serve({ "/points.bin": POINTS });
  await using server = serve({
    "/model.gltf": naming("moved.bin"),
    "/moved.bin": "/points.bin",
    "/points.bin": POINTS,
    "/local.gltf": naming(pathToFileURL(`${folder}/points.bin`).href),
    "/other.gltf": naming(`${other.root}/points.bin`),
    "/led.gltf": naming("first.bin"),
    "/first.bin": "/second.bin",
    "/second.bin": `${other.root}/points.bin`,
    "/round.gltf": naming("round.bin"),
    "/round.bin": "/round.bin",
  });
  const { root } = server;
  assertEquals(await readSource(`${root}/model.gltf`), { ...cube(), upright: true });
  for (const name of ["local", "other", "led"]) {
    await assertRejects(() => readSource(`${root}/${name}.gltf`), DecoSurfError, "own server");
  }
  assertEquals(other.asked, []);
  await assertRejects(() => readSource(`${root}/round.gltf`), DecoSurfError, "redirects more than 20 times");
  const message = `${root}/lost.obj: cannot be read: the server answered 404`;
  await assertRejects(() => readSource(new URL(`${root}/lost.obj?token=private`)), DecoSurfError, message);
});

Deno.test("a glTF that redirects finds its buffer at the new place or at the old", async () => {
  const model = naming("points.bin");
  await using store = serve({ "/a/model.gltf": model, "/a/points.bin": POINTS, "/blob/1": model, "/blob/2": POINTS });
  await using server = serve({
    "/moved/model.gltf": `${store.root}/a/model.gltf`,
    "/stayed/model.gltf": `${store.root}/blob/1`,
    "/stayed/points.bin": POINTS,
    "/both/model.gltf": `${store.root}/blob/1`,
    "/both/points.bin": `${store.root}/blob/2`,
    "/lost/model.gltf": `${store.root}/blob/1`,
  });
  for (const name of ["moved", "stayed", "both"]) {
    assertEquals(await readSource(`${server.root}/${name}/model.gltf`), { ...cube(), upright: true });
  }
  await assertRejects(() => readSource(`${server.root}/lost/model.gltf`), DecoSurfError, "answered 404");
});

Deno.test("an answer in any Content-Encoding is read, and may grow no more than a gzip file", async () => {
  const obj = ENCODINGS["text.obj"](cube());
  const padding = new Uint8Array(70e6);
  const padded = gzipSync(padding);
  // Each layer alone stays under the limit.
  const twice = gzipSync(gzipSync(padding, { strategy: constants.Z_HUFFMAN_ONLY }));
  await using server = serve({
    "/gzip": [gzipSync(obj), "gzip"],
    "/deflate": [deflateSync(obj), "deflate"],
    "/br": [brotliCompressSync(obj), "br"],
    "/both": [brotliCompressSync(gzipSync(obj)), "GZIP, br"],
    "/file.gz": [gzipSync(gzipSync(obj)), "gzip"],
    "/plain": [obj, "identity"],
    "/padded": [padded, "gzip"],
    "/padded.br": [brotliCompressSync(padding, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } }), "br"],
    "/padded.gz": [twice, "gzip"],
    "/padded.gltf": naming("padded"),
  });
  for (const name of ["gzip", "deflate", "br", "both", "file.gz", "plain"]) {
    assertEquals(await readSource(`${server.root}/${name}`), cube(), name);
  }
  for (const name of ["padded", "padded.br", "padded.gz", "padded.gltf"]) {
    await assertRejects(() => readSource(`${server.root}/${name}`), DecoSurfError, "grows past the limit of 200 times");
  }
});
