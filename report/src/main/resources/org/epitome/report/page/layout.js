// Places boxes and straight, labelled arrows on a sheet of a given size, by simulated annealing
// (Davidson and Harel, 1996). Layered layouts leave so much of a screen empty that a picture of
// fifteen boxes fits only with text too small to read. The same input gives the same picture.

const MARGIN = 12;
const BOX_GAP = 22;
const LABEL_GAP = 14;
/** The share of a sheet that boxes and labels can take while arrows still find their way. */
const FULLEST = 0.4;
const MOVES_PER_BOX = 1600;
/** Bounds the moves times the things that each is compared with, and so the time. */
const MOST_WORK = 2_500_000;
const MOST_ENLARGEMENTS = 5;
const COST = { overlap: 400, throughBox: 450, throughLabel: 90, crossing: 70, slant: 10, pixel: 0.14, upwards: 0.02 };

const areaOf = ({ nodes, arrows }) => sum([...nodes, ...arrows], (each) => (each.width + 8) * (each.height + 8));

/** How deep two rectangles, given by centre and size, are in each other or in the gap between them. */
function overlap(one, other, gap) {
  const across = (one.width + other.width) / 2 + gap - Math.abs(one.x - other.x);
  if (across <= 0) return 0;
  return Math.max(0, Math.min(across, (one.height + other.height) / 2 + gap - Math.abs(one.y - other.y)));
}

function passesThrough({ x1, y1, x2, y2 }, rectangle, gap) {
  const halfWidth = rectangle.width / 2 + gap, halfHeight = rectangle.height / 2 + gap;
  const dx = (x2 - x1) / 2, dy = (y2 - y1) / 2;
  const x = x1 + dx - rectangle.x, y = y1 + dy - rectangle.y;
  return Math.abs(x) < halfWidth + Math.abs(dx) && Math.abs(y) < halfHeight + Math.abs(dy) &&
    Math.abs(dx * y - dy * x) < halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx);
}

const side = (line, x, y) => (line.x2 - line.x1) * (y - line.y1) - (line.y2 - line.y1) * (x - line.x1);
const crosses = (one, other) => side(one, other.x1, other.y1) * side(one, other.x2, other.y2) < 0 &&
  side(other, one.x1, one.y1) * side(other, one.x2, one.y2) < 0;

/** Runs an arrow from border to border, level or upright where its boxes face each other, and puts its label on it. */
function route(line) {
  const { from, to } = line;
  const dx = to.x - from.x, dy = to.y - from.y;
  const left = Math.max(from.x - from.width / 2, to.x - to.width / 2), right = Math.min(from.x + from.width / 2, to.x + to.width / 2);
  const top = Math.max(from.y - from.height / 2, to.y - to.height / 2), bottom = Math.min(from.y + from.height / 2, to.y + to.height / 2);
  if (right - left > BOX_GAP) {
    line.x1 = line.x2 = (left + right) / 2;
    line.y1 = dy > 0 ? bottom : top;
    line.y2 = dy > 0 ? top : bottom;
  } else if (bottom - top > BOX_GAP) {
    line.y1 = line.y2 = (top + bottom) / 2;
    line.x1 = dx > 0 ? right : left;
    line.x2 = dx > 0 ? left : right;
  } else {
    const leaves = Math.min(from.width / Math.abs(dx), from.height / Math.abs(dy)) / 2;
    const enters = Math.min(to.width / Math.abs(dx), to.height / Math.abs(dy)) / 2;
    line.x1 = from.x + leaves * dx;
    line.y1 = from.y + leaves * dy;
    line.x2 = to.x - enters * dx;
    line.y2 = to.y - enters * dy;
  }
  line.x = line.x1 + line.along * (line.x2 - line.x1);
  line.y = line.y1 + line.along * (line.y2 - line.y1);
}

const crowding = (depth) => (depth > 0 ? COST.overlap * Math.min(1, depth / 8) + 10 * depth : 0);

function costBesideBox(line, place) {
  const isOwn = place === line.from || place === line.to;
  return crowding(overlap(line, place, isOwn ? LABEL_GAP : 4)) + (!isOwn && passesThrough(line, place, 6) ? COST.throughBox : 0);
}

class Sheet {
  constructor({ nodes, arrows }, width, height, earlier) {
    Object.assign(this, { width, height, seed: 1 });
    this.places = nodes.map((node) => ({ node, width: node.width, height: node.height, x: 0.5, y: 0.5, lines: [] }));
    const placeOf = new Map(this.places.map((place) => [place.node.index, place]));
    this.lines = arrows.map((arrow) => ({
      arrow, from: placeOf.get(arrow.from), to: placeOf.get(arrow.to), width: arrow.width, height: arrow.height,
      along: 0.5, x: 0.5, y: 0.5, x1: 0.5, y1: 0.5, x2: 0.5, y2: 0.5,
    }));
    for (const line of this.lines) [line.from, line.to].forEach((place) => place.lines.push(line));
    for (const place of this.places) {
      const [x, y] = earlier.get(place.node.index) || [this.random(), this.random()];
      this.put(place, x * width, y * height);
    }
  }

  random() {
    this.seed = (this.seed * 48271) % 2147483647;
    return this.seed / 2147483647;
  }

  put(place, x, y) {
    const within = (at, size, room) => Math.max(MARGIN + size / 2, Math.min(room - MARGIN - size / 2, at));
    place.x = within(x, place.width, this.width);
    place.y = within(y, place.height, this.height);
    place.lines.forEach(route);
  }

  costOfLine(line) {
    const dx = line.x2 - line.x1, dy = line.y2 - line.y1;
    let cost = COST.pixel * Math.sqrt(dx * dx + dy * dy) + (dx && dy ? COST.slant : 0) - COST.upwards * Math.min(0, dx + dy) +
      COST.slant * Math.abs(line.along - 0.5) +
      crowding(Math.max(line.width / 2 - line.x, line.x + line.width / 2 - this.width));
    for (const place of this.places) cost += costBesideBox(line, place);
    for (const other of this.lines) {
      if (other === line) continue;
      cost += crowding(overlap(line, other, 4)) + (crosses(line, other) ? COST.crossing : 0);
      if (passesThrough(line, other, 2)) cost += COST.throughLabel;
      if (passesThrough(other, line, 2)) cost += COST.throughLabel;
    }
    return cost;
  }

  costOfPlace(place) {
    let cost = COST.upwards * (Math.abs(place.x - this.width / 2) + Math.abs(place.y - this.height / 2));
    for (const other of this.places) if (other !== place) cost += 2 * crowding(overlap(place, other, BOX_GAP));
    for (const line of this.lines) cost += line.from === place || line.to === place ? this.costOfLine(line) : costBesideBox(line, place);
    return cost;
  }

  /** Moves a box near or far, swaps two, or slides a label, and undoes that if it costs too much. */
  tryMove(temperature) {
    const pick = (items) => items[Math.floor(this.random() * items.length)];
    const allowed = -temperature * Math.log(this.random());
    const choice = this.random();
    if (choice < 0.15 && this.lines.length) {
      const line = pick(this.lines);
      const [before, along] = [this.costOfLine(line), line.along];
      route(Object.assign(line, { along: 0.15 + 0.7 * this.random() }));
      if (this.costOfLine(line) - before > allowed) route(Object.assign(line, { along }));
      return;
    }
    const place = pick(this.places);
    const other = choice < 0.25 ? pick(this.places) : null;
    const cost = () => this.costOfPlace(place) + (other ? this.costOfPlace(other) : 0);
    const { x, y } = place;
    const { x: otherX, y: otherY } = other || place;
    const before = cost();
    if (other) {
      this.put(other, x, y);
      this.put(place, otherX, otherY);
    } else {
      const reach = choice < 0.45 ? this.width : (20 + 6 * temperature) * 2 * this.random();
      this.put(place, x + reach * (this.random() - 0.5), y + reach * (this.random() - 0.5));
    }
    if (cost() - before > allowed) {
      if (other) this.put(other, otherX, otherY);
      this.put(place, x, y);
    }
  }

  anneal(hottest, effort) {
    const moves = effort * Math.min(MOVES_PER_BOX * this.places.length, MOST_WORK / (this.places.length + 2 * this.lines.length));
    for (let move = 0; move < moves; move++) this.tryMove(hottest ** (1 - move / moves));
  }

  enlarge(factor) {
    this.width *= factor;
    this.height *= factor;
    this.places.forEach((place) => this.put(place, factor * place.x, factor * place.y));
  }

  hidesText() {
    const texts = [...this.places, ...this.lines.filter((line) => line.arrow.lines.length)];
    return texts.some((one, i) => texts.slice(0, i).some((other) => overlap(one, other, 0) > 2));
  }
}

/**
 * Lays out nodes and arrows that have a width and a height; an arrow's are those of its label. The
 * sheet grows beyond the given size where it must. Boxes of an `earlier` layout stay near their place.
 */
function layOut(drawn, width, height, earlier) {
  const growth = Math.max(1, Math.sqrt(areaOf(drawn) / (FULLEST * width * height)));
  const sheet = new Sheet(drawn, growth * width, growth * height, earlier?.relative || new Map());
  sheet.anneal(earlier ? 60 : 250, 1);
  for (let i = 0; i < MOST_ENLARGEMENTS && sheet.hidesText(); i++) {
    sheet.enlarge(1.04 + 0.04 * i);
    sheet.anneal(20, 0.25);
  }
  const { places, lines } = sheet;
  const edges = (centre, size) => [...places, ...lines].flatMap((each) => [each[centre] - each[size] / 2, each[centre] + each[size] / 2]);
  const [xs, ys] = places.length ? [edges("x", "width"), edges("y", "height")] : [[0], [0]];
  const [left, top] = [Math.min(...xs) - MARGIN, Math.min(...ys) - MARGIN];
  return {
    places, lines, left, top,
    width: Math.max(...xs) + MARGIN - left,
    height: Math.max(...ys) + MARGIN - top,
    relative: new Map(places.map((place) => [place.node.index, [place.x / sheet.width, place.y / sheet.height]])),
  };
}
