// The side panel: one box in full, the results of a search, or how to read the page.

const MOST_LISTED = 60;
const MOST_LINKS_LISTED = 5;

function showPanel(...content) {
  byId("details").replaceChildren(...content.flat().filter((part) => part));
  byId("panel").hidden = false;
  byId("panel").scrollTop = 0;
}

/** The items come with the most important first; `notHeld` more of them are not in the page at all. */
function section(heading, items, notHeld = 0) {
  if (!items.length) return [];
  const unlisted = Math.max(0, items.length - MOST_LISTED) + notHeld;
  const where = notHeld ? `; this page holds ${number(items.length)} of the ${number(items.length + notHeld)}, and edges.tsv has them all` : "";
  const more = unlisted > 0 && html("li", {}, `and ${number(unlisted)} more${where}`);
  return [html("h3", {}, heading), html("ul", {}, items.slice(0, MOST_LISTED).map((item) => html("li", {}, item)), more)];
}

const goButton = (boxes, index, go) => html("button", { class: "go", onclick: () => go(index) }, boxes[index].name);
const times = (triples) => (triples === UNKNOWN ? "" : ` (${number(triples)})`);

function describeField(boxes, box, field, go) {
  const figures = [
    field.subjects !== UNKNOWN && !isSchema(box) && `${percent(field.subjects, box.size)} of the nodes`,
    field.triples !== UNKNOWN && count(field.triples, "triple"),
    field.most > 1 && `up to ${number(field.most)} each`,
  ];
  const unlisted = Math.max(0, field.links.length - MOST_LINKS_LISTED) + field.moreTargets;
  return [
    html("b", {}, field.name),
    ` ${field.value}`,
    html("small", {}, figures.filter((part) => part).join(" · ")),
    ...field.links.slice(0, MOST_LINKS_LISTED).map((link) => html("small", {}, "→ ", goButton(boxes, link.box, go), times(link.triples))),
    unlisted > 0 && html("small", {}, `${field.links.length ? "and" : "→"} ${count(unlisted, "other block or schema node", "other blocks or schema nodes")}`),
  ];
}

function showBox(boxes, index, go, scope = "") {
  const box = boxes[index];
  const incoming = boxes
    .flatMap((other, from) => other.fields.flatMap((field) =>
      field.links.filter((link) => link.box === index).map((link) => ({ from, name: field.name, triples: link.triples }))))
    .sort((one, other) => other.triples - one.triples);
  const share = (type) => (type.nodes !== UNKNOWN && type.nodes < box.size ? ` (${percent(type.nodes, box.size)})` : "");
  const copy = (event) => navigator.clipboard.writeText(box.query).then(() => (event.target.textContent = "Copied"));
  showPanel(
    html("h2", {}, box.name),
    html("p", {}, isSchema(box) ? "A schema node" : count(box.size, "node"), html("small", {}, box.term)),
    section("Examples", box.examples),
    box.query && [html("h3", {}, "Query"), html("pre", { id: "query" }, box.query), navigator.clipboard && html("button", { onclick: copy }, "Copy")],
    section("Properties", box.fields.map((field) => describeField(boxes, box, field, go)), box.moreFields),
    section("Types", box.types.map((type) => type.name + share(type)), box.moreTypes),
    section("Linked from", incoming.map((link) => [goButton(boxes, link.from, go), html("small", {}, link.name + times(link.triples))])),
    scope && html("p", {}, html("small", {}, scope)));
}

/** The indexes of the boxes that have all the words; those with them in their name first. */
function search(boxes, text) {
  const words = text.toLowerCase().split(/\s+/).filter((word) => word);
  const has = (parts) => words.every((word) => parts.some((part) => part.toLowerCase().includes(word)));
  const everything = (box) => [box.name, box.term, ...box.examples, ...[...box.types, ...box.fields].map((each) => each.name)];
  const rank = (index) => 2 * isSchema(boxes[index]) + !has([boxes[index].name]);
  return [...boxes.keys()].filter((index) => has(everything(boxes[index]))).sort((one, other) => rank(one) - rank(other));
}

function showMatches(boxes, matches, scope, go) {
  showPanel(
    html("h2", {}, `${number(matches.length)} found`),
    html("p", {}, scope),
    section("Matches", matches.map((index) => [
      goButton(boxes, index, go),
      html("small", {}, isSchema(boxes[index]) ? "schema node" : count(boxes[index].size, "node")),
    ])));
}

function showAbout(data) {
  const reading = data.totals
    ? [
      `A box is a block: nodes that have ${data.totals.grouping}. It is named by its types, or by its properties if it has none.`,
      "A row is a property, with what it leads to and the share of the block's nodes that have it. * marks several values for one node.",
      "An arrow is a property between two blocks, with its number of triples.",
      "Blocks of plain values, which no triple leaves, are folded into the rows.",
      "Drag to move, scroll to zoom, click a box for examples and a query.",
    ]
    : [
      "A pattern is a small graph of types that much of the data follows. The set is chosen to be informative and diverse.",
      "A box gives the number of nodes that match it, an arrow the number of edges.",
      "Support is the share of the graph's nodes and edges that match some part of the pattern.",
    ];
  showPanel(
    html("h2", {}, "How to read this"),
    reading.map((line) => html("p", {}, line)),
    section("Warnings", data.warnings),
    html("h3", {}, "Prefixes"),
    html("ul", {}, Object.entries(data.prefixes).map(([prefix, iri]) => html("li", {}, html("b", {}, `${prefix}: `), iri))));
}
