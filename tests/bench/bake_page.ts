// Runs in a browser: draws a GLB with three.js, as any page would.
import * as three from "three";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

const renderer = new three.WebGLRenderer({ antialias: true, preserveDrawingBuffer: true });
renderer.setSize(1000, 1000);
renderer.toneMapping = three.NeutralToneMapping;
const environment = new three.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04, 0.1, 100, { size: 64 });
let camera;

/** A PNG of a GLB in base 64. Every one is seen as the first was. */
globalThis.draw = async (address) => {
  const { scene: model } = await new GLTFLoader().loadAsync(address);
  const scene = new three.Scene().add(model);
  Object.assign(scene, {
    environment: environment.texture,
    environmentIntensity: 0.6,
    background: new three.Color("#ddd"),
  });
  const sun = new three.DirectionalLight("white", 1.6);
  sun.position.set(-1, 1, 0.7);
  scene.add(sun);
  if (!camera) {
    const box = new three.Box3().setFromObject(model);
    const middle = box.getCenter(new three.Vector3());
    const size = Math.max(...box.getSize(new three.Vector3()));
    camera = new three.PerspectiveCamera(30, 1, size / 10, 10 * size);
    camera.position.set(0.3, 0.35, 1).setLength(2.3 * size).add(middle);
    camera.lookAt(middle);
  }
  renderer.render(scene, camera);
  return renderer.domElement.toDataURL().split(",")[1];
};
