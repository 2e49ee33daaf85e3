package org.epitome.server.completion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.server.completion.Word.Sort;

/**
 * Finds the triple patterns that hold where the cursor is: those of its group and of the groups
 * around it. It passes over whatever it does not understand, and so never fails.
 */
final class DraftReader {
  /** Stands in a link for what is being typed. */
  static final String CURSOR = "|";

  private static final Set<String> BEFORE_NO_PATTERN =
      Set.of("select", "graph", "service", "values", "group", "order", "having", "limit", "offset");

  /**
   * One step of a pattern. Its parts are variables, IRIs in angle brackets, or anything else.
   *
   * @param onwards whether a repeated step follows, as in {@code a/rdfs:subClassOf*}
   */
  record Link(String subject, String property, String object, boolean onwards) {}

  private record Step(String property, boolean inverse, boolean repeated) {}

  private enum Next {
    SUBJECT,
    STEP,
    OBJECT_OR_STEP,
    END
  }

  /** What is between a pair of braces or square brackets. */
  private static final class Frame {
    private final List<Link> links;
    private final boolean isGroup;
    private final List<Step> path = new ArrayList<>();
    private Next next = Next.SUBJECT;
    private String subject = "";
    private boolean inverse;
    private boolean hasChoice;
    private boolean skips;
    private int parentheses;

    Frame(List<Link> links, boolean isGroup) {
      this.links = links;
      this.isGroup = isGroup;
    }

    void expect(Next what) {
      next = what;
      path.clear();
      inverse = false;
      hasChoice = false;
    }
  }

  private final Map<String, String> prefixes;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final List<List<Link>> aroundCursor = new ArrayList<>();
  private Frame frame = new Frame(new ArrayList<>(), true);
  private int unnamed;

  private DraftReader(Map<String, String> prefixes) {
    this.prefixes = prefixes;
    frame.skips = true;
  }

  /** A prefix that the query does not declare means what it does in {@code known}. */
  static List<Link> read(Draft draft, Map<String, String> known) {
    Map<String, String> prefixes = new HashMap<>(known);
    prefixes.putAll(draft.prefixes());
    DraftReader reader = new DraftReader(prefixes);
    List<Word> words = draft.words();
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      if (word.text().equals("^^")) {
        i++;
        continue;
      }
      reader.take(word);
      // The pattern that is being typed has no end yet.
      if (word.sort() == Sort.CURSOR
          && (i + 1 == words.size() || draft.breaksBetween(word, words.get(i + 1)))) {
        reader.end(Next.SUBJECT);
      }
    }
    return reader.aroundCursor.stream().flatMap(List::stream).toList();
  }

  private void take(Word word) {
    String text = word.text();
    if (word.sort() == Sort.CURSOR) {
      aroundCursor.add(frame.links);
      frames.stream()
          .filter(outer -> outer.isGroup)
          .forEach(outer -> aroundCursor.add(outer.links));
    }
    if (word.sort() == Sort.SIGN && (text.equals("{") || text.equals("}"))) {
      end(Next.SUBJECT);
      if (text.equals("{")) {
        frame.skips = frames.isEmpty();
        enter(new Frame(new ArrayList<>(), true));
      } else {
        leave(true);
      }
    } else if (frame.parentheses > 0) {
      frame.parentheses += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
    } else if (frame.skips) {
      return;
    } else if (word.sort() == Sort.SIGN) {
      sign(text);
    } else if (word.isBare() && !Set.of("a", "true", "false").contains(text)) {
      end(Next.SUBJECT);
      frame.skips = BEFORE_NO_PATTERN.contains(word.lowerCase());
    } else {
      term(termOf(word));
    }
  }

  private void enter(Frame inner) {
    frames.push(frame);
    frame = inner;
  }

  private void leave(boolean group) {
    while (group && !frame.isGroup) {
      frame = frames.pop();
    }
    if (frame.isGroup == group && !frames.isEmpty()) {
      frame = frames.pop();
    }
  }

  private void sign(String sign) {
    switch (sign) {
      case "." -> end(Next.SUBJECT);
      case ";" -> end(Next.STEP);
      case "," -> frame.next = Next.OBJECT_OR_STEP;
      case "^" -> frame.inverse = true;
      case "/" -> frame.next = Next.STEP;
      case "|", "!" -> {
        frame.hasChoice = true;
        frame.next = Next.STEP;
      }
      case "*", "+", "?" -> {
        if (!frame.path.isEmpty()) {
          Step last = frame.path.remove(frame.path.size() - 1);
          frame.path.add(new Step(last.property, last.inverse, true));
        }
      }
      case "(" -> frame.parentheses = frame.next == Next.STEP ? 0 : 1;
      case "[" -> {
        String blank = newVariable();
        term(blank);
        enter(new Frame(frame.links, false));
        frame.subject = blank;
        frame.next = Next.STEP;
      }
      case "]" -> {
        end(Next.SUBJECT);
        leave(false);
      }
      default -> {}
    }
  }

  /** A path that still lacks its object leads to any node. */
  private void end(Next then) {
    if (frame.next != Next.END && !frame.path.isEmpty()) {
      link(newVariable());
    }
    frame.expect(then);
  }

  private void term(String term) {
    switch (frame.next) {
      case SUBJECT, END -> {
        frame.subject = term;
        frame.expect(Next.STEP);
      }
      case STEP -> {
        frame.path.add(new Step(term, frame.inverse, false));
        frame.inverse = false;
        frame.next = Next.OBJECT_OR_STEP;
      }
      case OBJECT_OR_STEP -> {
        link(term);
        frame.next = Next.END;
      }
    }
  }

  /** Of a choice, only the step that is being typed says anything, and of a repeat nothing. */
  private void link(String object) {
    List<Step> path = frame.path;
    boolean onwards = path.size() == 2 && path.get(1).repeated && !frame.hasChoice;
    onwards = onwards && !path.get(1).property.equals(CURSOR);
    int steps = onwards ? 1 : path.size();
    String from = frame.subject;
    for (int i = 0; i < steps; i++) {
      Step step = path.get(i);
      String to = i == steps - 1 && !frame.hasChoice ? object : newVariable();
      if (step.property.equals(CURSOR) || !(step.repeated || frame.hasChoice)) {
        frame.links.add(
            new Link(step.inverse ? to : from, step.property, step.inverse ? from : to, onwards));
      }
      from = frame.hasChoice ? from : to;
    }
  }

  private String newVariable() {
    return "? " + unnamed++;
  }

  private String termOf(Word word) {
    String text = word.text();
    if (word.sort() == Sort.CURSOR) {
      return CURSOR;
    } else if (word.sort() == Sort.VARIABLE || text.startsWith("_:")) {
      return "?" + text.substring(1);
    } else if (word.sort() != Sort.NAME || word.isBare()) {
      return text.equals("a") ? Vocabulary.TYPE : text;
    }
    int colon = text.indexOf(':');
    String namespace = prefixes.get(text.substring(0, colon));
    return namespace == null
        ? text
        : Terms.iri(namespace + text.substring(colon + 1).replace("\\", ""));
  }
}
