package org.epitome.report.page;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epitome.report.change.Change;
import org.epitome.report.change.ChangePicture;
import org.epitome.report.change.ChangeWords;
import org.epitome.report.change.Comparison;
import org.epitome.report.diagram.Names;

/** The page of a comparison: the picture of classes with the changes marked, beside their list. */
public final class ChangePage {
  private static final int MOST_TOPICS = 1000;
  private static final int MOST_OF_A_TOPIC = 12;

  /** A box of the first picture has so many lines for its own list, whatever their topics. */
  private static final int MOST_OF_A_BOX = 400;

  /**
   * All that the page's script knows.
   *
   * @param first how many of the boxes the picture starts with
   * @param changes how many there are, with those that the page does not hold
   */
  private record Data(
      String title,
      List<String> facts,
      Map<String, String> prefixes,
      Map<String, Names.Entry> glossary,
      List<ChangePicture.MarkedBox> boxes,
      int first,
      List<List<Line>> topics,
      int changes) {}

  /** A change, with the boxes that it concerns. */
  private record Line(String kind, String mark, String text, List<Integer> boxes) {}

  private ChangePage() {}

  public static void write(Comparison comparison, OutputStream out) throws IOException {
    ChangePicture picture = new ChangePicture(comparison);
    List<ChangePicture.MarkedBox> boxes = picture.boxes();
    ChangeWords words = new ChangeWords(comparison.names());
    List<List<Line>> topics = new ArrayList<>();
    int[] linesOfBox = new int[boxes.size()];
    for (List<Change> topic : Iterables.limit(comparison.topics(), MOST_TOPICS)) {
      List<Line> lines = new ArrayList<>();
      for (Change change : topic) {
        int box = picture.indexOf(change.type());
        boolean wanted = box >= 0 && box < picture.first() && linesOfBox[box]++ < MOST_OF_A_BOX;
        if (wanted || lines.size() < MOST_OF_A_TOPIC) {
          lines.add(
              new Line(
                  ChangeWords.kind(change),
                  ChangePicture.mark(change),
                  words.sentence(change),
                  Stream.of(box, picture.indexOf(change.value())).filter(i -> i >= 0).toList()));
        }
      }
      topics.add(lines);
    }
    Names names = comparison.names();
    Map<String, Names.Entry> glossary = new TreeMap<>(names.glossary());
    Set<String> drawn = new HashSet<>();
    for (ChangePicture.MarkedBox box : boxes) {
      drawn.add(box.name());
      box.fields().forEach(field -> drawn.add(field.name()));
    }
    glossary.keySet().retainAll(drawn);
    Data data =
        new Data(
            comparison.title(),
            comparison.facts(),
            names.used(),
            glossary,
            boxes,
            picture.first(),
            topics,
            comparison.changes().size());
    ReportPage.fill("changes.html", data, out);
  }
}
