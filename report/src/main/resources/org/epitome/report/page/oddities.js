// The rules that nearly hold, the most telling first.

const oddityLink = (oddity) => anchor({ odd: oddity.id }, oddity.headline);

class OdditiesView {
  constructor({ oddityCount }) {
    Object.assign(this, { title: "What is odd", count: oddityCount });
    this.content = html("div", { class: "sheet" });
    this.status = oddities.length < oddityCount
      ? `The ${number(oddities.length)} most telling of ${number(oddityCount)}.`
      : "The most telling come first. An exception to a rule need not be an error.";
    this.reading = [
      "Each entry is a rule that nearly all of a class follows, with the exact number of exceptions and a query that returns them.",
      "Invalid values and likely misspellings come first, then the rules that the most nodes bear out and the fewest break.",
    ];
  }

  card(oddity, rank) {
    return html("li", { class: "oddity", value: rank + 1 },
      html("span", { class: "kind" }, oddity.kind),
      html("h2", {}, oddityLink(oddity)),
      html("p", {}, oddity.rule),
      html("ul", {}, oddity.examples.map((example) => html("li", {}, example))),
      html("p", {}, listed([oddity.box >= 0 && classLink(oddity.box), propertyLink(oddity.property)].filter((link) => link), " · ")),
      oddity.query && html("details", {}, html("summary", {}, "Query for the exceptions"), copyable(oddity.query)));
  }

  open({ odd, search }) {
    this.cards ||= oddities.map((oddity, rank) => this.card(oddity, rank));
    if (!this.content.firstChild) {
      this.content.append(this.cards.length ? html("ol", {}, this.cards) : html("p", {}, "Nothing stands out: no rule nearly holds."));
    }
    const has = matcher(search || "");
    this.cards.forEach((card, rank) => {
      const isChosen = oddities[rank].id === odd;
      card.hidden = !has([card.textContent]);
      card.classList.toggle("selected", isChosen);
      if (isChosen) {
        card.querySelector("details")?.setAttribute("open", "");
        card.scrollIntoView({ block: "nearest" });
      }
    });
  }
}
