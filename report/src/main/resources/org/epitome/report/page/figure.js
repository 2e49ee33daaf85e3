// Decides what is drawn of some boxes: which fields are arrows, and which are rows.

/** From the fullest picture to the barest. */
const DETAILS = [
  { rows: 7, labels: 3, arrowsPerBox: 1.8 },
  { rows: 5, labels: 2, arrowsPerBox: 1.5 },
  { rows: 3, labels: 2, arrowsPerBox: 1.4 },
  { rows: 3, labels: 1, arrowsPerBox: 1.4 },
  { rows: 2, labels: 1, arrowsPerBox: 1.3 },
  { rows: 0, labels: 1, arrowsPerBox: 1.5 },
  { rows: 0, labels: 1, arrowsPerBox: 1.2 },
];
const ARROWS_ALWAYS_DRAWN = 10;
/** The largest boxes keep some rows in the barest picture. */
const FEWEST_ROWS = [5, 3, 2];

const isSchema = (box) => box.size === 0;
const isUntyped = (box) => box.note === "untyped";
const titleOf = (box) => (isUntyped(box) && box.fields.length ? "has " : "") + box.names.map(spoken).join(", ");
const pairKey = (one, other) => `${Math.min(one, other)} ${Math.max(one, other)}`;

/** One arrow for each two shown boxes, with a label for each property between them, either way. */
function allArrows(boxes, shown) {
  const arrows = new Map();
  const add = (from, to, label) => {
    if (!shown.has(to) || from === to) return;
    if (!arrows.has(pairKey(from, to))) {
      arrows.set(pairKey(from, to), { from, to, labels: [], weight: 0, schema: isSchema(boxes[from]) || isSchema(boxes[to]) });
    }
    const arrow = arrows.get(pairKey(from, to));
    if (label) {
      arrow.labels.push({ ...label, from, backwards: from !== arrow.from });
      arrow.weight += Math.max(1, label.triples);
    }
    return arrow;
  };
  for (const from of shown) {
    if (boxes[from].above >= 0) add(from, boxes[from].above).subclass = true;
  }
  for (const from of shown) {
    for (const field of boxes[from].fields) {
      for (const link of field.links) add(from, link.box, { field, name: field.name, triples: link.triples });
    }
    for (const type of (boxes[from].types || []).slice(0, 2)) add(from, type.box, { name: "a", triples: UNKNOWN });
  }
  return [...arrows.values()].sort((one, other) => other.weight - one.weight);
}

/** Keeps the heaviest arrows, after those to a superclass and those that hold the picture together. */
function strongest(arrows, most) {
  const kept = new Set(arrows.filter((arrow) => arrow.subclass));
  const tied = new Map();
  const root = (box) => (tied.has(box) ? root(tied.get(box)) : box);
  for (const arrow of arrows.filter((each) => !each.subclass)) {
    if (root(arrow.from) !== root(arrow.to)) {
      tied.set(root(arrow.from), root(arrow.to));
      kept.add(arrow);
    }
  }
  const isSlight = (arrow) => arrows.length > ARROWS_ALWAYS_DRAWN && 200 * arrow.weight < arrows[0].weight;
  for (const arrow of arrows) if (kept.size < most && (most === Infinity || !isSlight(arrow))) kept.add(arrow);
  return arrows.filter((arrow) => kept.has(arrow));
}

function labelled(arrow, most) {
  const all = arrow.subclass ? [] : [...arrow.labels].sort((one, other) => other.triples - one.triples);
  const said = all.slice(0, most);
  const otherWay = all.filter((label) => label.backwards !== all[0].backwards);
  if (most > 1 && !said.includes(otherWay[0]) && 4 * sum(otherWay, (label) => label.triples) > arrow.weight) said[most - 1] = otherWay[0];
  const lines = said.map((label, i) => ({
    ...caption(label.name, 30),
    figure: (label.triples === UNKNOWN || arrow.schema ? "" : `${labelOf(label.name) ? " ·" : ""} ${number(label.triples)}`) +
      (i === most - 1 && all.length > most ? ` +${all.length - most}` : ""),
    backwards: label.backwards,
    odd: label.field?.odd,
  }));
  const backwards = said.some((label) => label.backwards);
  return { ...arrow, said, lines, backwards, forwards: !backwards || said.some((label) => !label.backwards) };
}

/** A field is a row unless arrows say it all, or nearly. */
function rowsOf(boxes, index, arrows, most) {
  const box = boxes[index];
  if (isSchema(box)) return [];
  const rows = [];
  for (const field of box.fields) {
    const isDrawn = (link) => arrows.get(pairKey(index, link.box))?.said.some((label) => label.field === field);
    const hidden = field.links.filter((link) => !isDrawn(link));
    const shownTriples = sum(field.links.filter(isDrawn), (link) => link.triples);
    const hasArrow = hidden.length < field.links.length;
    const onlyLinks = !field.value || field.value === "IRI";
    if (hasArrow && (onlyLinks || 10 * shownTriples >= 9 * field.triples) && (2 * shownTriples >= field.triples || field.triples === UNKNOWN)) continue;
    const targets = [...new Set(hidden.map((link) => boxes[link.box]).map((target) => (isUntyped(target) ? "untyped" : spoken(target.names[0]))))];
    const linked = 2 * sum(hidden, (link) => link.triples) >= field.triples - shownTriples;
    const value = targets.length && (linked || !field.value)
      ? `→ ${clipName(targets[0], 20)}${targets.length > 1 || field.value ? ", …" : ""}`
      : clip(spoken(field.value), 20);
    const share = field.subjects === UNKNOWN ? "" : percent(field.subjects, box.size);
    rows.push({ ...caption(field.name, 28), value: value + (field.most > 1 ? " *" : ""), share, part: field.subjects / box.size, odd: field.odd });
  }
  if (!most) return [];
  if (rows.length <= most + 1 && !box.moreFields) return rows;
  const kept = rows.filter((row) => row.share !== "<1%").slice(0, most);
  const more = rows.length - kept.length + box.moreFields;
  return [...kept, { text: "", aside: count(more, "more property", "more properties"), value: "", share: "" }];
}

function titles(box) {
  const lines = box.names.slice(0, 2).map((name) => caption(name, 34));
  return isUntyped(box) && box.fields.length ? lines.map((line, i) => ({ ...line, text: `${i ? "and" : "has"} ${line.text}` })) : lines;
}

/** The nodes and arrows for a set of box indexes. */
function figure(boxes, shown, detail = DETAILS[0]) {
  const all = allArrows(boxes, shown);
  const arrows = strongest(all, Math.max(ARROWS_ALWAYS_DRAWN, detail.arrowsPerBox * shown.size)).map((arrow) => labelled(arrow, detail.labels));
  const byPair = new Map(arrows.map((arrow) => [pairKey(arrow.from, arrow.to), arrow]));
  const nodes = [...shown].map((index, rank) => {
    const box = boxes[index];
    const most = Math.max(detail.rows, FEWEST_ROWS[rank] || 0);
    return {
      index,
      box,
      titles: titles(box),
      subtitle: isSchema(box) ? "" : joined([count(box.size, box.noun || "node"), box.note]),
      rows: rowsOf(boxes, index, byPair, most),
    };
  });
  return { nodes, arrows, arrowsLeftOut: all.length - arrows.length };
}
