package org.epitome.report.export;

import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;

/** Writes a figure for Graphviz. */
final class DotPicture {
  private DotPicture() {}

  static void write(Figure figure, Writer out) throws IOException {
    out.write("// " + Export.MARK + "\ndigraph summary {\n");
    out.write("  graph [rankdir=LR, fontname=Helvetica, label=\"" + figure.caption() + "\"];\n");
    out.write("  node [shape=plain, fontname=Helvetica, fontsize=11];\n");
    out.write("  edge [fontname=Helvetica, fontsize=10, color=\"#66768a\"];\n");
    for (int i = 0; i < figure.nodes().size(); i++) {
      Figure.Node node = figure.nodes().get(i);
      out.write(
          "  n" + i + " [label=<<table cellborder=\"0\" cellspacing=\"0\" color=\"#66768a\">\n");
      out.write(
          "    <tr><td colspan=\"2\" bgcolor=\"%s\"><b>%s</b><br/>%s</td></tr>\n"
              .formatted(SvgPicture.tint(node), escaped(node.title()), escaped(node.subtitle())));
      for (Figure.Row row : node.rows()) {
        out.write(
            "    <tr><td align=\"left\">%s</td><td align=\"right\">%s</td></tr>\n"
                .formatted(escaped(row.name()), escaped(row.value())));
      }
      out.write("  </table>>];\n");
    }
    for (Figure.Arrow arrow : figure.arrows()) {
      String label =
          arrow.labels().stream().map(DotPicture::escaped).collect(Collectors.joining("<br/>"));
      out.write("  n" + arrow.from() + " -> n" + arrow.to() + " [label=<" + label + ">];\n");
    }
    out.write("}\n");
  }

  // Graphviz expands \N and the like even in these labels, and some versions trip over brackets.
  private static String escaped(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text).replace("\\", "\\\\").replace("]", "&#93;");
  }
}
