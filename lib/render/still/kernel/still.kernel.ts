// The inner loops of a still. Each job has an instance, and tells it where its arrays are by the `use` functions.
export { findBorders, projectVertices, useLens, useSurface } from "./stage.kernel";
export { boundFaces, boundPoints, clearGrid, drawFaces, drawPieces, useGrid, usePlacement } from "./raster.kernel";
export { countInBands, findRows, listInBands } from "./bands.kernel";
export { useNormals } from "./probe.kernel";
export { boundSeen, smoothRows, surveyRows, useCells, useSurvey } from "./survey.kernel";
export { shadowRows, useShadows } from "./shadow.kernel";
export { occludeRows } from "./occlusion.kernel";
export { useField, useMaterials, useSmoothColor } from "./paint.kernel";
export { useLights } from "./studio.kernel";
export { dimRow, useTable } from "./floor.kernel";
export { useRow } from "./canvas.kernel";
export { drawRow, useBlocks } from "./surface.kernel";
