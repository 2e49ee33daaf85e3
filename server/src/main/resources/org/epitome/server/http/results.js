// Asks the server, and shows the terms, rows and nodes that it answers with.

const FIRST_LISTED = 10;
const MOST_ROWS = 1000;
const LONGEST_VALUE = 400;

/** Resolves to the reply's JSON, or fails with the server's own words. */
async function ask(what, parameters = {}, signal = undefined) {
  const response = await fetch(`page/${what}`, { method: "POST", body: new URLSearchParams(parameters), signal })
    .catch((error) => Promise.reject(signal?.aborted ? error : new Error("The server does not answer. Is epitome serve still running?")));
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.json();
}

const server = { hasData: true, prefixes: data.prefixes };
const serverKnown = ask("facts").then((facts) => Object.assign(server, facts), () => server);

const failure = (error) => html("pre", { class: "failure", role: "alert" }, error.message);
const namesOfTerms = new Map([...glossary].map(([name, { term }]) => [term, name]));

function shortName(term) {
  if (namesOfTerms.has(term) || !/^<(?!<)/.test(term)) return namesOfTerms.get(term) || term;
  const [prefix, namespace] = Object.entries(server.prefixes)
    .filter(([, iri]) => term.startsWith(iri, 1) && term.length > iri.length + 2)
    .sort((one, other) => other[1].length - one[1].length)[0] || [];
  return namespace ? `${prefix}:${term.slice(namespace.length + 1, -1)}` : bare(term);
}

const ESCAPED = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };
const unescaped = (text) => text.replace(/\\(?:u(\w{4})|(.))/g, (all, code, sign) => (code ? String.fromCharCode(parseInt(code, 16)) : ESCAPED[sign] || sign));

/** A literal as text, and a node as a link to its triples. */
function showTerm({ term, label }) {
  if (term.startsWith('"')) {
    const end = term.lastIndexOf('"');
    const suffix = term.slice(end + 1);
    const text = clip(unescaped(term.slice(1, end)), LONGEST_VALUE);
    return html("span", {}, text || '""', suffix && [" ", html("span", { class: "iri" }, suffix.startsWith("^^") ? shortName(suffix.slice(2)) : suffix)]);
  }
  const words = label ? [label, " ", html("span", { class: "iri" }, shortName(term))] : shortName(term);
  return term && server.hasData ? anchor({ view: current, node: term }, words) : html("span", {}, words);
}

function rowTable({ variables, rows }) {
  return html("table", { class: "rows" },
    html("thead", {}, html("tr", {}, variables.map((variable) => html("th", {}, variable)))),
    html("tbody", {}, rows.map((row) => html("tr", {}, row.map((cell) => html("td", {}, showTerm(cell)))))));
}

/** The rows of one of the page's own queries. They are asked for once the list can be seen. */
function nodeList(query) {
  const list = html("div", { class: "nodes" }, small("Looking…"));
  const item = ([first, ...others]) => html("li", {}, showTerm(first), others.filter((cell) => cell.term).map((cell) => small("→ ", showTerm(cell))));
  async function load(most) {
    await serverKnown;
    try {
      const { rows, more } = await ask("rows", { query: `${query.replace(/\s+LIMIT \d+\s*$/, "")}\nLIMIT ${most + 1}`, rows: most });
      const further = most < MOST_ROWS ? html("button", { onclick: () => load(10 * most) }, "Show more") : small("The editor downloads all of them.");
      list.replaceChildren(rows.length ? html("ul", {}, rows.map(item)) : small("The query has no answers on this server."), more ? further : "");
    } catch (error) {
      list.replaceChildren(server.hasData ? failure(error) : small("To list the nodes, serve the data with the summary."));
    }
  }
  const watcher = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    watcher.disconnect();
    load(FIRST_LISTED);
  }, { root: byId("stage").closest("main"), rootMargin: "100%", scrollMargin: "100%" });
  watcher.observe(list);
  return list;
}

async function showNode(term) {
  const content = html("div", { class: "node" }, small("Looking…"));
  showPanel(content);
  const rows = (all) => all.map(({ property, triples, values }) => [
    html("b", {}, findProperty(bare(property.term)) ? propertyLink(namesOfTerms.get(property.term)) : showTerm(property)),
    values.map((value) => html("div", {}, showTerm(value))),
    triples > values.length && small(`and ${number(triples - values.length)} more`),
  ]);
  try {
    await serverKnown;
    const { node, outgoing, incoming } = await ask("node", { term });
    content.replaceChildren(html("div", {},
      html("h2", {}, node.label || shortName(term)),
      small(term),
      classIndex.has(bare(term)) && html("p", {}, "It is the class ", classLink(classIndex.get(bare(term)))),
      !outgoing.length && !incoming.length && html("p", {}, "It is the subject or object of no triple."),
      section("Its triples", rows(outgoing)),
      section("Linked from", rows(incoming))));
  } catch (error) {
    content.replaceChildren(failure(error));
  }
}
