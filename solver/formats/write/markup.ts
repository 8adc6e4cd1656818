const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Any text as text in XML or HTML. XML cannot hold most control characters, so they become spaces. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => ENTITIES[character])
    .replace(/[^\P{Cc}\n]|[\uFFFE\uFFFF]/gu, ' ');
}
