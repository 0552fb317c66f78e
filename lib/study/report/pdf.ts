// A chart as a PDF of one page, which is what pdflatex can include without losing its lines and type.
import { buffer } from "node:stream/consumers";
import PdfDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import { figureFontFile } from "../../files/fonts.ts";

/** A pixel of SVG is a 96th of an inch, and a point of PDF a 72nd. */
const POINTS = 72 / 96;

/** The bytes of a PDF of an SVG chart that is so many pixels large. Its fonts are embedded, as publishers ask. */
export async function pdfOf(svg: string, size: readonly [width: number, height: number]): Promise<Uint8Array> {
  const document = new PdfDocument({ size: size.map((side) => side * POINTS), margin: 0 });
  document.registerFont("regular", figureFontFile());
  document.registerFont("bold", figureFontFile("-Bold"));
  drawSvg(document, svg, 0, 0, { fontCallback: (_: string, bold: boolean) => bold ? "bold" : "regular" });
  document.end();
  return new Uint8Array(await buffer(document));
}
