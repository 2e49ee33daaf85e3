// The view of mined patterns: a card with a small diagram for each.

const PATTERN_SHEET = [620, 420];

class PatternsView {
  constructor(diagrams, { coverage, overview, readings }) {
    this.cards = [];
    this.content = html("div", { class: "cards" });
    this.status = diagrams.length
      ? "The most informative pattern comes first. Click a box for its matches."
      : "No pattern was found.";
    if (diagrams.length && overview.length) {
      this.content.append(html("section", { class: "coverage" },
        html("meter", { value: coverage, "aria-label": "Coverage" }),
        overview.map((line) => html("p", {}, line))));
    }
    if (!diagrams.length) {
      this.content.append(html("section", { class: "coverage" }, data.warnings.map((line) => html("p", {}, line))));
    }
    this.reading = [
      "A pattern is a small graph of types that much of the data follows. The set is chosen to be informative and diverse.",
      "A box gives the number of nodes that match it, an arrow the number of edges.",
      "Support is the share of the graph's nodes and edges that match some part of the pattern.",
      "A sentence tells which kinds of things meet, not that each meeting holds for the very same things. The example is real.",
    ];
    diagrams.forEach((diagram, i) => later(() => this.add(diagram, readings[i], i + 1)));
  }

  add({ caption, boxes }, { sentence, example }, rank) {
    const whole = { rows: Infinity, labels: Infinity, arrowsPerBox: Infinity };
    const layout = layOut(measured(figure(boxes, new Set(boxes.keys()), whole)), ...PATTERN_SHEET);
    const select = (index) => go({ pattern: rank, node: index });
    const { width, height } = layout;
    const element = html("section", { class: "card" },
      html("h2", {}, `Pattern ${rank}`),
      html("p", { class: "sentence" }, sentence),
      html("p", { class: "instance" }, example && `For example: ${example}`),
      html("p", {}, caption),
      svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, draw(layout, { select })),
      boxes.map((box) => html("p", { class: "examples" }, html("b", {}, titleOf(box)), ` ${box.examples.join(", ")}`)));
    this.cards.push({ boxes, element });
    this.content.append(element);
  }

  open({ pattern, node, search }) {
    later(() => {
      for (const { boxes, element } of this.cards) element.hidden = Boolean(search) && !searchBoxes(boxes, search).length;
      const { boxes } = this.cards[pattern - 1] || {};
      if (boxes?.[node]) showBox(boxes, Number(node), (index) => anchor({ pattern, node: index }, titleOf(boxes[index])));
    });
  }
}
