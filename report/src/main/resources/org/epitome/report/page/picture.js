// A picture on the stage: laid out to fit, moved by pointer and keys, with a selection.

/** Keeps the smallest text at 11 pixels, unless the reader asks for less. */
const LEAST_READABLE_SCALE = 11 / 12;
const LARGEST_FITTED_SCALE = 1.25;
const PAN_KEYS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

let work = Promise.resolve();
let pending = 0;

/** Runs slow tasks one after the other. Until all are done, the body has the attribute aria-busy. */
function later(task) {
  pending++;
  document.body.setAttribute("aria-busy", "true");
  work = work.then(task).catch(reportError).then(() => --pending || document.body.removeAttribute("aria-busy"));
}

class Picture {
  constructor(label, actions) {
    this.actions = actions;
    this.canvas = svg("svg", { role: "group", "aria-label": label });
    this.canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const frame = this.canvas.getBoundingClientRect();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.clientX - frame.left, event.clientY - frame.top);
    }, { passive: false });
    this.canvas.addEventListener("pointerdown", (event) => {
      this.grip = { x: event.clientX - this.x, y: event.clientY - this.y };
      this.dragged = false;
    });
    this.canvas.addEventListener("pointermove", (event) => {
      if (!this.grip || !event.buttons) return;
      const [x, y] = [event.clientX - this.grip.x, event.clientY - this.grip.y];
      this.dragged ||= Math.hypot(x - this.x, y - this.y) > 4;
      if (this.dragged) this.move(x, y, this.scale);
    });
    this.canvas.addEventListener("click", (event) => this.dragged && event.stopPropagation(), true);
    this.canvas.addEventListener("keyup", (event) => event.key === "Tab" && this.reveal(event.target));
    new ResizeObserver(() => this.isPlaced && this.canvas.isConnected && this.place()).observe(byId("stage"));
  }

  /** Draws the fullest figure that fits the window. `keep` leaves the boxes roughly where they are. */
  show(boxes, shown, keep) {
    const width = Math.max(900, byId("stage").parentNode.clientWidth) / LEAST_READABLE_SCALE;
    const height = Math.max(500, byId("stage").clientHeight) / LEAST_READABLE_SCALE;
    let drawn;
    for (const detail of DETAILS) {
      drawn = measured(figure(boxes, shown, detail));
      if (areaOf(drawn) < 0.95 * FULLEST * width * height) break;
    }
    this.layout = layOut(drawn, width, height, keep ? this.layout : null);
    this.content = draw(this.layout, this.actions);
    this.canvas.replaceChildren(this.content);
    this.place();
    return drawn;
  }

  element(index) {
    return this.canvas.querySelector(`[data-box="${index}"]`);
  }

  /** As much as can be read, with the selected box or else the first in sight. */
  place() {
    this.fit(LEAST_READABLE_SCALE);
    this.reveal(this.canvas.querySelector(".box.selected") || this.canvas.querySelector(".box"));
    this.isPlaced = true;
  }

  fit(least = 0) {
    const { width, height } = this.canvas.getBoundingClientRect();
    const scale = Math.max(least, Math.min(LARGEST_FITTED_SCALE, width / this.layout.width, height / this.layout.height));
    this.move((width - scale * this.layout.width) / 2, (height - scale * this.layout.height) / 2, scale);
  }

  /** Moves no further than it takes to have an element in sight. */
  reveal(element) {
    if (!element) return;
    const [frame, place] = [this.canvas, element].map((each) => each.getBoundingClientRect());
    const shift = (low, high) => Math.max(frame[low] + 4 - place[low], Math.min(0, frame[high] - 4 - place[high]));
    const [right, down] = [shift("left", "right"), shift("top", "bottom")];
    if (right || down) this.move(this.x + right, this.y + down, this.scale);
  }

  zoom(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const by = Math.min(4, Math.max(0.03, this.scale * factor)) / this.scale;
    this.move(x - by * (x - this.x), y - by * (y - this.y), by * this.scale);
  }

  move(x, y, scale) {
    Object.assign(this, { x, y, scale, isPlaced: false });
    this.content.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
  }

  press(key) {
    if (key in PAN_KEYS) this.move(this.x + PAN_KEYS[key][0], this.y + PAN_KEYS[key][1], this.scale);
    else if (key === "+" || key === "=") this.zoom(1.3);
    else if (key === "-") this.zoom(1 / 1.3);
    else if (key === "0") this.fit();
  }

  /** Marks the selected boxes with the arrows that touch them all, and the matches of a search. */
  mark(selected, matches = new Set()) {
    for (const element of this.canvas.querySelectorAll(".box")) {
      element.classList.toggle("selected", selected.includes(Number(element.dataset.box)));
      element.classList.toggle("match", matches.has(Number(element.dataset.box)));
    }
    for (const edge of this.canvas.querySelectorAll(".edge")) {
      const touches = selected.length > 0 && selected.every((index) => [edge.dataset.from, edge.dataset.to].includes(String(index)));
      edge.classList.toggle("selected", touches);
      edge.classList.toggle("faded", selected.length > 0 && !touches);
    }
    this.reveal(this.element(selected[0]));
  }
}
