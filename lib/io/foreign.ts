// Files that people take for meshes and DecoSurf does not read: what each is, and what to do with it.
// deno-lint-ignore-file no-control-regex

interface Foreign {
  /** What it is, and then what to do. */
  message: string;
  extensions: string[];
  /** How it begins, with a character for each byte. */
  start?: RegExp;
}

const SCENE = "Convert it to GLB, for instance in Blender.";
const SURFACE = "Convert it to PLY, for instance in MeshLab or ParaView.";
const CAD = "Export it as STL or 3MF from a CAD program, such as FreeCAD.";
const NATIVE = "Export it as GLB, OBJ or STL from that program.";
const POINTS = "Reconstruct a surface from the points, for instance in MeshLab, and save it as PLY.";
const UNPACK = "Unpack it first.";

function unread(what: string, advice: string, extensions: string, start?: RegExp): Foreign {
  return {
    message: `this is ${what}, which DecoSurf does not read. ${advice}`,
    extensions: extensions.split(" "),
    start,
  };
}

/** An XML file with this root element. */
function xml(root: string): RegExp {
  return new RegExp(`^\\s*(<[?!][^>]*>\\s*)*<${root}[\\s>]`, "i");
}

const FOREIGN: Foreign[] = [
  unread("an FBX file", SCENE, "fbx", /^(Kaydara FBX Binary|; FBX \d)/),
  unread("a COLLADA (DAE) file", SCENE, "dae zae", xml("COLLADA")),
  unread("a USD file", SCENE, "usd usda usdc", /^(#usda \d|PXR-USDC)/),
  unread("a USDZ file", SCENE, "usdz"),
  unread("an Alembic file", SCENE, "abc", /^Ogawa/),
  unread("a 3DS file", SCENE, "3ds", /^MM[^]{4}\x02\0\x0a\0/),
  unread("a VRML file", SURFACE, "wrl vrml", /^#VRML V/),
  unread("an X3D file", SURFACE, "x3d x3dv", xml("X3D")),
  unread("a VTK file", SURFACE, "vtk", /^# vtk DataFile/),
  unread("a VTK XML file", SURFACE, "vtp vtu", xml("VTKFile")),
  unread(
    "a Gmsh or Medit mesh",
    "Save its surface as STL, for instance in Gmsh.",
    "msh mesh",
    /^(\$MeshFormat|MeshVersionFormatted)/,
  ),
  unread("a bare Draco file", "Convert it to PLY with draco_decoder.", "drc", /^DRACO[\0-\x09]/),
  unread("an AMF file", "Convert it to 3MF or STL, for instance in PrusaSlicer.", "amf", xml("amf")),
  unread("a STEP file", CAD, "step stp ifc", /^\s*ISO-10303-21/),
  unread("an IGES file", CAD, "iges igs", /^.{72}S[ 0]{6}1\s/),
  unread("a DXF or DWG drawing", CAD, "dxf dwg", /^(\s*0\s+SECTION\s|AC10\d\d\0)/),
  unread("a CAD program's own file", NATIVE, "sldprt sldasm ipt iam f3d fcstd catpart prt x_t scad"),
  unread("a Blender file", NATIVE, "blend", /^BLENDER([-_][vV]\d|\d\d-)/),
  unread("a Rhino file", NATIVE, "3dm", /^3D Geometry File Format/),
  unread("a Maya file", NATIVE, "ma mb", /^\/\/Maya ASCII/),
  unread("a SketchUp file", NATIVE, "skp"),
  unread("a 3ds Max file", NATIVE, "max"),
  unread("a Cinema 4D file", NATIVE, "c4d"),
  unread("a LightWave file", NATIVE, "lwo", /^FORM[^]{4}LWO/),
  unread("a ZBrush file", NATIVE, "ztl zpr"),
  unread("a point cloud", POINTS, "xyz pts ptx pcd las laz e57", /^(LASF|ASTM-E57|# \.PCD v)/),
  unread("an OBJ's list of materials", "Load the OBJ beside it.", "mtl"),
  unread(
    "an archive",
    UNPACK,
    "7z rar xz bz2 zst tar",
    /^(7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY|\(\xb5\/\xfd|[^]{257}ustar[\0 ])/,
  ),
  unread(
    "text in UTF-32, or in UTF-16 with no byte-order mark",
    "Save it as UTF-8.",
    "",
    /^(\0\0\xfe\xff|\0{0,3}([\t-~]\0{1,3}){48})/,
  ),
  {
    message: 'this is a Git LFS pointer. Fetch the file itself with "git lfs pull".',
    extensions: [],
    start: /^\s*version https:\/\/git-lfs/,
  },
  {
    message: "this is a web page. Download the raw file, not the page that shows it.",
    extensions: [],
    start: /^\s*<(!doctype html|html)/i,
  },
];

/** What to say of a file that begins as one of these does. */
export function foreignByContent(bytes: Uint8Array): string | undefined {
  const text = String.fromCharCode(...bytes.subarray(0, 1024)).replace(/^\xef\xbb\xbf/, "");
  return FOREIGN.find(({ start }) => start?.test(text))?.message;
}

/** What to say of a file that is named as one of these is. */
export function foreignByExtension(extension: string): string | undefined {
  return extension ? FOREIGN.find(({ extensions }) => extensions.includes(extension))?.message : undefined;
}
