// What the panel says of a class, a property, an arrow between classes, and a search.

const classBoxes = data.classes?.boxes || [];
const properties = (data.classes?.properties || []).map(({ use, sources }) => ({ ...use, sources }));
const oddities = (data.classes?.oddities || []).map((oddity) => ({ ...oddity, ...oddity.wording }));
const PROFILE = "the export to void";

/** How a box is named in links: by its first class, or by its block. */
const classKey = (box) => bare(isUntyped(box) ? box.term : termOf(box.names[0]));
const classIndex = new Map(classBoxes.flatMap((box, index) =>
  (isUntyped(box) ? [classKey(box)] : box.names.map((name) => bare(termOf(name)))).map((key) => [key, index])));
const subclassesOf = classBoxes.map(() => []);
classBoxes.forEach((box, index) => subclassesOf[box.parent]?.push(index));
const ancestorsOf = (index) => (classBoxes[index].parent < 0 ? [] : [classBoxes[index].parent, ...ancestorsOf(classBoxes[index].parent)]);
const descendantCount = (index) => sum(subclassesOf[index], (below) => 1 + descendantCount(below));

const classTitle = (box) => (isUntyped(box) ? `untyped, ${titleOf(box)}` : named(box.names[0]));
const classLink = (index) => anchor({ class: classKey(classBoxes[index]) }, classTitle(classBoxes[index]));
const propertyLink = (name) => anchor({ property: bare(termOf(name)) }, named(name));
const sizeOf = (box) => count(box.size, isUntyped(box) ? "node" : "instance") + (!isUntyped(box) && box.own < box.size ? " with its subclasses" : "");
const bar = (part, whole) => html("span", { class: "bar", style: `--part: ${(100 * part) / whole}%` }, percent(part, whole));

/** The classes, datatypes and languages of a field's values, their range, and examples. */
function describeValues(field) {
  const targets = field.links.slice(0, MOST_LINKS_LISTED).map((link) => [classLink(link.box), times(link.triples)]);
  const unlisted = field.links.length - targets.length + field.moreTargets;
  return [
    targets.length > 0 && small("→ ", listed(targets), unlisted > 0 && ` and ${count(unlisted, "more class", "more classes")}`),
    small(field.kinds.map((kind) => kind.name + times(kind.triples)).join(", ")),
    small(field.range),
    field.examples.length > 0 && html("small", { class: "examples" }, `e.g. ${field.examples.join(" · ")}`),
  ];
}

function describeUse(box, field) {
  const each = field.least === field.most ? number(field.most) : `${number(field.least)} to ${number(field.most)}`;
  return [
    bar(field.subjects, box.size),
    html("b", {}, propertyLink(field.name)),
    small(`on ${number(field.subjects)} · ${count(field.triples, "triple")} · ${each} each`),
    describeValues(field),
  ];
}

function showClass(index) {
  const box = classBoxes[index];
  const isAbove = new Set(ancestorsOf(index));
  const incoming = classBoxes
    .flatMap((other, from) => other.fields.filter((field) => !field.inherited).flatMap((field) =>
      field.links.filter((link) => link.box === index).map((link) => ({ from, name: field.name, triples: link.triples }))))
    .sort((one, other) => other.triples - one.triples || classBoxes[one.from].size - classBoxes[other.from].size)
    .filter((link, i, all) => all.findIndex((other) => other.name === link.name) === i);
  const isOfClass = (block) => (isUntyped(box) ? block.term === box.term : block.types.some((type) => type.name === box.names[0]));
  const blocks = data.diagrams[0].boxes.filter((block) => !isSchema(block) && isOfClass(block));
  showPanel(
    html("h2", {}, classTitle(box)),
    html("p", {}, sizeOf(box), !isUntyped(box) && box.own < box.size && `; ${number(box.own)} have this very type`,
      small(isUntyped(box) ? box.term : termOf(box.names[0]))),
    isAbove.size > 0 && html("p", {}, "Within ", listed([...isAbove].map(classLink), " ‹ "),
      small(box.declared ? "It is declared a subclass." : "No superclass is declared, but all its instances are also in that class.")),
    isUntyped(box) ? [] : section("Classes with the same instances", box.names.slice(1).map(named)),
    section("Examples", live?.lists() ? [] : box.examples),
    querySection(classQuery(box), memberQuery(box)),
    section("What is odd", oddities.filter((oddity) => oddity.box === index).slice(0, 3).map(oddityLink)),
    section("Properties", box.fields.map((field) => describeUse(box, field)), box.moreFields, PROFILE),
    box.moreFields === UNKNOWN && html("p", {}, `The page has no room for the properties of this class; ${PROFILE} has them.`),
    section("Subclasses", subclassesOf[index].map((below) => [bar(classBoxes[below].size, box.size), classLink(below), times(classBoxes[below].size)])),
    section("Linked from", incoming.map((link) => [classLink(link.from), small(propertyLink(link.name), times(link.triples))])),
    section("Its largest blocks", blocks.map((block) => [blockLink(block), small(joined([count(block.size, "node"), block.note]))])));
}

/** Returns the boxes that have it. */
function showProperty(property) {
  const users = classBoxes.flatMap((box, index) => box.fields.filter((field) => field.name === property.name).map((field) => ({ box, index, field })));
  showPanel(
    html("h2", {}, named(property.name)),
    html("p", {}, `${count(property.triples, "triple")} on ${count(property.subjects, "node")}`, small(termOf(property.name))),
    describeValues(property),
    querySection(propertyQuery(property.name)),
    section("What is odd", oddities.filter((oddity) => oddity.property === property.name).map(oddityLink)),
    section("Used by", users.sort((one, other) => other.field.subjects - one.field.subjects || one.box.size - other.box.size)
      .map(({ box, index, field }) => [bar(field.subjects, box.size), classLink(index), small(`on ${number(field.subjects)} of ${number(box.size)}`)])));
  return users.map((user) => user.index);
}

/** All properties between two boxes, either way, with a query for the chosen one or else the most used. */
function showLinks(one, other, chosen) {
  const links = [[one, other], [other, one]]
    .flatMap(([from, to]) => classBoxes[from].fields.flatMap((field) =>
      field.links.filter((link) => link.box === to).map(({ triples }) => ({ from, to, name: field.name, triples }))))
    .sort((first, second) => second.triples - first.triples);
  const link = links.find(({ from, name }) => from === one && bare(termOf(name)) === chosen) || links[0];
  if (!link) return;
  const choice = ({ from, to, name }) => ({ from: classKey(classBoxes[from]), to: classKey(classBoxes[to]), by: bare(termOf(name)) });
  showPanel(
    html("h2", {}, named(link.name)),
    html("p", {}, `${count(link.triples, "triple")} from `, classLink(link.from), " to ", classLink(link.to)),
    querySection(propertyQuery(link.name, classBoxes[link.from], classBoxes[link.to])),
    section("Between these two", links.map((each) => [
      anchor(choice(each), named(each.name)), times(each.triples), small(`${titleOf(classBoxes[each.from])} → ${titleOf(classBoxes[each.to])}`),
    ])));
}

/** Lists what has all the words, a whole name first, and returns the boxes among it. */
function showFound(text) {
  const has = matcher(text);
  const isNamed = (name) => [name, labelOf(name), name.split(/[:/#]/).pop()].some((each) => each.toLowerCase() === text.trim().toLowerCase());
  const indexes = [...classBoxes.keys()];
  const classes = indexes.filter((index) => !isUntyped(classBoxes[index]) && has(classBoxes[index].names.map(searchable)))
    .sort((one, other) => classBoxes[other].names.some(isNamed) - classBoxes[one].names.some(isNamed));
  const uses = properties.filter((property) => has([searchable(property.name)]))
    .sort((one, other) => isNamed(other.name) - isNamed(one.name));
  const examples = indexes.flatMap((index) => classBoxes[index].examples.filter((example) => has([example])).map((example) => ({ index, example })));
  const values = properties.flatMap(({ name, examples: some }) => some.filter((value) => has([value])).map((value) => [value, small(propertyLink(name))]));
  const matching = (box) => anchor({ class: classKey(box) }, named(box.names.find((name) => has([searchable(name)])) || box.names[0]));
  showPanel(
    html("h2", {}, `${number(classes.length + uses.length + examples.length + values.length)} found`),
    section("Classes", classes.map((index) => [matching(classBoxes[index]), small(sizeOf(classBoxes[index]))])),
    section("Properties", uses.map((property) => [propertyLink(property.name), small(count(property.triples, "triple"))])),
    section("Example nodes", examples.map(({ index, example }) => [example, small(classLink(index))])),
    section("Example values", values),
    html("p", {}, small("The page knows the classes, the properties and a few examples of each, not every node.")));
  return [...classes, ...examples.map((each) => each.index)];
}
