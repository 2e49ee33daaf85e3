package org.epitome.io.rdf.json;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.SyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Parses the JSON documents of a text, one after the other. The libraries at hand give a value no
 * line, and cannot go on after a broken document.
 */
public final class JsonTrees {
  private static final int END = -1;
  private static final int BUFFER = 1 << 11;
  private static final int LONGEST_WORD = 10_000;
  private static final int KEYS_SHARED = 1 << 14;
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?0*\\d{1,9})?");

  private final Reader in;
  private final Runnable progress;
  private final boolean onePerLine;
  private final long heap;
  private final char[] buffer;
  private final StringBuilder word = new StringBuilder();
  private final Map<String, String> keys = new HashMap<>();
  private int at;
  private int end;
  private int line = 1;
  private long column = 1;
  private long heapNeeded;
  private @Nullable StringBuilder recording;

  /**
   * Prepares to parse.
   *
   * @param progress told of each value
   * @param onePerLine whether a line break ends a document
   * @param heap the bytes that one document may take
   */
  public JsonTrees(Reader in, Runnable progress, boolean onePerLine, long heap) {
    this(in, progress, onePerLine, heap, BUFFER);
  }

  private JsonTrees(Reader in, Runnable progress, boolean onePerLine, long heap, int buffered) {
    this.buffer = new char[buffered];
    this.in = in;
    this.progress = progress;
    this.onePerLine = onePerLine;
    this.heap = heap;
  }

  /** The one document of a text. */
  public static Json parse(String text) throws IOException {
    String unmarked = text.startsWith("\ufeff") ? text.substring(1) : text;
    JsonTrees trees = new JsonTrees(new StringReader(unmarked), () -> {}, false, Limits.jsonHeap());
    Json document = trees.next();
    trees.expectEnd();
    return document;
  }

  /** The tree of an item of {@link PackedItems}. */
  static Json parseAgain(String item, int line) {
    JsonTrees trees =
        new JsonTrees(
            new StringReader(item + " "),
            () -> {},
            false,
            Long.MAX_VALUE,
            Math.min(BUFFER, item.length() + 1));
    trees.line = line;
    try {
      return trees.value(1, false);
    } catch (IOException e) {
      throw new AssertionError("it was parsed before", e);
    }
  }

  /** Whether more than white space, and the byte-order marks of joined files, is left. */
  public boolean hasNext() throws IOException {
    while (skipBlanks() == '\n' || peek() == '\ufeff') {
      take();
    }
    return peek() != END;
  }

  public void expectEnd() throws IOException {
    if (hasNext()) {
      throw error("text follows the end of the JSON document");
    }
  }

  /** The next document, which is an object or an array. */
  public Json next() throws IOException {
    if (!hasNext() || (peek() != '{' && peek() != '[')) {
      throw unexpected("'{' or '['");
    }
    heapNeeded = 0;
    recording = null;
    return value(0, true);
  }

  /** Leaves out the rest of the line, after an error in it. */
  public void skipLine() throws IOException {
    while (peek() != END && peek() != '\n') {
      take();
    }
  }

  private Json value(int depth, boolean holdsNodes) throws IOException {
    int first = skipBlanks();
    int start = line;
    progress.run();
    need(Limits.HEAP_PER_JSON_PART);
    if (first == '"') {
      String text = string();
      need(Limits.HEAP_PER_JSON_CHARACTER * text.length());
      return new Json.Text(text, start);
    }
    if (first != '{' && first != '[') {
      return numberOrWord();
    }
    if (depth == Limits.NESTING) {
      throw Limits.tooDeep(line, column);
    }
    take();
    if (first == '[' && holdsNodes) {
      return new Json.Array(packedItems(depth + 1), start);
    }
    if (first == '[') {
      List<Json> items = new ArrayList<>();
      while (continues(']', items.isEmpty())) {
        items.add(value(depth + 1, false));
      }
      return new Json.Array(List.copyOf(items), start);
    }
    need(Limits.HEAP_PER_JSON_PART);
    List<Json.Member> members = new ArrayList<>();
    while (continues('}', members.isEmpty())) {
      String key = key();
      members.add(new Json.Member(key, value(depth + 1, depth == 0 && key.endsWith("graph"))));
    }
    return new Json.Members(List.copyOf(members), start);
  }

  private List<Json> packedItems(int depth) throws IOException {
    PackedItems items = new PackedItems();
    StringBuilder text = new StringBuilder();
    while (continues(']', items.isEmpty())) {
      skipBlanks();
      int start = line;
      long before = heapNeeded;
      text.setLength(0);
      recording = text;
      value(depth, false);
      recording = null;
      heapNeeded = before;
      need(items.pack(text, start));
    }
    return items;
  }

  private void need(long bytes) throws SyntaxException {
    heapNeeded += bytes;
    if (heapNeeded > heap) {
      throw Limits.jsonTooLarge(line, heap);
    }
  }

  private boolean continues(char closing, boolean first) throws IOException {
    if (skipBlanks() == closing) {
      take();
      return false;
    }
    if (!first) {
      expect(',', "',' or '" + closing + "'");
    }
    return true;
  }

  private String key() throws IOException {
    if (skipBlanks() != '"') {
      throw unexpected("a key in double quotes");
    }
    need(Limits.HEAP_PER_JSON_PART);
    String key = string();
    expect(':', "':'");
    String shared = keys.get(key);
    if (shared != null) {
      return shared;
    }
    need(Limits.HEAP_PER_JSON_CHARACTER * key.length());
    if (keys.size() < KEYS_SHARED) {
      keys.put(key, key);
    }
    return key;
  }

  private String string() throws IOException {
    take();
    word.setLength(0);
    for (int c; (c = takePlain()) != '"'; ) {
      if (c < ' ') {
        throw unexpected("the end of the string");
      }
      take();
      word.append(c == '\\' ? escape() : (char) c);
    }
    take();
    return word.toString();
  }

  /** Adds to the word what stands for itself in the buffer, and peeks at what follows. */
  private int takePlain() throws IOException {
    int from = at;
    while (at < end && buffer[at] >= ' ' && buffer[at] != '"' && buffer[at] != '\\') {
      at++;
    }
    word.append(buffer, from, at - from);
    if (recording != null) {
      recording.append(buffer, from, at - from);
    }
    column += at - from;
    return peek();
  }

  private char escape() throws IOException {
    int known = "\"\\/bfnrtu".indexOf(peek());
    if (known < 0) {
      throw unexpected("an escape such as \\n");
    }
    if (take() != 'u') {
      return "\"\\/\b\f\n\r\t".charAt(known);
    }
    int code = 0;
    for (int i = 0; i < 4; i++) {
      if (!HexFormat.isHexDigit(peek())) {
        throw unexpected("a hexadecimal digit");
      }
      code = code << 4 | HexFormat.fromHexDigit(take());
    }
    return (char) code;
  }

  private Json numberOrWord() throws IOException {
    long start = column;
    word.setLength(0);
    while (Character.isLetterOrDigit(peek()) || "+-.".indexOf(peek()) >= 0) {
      if (word.append(take()).length() > LONGEST_WORD) {
        throw error("a number is longer than the limit of " + LONGEST_WORD + " digits");
      }
    }
    String text = word.toString();
    if (text.isEmpty() || peek() == END) {
      throw unexpected("a value");
    }
    if (text.equals("true") || text.equals("false")) {
      return new Json.Bool(text.equals("true"), line);
    }
    if (text.equals("null")) {
      return new Json.Null(line);
    }
    if (!NUMBER.matcher(text).matches()) {
      throw new SyntaxException(line, start, "broken JSON: " + text + " is not a value");
    }
    return new Json.Numeral(new BigDecimal(text), line);
  }

  private void expect(char sign, String expected) throws IOException {
    if (skipBlanks() != sign) {
      throw unexpected(expected);
    }
    take();
  }

  private SyntaxException unexpected(String expected) throws IOException {
    int c = peek();
    if (c == END) {
      return error("the JSON does not end; the file may be cut short");
    }
    String found =
        c == '\n' ? "the end of the line" : c < ' ' ? "U+%04X".formatted(c) : "'%c'".formatted(c);
    return error("broken JSON: expected " + expected + ", but found " + found);
  }

  private SyntaxException error(String cause) {
    return new SyntaxException(line, column, cause);
  }

  private int skipBlanks() throws IOException {
    int c;
    while ((c = peek()) == ' ' || c == '\t' || c == '\r' || (c == '\n' && !onePerLine)) {
      take();
    }
    return c;
  }

  private int peek() throws IOException {
    if (at == end) {
      end = Math.max(0, in.read(buffer));
      at = 0;
    }
    return at < end ? buffer[at] : END;
  }

  /** Takes the character that was just peeked at. */
  private char take() {
    char c = buffer[at++];
    if (recording != null) {
      recording.append(c);
    }
    column++;
    if (c == '\n') {
      line++;
      column = 1;
    }
    return c;
  }
}
