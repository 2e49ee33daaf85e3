// Puts the page together. What is shown follows from the address alone, so that every selection has a link.
//
// A view has `content` for the stage, `status` for the footer, `reading` for About, and open(selection).
// It may have a `title` and a `count` for its tab, `controls`, and a `picture`.

const views = new Map();
if (data.classes) views.set("classes", new ClassesView(data.classes));
if (data.totals) views.set("blocks", new BlocksView(data.diagrams[0].boxes, data.totals));
else views.set("patterns", new PatternsView(data.diagrams, data.patterns));
if (data.classes) {
  views.set("all-classes", classTable(data.classes));
  views.set("all-properties", propertyTable(data.classes));
  views.set("odd", new OdditiesView(data.classes));
}
if (data.graphs) views.set("graphs", graphTable(data.graphs));
if (live) views.set("query", live.editor);

/** The view that shows a selection, if the address names none. */
const HOMES = { block: "blocks", odd: "odd" };
let current;

function follow() {
  const selection = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const name = [selection.view, ...Object.keys(selection).map((key) => HOMES[key]), ...views.keys()].find((each) => views.has(each));
  const view = views.get(name);
  if (name !== current) {
    current = name;
    byId("stage").replaceChildren(view.content);
    byId("status").replaceChildren(view.status);
    byId("controls").replaceChildren(...(view.controls || []));
    byId("zoom").hidden = !view.picture;
    for (const tab of byId("tabs").children) tab.setAttribute("aria-current", tab.dataset.view === name);
  }
  const wasInPanel = byId("panel").contains(document.activeElement);
  if (document.activeElement !== byId("search") && !isKeepingSearch(selection)) byId("search").value = selection.search || "";
  byId("panel").hidden = true;
  view.open({ ...selection, search: byId("search").value.trim() });
  live?.open(selection);
  if (wasInPanel && !byId("panel").hidden) byId("panel").focus();
}

/** A row that is picked from a filtered table leaves the filter on. */
const isKeepingSearch = (selection) => selection.view?.startsWith("all-") && Object.keys(selection).length > 1 && !selection.search;

function go(selection) {
  history.pushState(null, "", address(selection));
  follow();
}

function closePanel() {
  byId("search").value = "";
  go({ view: current });
}

function onKey(event) {
  if (event.key === "Escape") return closePanel();
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, textarea")) return;
  if (event.key === "/") {
    event.preventDefault();
    byId("search").focus();
  } else if (!byId("panel").contains(event.target)) {
    views.get(current).picture?.press(event.key);
  }
}

document.title = `${data.title} · Epitome`;
byId("title").textContent = data.title;
byId("facts").textContent = joined([...data.facts, data.warnings.length && `${count(data.warnings.length, "warning")} under About`]);
byId("notices").append(...data.notices.map(({ text, command }) => html("div", { role: "note" }, text, command && copyable(command, "command"))));
if (views.size > 1) {
  byId("tabs").append(...[...views].map(([name, view]) =>
    html("a", { href: address({ view: name }), "data-view": name }, view.title, view.count !== undefined && html("span", {}, number(view.count)))));
}
byId("search").oninput = (event) => {
  history.replaceState(null, "", address(event.target.value ? { view: current, search: event.target.value } : { view: current }));
  follow();
};
byId("search").addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  document.querySelector("#panel:not([hidden]) a, .sheet a")?.focus();
});
byId("fit").onclick = () => views.get(current).picture.fit();
byId("zoom-in").onclick = () => views.get(current).picture.zoom(1.3);
byId("zoom-out").onclick = () => views.get(current).picture.zoom(1 / 1.3);
byId("about").onclick = () => showAbout(views.get(current).reading);
byId("close").onclick = closePanel;
document.addEventListener("keydown", onKey);
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(Object.fromEntries(new URLSearchParams(link.hash.slice(1))));
});
addEventListener("popstate", follow);
follow();
