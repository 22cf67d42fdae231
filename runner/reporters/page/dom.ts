import { printable } from '../../../src/support/printable.js';

/** What is false or absent is left out, so that `condition && element` works. */
export type Content = Node | string | false | undefined;

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** Builds an element. Strings become text nodes: the page never parses markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? '' : String(value));
  }
  fill(element, ...content);
  return element;
}

export function fill(element: Element, ...content: Content[]): void {
  element.replaceChildren(
    ...content.flatMap((item) => (typeof item === 'string' ? printable(item) : item || [])),
  );
}

export function classes(names: Readonly<Record<string, boolean>>): string {
  return Object.keys(names)
    .filter((name) => names[name])
    .join(' ');
}

export function button(
  attributes: Attributes,
  onClick: () => void,
  ...content: Content[]
): HTMLButtonElement {
  const element = el('button', { type: 'button', ...attributes }, ...content);
  element.addEventListener('click', onClick);
  return element;
}

export function preformatted(lines: readonly string[]): HTMLElement {
  return el('pre', {}, ...lines.map((line) => el('span', {}, line.replaceAll('\t', '    '))));
}
