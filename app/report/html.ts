/** Markup that is safe to put in a page. Only the `html` template makes it, so text cannot pass for it. */
class Html {
  readonly #markup: string;

  constructor(markup: string) {
    this.#markup = markup;
  }

  toString(): string {
    return this.#markup;
  }
}

export type { Html };

/** `false` and `null` leave nothing, so that a part can be conditional. */
export type Content = Html | string | number | false | null | Content[];

function render(content: Content): string {
  if (content === null || content === false) return '';
  if (content instanceof Html) return content.toString();
  if (Array.isArray(content)) return content.map(render).join('');
  // Control characters, and those that reorder a line, could hide or disguise the text around them.
  return String(content)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** Escapes whatever is put into it, which is then safe as text and in a quoted attribute that is no address. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  // The indentation of the source would be a third of a report.
  const markup = parts.map((part) => part.replace(/\n\s+/g, '\n'));
  return new Html(markup.reduce((whole, part, index) => whole + render(contents[index - 1]) + part));
}
