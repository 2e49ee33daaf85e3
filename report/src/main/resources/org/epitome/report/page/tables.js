// The tables of all classes, all properties and the named graphs: sorted by a click on a heading, filtered by the search.

const ROWS_AT_ONCE = 300;

class TableView {
  /** A column has a heading, a `cell` for a row and, if it can be sorted by, a `key`: a text or a number. */
  constructor({ title, noun, total, rows, columns, texts, select, source = PROFILE, remark = "" }) {
    Object.assign(this, { title, noun, total, rows, columns, texts, select, source, remark, typed: "", most: ROWS_AT_ONCE, count: total });
    this.content = html("div", { class: "sheet" });
    this.status = html("div", {});
    this.reading = ["Type in the search field to filter the table, and click a heading to sort it. All counts are exact."];
  }

  sort(column) {
    const way = this.sortedBy === column ? -this.way : 1;
    const compare = (one, other) => (typeof one === "string" ? one.localeCompare(other) : other - one);
    Object.assign(this, { sortedBy: column, way, rows: [...this.rows].sort((one, other) => way * compare(column.key(one), column.key(other))) });
    this.render();
    this.content.querySelector("[aria-sort] button").focus();
  }

  render() {
    const has = matcher(this.typed);
    const rows = this.typed ? this.rows.filter((row) => has(this.texts(row))) : this.rows;
    const style = (column) => ({ class: column.figure ? "figure" : "" });
    const order = (column) => (column === this.sortedBy ? { "aria-sort": (this.way > 0) === Boolean(column.figure) ? "descending" : "ascending" } : {});
    const showMore = () => {
      this.most *= 4;
      this.render();
    };
    this.content.replaceChildren(
      html("table", {},
        html("thead", {}, html("tr", {}, this.columns.map((column) => html("th", { ...style(column), ...order(column) },
          column.key ? html("button", { onclick: () => this.sort(column) }, column.heading) : column.heading)))),
        html("tbody", {}, rows.slice(0, this.most).map((row) => html("tr", {}, this.columns.map((column) => html("td", style(column), column.cell(row))))))),
      rows.length > this.most ? html("button", { onclick: showMore }, `Show more of the other ${number(rows.length - this.most)}`) : "");
    this.status.textContent = joined([
      `${this.typed ? `${number(rows.length)} of ` : ""}${count(this.total, ...this.noun)}.`,
      this.rows.length < this.total && `This page holds the ${number(this.rows.length)} largest; ${this.source} has them all.`,
      this.remark,
    ], " ");
  }

  open(selection) {
    if (!this.content.firstChild || this.typed !== (selection.search || "")) {
      this.typed = selection.search || "";
      this.render();
    }
    this.select(selection);
  }
}

function classTable({ classCount, typedNodes }) {
  const rows = classBoxes.flatMap((box, index) => (isUntyped(box) || !box.own ? [] : box.names.map((name) => ({ name, box, index }))));
  const main = (box) => box.fields.filter((field) => !field.inherited).slice(0, 4).map((field) => clipName(spoken(field.name), 34)).join(", ");
  return new TableView({
    title: "All classes",
    noun: ["class", "classes"],
    total: classCount,
    rows: rows.sort((one, other) => other.box.own - one.box.own),
    texts: ({ name }) => [searchable(name)],
    columns: [
      { heading: "Class", key: ({ name }) => spoken(name), cell: ({ name }) => anchor({ view: "all-classes", class: bare(termOf(name)) }, named(name)) },
      { heading: "Instances", figure: true, key: ({ box }) => box.own, cell: ({ box }) => number(box.own) },
      { heading: "Of typed nodes", figure: true, cell: ({ box }) => bar(box.own, typedNodes) },
      { heading: "Within", cell: ({ box }) => box.parent >= 0 && classLink(box.parent) },
      { heading: "Subclasses", figure: true, key: ({ index }) => descendantCount(index), cell: ({ index }) => subclassesOf[index].length > 0 && number(descendantCount(index)) },
      { heading: "Its own main properties", cell: ({ box }) => main(box) },
    ],
    select: (selection) => classIndex.has(selection.class) && showClass(classIndex.get(selection.class)),
  });
}

function propertyTable({ propertyCount }) {
  const mainLinks = (links) => listed(links.filter((link) => link.main).map((link) => classLink(link.box)));
  return new TableView({
    title: "All properties",
    noun: ["property", "properties"],
    total: propertyCount,
    rows: properties,
    texts: ({ name }) => [searchable(name)],
    columns: [
      { heading: "Property", key: ({ name }) => spoken(name), cell: ({ name }) => anchor({ view: "all-properties", property: bare(termOf(name)) }, named(name)) },
      { heading: "Triples", figure: true, key: (row) => row.triples, cell: (row) => number(row.triples) },
      { heading: "Subjects", figure: true, key: (row) => row.subjects, cell: (row) => number(row.subjects) },
      { heading: "Mostly on", cell: (row) => mainLinks(row.sources) },
      { heading: "Leads to", cell: (row) => listed([mainLinks(row.links), row.value].filter((part) => part.length)) },
      { heading: "Example", cell: (row) => clip(row.examples[0] || "", 60) },
    ],
    select: (selection) => findProperty(selection.property) && showProperty(findProperty(selection.property)),
  });
}

function graphTable({ count: total, complete, distinct, triples, unnamedStatements, names, sizes }) {
  const view = new TableView({
    title: "Graphs",
    noun: ["named graph"],
    total,
    rows: names.map((term, rank) => ({ name: bare(term), size: sizes[rank] })),
    source: "graphs.json",
    remark: joined([
      !complete && "The input has more; these are the first by name.",
      unnamedStatements > 0 && `${count(unnamedStatements, "statement is", "statements are")} in no named graph.`,
    ], " "),
    texts: ({ name }) => [name],
    columns: [
      { heading: "Graph", key: ({ name }) => name, cell: ({ name }) => name },
      { heading: distinct ? "Triples" : "Statements, with repeats", figure: true, key: ({ size }) => size, cell: ({ size }) => number(size) },
      { heading: "Share", figure: true, cell: ({ size }) => bar(size, triples) },
    ],
    select: () => {},
  });
  view.reading.push("The other views show the union of these graphs, where a triple of several counts once. Pass --graph to read only some.");
  return view;
}
