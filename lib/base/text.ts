// Users' text, as it is written into messages and files.

/** Text that is safe inside one line of a message or of any text file: what XML cannot hold becomes a space too. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu, " ");
}

/** `text` made safe as the content of an HTML or XML element, or of a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
