// Text in HTML and SVG.

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Also replaces the characters that XML forbids even as entities. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => ENTITIES[character])
    .replace(/[^\P{Cc}\t\n]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}

/** SVG text in which `_{...}` is a subscript. */
export function withSubscripts(text: string): string {
  return escapeMarkup(text).replace(
    /_\{([^}]*)\}([^_]*)/g,
    '<tspan dy="3" font-size="9">$1</tspan><tspan dy="-3">$2</tspan>',
  );
}
