// Elements. Text only ever goes in as text.

export const byId = <Type extends Element = HTMLElement>(id: string): Type =>
  document.querySelector(`#${id}`) as Type;

type Attributes = Record<string, string | number>;

function filled<Type extends Element>(element: Type, attributes: Attributes, children: (Node | string)[]): Type {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes: Attributes = {},
  ...children: (Node | string)[]) => filled(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Attributes = {}, ...children: (Node | string)[]): SVGElement =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export function say(message: string): void {
  byId('message').textContent = message;
}
