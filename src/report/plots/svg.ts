/** Adds an element at the end of `parent`, in a browser's document or in the command's. */
export function addElement(
  parent: Element,
  tag: string,
  attributes: Record<string, string | number>,
): Element {
  const element = parent.ownerDocument.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return parent.appendChild(element);
}
