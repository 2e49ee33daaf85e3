// SPARQL for what the page shows of classes. Each query returns rows.

const PROPERTIES_IN_A_QUERY = 4;

class QueryText {
  prefixes = new Set();
  variables = new Set(["node"]);
  /** SPARQL cannot name a blank node of the data, nor an IRI that needs an escape. */
  isWritable = true;

  term(name) {
    const term = termOf(name);
    const [, prefix, local] = name.match(/^((?:[A-Za-z][\w-]*)?):(\w(?:[\w.-]*[\w-])?)$/) || [];
    if (local && term === `<${data.prefixes[prefix]}${local}>`) {
      this.prefixes.add(prefix);
      return name;
    }
    this.isWritable &&= /^(<[^<>\\]*>|".*)$/s.test(term);
    return term;
  }

  path(names) {
    const steps = names.map((name) => (termOf(name).endsWith("/22-rdf-syntax-ns#type>") ? "a" : this.term(name)));
    return steps.length > 1 ? `(${steps.join("|")})` : steps[0];
  }

  /** A new variable, called after a property. */
  variable(name) {
    const word = spoken(name).replace(/>$/, "").split(/[:/#]/).pop().replace(/\W+(\w?)/g, (gap, next) => next.toUpperCase()).slice(0, 20) || "value";
    let variable = word;
    for (let i = 2; this.variables.has(variable); i++) variable = word + i;
    this.variables.add(variable);
    return `?${variable}`;
  }

  /** The lines that hold for the nodes of a box. */
  member(variable, box) {
    const type = this.path(data.classes.typeProperties);
    if (isUntyped(box)) return [`FILTER NOT EXISTS { ${variable} ${type} [] }`];
    const below = box.own < box.size ? `/${this.path(data.classes.subclassProperties)}*` : "";
    return [`${variable} ${type}${below} ${this.term(box.names[0])} .`];
  }

  select(variables, lines) {
    const head = [...this.prefixes].sort().map((prefix) => `PREFIX ${prefix}: <${data.prefixes[prefix]}>\n`).join("");
    const where = data.classes.saturated ? "# Run this on the saturated graph.\n" : "";
    return this.isWritable ? `${where}${head}SELECT DISTINCT ${variables} WHERE {\n  ${lines.join("\n  ")}\n}\nLIMIT 100` : "";
  }
}

/** The instances of a class, with their most common properties. */
function classQuery(box) {
  const query = new QueryText();
  const lines = query.member("?node", box);
  const isWritable = (field) => !termOf(field.name).includes("\\");
  box.fields.filter(isWritable).slice(0, PROPERTIES_IN_A_QUERY).forEach((field, i) => {
    const pattern = `?node ${query.term(field.name)} ${query.variable(field.name)}`;
    lines.push(field.subjects === box.size || (isUntyped(box) && !i) ? `${pattern} .` : `OPTIONAL { ${pattern} }`);
  });
  return query.select("*", lines);
}

/** Its instances alone. */
function memberQuery(box) {
  const query = new QueryText();
  const first = isUntyped(box) && box.fields.length ? [`?node ${query.term(box.fields[0].name)} [] .`] : [];
  return query.select("?node", [...first, ...query.member("?node", box)]);
}

/** The triples of a property, from and to the nodes of boxes where those are given. */
function propertyQuery(name, from, to) {
  const query = new QueryText();
  const value = query.variable(name);
  return query.select(`?node ${value}`,
    [...(from ? query.member("?node", from) : []), `?node ${query.term(name)} ${value} .`, ...(to ? query.member(value, to) : [])]);
}
