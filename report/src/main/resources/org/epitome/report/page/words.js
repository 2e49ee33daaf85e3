// Numbers in words, and elements. Text of the graph only ever reaches the page as text nodes.

/** A figure that the summary does not have. */
const UNKNOWN = -1;

const number = (n) => n.toLocaleString("en-US");
const count = (n, noun, plural = `${noun}s`) => `${number(n)} ${n === 1 ? noun : plural}`;
const sum = (items, figure) => items.reduce((total, item) => total + figure(item), 0);
const clip = (text, length) => (text.length > length ? text.slice(0, length - 1) + "…" : text);

/** Never rounds to none or to all. */
function percent(part, whole) {
  const share = (100 * part) / whole;
  if (part > 0 && share < 1) return "<1%";
  return `${part < whole ? Math.min(99, Math.round(share)) : 100}%`;
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  element.append(...children.flat().filter((child) => child));
  return element;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const byId = (id) => document.getElementById(id);
