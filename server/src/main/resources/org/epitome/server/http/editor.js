// The query editor: a text field over a coloured copy of its text, with the answer and its explanation below.

const SYNTAX = /(?<comment>#.*)|(?<text>"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|(?<term><[^<>"{}|^`\s]*>|[\p{L}\p{N}_.-]{0,80}:[\p{L}\p{N}_:%\\-]*(?:\.[\p{L}\p{N}_:%\\-]+)*)|(?<variable>[?$][\p{L}\p{N}_]+)|(?<keyword>\p{L}[\p{L}\p{N}_]*)/gu;
const LONGEST_COLOURED = 50000;
const LONGEST_IN_A_LINK = 8000;
const FIRST_QUERY = "SELECT ?class (COUNT(?node) AS ?instances) WHERE {\n  ?node TYPE ?class .\n}\nGROUP BY ?class\nORDER BY DESC(?instances)\nLIMIT 100";

const tokensOf = (text) => [...text.matchAll(SYNTAX)].map((match) =>
  ({ text: match[0], at: match.index, sort: Object.keys(match.groups).find((sort) => match.groups[sort] !== undefined) }));

/** The PREFIX lines that a query lacks, of those that the graph has. */
function missingPrefixes(text) {
  const tokens = tokensOf(text).filter((token) => token.sort !== "comment");
  const prefixOf = (token) => token.text.split(":")[0];
  const declared = new Set(tokens.filter((token, i) => tokens[i - 1]?.text.toUpperCase() === "PREFIX").map(prefixOf));
  const used = new Set(tokens.filter((token) => token.sort === "term").map(prefixOf));
  return [...used].filter((prefix) => !declared.has(prefix) && Object.hasOwn(server.prefixes, prefix))
    .map((prefix) => `PREFIX ${prefix}: <${server.prefixes[prefix]}>\n`).join("");
}

class EditorView {
  constructor() {
    this.title = "Query";
    this.field = html("textarea", {
      id: "editor", "aria-label": "SPARQL query", spellcheck: "false", autocapitalize: "off", autocomplete: "off",
      oninput: () => this.colour(),
      onkeydown: (event) => {
        if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
        event.preventDefault();
        this.run();
      },
    });
    this.copy = html("pre", { "aria-hidden": "true" });
    this.completion = new Completion(this.field, (position) => this.placeOf(position));
    this.button = html("button", { id: "run", onclick: () => (this.running ? this.running.abort() : this.run()) }, "Run");
    this.progress = html("span", { id: "progress", role: "status" });
    this.explanation = html("div", { id: "explanation" });
    this.answer = html("div", { id: "answer" });
    this.download = html("form", { method: "post", action: "sparql", target: "_blank", hidden: "" },
      html("input", { type: "hidden", name: "query" }), "All rows as ",
      ["csv", "tsv", "json"].map((format) => html("button", { name: "format", value: format }, format.toUpperCase())));
    this.content = html("div", { class: "sheet workbench" },
      html("div", { class: "source" }, html("div", {}, this.copy, this.field)),
      this.completion.list,
      html("div", { class: "actions" }, this.button, html("button", { id: "explain", onclick: () => this.run(true) }, "Explain"), this.progress, this.download),
      this.explanation, this.answer);
    this.status = `Type a name or a label to complete it, or press Ctrl+Space. Ctrl+Enter runs the query. Tools find this graph at ${new URL("sparql", location)}`;
    this.reading = [
      "The editor offers the properties and classes that the summary has for the nodes at the cursor, given the patterns around it. Type words of a label or a name, and take one with Enter or Tab.",
      "A prefix that the graph knows is declared for you. The address of the page links to the query that was last run.",
      "If the query has no answers, or leaves a column empty or a count at 0, the page says why and offers repairs. Explain asks for that without running the query.",
    ];
    const type = data.classes?.typeProperties.at(-1);
    const query = new QueryText();
    const path = type ? query.path([type]) : "a";
    this.setText(missingPrefixes(path) + FIRST_QUERY.replace("TYPE", () => path));
  }

  setText(text) {
    this.field.value = text;
    this.colour();
  }

  /** `marks` are ranges of the text to underline. */
  colour(marks = []) {
    const text = this.field.value;
    const parts = [];
    let end = 0;
    for (const token of text.length > LONGEST_COLOURED ? [] : tokensOf(text)) {
      const isMarked = marks.some(({ from, to }) => token.at >= from && token.at < to);
      parts.push(text.slice(end, token.at), html("span", { class: joined([token.sort, isMarked && "marked"], " ") }, token.text));
      end = token.at + token.text.length;
    }
    this.copy.replaceChildren(...parts, `${text.slice(end)}\n`);
  }

  placeOf(position) {
    const texts = document.createTreeWalker(this.copy, NodeFilter.SHOW_TEXT);
    let left = position;
    while (texts.nextNode() && left >= texts.currentNode.length) left -= texts.currentNode.length;
    const range = document.createRange();
    range.setStart(texts.currentNode, left);
    range.setEnd(texts.currentNode, left + 1);
    return range.getClientRects()[0] || this.copy.getBoundingClientRect();
  }

  /** Underlines from a line and column, for a length or to the end of the line. */
  mark(places) {
    const lines = this.field.value.split("\n");
    this.colour(places.filter(({ line }) => line > 0 && line <= lines.length).map(({ line, column, length }) => {
      const start = sum(lines.slice(0, line - 1), (each) => each.length + 1);
      return { from: start + column - 1, to: start + Math.min(lines[line - 1].length, column - 1 + (length ?? Infinity)) };
    }));
  }

  open({ q }) {
    if (q === undefined || q === this.linked) return;
    this.linked = q;
    this.setText(q);
    this.run();
  }

  async run(onlyExplain = false) {
    this.running?.abort();
    const running = (this.running = new AbortController());
    await serverKnown;
    const head = missingPrefixes(this.field.value);
    if (head) {
      const cursor = this.field.selectionStart + head.length;
      writeInto(this.field, 0, 0, head);
      this.field.setSelectionRange(cursor, cursor);
    }
    const query = (this.linked = this.field.value);
    if (query.length < LONGEST_IN_A_LINK) history.replaceState(null, "", address({ view: "query", q: query }));
    this.completion.close();
    this.colour();
    this.explanation.replaceChildren();
    this.answer.replaceChildren();
    this.download.hidden = true;
    this.button.textContent = "Stop";
    this.progress.textContent = "Running…";
    try {
      const isDoubtful = onlyExplain || (await this.showAnswer(query, running.signal));
      if (isDoubtful) this.showDiagnosis(await ask("explain", { query }, running.signal), onlyExplain || !this.answer.querySelector("td"), query);
      if (onlyExplain) this.progress.textContent = "";
    } catch (error) {
      if (this.running === running) this.showFailure(error, running.signal.aborted);
    }
    if (this.running !== running) return;
    this.running = null;
    this.button.textContent = "Run";
  }

  showFailure(error, isStopped) {
    if (this.progress.textContent === "Running…") this.progress.textContent = isStopped ? "Stopped." : "";
    if (isStopped) return;
    this.explanation.replaceChildren(failure(error));
    const [, line, column] = error.message.match(/: line (\d+), column (\d+):/) || [];
    if (line) this.mark([{ line: Number(line), column: Number(column) }]);
  }

  /** Resolves to whether the answer looks as if a part of the query matched nothing. */
  async showAnswer(query, signal) {
    const began = performance.now();
    const table = await ask("rows", { query }, signal);
    const { variables, rows, more, warnings } = table;
    this.progress.textContent = `${more ? "The first " : ""}${count(rows.length, "row")} in ${number(Math.round(performance.now() - began))} ms`;
    this.answer.replaceChildren(html("div", {}, warnings.map((warning) => html("p", { class: "warning" }, warning)), rows.length > 0 && rowTable(table)));
    this.download.query.value = query;
    this.download.hidden = !rows.length;
    return !rows.length || variables.some((variable, i) => rows.every((row) => /^("(0|false)"\^\^.*)?$/.test(row[i].term)));
  }

  showDiagnosis({ message, findings, notes }, isWanted, query) {
    if (!findings.length && !isWanted) return;
    const repairItem = (repair) => html("li", {},
      html("button", { onclick: () => this.repair(repair.query) }, "Apply"), " ", repair.description,
      !repair.confirmed && html("span", { class: "iri" }, " (not checked on the data)"));
    const card = (finding) => html("div", { class: "finding" },
      finding.message !== message && html("p", {}, finding.message),
      html("pre", {}, finding.patterns.map((pattern) => pattern.text).join("\n")),
      html("p", {}, finding.reason),
      finding.repairs.length > 0 && html("ol", {}, finding.repairs.map(repairItem)),
      small(joined(Object.entries(finding.labels).map(([term, label]) => `${term}: ${label}`))));
    this.explanation.replaceChildren(html("div", { class: "diagnosis" }, html("h2", {}, message), findings.map(card), notes.map((note) => small(note))));
    // The place of a triple pattern is that of its property, since several may share a subject.
    const place = ({ text, line, column }) => ({ line, column, length: text.replace(/^(?![A-Z]+\b(?!:))\S+ /, "").length });
    if (query === this.field.value) this.mark(findings.flatMap((finding) => finding.patterns.map(place)));
  }

  repair(query) {
    writeInto(this.field, 0, this.field.value.length, query);
    this.run();
  }
}
