// Decides what is drawn of some boxes: which fields are arrows, and which are rows.

const MOST_ROWS = 7;
const MOST_ROWS_IN_A_CROWD = 4;
const MOST_LABELS = 3;
const ARROWS_PER_BOX = 1.6;
const MOST_ARROWS_UNCUT = 26;

const isSchema = (box) => box.size === 0;
const mainName = (box) => box.name.split(", ")[0];

/** One arrow for each pair of shown boxes, with a label for each property between them. */
function allArrows(boxes, shown) {
  const arrows = new Map();
  const add = (from, to, name, triples) => {
    if (!shown.has(to)) return;
    const key = `${from} ${to}`;
    if (!arrows.has(key)) {
      arrows.set(key, { from, to, labels: [], weight: 0, schema: isSchema(boxes[from]) || isSchema(boxes[to]) });
    }
    arrows.get(key).labels.push({ name, triples });
    arrows.get(key).weight += Math.max(1, triples);
  };
  for (const from of shown) {
    for (const field of boxes[from].fields) {
      for (const link of field.links) add(from, link.box, field.name, link.triples);
    }
    for (const type of boxes[from].types.slice(0, 2)) add(from, type.box, "a", UNKNOWN);
  }
  return [...arrows.values()].sort((one, other) => other.weight - one.weight);
}

/** Keeps the heaviest arrows, after those that hold the picture together, and one for a pair. */
function strongest(arrows, boxCount) {
  if (arrows.length <= MOST_ARROWS_UNCUT) return arrows;
  const joined = new Map();
  const root = (box) => (joined.has(box) ? root(joined.get(box)) : box);
  const kept = new Set();
  for (const arrow of arrows) {
    if (root(arrow.from) !== root(arrow.to)) {
      joined.set(root(arrow.from), root(arrow.to));
      kept.add(arrow);
    }
  }
  const isDrawnBackwards = (arrow) => [...kept].some((other) => other.from === arrow.to && other.to === arrow.from);
  for (const arrow of arrows) {
    if (kept.size < ARROWS_PER_BOX * boxCount && arrow.from !== arrow.to && !isDrawnBackwards(arrow)) kept.add(arrow);
  }
  return arrows.filter((arrow) => kept.has(arrow));
}

/** A field is a row unless arrows say it all, or nearly. */
function rowsOf(boxes, index, drawn, most) {
  const box = boxes[index];
  if (isSchema(box)) return [];
  const rows = [];
  for (const field of box.fields) {
    const hidden = field.links.filter((link) => !drawn.has(`${index} ${link.box}`));
    const shownTriples = sum(field.links, (link) => link.triples) - sum(hidden, (link) => link.triples);
    const hasArrow = hidden.length < field.links.length;
    const onlyLinks = !field.value || field.value === "IRI";
    if (hasArrow && onlyLinks && (2 * shownTriples >= field.triples || field.triples === UNKNOWN)) continue;
    const targets = [...new Set(hidden.map((link) => mainName(boxes[link.box])))];
    const linked = 2 * sum(hidden, (link) => link.triples) >= field.triples - shownTriples;
    const value = targets.length && (linked || !field.value)
      ? `→ ${clip(targets[0], 22)}${targets.length > 1 || field.value ? ", …" : ""}`
      : clip(field.value, 24);
    const share = field.subjects === UNKNOWN ? "" : percent(field.subjects, box.size);
    rows.push({ name: clip(field.name, 34), value: value + (field.most > 1 ? " *" : ""), share, part: field.subjects / box.size });
  }
  if (rows.length <= most + 1 && !box.moreFields) return rows;
  const more = Math.max(0, rows.length - most) + box.moreFields;
  return [...rows.slice(0, most), { name: `${number(more)} more properties`, value: "", share: "", quiet: true }];
}

function labelLines(arrow) {
  const labels = [...arrow.labels].sort((one, other) => other.triples - one.triples);
  const lines = labels.slice(0, labels.length > MOST_LABELS ? MOST_LABELS - 1 : MOST_LABELS).map((label) => ({
    name: clip(label.name, 36),
    figure: label.triples === UNKNOWN || arrow.schema ? "" : ` ${number(label.triples)}`,
  }));
  return labels.length > lines.length ? [...lines, { name: "", figure: `and ${labels.length - lines.length} more` }] : lines;
}

/** The nodes and arrows for a set of box indexes. */
function figure(boxes, shown) {
  const all = allArrows(boxes, shown);
  const arrows = strongest(all, shown.size).map((arrow) => ({ ...arrow, lines: labelLines(arrow) }));
  const drawn = new Set(arrows.map((arrow) => `${arrow.from} ${arrow.to}`));
  const nodes = [...shown].map((index) => {
    const box = boxes[index];
    return {
      index,
      box,
      titles: box.name.split(", ").map((title) => clip(title, 40)),
      subtitle: isSchema(box) ? "" : [count(box.size, "node"), box.note].filter((part) => part).join(" · "),
      rows: rowsOf(boxes, index, drawn, arrows.length < all.length ? MOST_ROWS_IN_A_CROWD : MOST_ROWS),
    };
  });
  return { nodes, arrows, arrowsLeftOut: all.length - arrows.length };
}
