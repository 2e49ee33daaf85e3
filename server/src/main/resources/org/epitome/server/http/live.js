// What the page calls where it is served.

const live = {
  editor: new EditorView(),

  /** Around a query of the page: the rows of `listed`, and the way to the editor. */
  around: (shown, query, listed) => html("div", {}, nodeList(listed), shown, anchor({ view: "query", q: query }, "Open in the editor")),

  lists: () => server.hasData,

  open({ node }) {
    if (node) showNode(node);
  },
};
