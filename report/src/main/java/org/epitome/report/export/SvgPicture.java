package org.epitome.report.export;

import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.RecursiveGraphLayoutEngine;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Lays a figure out with ELK and writes it as SVG, in a fixed-width font so that sizes are known.
 */
final class SvgPicture {
  private static final double CHARACTER = 7.3;
  private static final int LINE = 16;
  private static final int PADDING = 8;
  private static final int HEAD = 2 * LINE + PADDING;
  private static final double SPACE = 12;

  private final Figure figure;
  private final Writer out;
  private final ElkNode graph = ElkGraphUtil.createGraph();

  private SvgPicture(Figure figure, Writer out) {
    this.figure = figure;
    this.out = out;
  }

  static void write(Figure figure, Writer out) throws IOException {
    SvgPicture picture = new SvgPicture(figure, out);
    picture.layOut();
    picture.draw();
  }

  static String tint(Figure.Node node) {
    return node.typed() ? "#cfe1f7" : "#e4e7eb";
  }

  private static double width(Stream<String> lines) {
    // Characters from the East Asian blocks on are twice as wide.
    return CHARACTER
        * lines
            .mapToLong(line -> line.length() + line.chars().filter(c -> c >= 0x2e80).count())
            .max()
            .orElse(0);
  }

  private void layOut() {
    graph.setProperty(CoreOptions.ALGORITHM, LayeredOptions.ALGORITHM_ID);
    graph.setProperty(CoreOptions.DIRECTION, Direction.RIGHT);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, SPACE);
    for (Figure.Node node : figure.nodes()) {
      Stream<String> rows = node.rows().stream().map(row -> row.name() + "  " + row.value());
      ElkGraphUtil.createNode(graph)
          .setDimensions(
              2 * PADDING + width(Stream.concat(Stream.of(node.title(), node.subtitle()), rows)),
              HEAD + (node.rows().isEmpty() ? 0 : LINE * node.rows().size() + PADDING));
    }
    for (Figure.Arrow arrow : figure.arrows()) {
      ElkEdge edge = ElkGraphUtil.createEdge(graph);
      edge.getSources().add(graph.getChildren().get(arrow.from()));
      edge.getTargets().add(graph.getChildren().get(arrow.to()));
      ElkGraphUtil.createLabel("label", edge)
          .setDimensions(width(arrow.labels().stream()), LINE * arrow.labels().size());
    }
    new RecursiveGraphLayoutEngine().layout(graph, new NullElkProgressMonitor());
  }

  private void draw() throws IOException {
    double width = Math.max(graph.getWidth(), 2 * SPACE + width(Stream.of(figure.caption())));
    double height = Math.max(SPACE, graph.getHeight()) + (figure.caption().isEmpty() ? 0 : LINE);
    out.write("<!-- " + Export.MARK + " -->\n");
    out.write(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$s\" height=\"%2$s\" viewBox=\"0 0 %1$s %2$s\""
            .formatted(Math.round(width), Math.round(height)));
    out.write(
        " font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"12\" fill=\"#1d2733\">\n");
    out.write(
        "<marker id=\"tip\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"8\" markerHeight=\"8\" orient=\"auto\">");
    out.write(
        "<path d=\"M0 0L8 4L0 8z\" fill=\"#66768a\"/></marker>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    for (int i = 0; i < figure.arrows().size(); i++) {
      drawArrow(figure.arrows().get(i), graph.getContainedEdges().get(i));
    }
    for (int i = 0; i < figure.nodes().size(); i++) {
      drawNode(figure.nodes().get(i), graph.getChildren().get(i));
    }
    text(SPACE, height - PADDING, "", figure.caption());
    out.write("</svg>\n");
  }

  private void drawArrow(Figure.Arrow arrow, ElkEdge edge) throws IOException {
    ElkEdgeSection route = edge.getSections().get(0);
    List<String> points = new ArrayList<>(List.of(point(route.getStartX(), route.getStartY())));
    route.getBendPoints().forEach(bend -> points.add(point(bend.getX(), bend.getY())));
    points.add(point(route.getEndX(), route.getEndY()));
    out.write(
        "<polyline points=\""
            + String.join(" ", points)
            + "\" fill=\"none\" stroke=\"#66768a\" marker-end=\"url(#tip)\"/>\n");
    ElkLabel label = edge.getLabels().get(0);
    for (int line = 0; line < arrow.labels().size(); line++) {
      text(label.getX(), label.getY() + LINE * (line + 0.75), "", arrow.labels().get(line));
    }
  }

  private void drawNode(Figure.Node node, ElkNode place) throws IOException {
    long width = Math.round(place.getWidth());
    out.write("<g transform=\"translate(" + point(place.getX(), place.getY()) + ")\">\n");
    out.write(
        "<rect width=\"" + width + "\" height=\"" + HEAD + "\" fill=\"" + tint(node) + "\"/>\n");
    out.write(
        "<rect width=\""
            + width
            + "\" height=\""
            + Math.round(place.getHeight())
            + "\" fill=\"none\" stroke=\"#66768a\"/>\n");
    text(PADDING, LINE, " font-weight=\"bold\"", node.title());
    text(PADDING, 2 * LINE, "", node.subtitle());
    for (int row = 0; row < node.rows().size(); row++) {
      int y = HEAD + LINE * (row + 1);
      text(PADDING, y, "", node.rows().get(row).name());
      text(
          place.getWidth() - PADDING,
          y,
          " text-anchor=\"end\" fill=\"#566374\"",
          node.rows().get(row).value());
    }
    out.write("</g>\n");
  }

  private static String point(double x, double y) {
    return Math.round(x) + "," + Math.round(y);
  }

  private void text(double x, double y, String attributes, String text) throws IOException {
    if (!text.isEmpty()) {
      out.write(
          "<text x=\"%s\" y=\"%s\"%s>%s</text>\n"
              .formatted(
                  Math.round(x),
                  Math.round(y),
                  attributes,
                  XmlEscapers.xmlContentEscaper().escape(text)));
    }
  }
}
