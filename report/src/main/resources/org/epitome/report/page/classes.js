// The view that the page opens on: each class once, with its subclasses folded in.

const UNFOLDED_AT_ONCE = 6;
const MARKED_ODDITIES = 10;
const HIDDEN_CLASSES_NAMED = 5;

class ClassesView {
  constructor(classes) {
    Object.assign(this, { classes, title: "Classes", selected: [], matches: new Set(), opened: new Set(), closed: new Set() });
    this.picture = new Picture("The classes", {
      select: (index) => go({ class: classKey(classBoxes[index]) }),
      fold: (index) => this.fold(index),
      follow: ({ from, to }) => go({ from: classKey(classBoxes[from]), to: classKey(classBoxes[to]) }),
    });
    this.size = html("input", {
      id: "size", type: "range", min: 1, max: Math.max(1, classes.order.length), "aria-label": "How many classes",
      onchange: () => {
        this.opened.clear();
        this.closed.clear();
        this.redraw();
      },
    });
    this.size.value = classes.first;
    this.content = this.picture.canvas;
    this.controls = [html("label", {}, "Size", this.size)];
    this.status = html("div", {});
    this.reading = [
      "A box is a class, with the exact number of its instances. Classes with the same instances share a box. A grey box is a block of nodes without a type.",
      "A row is a property, with what it leads to and the share of the instances that have it. * marks several values for one node.",
      "An arrow is a property between two classes, with its number of triples. +2 stands for two more properties. A dashed arrow leads from a subclass to its parent.",
      "The last line of a box unfolds its subclasses: those that are declared, or else classes whose instances all belong to it. A subclass shows only the properties that set it apart.",
      "Orange marks the first ten entries of What is odd.",
      "Click a box or an arrow for examples and a query. The address of the page links to what is selected.",
    ];
  }

  get chosen() {
    return this.classes.order.slice(0, Number(this.size.value));
  }

  /** The box itself if it is shown, or else the one that it is folded into. */
  standIn(index) {
    return [index, ...ancestorsOf(index)].find((each) => this.shown.has(each));
  }

  /** The largest subclasses that are still folded. One that has nearly all instances gives way to its own. */
  folded(index) {
    const isWhole = (below) => 20 * classBoxes[below].size >= 19 * classBoxes[index].size && subclassesOf[below].length;
    return subclassesOf[index].filter((below) => !this.shown.has(below))
      .flatMap((below) => (isWhole(below) ? this.folded(below) : [below]))
      .sort((one, other) => classBoxes[other].size - classBoxes[one].size);
  }

  isUnfolded(index) {
    return [...this.opened].some((each) => ancestorsOf(each).includes(index));
  }

  fold(index) {
    if (this.isUnfolded(index) || !this.folded(index).length) {
      for (const each of this.shown) {
        if (ancestorsOf(each).includes(index) && !this.opened.delete(each)) this.closed.add(each);
      }
    } else {
      this.folded(index).slice(0, UNFOLDED_AT_ONCE).forEach((below) => this.opened.add(below));
    }
    this.redraw(true);
    later(() => {
      this.picture.element(index).querySelector(".fold").focus();
      this.picture.reveal(this.picture.element(index));
    });
  }

  foldLine(index) {
    if (!subclassesOf[index].length) return null;
    const folded = this.folded(index);
    const open = this.isUnfolded(index) || !folded.length;
    const all = count(descendantCount(index), "subclass", "subclasses");
    if (open) return { open, text: `▾ fold ${all}` };
    const names = folded.slice(0, 2).map((below) => spoken(classBoxes[below].names[0]).split(/[:/]/).pop());
    return { open, text: `▸ ${all}: ${clip(names.join(", "), 22)}` };
  }

  /** A box as it is drawn among the shown ones. */
  drawnBox(index, marked) {
    const box = classBoxes[index];
    const ancestors = ancestorsOf(index).filter((each) => this.shown.has(each));
    const own = marked.filter((oddity) => this.standIn(oddity.box) === index);
    const first = this.classes.order.slice(0, this.classes.first);
    const isDrawn = (field, link) => link.main || (this.shown.has(link.box) && !first.includes(link.box) && 5 * link.triples >= field.triples);
    const more = box.names.length - 2;
    return {
      ...box,
      noun: isUntyped(box) ? "node" : "instance",
      note: isUntyped(box) ? box.note : joined([box.own < box.size && "with subclasses", more > 0 && `${count(more, "more name")}`]),
      above: ancestors.length ? ancestors[0] : -1,
      family: classBoxes[ancestors.at(-1) ?? index].names[0],
      fold: this.foldLine(index),
      oddities: own.length,
      moreFields: Math.max(0, box.moreFields),
      fields: box.fields.filter((field) => !field.inherited || !ancestors.length).map((field) => ({
        ...field,
        links: field.links.filter((link) => isDrawn(field, link)),
        odd: own.some((oddity) => oddity.property === field.name),
      })),
    };
  }

  redraw(keep = false) {
    this.shown = new Set([...this.chosen.filter((index) => !this.closed.has(index)), ...this.opened]);
    this.describe(0);
    later(() => {
      const marked = oddities.slice(0, MARKED_ODDITIES).filter((oddity) => oddity.box >= 0);
      const boxes = classBoxes.map((box, index) => (this.shown.has(index) ? this.drawnBox(index, marked) : box));
      this.describe(this.picture.show(boxes, this.shown, keep).arrowsLeftOut);
      this.picture.mark(this.selected, this.matches);
    });
  }

  describe(arrowsLeftOut) {
    const { covered, typedNodes } = this.classes;
    const nodes = covered[this.chosen.length - 1] || 0;
    const isAdded = [...this.opened].some((index) => !ancestorsOf(index).some((each) => this.chosen.includes(each)));
    const above = new Set([...this.shown].flatMap(ancestorsOf));
    const hidden = this.classes.order.filter((index) => this.standIn(index) === undefined && !above.has(index)).slice(0, HIDDEN_CLASSES_NAMED);
    this.status.replaceChildren(html("div", { class: "chips" },
      joined([
        typedNodes
          ? `These classes have ${isAdded ? "at least " : ""}${number(nodes)} of the ${count(typedNodes, "typed node")} (${percent(nodes, typedNodes)}).`
          : "No node has a type, so the boxes are blocks.",
        arrowsLeftOut > 0 && `Left out: ${count(arrowsLeftOut, "weaker arrow")}.`,
      ], " "),
      hidden.length > 0 && [" Next: ", hidden.map((index) =>
        anchor({ class: classKey(classBoxes[index]) }, `${clipName(titleOf({ ...classBoxes[index], names: classBoxes[index].names.slice(0, 1) }), 24)} `, html("b", {}, number(classBoxes[index].size))))]));
  }

  /** Selected classes that are not in the picture are added to it. */
  open(selection) {
    const [one, from, to] = ["class", "from", "to"].map((key) => classIndex.get(selection[key]));
    const isLink = from !== undefined && to !== undefined;
    this.selected = isLink ? [from, to] : [one].filter((index) => index !== undefined);
    const missing = this.selected.filter((index) => !(this.shown || new Set(this.chosen)).has(index));
    missing.forEach((index) => this.opened.add(index));
    if (missing.length || !this.shown) this.redraw(Boolean(this.shown));
    const property = findProperty(selection.property);
    let found = [];
    if (isLink) showLinks(from, to, selection.by);
    else if (one !== undefined) showClass(one);
    else if (property) found = showProperty(property);
    else if (selection.search) found = showFound(selection.search).map((index) => this.standIn(index));
    this.matches = new Set(found);
    later(() => this.picture.mark(this.selected, this.matches));
  }
}

const findProperty = (key) => key && properties.find((property) => bare(termOf(property.name)) === key);
