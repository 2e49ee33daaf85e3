package org.epitome.io.rdf.problem;

/** How much is read before an input is refused. */
public final class Limits {
  /** The bytes of a line, or the characters of any other syntax between two triples. */
  public static final int LENGTH = 128 << 20;

  /** The characters of a JSON-LD file, which is read whole before it gives a triple. */
  public static final int JSON_LENGTH = 1 << 30;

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

  public static SyntaxException tooLong(long line, int limit) {
    return new SyntaxException(
            line, 0, "a statement is longer than the limit of " + (limit >> 20) + " MiB")
        .forGood();
  }

  public static SyntaxException tooDeep(long line, long column) {
    return new SyntaxException(line, column, "nested deeper than the limit of " + NESTING);
  }
}
