// What all pages share of their HTML.
import { escapeHtml } from "../../base/text.ts";

/** The start of every page, up to the middle of its head. The empty icon spares the browser a request. */
export function pageStart(title: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">`;
}
