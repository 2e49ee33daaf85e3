// Puts the page together. While it lays out, the body has the attribute aria-busy.

const BOXES_AT_FIRST = 16;
const BOXES_AT_FIRST_IF_DENSE = 10;
const MOST_BOXES = 100;
const SCHEMA_BOXES = 20;
const NEIGHBOURS = 4;
const MOST_BOXES_TRIED_BOTH_WAYS = 30;
const HIDDEN_TYPES_NAMED = 12;

const data = JSON.parse(byId("data").textContent);
let work = Promise.resolve();
let pending = 0;

/** Runs layouts one after the other. */
function later(task) {
  pending++;
  document.body.setAttribute("aria-busy", "true");
  work = work
    .then(task)
    .catch((failure) => (byId("status").textContent = `This could not be laid out (${failure.message}). Show fewer blocks.`))
    .then(() => --pending || document.body.removeAttribute("aria-busy"));
}

class SummaryView {
  constructor(boxes, totals) {
    Object.assign(this, { boxes, totals, pinned: new Set(), matches: new Set(), selected: null });
    this.blockCount = boxes.filter((box) => !isSchema(box)).length;
    this.viewport = new Viewport(byId("stage").appendChild(svg("svg", { role: "group", "aria-label": "The summary" })));
    const size = byId("size");
    size.max = Math.max(1, Math.min(MOST_BOXES, this.blockCount));
    size.value = this.blockCount <= 1.25 * BOXES_AT_FIRST ? this.blockCount : BOXES_AT_FIRST;
    if (figure(boxes, new Set(Array(this.largest).keys())).arrowsLeftOut > 2 * this.largest) {
      size.value = Math.min(this.largest, BOXES_AT_FIRST_IF_DENSE);
    }
    this.pinned = this.hubs();
    size.oninput = () => this.showSize();
    size.onchange = byId("schema").onchange = () => {
      this.pinned.clear();
      this.redraw();
    };
    // A graph that is mostly schema would otherwise show next to nothing.
    byId("schema").checked = totals.schemaNodes > totals.nodes - totals.foldedNodes && this.blockCount < 5;
    byId("fit").onclick = () => this.viewport.fit();
    byId("zoom-in").onclick = () => this.viewport.zoom(1.3);
    byId("zoom-out").onclick = () => this.viewport.zoom(1 / 1.3);
    this.redraw();
  }

  get largest() {
    return Math.min(this.blockCount, Number(byId("size").value));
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
    byId("size-text").value = this.largest ? `≥ ${count(this.boxes[this.largest - 1].size, "node")}` : "";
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

  redraw() {
    this.showSize();
    later(async () => {
      const shown = new Set([...Array(this.largest).keys(), ...this.pinned]);
      if (byId("schema").checked) this.schemaAround(shown).forEach((index) => shown.add(index));
      const drawn = figure(this.boxes, shown);
      const aspect = Math.max(1, byId("stage").clientWidth) / Math.max(1, byId("stage").clientHeight);
      const layout = await layOut(drawn, aspect, shown.size > MOST_BOXES_TRIED_BOTH_WAYS ? ["LR"] : ["LR", "TB"]);
      this.shown = shown;
      this.viewport.show(draw(layout, (index) => this.select(index)), layout);
      byId("status").replaceChildren(this.describe(drawn), this.hiddenTypes());
      this.mark();
    });
  }

  describe(drawn) {
    const { blocks, nodes, foldedBlocks, foldedNodes, schemaNodes } = this.totals;
    const shown = drawn.nodes.filter((node) => !isSchema(node.box));
    const shownNodes = sum(shown, (node) => node.box.size);
    const hiddenBlocks = blocks - foldedBlocks - shown.length;
    const hiddenSchema = schemaNodes - (drawn.nodes.length - shown.length);
    const share = (part) => percent(part, nodes);
    const leftOut = [
      hiddenBlocks > 0 && `${count(hiddenBlocks, "smaller block")} (${share(nodes - foldedNodes - shownNodes)})`,
      drawn.arrowsLeftOut > 0 && count(drawn.arrowsLeftOut, "weaker arrow"),
      hiddenSchema > 0 && count(hiddenSchema, "schema node"),
    ].filter((part) => part);
    return [
      blocks ? `Shown: ${count(shown.length, "block")} (${share(shownNodes)} of the data nodes).` : "The graph has no data nodes.",
      foldedBlocks > 0 && `Folded into rows: ${count(foldedBlocks, "block")} of plain values (${share(foldedNodes)}).`,
      leftOut.length > 0 && `Left out: ${leftOut.join(", ")}.`,
    ].filter((part) => part).join(" ");
  }

  /** Many small blocks of one type can be a large part of the graph, so they are named together. */
  hiddenTypes() {
    const nodes = new Map();
    this.boxes.forEach((box, index) => {
      if (!this.shown.has(index) && !isSchema(box) && box.types.length) {
        nodes.set(box.types[0].name, (nodes.get(box.types[0].name) || 0) + box.size);
      }
    });
    const look = (name) => this.search((byId("search").value = name));
    const chips = [...nodes].sort((one, other) => other[1] - one[1]).slice(0, HIDDEN_TYPES_NAMED)
      .map(([name, size]) => html("button", { onclick: () => look(name) }, `${clip(name, 30)} `, html("b", {}, number(size))));
    const partial = this.blockCount + this.totals.foldedBlocks < this.totals.blocks;
    const heading = `Nodes in smaller blocks${partial ? `, among the ${number(this.blockCount)} largest` : ""}: `;
    const more = nodes.size > chips.length && ` and ${count(nodes.size - chips.length, "rarer type")}`;
    return chips.length ? html("div", { id: "hidden-types" }, heading, chips, more) : "";
  }

  /** Selects a box; one that is not in the picture is added, with its closest neighbours. */
  go(index) {
    if (!this.shown.has(index)) {
      const near = allArrows(this.boxes, new Set(this.boxes.keys()))
        .filter((arrow) => (arrow.from === index || arrow.to === index) && arrow.schema === isSchema(this.boxes[index]))
        .slice(0, NEIGHBOURS);
      this.pinned = new Set([index, ...near.flatMap((arrow) => [arrow.from, arrow.to])]);
      this.redraw();
    }
    this.select(index);
    later(() => this.viewport.centre(document.querySelector(`[data-box="${index}"]`)));
  }

  select(index) {
    this.selected = index;
    showBox(this.boxes, index, (other) => this.go(other), this.scope());
    this.mark();
  }

  /** What the page does not hold, and so can neither find nor link to. */
  scope() {
    const { blocks, foldedBlocks, schemaNodes } = this.totals;
    const heldSchema = this.boxes.length - this.blockCount;
    const held = [
      this.blockCount + foldedBlocks < blocks && `the ${number(this.blockCount)} largest blocks`,
      this.boxes.some((box) => box.moreFields || box.moreTypes) && "the most used properties and types of each block",
      heldSchema < schemaNodes && `${number(heldSchema)} of the ${count(schemaNodes, "schema node")}, the main classes first`,
    ].filter((part) => part);
    return held.length ? `This page holds ${held.join(", and ")}; blocks.tsv and edges.tsv have everything.` : "";
  }

  search(text) {
    const matches = text ? search(this.boxes, text) : [];
    if (text) showMatches(this.boxes, matches, this.scope(), (index) => this.go(index));
    this.matches = new Set(matches);
    this.selected = null;
    this.mark();
  }

  mark() {
    for (const element of document.querySelectorAll(".box")) {
      const index = Number(element.dataset.box);
      element.classList.toggle("selected", index === this.selected);
      element.classList.toggle("match", this.selected === null && this.matches.has(index));
    }
    for (const edge of document.querySelectorAll(".edge")) {
      const touches = [edge.dataset.from, edge.dataset.to].includes(String(this.selected));
      edge.classList.toggle("selected", touches);
      edge.classList.toggle("faded", this.selected !== null && !touches);
    }
  }
}

class PatternsView {
  constructor(diagrams) {
    this.cards = [];
    document.body.classList.add("patterns");
    byId("status").textContent = diagrams.length
      ? "The most informative pattern comes first. Click a box for its matches."
      : "No pattern has enough support. Try a lower --min-support.";
    diagrams.forEach((diagram, i) => later(() => this.add(diagram, i + 1)));
  }

  async add({ caption, boxes }, rank) {
    const layout = await layOut(figure(boxes, new Set(boxes.keys())), 1, ["TB"]);
    const select = (index) => showBox(boxes, index, select);
    const { width, height } = layout;
    const element = html("section", { class: "card" },
      html("h2", {}, `Pattern ${rank}`),
      html("p", {}, caption),
      svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, draw(layout, select)),
      boxes.map((box) => html("p", { class: "examples" }, html("b", {}, box.name), ` ${box.examples.join(", ")}`)));
    this.cards.push({ boxes, element });
    byId("stage").append(element);
  }

  search(text) {
    for (const { boxes, element } of this.cards) element.hidden = Boolean(text) && !search(boxes, text).length;
  }
}

document.title = `${data.title} · Epitome`;
byId("title").textContent = data.title;
byId("facts").textContent = [...data.facts, ...(data.warnings.length ? [`${count(data.warnings.length, "warning")} under About`] : [])].join(" · ");
const view = data.totals ? new SummaryView(data.diagrams[0].boxes, data.totals) : new PatternsView(data.diagrams);

function closePanel() {
  byId("panel").hidden = true;
  byId("search").value = "";
  view.search("");
}

byId("search").oninput = (event) => (event.target.value.trim() ? view.search(event.target.value) : closePanel());
byId("about").onclick = () => showAbout(data);
byId("close").onclick = closePanel;
document.addEventListener("keydown", (event) => event.key === "Escape" && closePanel());
