// Puts the page of a comparison together: a click on a box lists its changes, and one on a change shows its boxes.

const TOPICS_AT_ONCE = 100;
const LINES_OF_A_TOPIC = 3;

const shown = new Set(Array(data.first).keys());
const picture = new Picture("Classes, with their changes marked", { select: (box) => choose([box]), follow: (arrow) => choose([arrow.from, arrow.to]) });
let chosen = [];

function colour({ nodes, arrows }) {
  for (const { index, box, rows, head, width } of nodes) {
    const element = picture.element(index);
    if (box.mark) element.classList.add(box.mark);
    element.querySelector("text").before(...rows.flatMap((row, i) =>
      (row.mark ? [svg("rect", { class: `marked ${row.mark}`, y: head + 2 + i * LINE_HEIGHT, width, height: LINE_HEIGHT - 1 })] : [])));
  }
  for (const { from, to, mark, lines } of arrows) {
    const element = picture.canvas.querySelector(`.edge[data-from="${from}"][data-to="${to}"]`);
    if (mark) element.classList.add(mark);
    element.querySelectorAll("text").forEach((text, i) => text.setAttribute("class", lines[i].mark));
  }
}

function drawPicture(keep) {
  const drawn = picture.show(data.boxes, shown, keep);
  colour(drawn);
  byId("status").textContent = joined([
    "The main classes and those that changed most. A class counts the instances that name it.",
    drawn.arrowsLeftOut > 0 && `Left out: ${count(drawn.arrowsLeftOut, "weaker arrow")}.`,
  ], " ");
}

function reveal(boxes) {
  later(() => {
    if (!boxes.every((box) => shown.has(box))) {
      boxes.forEach((box) => shown.add(box));
      drawPicture(true);
    }
    picture.mark(boxes);
  });
}

function choose(boxes) {
  chosen = boxes;
  reveal(boxes);
  list();
}

const line = ({ kind, mark, text, boxes }) =>
  html("div", boxes.length ? pressable(`${kind} ${text}`, () => reveal(boxes)) : {}, html("b", { class: mark }, kind), text);

function topicItem([head, ...others]) {
  const below = (lines) => lines.length > 0 && html("ul", {}, lines.map((each) => html("li", {}, line(each))));
  const rest = others.slice(LINES_OF_A_TOPIC - 1);
  return html("li", {}, line(head), below(others.slice(0, LINES_OF_A_TOPIC - 1)),
    rest.length > 0 && html("details", {}, html("summary", {}, `${number(rest.length)} more`), below(rest)));
}

function list(most = TOPICS_AT_ONCE) {
  const matches = matcher(byId("search").value);
  const topics = data.topics
    .map((topic) => topic.filter((each) => chosen.every((box) => each.boxes.includes(box)) && matches([each.kind, each.text])))
    .filter((topic) => topic.length);
  const held = sum(data.topics, (topic) => topic.length);
  byId("changes").replaceChildren(html("div", {},
    html("h2", {}, chosen.length ? chosen.map((box) => titleOf(data.boxes[box])).join(" and ") : "Changes, the largest first"),
    chosen.length > 0 && html("button", { onclick: () => choose([]) }, "Show all changes"),
    topics.length ? html("ul", {}, topics.slice(0, most).map(topicItem)) : html("p", {}, data.changes ? "No such change." : "The shape has not changed."),
    topics.length > most && html("button", { onclick: () => list(Infinity) }, "Show the smaller ones"),
    held < data.changes && html("p", {}, `This page holds ${number(held)} of the ${number(data.changes)} changes; epitome diff --all prints them all.`),
    html("h3", {}, "Prefixes"),
    Object.entries(data.prefixes).map(([prefix, iri]) => html("small", {}, `${prefix}: ${iri}`))));
}

document.title = `${data.title} · Epitome`;
byId("title").textContent = data.title;
byId("facts").textContent = joined(data.facts);
byId("stage").replaceChildren(picture.canvas);
byId("search").oninput = () => list();
byId("fit").onclick = () => picture.fit();
byId("zoom-in").onclick = () => picture.zoom(1.3);
byId("zoom-out").onclick = () => picture.zoom(1 / 1.3);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") choose([]);
  else if (!event.ctrlKey && !event.metaKey && !event.altKey && !event.target.closest("input, aside")) picture.press(event.key);
});
list();
later(() => drawPicture(false));
