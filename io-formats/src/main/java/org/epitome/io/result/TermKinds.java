package org.epitome.io.result;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.epitome.io.rdf.Dates;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Vocabulary;

/**
 * Sorts terms into a few kinds: IRIs, blank nodes, triple terms, and literals by datatype. A term's
 * kind fits a byte, and a set of kinds a long.
 */
public final class TermKinds {
  public static final String IRI = "iri";
  public static final String BLANK = "blank";
  public static final String TRIPLE = "triple";

  /** A literal of a datatype that has no kind of its own. */
  public static final String LITERAL = "literal";

  /** Not a kind: some literal among these is not known to be valid for its datatype. */
  public static final String UNCHECKED = "unchecked";

  private static final List<String> NAMES =
      List.of(
          ("iri blank triple literal xsd:string rdf:langString rdf:dirLangString xsd:date xsd:dateTime xsd:gYear"
                  + " xsd:gYearMonth xsd:integer xsd:int xsd:long xsd:nonNegativeInteger xsd:positiveInteger"
                  + " xsd:decimal xsd:double xsd:float xsd:boolean xsd:anyURI xsd:time xsd:duration"
                  + " xsd:dateTimeStamp xsd:gMonthDay xsd:short xsd:byte xsd:unsignedInt xsd:unsignedLong"
                  + " xsd:token xsd:language xsd:base64Binary xsd:hexBinary rdf:XMLLiteral rdf:HTML rdf:JSON")
              .split(" "));
  private static final int IRI_KIND = NAMES.indexOf(IRI);
  private static final int BLANK_KIND = NAMES.indexOf(BLANK);
  private static final int TRIPLE_KIND = NAMES.indexOf(TRIPLE);
  private static final int LITERAL_KIND = NAMES.indexOf(LITERAL);
  private static final int STRING_KIND = NAMES.indexOf("xsd:string");
  private static final int LANGUAGE_KIND = NAMES.indexOf("rdf:langString");
  private static final int DIRECTION_KIND = NAMES.indexOf("rdf:dirLangString");
  private static final int FIRST_DATATYPE = DIRECTION_KIND + 1;
  private static final int UNCHECKED_FLAG = Long.SIZE;
  private static final long UNCHECKED_BIT = 1L << (Long.SIZE - 1);
  private static final int MOST_SAFE_DIGITS = 9;

  private static final byte[][] ENDINGS = new byte[NAMES.size()][];

  static {
    for (int kind = FIRST_DATATYPE; kind < ENDINGS.length; kind++) {
      ENDINGS[kind] = ("\"^^<" + datatype(NAMES.get(kind)) + ">").getBytes(UTF_8);
    }
  }

  private TermKinds() {}

  /** The IRI of the datatype that a kind's name, such as {@code xsd:date}, stands for. */
  public static String datatype(String name) {
    return (name.startsWith("xsd:") ? Vocabulary.XSD : Vocabulary.RDF)
        + name.substring("xsd:".length());
  }

  /** The kind of a term that is no literal, without visiting its text. */
  public static byte unlessLiteral(TermTable terms, int term) {
    return (byte)
        (terms.isBlank(term) ? BLANK_KIND : terms.canBeSubject(term) ? IRI_KIND : TRIPLE_KIND);
  }

  public static byte of(TermSlice term) {
    byte[] text = term.bytes();
    int end = term.end();
    if (!term.isLiteral()) {
      return (byte)
          (term.isIri() ? IRI_KIND : text[term.start()] == '_' ? BLANK_KIND : TRIPLE_KIND);
    }
    if (text[end - 1] == '"') {
      return (byte) STRING_KIND;
    }
    if (text[end - 1] != '>') {
      boolean directed = false;
      for (int at = end - 1; text[at] != '@'; at--) {
        directed |= text[at] == '-' && text[at - 1] == '-';
      }
      return (byte) (directed ? DIRECTION_KIND : LANGUAGE_KIND);
    }
    for (int kind = FIRST_DATATYPE; kind < ENDINGS.length; kind++) {
      int quote = end - ENDINGS[kind].length;
      if (quote > term.start()
          && text[quote] == '"'
          && Arrays.equals(text, quote, end, ENDINGS[kind], 0, end - quote)) {
        return (byte) (isSurelyValid(NAMES.get(kind), term, quote) ? kind : kind + UNCHECKED_FLAG);
      }
    }
    return (byte) LITERAL_KIND;
  }

  /** Whether a literal has a datatype with a kind of its own, and a text that plainly fits it. */
  public static boolean isSurelyValid(TermSlice literal) {
    byte kind = of(literal);
    return kind != LITERAL_KIND && kind < UNCHECKED_FLAG;
  }

  /** Errs towards false, so that a shape which demands the datatype always holds. */
  private static boolean isSurelyValid(String kind, TermSlice term, int to) {
    byte[] text = term.bytes();
    int from = term.start() + 1;
    int unsigned = text[from] == '-' ? from + 1 : from;
    int whole = digits(text, unsigned);
    boolean integer = whole > unsigned && whole == to;
    return switch (kind) {
      case "xsd:date", "xsd:dateTime", "xsd:gYear", "xsd:gYearMonth" ->
          whole - unsigned == 4
              && !new String(text, unsigned, 4, ISO_8859_1).equals("0000")
              && !Dates.isInvalid(term);
      case "xsd:integer" -> integer;
      case "xsd:int" -> integer && to - unsigned <= MOST_SAFE_DIGITS;
      case "xsd:long" -> integer && to - unsigned <= 2 * MOST_SAFE_DIGITS;
      case "xsd:nonNegativeInteger" -> integer && unsigned == from;
      case "xsd:positiveInteger" -> integer && text[from] > '0';
      case "xsd:decimal" -> whole > unsigned && fraction(text, whole) == to;
      case "xsd:double", "xsd:float" ->
          whole > unsigned && exponent(text, fraction(text, whole)) == to;
      case "xsd:boolean" ->
          Set.of("true", "false", "0", "1").contains(new String(text, from, to - from, ISO_8859_1));
      default -> false;
    };
  }

  private static int digits(byte[] text, int from) {
    int at = from;
    while (text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at;
  }

  private static int fraction(byte[] text, int from) {
    return text[from] == '.' ? digits(text, from + 1) : from;
  }

  private static int exponent(byte[] text, int from) {
    if (text[from] != 'e' && text[from] != 'E') {
      return from;
    }
    int first = text[from + 1] == '-' || text[from + 1] == '+' ? from + 2 : from + 1;
    int end = digits(text, first);
    return end > first ? end : from;
  }

  /** The set that holds just one kind. Sets are joined by "or". */
  public static long asSet(byte kind) {
    return 1L << (kind & (UNCHECKED_FLAG - 1)) | (kind / UNCHECKED_FLAG) * UNCHECKED_BIT;
  }

  /** A set's names, with spaces between them. */
  public static String names(long set) {
    List<String> names = new ArrayList<>();
    for (int kind = 0; kind < NAMES.size(); kind++) {
      if ((set >>> kind & 1) != 0) {
        names.add(NAMES.get(kind));
      }
    }
    if ((set & UNCHECKED_BIT) != 0) {
      names.add(UNCHECKED);
    }
    return String.join(" ", names);
  }
}
