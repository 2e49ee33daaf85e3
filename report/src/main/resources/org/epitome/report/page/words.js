// Numbers and names in words, and elements. Text of the graph only ever reaches the page as text nodes.

/** A figure that the summary does not have. */
const UNKNOWN = -1;

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

const number = (n) => n.toLocaleString("en-US");
const count = (n, noun, plural = `${noun}s`) => `${number(n)} ${n === 1 ? noun : plural}`;
const sum = (items, figure) => items.reduce((total, item) => total + figure(item), 0);
const clip = (text, length) => (text.length > length ? text.slice(0, length - 1) + "…" : text);
const joined = (parts, between = " · ") => parts.filter((part) => part).join(between);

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
  element.append(...children.flat(Infinity).filter((child) => child));
  return element;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// A class or property is known to the page by its short name, such as wd:Q5.

const glossary = new Map(Object.entries(data.glossary));
const termOf = (name) => glossary.get(name)?.term || name;
/** Empty where the name says as much. */
const labelOf = (name) => glossary.get(name)?.label || "";
const spoken = (name) => labelOf(name) || name;
const named = (name) => (labelOf(name) ? [labelOf(name), " ", html("span", { class: "iri" }, name)] : name);

/** Cuts the middle out of a long name that is a path, since its end says most. */
function clipName(name, length) {
  const [, prefix, path] = name.match(/^([\w-]*:)(.*\/.*)$/) || [];
  if (name.length <= length || !path) return clip(name, length);
  const steps = path.split("/");
  while (steps.length > 1 && `${prefix}…/${steps.join("/")}`.length > length) steps.shift();
  return clip(`${prefix}…/${steps.join("/")}`, length);
}

/** A name for a picture: its `text` is the label, and then `aside` keeps the IRI in sight. */
const caption = (name, length) => (labelOf(name)
  ? { text: clip(labelOf(name), length), aside: ` ${clipName(name, 22)}` }
  : { text: clipName(name, length), aside: "" });

const searchable = (name) => `${name} ${labelOf(name)} ${termOf(name)}`;

/** Tells whether some texts hold all the words that were typed, in any case and with any accents. */
function matcher(typed) {
  const plain = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const words = plain(typed).split(/\s+/).filter((word) => word);
  return (texts) => {
    const all = plain(texts.join(" "));
    return words.every((word) => all.includes(word));
  };
}

/** The link to a selection, such as {class: term}. */
const address = (selection) => "#" + Object.entries(selection)
  .map(([key, value]) => `${key}=${encodeURIComponent(value).replace(/%3A/g, ":").replace(/%2F/g, "/")}`).join("&");
/** A term as it stands in a link. */
const bare = (term) => term.replace(/^<(?!<)(.*)>$/s, "$1");
const anchor = (selection, ...content) => html("a", { href: address(selection) }, content);
