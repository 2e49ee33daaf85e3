// The view of a summary's blocks and schema nodes.

const BLOCKS_AT_FIRST = 16;
const BLOCKS_AT_FIRST_IF_DENSE = 10;
const MOST_BLOCKS = 100;
const SCHEMA_BOXES = 20;
const NEIGHBOURS = 4;
const HIDDEN_TYPES_NAMED = 12;

const blockLink = (box) => anchor({ block: bare(box.term) }, titleOf(box));

/** The indexes of the boxes that have all the words; those with them in their name first. */
function searchBoxes(boxes, text) {
  const has = matcher(text);
  const everything = (box) => [box.term, ...box.examples, ...[...box.names, ...[...box.types, ...box.fields].map((each) => each.name)].map(searchable)];
  const rank = (index) => 2 * isSchema(boxes[index]) + !has(boxes[index].names.map(searchable));
  return [...boxes.keys()].filter((index) => has(everything(boxes[index]))).sort((one, other) => rank(one) - rank(other));
}

function describeField(box, field, linkTo) {
  const unlisted = Math.max(0, field.links.length - MOST_LINKS_LISTED) + field.moreTargets;
  return [
    html("b", {}, named(field.name)),
    " ", named(field.value),
    small(joined([
      field.subjects !== UNKNOWN && !isSchema(box) && `${percent(field.subjects, box.size)} of the nodes`,
      field.triples !== UNKNOWN && count(field.triples, "triple"),
      field.most > 1 && `up to ${number(field.most)} each`,
    ])),
    field.links.slice(0, MOST_LINKS_LISTED).map((link) => small("→ ", linkTo(link.box), times(link.triples))),
    unlisted > 0 && small(`${field.links.length ? "and" : "→"} ${count(unlisted, "other block or schema node", "other blocks or schema nodes")}`),
  ];
}

/** Puts a block, a schema node or a pattern's node in the panel. `linkTo` gives the link to another by its index. */
function showBox(boxes, index, linkTo, scope = "") {
  const box = boxes[index];
  const incoming = boxes
    .flatMap((other, from) => other.fields.flatMap((field) =>
      field.links.filter((link) => link.box === index).map((link) => ({ from, name: field.name, triples: link.triples }))))
    .sort((one, other) => other.triples - one.triples);
  const share = (type) => (type.nodes !== UNKNOWN && type.nodes < box.size ? ` (${percent(type.nodes, box.size)})` : "");
  const typeLink = (name) => (data.classes ? anchor({ class: bare(termOf(name)) }, named(name)) : named(name));
  showPanel(
    html("h2", {}, titleOf(box)),
    html("p", {}, isSchema(box) ? "A schema node" : count(box.size, "node"), small(box.term)),
    section("Examples", box.examples),
    querySection(box.query),
    section("Properties", box.fields.map((field) => describeField(box, field, linkTo)), box.moreFields),
    section("Types", box.types.map((type) => [typeLink(type.name), share(type)]), box.moreTypes),
    section("Linked from", incoming.map((link) => [linkTo(link.from), small(named(link.name), times(link.triples))])),
    scope && html("p", {}, small(scope)));
}

class BlocksView {
  constructor(boxes, totals) {
    Object.assign(this, { boxes, totals, title: "Blocks", matches: new Set(), selected: [] });
    this.blockCount = boxes.filter((box) => !isSchema(box)).length;
    this.picture = new Picture("The blocks", { select: (index) => go({ block: bare(boxes[index].term) }) });
    const change = () => {
      this.pinned.clear();
      this.redraw();
    };
    this.size = html("input", {
      id: "size", type: "range", min: 1, max: Math.max(1, Math.min(MOST_BLOCKS, this.blockCount)),
      "aria-label": "How many of the largest blocks", oninput: () => this.showSize(), onchange: change,
    });
    this.size.value = this.blockCount <= 1.25 * BLOCKS_AT_FIRST ? this.blockCount : BLOCKS_AT_FIRST;
    if (allArrows(boxes, new Set(Array(this.largest).keys())).length > 3 * this.largest) {
      this.size.value = Math.min(this.largest, BLOCKS_AT_FIRST_IF_DENSE);
    }
    this.pinned = this.hubs();
    this.sizeText = html("output", {});
    this.schema = html("input", { id: "schema", type: "checkbox", onchange: change });
    // A graph that is mostly schema would otherwise show next to nothing.
    this.schema.checked = totals.schemaNodes > totals.nodes - totals.foldedNodes && this.blockCount < 5;
    this.content = this.picture.canvas;
    this.controls = [html("label", {}, "Size", this.size, this.sizeText), html("label", {}, this.schema, "Schema")];
    this.status = html("div", {});
    this.reading = [
      `A box is a block: nodes that have ${totals.grouping}. It is named by its types, or by its properties if it has none.`,
      "A row is a property, with what it leads to and the share of the block's nodes that have it. * marks several values for one node.",
      "An arrow is a property between two blocks, with its number of triples. +2 stands for two more properties.",
      "Blocks of plain values, which no triple leaves, are folded into the rows.",
      "Drag to move, scroll to zoom, click a box for examples and a query.",
    ];
  }

  get largest() {
    return Math.min(this.blockCount, Number(this.size.value));
  }

  /** The blocks that are a little too small to be shown, but that much of the picture links to. */
  hubs() {
    const links = this.boxes.slice(0, this.largest).flatMap((box) => box.fields.flatMap((field) => field.links));
    const triplesTo = (index) => sum(links.filter((link) => link.box === index), (link) => Math.max(0, link.triples));
    const all = sum(links, (link) => Math.max(0, link.triples));
    return new Set([...new Set(links.map((link) => link.box))].filter((index) =>
      index >= this.largest && 3 * this.boxes[index].size >= this.boxes[this.largest - 1].size && 10 * triplesTo(index) > all));
  }

  showSize() {
    this.sizeText.value = this.largest ? `≥ ${count(this.boxes[this.largest - 1].size, "node")}` : "";
  }

  /** The classes of the shown blocks and what lies above them, then the most used other nodes. */
  schemaAround(shown) {
    const found = new Set([...shown].flatMap((index) => this.boxes[index].types.slice(0, 1).map((type) => type.box)));
    found.delete(-1);
    const most = found.size + SCHEMA_BOXES;
    const add = (index) => found.size < most && isSchema(this.boxes[index]) && found.add(index);
    for (const index of found) {
      for (const field of this.boxes[index].fields) field.links.forEach((link) => add(link.box));
    }
    this.boxes.forEach((box, index) => (box.fields.some((field) => field.links.length) || !shown.size) && add(index));
    return found;
  }

  redraw(keep = false) {
    this.showSize();
    this.shown = new Set([...Array(this.largest).keys(), ...this.pinned]);
    if (this.schema.checked) this.schemaAround(this.shown).forEach((index) => this.shown.add(index));
    const describe = (arrowsLeftOut) => this.status.replaceChildren(this.describe(arrowsLeftOut), this.hiddenTypes());
    describe(0);
    later(() => {
      describe(this.picture.show(this.boxes, this.shown, keep).arrowsLeftOut);
      this.picture.mark(this.selected, this.matches);
    });
  }

  describe(arrowsLeftOut) {
    const { blocks, nodes, foldedBlocks, foldedNodes, schemaNodes } = this.totals;
    const shown = [...this.shown].map((index) => this.boxes[index]).filter((box) => !isSchema(box));
    const shownNodes = sum(shown, (box) => box.size);
    const hiddenBlocks = blocks - foldedBlocks - shown.length;
    const hiddenSchema = schemaNodes - (this.shown.size - shown.length);
    const share = (part) => percent(part, nodes);
    const leftOut = joined([
      hiddenBlocks > 0 && `${count(hiddenBlocks, "smaller block")} (${share(nodes - foldedNodes - shownNodes)})`,
      arrowsLeftOut > 0 && count(arrowsLeftOut, "weaker arrow"),
      hiddenSchema > 0 && count(hiddenSchema, "schema node"),
    ], ", ");
    return joined([
      blocks ? `Shown: ${count(shown.length, "block")} (${share(shownNodes)} of the data nodes).` : "The graph has no data nodes.",
      foldedBlocks > 0 && `Folded into rows: ${count(foldedBlocks, "block")} of plain values (${share(foldedNodes)}).`,
      leftOut && `Left out: ${leftOut}.`,
    ], " ");
  }

  /** Many small blocks of one type can be a large part of the graph, so they are named together. */
  hiddenTypes() {
    const nodes = new Map();
    this.boxes.forEach((box, index) => {
      if (!this.shown.has(index) && !isSchema(box) && box.types.length) {
        nodes.set(box.types[0].name, (nodes.get(box.types[0].name) || 0) + box.size);
      }
    });
    const chips = [...nodes].sort((one, other) => other[1] - one[1]).slice(0, HIDDEN_TYPES_NAMED)
      .map(([name, size]) => anchor({ view: "blocks", search: name }, `${clipName(spoken(name), 30)} `, html("b", {}, number(size))));
    const partial = this.blockCount + this.totals.foldedBlocks < this.totals.blocks;
    const heading = `Nodes in smaller blocks${partial ? `, among the ${number(this.blockCount)} largest` : ""}: `;
    const more = nodes.size > chips.length && ` and ${count(nodes.size - chips.length, "rarer type")}`;
    return chips.length ? html("div", { class: "chips" }, heading, chips, more) : "";
  }

  /** What the page does not hold, and so can neither find nor link to. */
  scope() {
    const { blocks, foldedBlocks, schemaNodes } = this.totals;
    const heldSchema = this.boxes.length - this.blockCount;
    const held = joined([
      this.blockCount + foldedBlocks < blocks && `the ${number(this.blockCount)} largest blocks`,
      this.boxes.some((box) => box.moreFields || box.moreTypes) && "the most used properties and types of each block",
      heldSchema < schemaNodes && `${number(heldSchema)} of the ${count(schemaNodes, "schema node")}, the main classes first`,
    ], ", and ");
    return held && `This page holds ${held}; blocks.tsv and edges.tsv have everything.`;
  }

  /** A selected box that is not in the picture is added, with its closest neighbours. */
  open({ block, search }) {
    const index = this.boxes.findIndex((box) => bare(box.term) === block);
    this.selected = index < 0 ? [] : [index];
    this.matches = new Set(search ? searchBoxes(this.boxes, search) : []);
    if (!this.shown) this.redraw();
    if (index >= 0 && !this.shown.has(index)) {
      const near = allArrows(this.boxes, new Set(this.boxes.keys()))
        .filter((arrow) => (arrow.from === index || arrow.to === index) && arrow.schema === isSchema(this.boxes[index]))
        .slice(0, NEIGHBOURS);
      this.pinned = new Set([index, ...near.flatMap((arrow) => [arrow.from, arrow.to])]);
      this.redraw(true);
    }
    if (index >= 0) showBox(this.boxes, index, (other) => blockLink(this.boxes[other]), this.scope());
    else if (search) this.showMatches();
    later(() => this.picture.mark(this.selected, this.matches));
  }

  showMatches() {
    const found = [...this.matches].map((index) => this.boxes[index]);
    showPanel(
      html("h2", {}, `${number(found.length)} found`),
      html("p", {}, this.scope()),
      section("Matches", found.map((box) => [blockLink(box), small(isSchema(box) ? "schema node" : count(box.size, "node"))])));
  }
}
