// The list of what can be written at the editor's cursor. The server works it out.

const COUNTED = { class: "instance", property: "triple" };

class Completion {
  /** `placeOf` gives the point on the screen below a position in the text. */
  constructor(field, placeOf) {
    Object.assign(this, { field, placeOf, items: [], chosen: -1, asked: 0 });
    this.list = html("ul", { id: "completions", role: "listbox", "aria-label": "Completions", hidden: "" });
    fill(field, {
      "aria-controls": "completions",
      "aria-autocomplete": "list",
      oninput: (event) => (event.inputType === "insertText" || (this.isOpen && event.inputType === "deleteContentBackward") ? this.offer() : this.close()),
      onkeydown: (event) => this.onKey(event),
      onblur: () => this.close(),
      onclick: () => this.close(),
    }, []);
  }

  get isOpen() {
    return !this.list.hidden;
  }

  async offer(isAskedFor = false) {
    const { value, selectionStart } = this.field;
    const asked = ++this.asked;
    if (this.isWriting) return;
    const offers = await ask("complete", { query: value, cursor: selectionStart }).catch(() => ({ items: [] }));
    if (asked !== this.asked) return;
    if (!offers.items.length) return this.close();
    Object.assign(this, offers, { text: value });
    this.list.replaceChildren(...this.items.map((item, i) => this.row(item, i)));
    this.list.hidden = false;
    const { left, bottom } = this.placeOf(this.from);
    this.list.style.left = `${Math.max(0, Math.min(left, innerWidth - this.list.offsetWidth - 8))}px`;
    this.list.style.top = `${bottom + 2}px`;
    // Enter must still end a line after a whole name, or where nothing has been typed.
    const typed = value.slice(this.from, selectionStart);
    this.choose(isAskedFor || (typed && !this.items.some((item) => item.text === typed) && this.items[0].kind !== "variable") ? 0 : -1);
  }

  row(item, i) {
    const onmousedown = (event) => {
      event.preventDefault();
      this.accept(i);
    };
    return html("li", { id: `completion-${i}`, role: "option", class: item.fits ? "" : "unfit", onmousedown },
      html("span", {}, item.label ? [item.label, " ", html("span", { class: "iri" }, item.text)] : item.text),
      html("span", { class: "iri" }, joined([!item.fits && "not here", item.count > 0 && count(item.count, COUNTED[item.kind])])));
  }

  choose(index) {
    this.chosen = index;
    [...this.list.children].forEach((row, i) => row.setAttribute("aria-selected", i === index));
    this.list.children[Math.max(0, index)].scrollIntoView({ block: "nearest" });
    this.field.setAttribute("aria-activedescendant", index < 0 ? "" : `completion-${index}`);
  }

  close() {
    this.asked++;
    this.list.hidden = true;
    this.field.removeAttribute("aria-activedescendant");
  }

  accept(index) {
    const { text, declaration } = this.items[index];
    const to = this.to + this.field.value.length - this.text.length; // More may have been typed since.
    const head = declaration ? `${declaration}\n` : "";
    this.isWriting = true;
    writeInto(this.field, this.from, to, text);
    if (head) writeInto(this.field, 0, 0, head);
    this.isWriting = false;
    this.field.selectionStart = this.field.selectionEnd = head.length + this.from + text.length;
    this.close();
  }

  onKey(event) {
    const size = this.items.length;
    if (event.key === " " && event.ctrlKey) this.offer(true);
    else if (!this.isOpen || event.ctrlKey || event.metaKey) return;
    else if (event.key === "ArrowDown") this.choose((this.chosen + 1) % size);
    else if (event.key === "ArrowUp") this.choose((Math.max(0, this.chosen) + size - 1) % size);
    else if (event.key === "Tab" || (event.key === "Enter" && this.chosen >= 0)) this.accept(Math.max(0, this.chosen));
    else if (event.key === "Escape") this.close();
    else return /^(Arrow|Home|End|Page)/.test(event.key) && this.close();
    event.preventDefault();
    event.stopPropagation();
  }
}

/** Replaces a part of a field's text so that the browser can undo it. */
function writeInto(field, from, to, text) {
  field.focus();
  field.setSelectionRange(from, to);
  if (document.execCommand("insertText", false, text)) return;
  field.setRangeText(text, from, to, "end");
  field.dispatchEvent(new Event("input"));
}
