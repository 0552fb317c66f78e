// The kernel of shading normals, built for shared memory.
export * from "../../../mesh/shading/normals.kernel";
