// Decides what is drawn of a comparison: changed rows and arrows first, and others as their setting.

/** From the fullest picture to the barest. */
const DETAILS = [
  { changedRows: 8, rows: 6, labels: 3, arrowsPerBox: 1.8 },
  { changedRows: 6, rows: 3, labels: 2, arrowsPerBox: 1.5 },
  { changedRows: 4, rows: 0, labels: 2, arrowsPerBox: 1.3 },
  { changedRows: 3, rows: 0, labels: 1, arrowsPerBox: 1.2 },
  { changedRows: 2, rows: 0, labels: 1, arrowsPerBox: 1 },
];
const SIGNS = { came: "+ ", went: "− ", changed: "~ ", "": "" };

const isSchema = () => false;
const isUntyped = () => true;
const titleOf = (box) => spoken(box.name);
const pairKey = (one, other) => `${Math.min(one, other)} ${Math.max(one, other)}`;

function signed(name, mark, length) {
  const { text, aside } = caption(name, length);
  return { text: SIGNS[mark] + text, aside, mark };
}

const weightOf = (link) => (link.mark ? Math.abs(link.after - link.before) : link.after);
const changedFirst = (one, other) => Boolean(other.mark) - Boolean(one.mark) || weightOf(other) - weightOf(one);

/** One arrow for each two boxes, with the mark of its largest change. */
function arrowsOf(boxes, shown, detail) {
  const links = [...shown].flatMap((from) => boxes[from].fields.flatMap((field) =>
    field.links.filter((link) => link.box !== from && shown.has(link.box)).map((link) => ({ ...link, from, name: field.name }))));
  const pairs = new Map();
  for (const link of links.sort(changedFirst)) {
    const key = pairKey(link.from, link.box);
    pairs.set(key, [...(pairs.get(key) || []), link]);
  }
  return [...pairs.values()].map((all) => {
    const { from, box, mark, before, after } = all[0];
    const lines = all.slice(0, detail.labels).map((link) => ({
      ...signed(link.name, link.mark, 26),
      figure: ` · ${link.mark === "changed" ? `${number(link.before)} → ` : ""}${number(link.after || link.before)}`,
      backwards: link.from !== from,
    }));
    return { from, to: box, mark, lines, weight: Math.max(before, after), forwards: true, backwards: lines.some((line) => line.backwards) };
  });
}

function rowsOf(box, detail) {
  const changed = box.fields.filter((field) => field.mark).length;
  const most = Math.max(detail.rows, Math.min(changed, detail.changedRows));
  const isWhole = box.mark === "came" || box.mark === "went";
  const rows = box.fields.slice(0, most).map((field) => ({
    ...signed(field.name, field.mark, 24),
    value: isWhole || !field.mark ? percent(field.subjects, field.nodes) : clip(field.notes.join(", "), 30),
    share: "",
  }));
  if (changed > most) {
    const isCut = changed === box.fields.length && box.moreFields > 0;
    rows.push({ text: "", aside: `and ${isCut ? "at least " : ""}${number(changed - most)} more changed`, value: "", share: "" });
  }
  return rows;
}

/** The nodes and arrows for a set of box indexes. */
function figure(boxes, shown, detail) {
  const all = arrowsOf(boxes, shown, detail);
  const arrows = all.slice(0, Math.max(10, detail.arrowsPerBox * shown.size));
  const nodes = [...shown].map((index) => {
    const box = boxes[index];
    return { index, box, titles: [signed(box.name, box.mark, 30)], subtitle: box.subtitle, rows: rowsOf(box, detail) };
  });
  return { nodes, arrows, arrowsLeftOut: all.length - arrows.length };
}
