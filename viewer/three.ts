// The viewer's one way in to three.js, which publishes its types apart from its code.
/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// @ts-types="@types/three"
export * from "three";
// @ts-types="@types/three/examples/jsm/controls/OrbitControls.d.ts"
export { OrbitControls } from "three/examples/jsm/controls/OrbitControls.js";
export { MeshBVH } from "three-mesh-bvh";
