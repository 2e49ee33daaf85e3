// Lays a figure out with Graphviz, which is given sizes alone, and draws it as SVG.

const FONTS = {
  title: "bold 15px Helvetica, Arial, sans-serif",
  plain: "12px Helvetica, Arial, sans-serif",
};
const TITLE_HEIGHT = 18;
const LINE_HEIGHT = 16;
const PADDING = 7;
const GAP = 10;
const SHARE_WIDTH = 34;
const MARGIN = 12;
const POINTS_PER_INCH = 72;
const COURIER_WIDTH = 0.6;
const LABEL_SIZE = 12;
const WIDEST_LABEL = 24;

const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text, font) {
  ruler.font = font;
  return ruler.measureText(text).width;
}

function measure(node) {
  const rowWidth = (row) => widthOf(row.name + row.value, FONTS.plain) + GAP + (row.share ? SHARE_WIDTH : 0);
  node.width = 2 * PADDING + Math.max(
    widthOf(node.subtitle, FONTS.plain),
    ...node.titles.map((title) => widthOf(title, FONTS.title)),
    ...node.rows.map(rowWidth));
  node.head = PADDING + node.titles.length * TITLE_HEIGHT + (node.subtitle ? LINE_HEIGHT : 0);
  node.height = node.head + node.rows.length * LINE_HEIGHT + (node.rows.length ? 4 : 0);
}

/** For a layout that runs down: puts the boxes that hang on one arrow on up to three levels. */
function staggering(arrows) {
  const degree = (index) => arrows.filter((arrow) => arrow.from === index || arrow.to === index).length;
  const seen = new Map();
  return (arrow) => {
    const hub = degree(arrow.to) === 1 ? arrow.from : degree(arrow.from) === 1 ? arrow.to : null;
    if (hub === null || degree(hub) < 4) return 1;
    seen.set(hub, (seen.get(hub) || 0) + 1);
    return 1 + (seen.get(hub) % (degree(hub) < 7 ? 2 : 3));
  };
}

function toDot({ nodes, arrows }, direction) {
  const length = direction === "TB" ? staggering(arrows) : () => 1;
  const inches = (pixels) => (pixels / POINTS_PER_INCH).toFixed(3);
  const blankLabel = (arrow) => {
    const width = Math.max(...arrow.lines.map((line) => widthOf(line.name + line.figure, FONTS.plain)));
    return arrow.lines.map(() => "x".repeat(Math.ceil((width + PADDING) / (COURIER_WIDTH * LABEL_SIZE)))).join("\\n");
  };
  return [
    `digraph { rankdir=${direction}; nodesep=0.2; ranksep=0.2; nslimit=20; mclimit=2;`,
    `node [shape=box, fixedsize=true, label=""]; edge [fontname=Courier, fontsize=${LABEL_SIZE}];`,
    ...nodes.map((node) => `n${node.index} [width=${inches(node.width)}, height=${inches(node.height)}];`),
    ...arrows.map((arrow, i) => `n${arrow.from} -> n${arrow.to} [id=${i}, minlen=${length(arrow)}, label="${blankLabel(arrow)}"];`),
    "}",
  ].join("\n");
}

let graphviz = new Viz();

/** Positions for a connected figure, with y growing downwards. */
async function layOutPiece(piece, direction) {
  if (!piece.arrows.length) {
    const [{ width, height }] = piece.nodes;
    return { width, height, arrows: [], nodes: [{ ...piece.nodes[0], centre: [width / 2, height / 2] }] };
  }
  let result;
  try {
    result = await graphviz.renderJSONObject(toDot(piece, direction));
  } catch (failure) {
    graphviz = new Viz(); // An instance is spoilt by an error.
    throw failure;
  }
  const [left, bottom, right, top] = result.bb.split(",").map(Number);
  const point = (text) => {
    const [x, y] = text.split(",").map(Number);
    return [x - left, top - y];
  };
  const centres = new Map(result.objects.map((object) => [object.name, point(object.pos)]));
  return {
    width: right - left,
    height: top - bottom,
    nodes: piece.nodes.map((node) => ({ ...node, centre: centres.get(`n${node.index}`) })),
    arrows: (result.edges || []).filter((edge) => edge.pos).map((edge) => {
      const [tip, ...curve] = edge.pos.replace(/^e,/, "").trim().split(/\s+/).map(point);
      return { ...piece.arrows[Number(edge.id)], tip, curve, middle: point(edge.lp) };
    }),
  };
}

function connectedPieces({ nodes, arrows }) {
  const pieceOf = new Map(nodes.map((node) => [node.index, node.index]));
  const root = (index) => (pieceOf.get(index) === index ? index : root(pieceOf.get(index)));
  for (const arrow of arrows) pieceOf.set(root(arrow.to), root(arrow.from));
  return [...new Set(nodes.map((node) => root(node.index)))].map((id) => ({
    nodes: nodes.filter((node) => root(node.index) === id),
    arrows: arrows.filter((arrow) => root(arrow.from) === id),
  }));
}

/** Puts each piece at the highest, then leftmost, free corner of a strip of the given width. */
function pack(pieces, width) {
  const placed = [];
  const space = 2 * MARGIN;
  for (const piece of pieces) {
    const isFree = (x, y) => (x === 0 || x + piece.width <= width) && placed.every((other) =>
      x >= other.x + other.width + space || other.x >= x + piece.width + space ||
      y >= other.y + other.height + space || other.y >= y + piece.height + space);
    const xs = [0, ...placed.map((other) => other.x + other.width + space)].sort((a, b) => a - b);
    const ys = [0, ...placed.map((other) => other.y + other.height + space)].sort((a, b) => a - b);
    const y = ys.find((candidate) => xs.some((x) => isFree(x, candidate)));
    placed.push({ ...piece, x: xs.find((x) => isFree(x, y)), y });
  }
  return {
    pieces: placed,
    width: Math.max(0, ...placed.map((piece) => piece.x + piece.width)) + 2 * MARGIN,
    height: Math.max(0, ...placed.map((piece) => piece.y + piece.height)) + 2 * MARGIN,
  };
}

/** Of Graphviz's directions, the layout that comes out largest on a stage of this width over height. */
async function layOut(drawn, aspect, directions) {
  drawn.nodes.forEach(measure);
  const extent = (layout) => Math.max(layout.width, layout.height * aspect);
  let best, failure;
  for (const direction of directions) {
    try {
      const pieces = [];
      for (const piece of connectedPieces(drawn)) {
        const arrows = direction === "LR" ? piece.arrows.map(narrowed) : piece.arrows;
        pieces.push(await layOutPiece({ ...piece, arrows }, direction));
      }
      const ideal = Math.sqrt(aspect * sum(pieces, (piece) => piece.width * piece.height));
      for (const stretch of [1, 1.15, 1.3, 1.5, 2]) {
        const layout = pack(pieces, stretch * Math.max(ideal, ...pieces.map((piece) => piece.width)));
        if (!best || extent(layout) < extent(best)) best = layout;
      }
    } catch (error) {
      failure = error;
    }
  }
  if (!best) throw failure;
  return best;
}

/** Between columns a label costs width, so a long one is broken in two. */
function narrowed(arrow) {
  const [{ name, figure }] = arrow.lines;
  if (arrow.lines.length > 1 || (name + figure).length <= WIDEST_LABEL) return arrow;
  const half = Math.ceil((name + figure).length / 2);
  const breaks = [...name.matchAll(/[_:/-]|[a-z](?=[A-Z])|.$/g)].map((match) => match.index + 1);
  const at = breaks.sort((one, other) => Math.abs(one - half) - Math.abs(other - half))[0];
  return { ...arrow, lines: [{ name: name.slice(0, at), figure: "" }, { name: name.slice(at), figure }] };
}

const GOLDEN_ANGLE = 137.5;
const hues = new Map();

/** One hue for each first name, so that blocks of one main type look alike. */
function tint(box) {
  if (isSchema(box)) return "#fff";
  if (box.note === "untyped") return "#e4e7eb";
  const name = mainName(box);
  if (!hues.has(name)) hues.set(name, (210 + GOLDEN_ANGLE * hues.size) % 360);
  return `hsl(${hues.get(name)} 62% 86%)`;
}

function drawNode(node, onSelect) {
  const { width, height, head } = node;
  const text = (x, y, font, attributes, content) => svg("text", { x, y, style: `font: ${font}`, ...attributes }, content);
  const rows = node.rows.flatMap((row, i) => {
    const top = head + 2 + i * LINE_HEIGHT;
    const valueEnd = width - PADDING - (row.share ? SHARE_WIDTH : 0);
    return [
      row.share && svg("rect", { class: "coverage", y: top + 1, width: width * row.part, height: LINE_HEIGHT - 2 }),
      text(PADDING, top + 12, FONTS.plain, { class: row.quiet ? "quiet" : "" }, row.name),
      text(valueEnd, top + 12, FONTS.plain, { class: "quiet", "text-anchor": "end" }, row.value),
      text(width - PADDING, top + 12, FONTS.plain, { "text-anchor": "end" }, row.share),
    ];
  });
  return svg("g",
    {
      class: isSchema(node.box) ? "box schema" : "box",
      "data-box": node.index,
      transform: `translate(${node.centre[0] - width / 2} ${node.centre[1] - height / 2})`,
      tabindex: 0,
      role: "button",
      onclick: () => onSelect(node.index),
      onkeydown: (event) => event.key === "Enter" && onSelect(node.index),
    },
    svg("title", {}, node.box.name),
    svg("rect", { class: "body", width, height, rx: 4 }),
    svg("rect", { width, height: head, rx: 4, fill: tint(node.box) }),
    node.titles.map((title, i) => text(PADDING, (i + 1) * TITLE_HEIGHT, FONTS.title, {}, title)),
    text(PADDING, head - 5, FONTS.plain, {}, node.subtitle),
    rows,
    svg("rect", { class: "frame", width, height, rx: 4 }));
}

function drawArrow(arrow, heaviest) {
  const [start, ...rest] = arrow.curve;
  const [x, y] = arrow.curve[arrow.curve.length - 1];
  const [dx, dy] = [(arrow.tip[0] - x) * 0.45, (arrow.tip[1] - y) * 0.45];
  const top = arrow.middle[1] - (arrow.lines.length - 1) * 7 + 4;
  const thickness = arrow.schema ? 1 : 1 + 2.5 * Math.sqrt(arrow.weight / heaviest);
  return svg("g", { class: arrow.schema ? "edge schema" : "edge", "data-from": arrow.from, "data-to": arrow.to },
    svg("path", { d: `M${start} C${rest.join(" ")}`, "stroke-width": thickness }),
    svg("polygon", { points: `${arrow.tip} ${x - dy},${y + dx} ${x + dy},${y - dx}` }),
    arrow.lines.map((line, i) =>
      svg("text", { x: arrow.middle[0], y: top + 14 * i, "text-anchor": "middle", style: `font: ${FONTS.plain}` },
        line.name, svg("tspan", { class: "quiet" }, line.figure))));
}

function draw(layout, onSelect) {
  const heaviest = Math.max(...layout.pieces.flatMap((piece) => piece.arrows.map((arrow) => arrow.weight)));
  return svg("g", {}, layout.pieces.map((piece) =>
    svg("g", { transform: `translate(${piece.x + MARGIN} ${piece.y + MARGIN})` },
      piece.arrows.map((arrow) => drawArrow(arrow, heaviest)),
      piece.nodes.map((node) => drawNode(node, onSelect)))));
}

/** Pans by dragging and zooms by the wheel. */
class Viewport {
  constructor(canvas) {
    this.canvas = canvas;
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const frame = canvas.getBoundingClientRect();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.clientX - frame.left, event.clientY - frame.top);
    }, { passive: false });
    canvas.addEventListener("pointerdown", (event) => {
      this.grip = { x: event.clientX - this.x, y: event.clientY - this.y };
      this.dragged = false;
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!this.grip || !event.buttons) return;
      const [x, y] = [event.clientX - this.grip.x, event.clientY - this.grip.y];
      this.dragged ||= Math.hypot(x - this.x, y - this.y) > 4;
      if (this.dragged) this.move(x, y, this.scale);
    });
    canvas.addEventListener("click", (event) => this.dragged && event.stopPropagation(), true);
    new ResizeObserver(() => this.isFitted && this.fit()).observe(canvas.parentNode);
  }

  show(content, layout) {
    Object.assign(this, { content, layout });
    this.canvas.replaceChildren(content);
    this.fit();
  }

  fit() {
    const { width, height } = this.canvas.getBoundingClientRect();
    const scale = Math.min(1.25, width / this.layout.width, height / this.layout.height);
    this.move((width - scale * this.layout.width) / 2, (height - scale * this.layout.height) / 2, scale);
    this.isFitted = true;
  }

  zoom(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const by = Math.min(4, Math.max(0.03, this.scale * factor)) / this.scale;
    this.move(x - by * (x - this.x), y - by * (y - this.y), by * this.scale);
  }

  /** Brings an element to the middle, large enough to read. */
  centre(element) {
    this.zoom(Math.max(1, 0.8 / this.scale));
    const [frame, place] = [this.canvas, element].map((each) => each.getBoundingClientRect());
    const middle = (rectangle) => [rectangle.left + rectangle.width / 2, rectangle.top + rectangle.height / 2];
    this.move(this.x + middle(frame)[0] - middle(place)[0], this.y + middle(frame)[1] - middle(place)[1], this.scale);
  }

  move(x, y, scale) {
    Object.assign(this, { x, y, scale, isFitted: false });
    this.content.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
  }
}
