// The side panel and the parts that it is made of.

const MOST_LISTED = 60;
const MOST_LINKS_LISTED = 5;

function showPanel(...content) {
  byId("details").replaceChildren(...content.flat(Infinity).filter((part) => part));
  byId("panel").hidden = false;
  byId("panel").scrollTop = 0;
}

const small = (...content) => content.flat(Infinity).some((part) => part) && html("small", {}, content);
const times = (triples) => (triples === UNKNOWN ? "" : ` (${number(triples)})`);
const listed = (items, between = ", ") => items.flatMap((item, i) => (i ? [between, item] : [item]));

/** The items come with the most important first. `notHeld` more of them are not in the page, but in a `file`. */
function section(heading, items, notHeld = 0, file = "edges.tsv") {
  if (!items.length) return [];
  const rows = (some) => some.map((item) => html("li", {}, item));
  const rest = items.slice(MOST_LISTED);
  const more = rest.length > 0 && html("li", {}, html("button", { onclick: () => more.replaceWith(...rows(rest)) }, `Show ${number(rest.length)} more`));
  const cut = notHeld > 0 && html("li", {}, `and ${number(notHeld)} more; this page holds ${number(items.length)} of the ${number(items.length + notHeld)}, and ${file} has them all`);
  return [html("h3", {}, heading), html("ul", {}, rows(items.slice(0, MOST_LISTED)), more, cut)];
}

/** Every query and command of the page is shown through this. A served page lists the rows of `listing` with it. */
function copyable(text, kind = "query", listing = text) {
  const copy = (event) => navigator.clipboard.writeText(text).then(() => (event.target.textContent = "Copied"));
  const shown = html("div", { class: `copyable ${kind}` }, html("pre", {}, text), navigator.clipboard && html("button", { onclick: copy }, "Copy"));
  return live && kind === "query" ? live.around(shown, text, listing) : shown;
}

const querySection = (query, listing = query) => query && [html("h3", {}, live ? "In the data" : "Query"), copyable(query, "query", listing)];

function showAbout(reading) {
  showPanel(
    html("h2", {}, "How to read this"),
    reading.map((line) => html("p", {}, line)),
    section("Keys", ["/ searches, Esc closes the panel", "Tab goes from box to box, Enter opens one", "Arrows move the picture, + and − zoom, 0 shows all of it"]),
    section("Warnings", data.warnings),
    section("Prefixes", Object.entries(data.prefixes).map(([prefix, iri]) => [html("b", {}, `${prefix}: `), iri])));
}
