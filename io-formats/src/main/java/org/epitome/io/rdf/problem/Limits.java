package org.epitome.io.rdf.problem;

/** How much is read before an input is refused. */
public final class Limits {
  /** The bytes of a line, or the characters of any other syntax between two triples. */
  public static final int LENGTH = 128 << 20;

  /** The bytes of a JSON-LD context that is a file of its own. */
  public static final int SMALL_FILE = 32 << 20;

  /**
   * The bytes of heap that a key or a value of JSON takes on its way to triples. An object takes
   * two.
   */
  public static final long HEAP_PER_JSON_PART = 120;

  /** The same for each character of a string, which may be copied into a longer IRI. */
  public static final long HEAP_PER_JSON_CHARACTER = 3;

  /** Brackets or elements inside each other. */
  public static final int NESTING = 1000;

  /** Archives and compression inside each other. */
  public static final int WRAPPERS = 8;

  /** The characters that one XML entity stands for. */
  public static final int XML_ENTITY = 1 << 20;

  /** The uses of XML entities in a file. */
  public static final int XML_ENTITIES = 10_000_000;

  /** The characters that the XML entities of a file stand for. */
  public static final int XML_ENTITY_LENGTH = 400_000_000;

  private Limits() {}

  public static SyntaxException tooLong(long line) {
    return new SyntaxException(
            line, 0, "a statement is longer than the limit of " + (LENGTH >> 20) + " MiB")
        .forGood();
  }

  /** The bytes of heap that one JSON document may take. The rest is for the graph. */
  public static long jsonHeap() {
    return Runtime.getRuntime().maxMemory() / 2;
  }

  public static SyntaxException jsonTooLarge(long line, long heap) {
    return new SyntaxException(
            line,
            0,
            "a JSON document is parsed in memory, and this one needs more than the limit of "
                + (heap >> 20)
                + " MiB, half of the heap; give Java a larger one with -Xmx, or save the data as line-delimited JSON-LD or N-Triples")
        .forGood();
  }

  public static SyntaxException tooDeep(long line, long column) {
    return new SyntaxException(line, column, "nested deeper than the limit of " + NESTING);
  }
}
