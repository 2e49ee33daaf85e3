// Measures a figure, and draws it as SVG once it is laid out.

const FONTS = {
  title: "bold 15px Helvetica, Arial, sans-serif",
  plain: "12px Helvetica, Arial, sans-serif",
};
const TITLE_HEIGHT = 18;
const LINE_HEIGHT = 16;
const FOLD_HEIGHT = 20;
const PADDING = 7;
const GAP = 10;
const SHARE_WIDTH = 34;
const BADGE_WIDTH = 30;
const TIP = 10;
const COMPASS = "→↘↓↙←↖↑↗";

const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text, font = FONTS.plain) {
  ruler.font = font;
  return ruler.measureText(text).width;
}

function measureNode(node) {
  const { fold, oddities } = node.box;
  node.width = 2 * PADDING + Math.max(
    widthOf(node.subtitle) + (oddities ? BADGE_WIDTH + GAP : 0),
    fold ? widthOf(fold.text) : 0,
    ...node.titles.map((title) => widthOf(title.text, FONTS.title) + widthOf(title.aside)),
    ...node.rows.map((row) => widthOf(row.text + row.aside + row.value) + GAP + (row.share ? SHARE_WIDTH : 0)));
  node.head = PADDING + node.titles.length * TITLE_HEIGHT + (node.subtitle ? LINE_HEIGHT : 0);
  node.height = node.head + node.rows.length * LINE_HEIGHT + (node.rows.length ? 4 : 0) + (fold ? FOLD_HEIGHT : 0);
}

/** Gives each node its size, and each arrow that of its label. */
function measured(drawn) {
  drawn.nodes.forEach(measureNode);
  for (const arrow of drawn.arrows) {
    const compass = arrow.forwards && arrow.backwards ? " →" : "";
    arrow.width = Math.max(TIP, ...arrow.lines.map((line) => 6 + widthOf(line.text + line.aside + line.figure + compass)));
    arrow.height = Math.max(TIP, 14 * arrow.lines.length + 2);
  }
  return drawn;
}

const GOLDEN_ANGLE = 137.5;
const hues = new Map();

/** One hue for each first name, so that blocks of one main type look alike, as do a class and its subclasses. */
function tint(box) {
  if (isSchema(box)) return "#fff";
  if (isUntyped(box)) return "#e4e7eb";
  const name = box.family || box.names[0];
  if (!hues.has(name)) hues.set(name, (210 + GOLDEN_ANGLE * hues.size) % 360);
  return `hsl(${hues.get(name)} 62% ${box.above >= 0 ? 91 : 85}%)`;
}

const words = (x, y, attributes, ...content) => svg("text", { x, y, ...attributes }, content);
const quiet = (text) => text && svg("tspan", { class: "quiet" }, text);

/** The attributes of a part of the picture that acts on a click, and on Enter or Space. */
function pressable(label, act) {
  const press = (event) => {
    event.stopPropagation();
    event.preventDefault();
    act();
  };
  return { tabindex: 0, role: "button", "aria-label": label, onclick: press, onkeydown: (event) => ["Enter", " "].includes(event.key) && press(event) };
}

function drawRow({ width, head }, row, i) {
  const top = head + 2 + i * LINE_HEIGHT;
  return [
    row.share && svg("rect", { class: "coverage", y: top + 1, width: width * row.part, height: LINE_HEIGHT - 2 }),
    words(PADDING, top + 12, { class: row.odd ? "odd" : "" }, row.text, quiet(row.aside)),
    words(width - PADDING - (row.share ? SHARE_WIDTH : 0), top + 12, { class: "quiet", "text-anchor": "end" }, row.value),
    words(width - PADDING, top + 12, { "text-anchor": "end" }, row.share),
  ];
}

function drawNode({ node, x, y }, actions) {
  const { box, index, width, height, head } = node;
  const badge = width - BADGE_WIDTH - 4;
  return svg("g",
    {
      class: isSchema(box) ? "box schema" : "box",
      "data-box": index,
      transform: `translate(${Math.round(x - width / 2)} ${Math.round(y - height / 2)})`,
      ...pressable(joined([titleOf(box), node.subtitle], ", "), () => actions.select(index)),
    },
    svg("title", {}, titleOf(box)),
    svg("rect", { class: "body", width, height, rx: 4 }),
    svg("rect", { width, height: head, rx: 4, fill: tint(box) }),
    node.titles.map((title, i) => words(PADDING, (i + 1) * TITLE_HEIGHT, {}, svg("tspan", { class: "name" }, title.text), quiet(title.aside))),
    words(PADDING, head - 5, {}, node.subtitle),
    box.oddities > 0 && svg("g", { class: "badge" },
      svg("rect", { x: badge, y: head - 19, width: BADGE_WIDTH, height: 16, rx: 8 }),
      words(badge + BADGE_WIDTH / 2, head - 7, { "text-anchor": "middle" }, `! ${box.oddities}`)),
    node.rows.map((row, i) => drawRow(node, row, i)),
    box.fold && svg("g", { class: "fold", "aria-expanded": box.fold.open, ...pressable(box.fold.text, () => actions.fold(index)) },
      svg("rect", { y: height - FOLD_HEIGHT, width, height: FOLD_HEIGHT, rx: 4 }),
      words(PADDING, height - 6, {}, box.fold.text)),
    svg("rect", { class: "frame", width, height, rx: 4 }));
}

function drawArrow({ arrow, x, y, x1, y1, x2, y2 }, heaviest, actions) {
  const angle = Math.atan2(y2 - y1, x2 - x1);
  const [dx, dy] = [TIP * Math.cos(angle), TIP * Math.sin(angle)];
  const wide = arrow.subclass ? 0.7 : 0.45;
  const tip = (tipX, tipY, way) => svg("polygon", {
    points: [[tipX, tipY], ...[wide, -wide].map((half) => [tipX - way * dx + half * dy, tipY - way * dy - half * dx])].join(" "),
  });
  const [start, end] = [arrow.backwards ? 0.9 : 0, arrow.forwards ? 0.9 : 0];
  const compass = (line) => (arrow.forwards && arrow.backwards ? ` ${COMPASS[(Math.round((4 * angle) / Math.PI) + (line.backwards ? 12 : 8)) % 8]}` : "");
  const top = y - arrow.height / 2;
  const press = actions.follow && arrow.lines.length ? pressable(arrow.lines[0].text, () => actions.follow(arrow)) : {};
  return svg("g", { class: joined(["edge", arrow.schema && "schema", arrow.subclass && "subclass"], " "), "data-from": arrow.from, "data-to": arrow.to, ...press },
    svg("path", {
      d: `M${x1 + start * dx},${y1 + start * dy} L${x2 - end * dx},${y2 - end * dy}`,
      "stroke-width": arrow.schema || arrow.subclass ? 1 : 1 + 2.5 * Math.sqrt(arrow.weight / heaviest),
    }),
    arrow.forwards && tip(x2, y2, 1),
    arrow.backwards && tip(x1, y1, -1),
    arrow.lines.length > 0 && svg("rect", { x: x - arrow.width / 2, y: top, width: arrow.width, height: arrow.height, rx: 4 }),
    arrow.lines.map((line, i) =>
      words(x, top + 12 + 14 * i, { "text-anchor": "middle", class: line.odd ? "odd" : "" }, line.text, quiet(line.aside + line.figure + compass(line)))));
}

/** `actions` has select(box) and may have fold(box) and follow(arrow). */
function draw(layout, actions) {
  const heaviest = Math.max(...layout.lines.map((line) => line.arrow.weight));
  return svg("g", {}, svg("g", { transform: `translate(${-Math.round(layout.left)} ${-Math.round(layout.top)})` },
    layout.places.map((place) => drawNode(place, actions)),
    layout.lines.map((line) => drawArrow(line, heaviest, actions))));
}
