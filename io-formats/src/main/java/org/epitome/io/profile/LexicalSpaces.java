package org.epitome.io.profile;

import java.math.BigInteger;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;
import org.epitome.io.rdf.Dates;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/**
 * Tells whether a literal's text is one that its datatype allows. Usual values are recognised on
 * their bytes, and Jena judges the rest. A datatype outside XSD and RDF allows any text.
 */
public final class LexicalSpaces {
  private static final Set<String> ANY_TEXT =
      Set.of(Vocabulary.XSD_STRING, LiteralParts.LANG_STRING, LiteralParts.DIR_LANG_STRING);

  private static final Pattern LONG_YEAR = Pattern.compile("\"-?(\\d{10,})");

  /** Loaded when first needed, and by one thread: Jena's datatypes initialize one another. */
  private static final class Loaded {
    static final TypeMapper DATATYPES = TypeMapper.getInstance();
  }

  private LexicalSpaces() {}

  /** Whether every literal of the datatype with this term is valid. */
  public static boolean allowsAnyText(String datatype) {
    boolean builtIn =
        datatype.startsWith(Vocabulary.XSD, 1) || datatype.startsWith(Vocabulary.RDF, 1);
    return !builtIn || ANY_TEXT.contains(datatype);
  }

  /** The test for the literals of the datatype with this term. */
  public static Predicate<TermSlice> of(String datatype) {
    if (allowsAnyText(datatype)) {
      return literal -> true;
    }
    String iri = datatype.substring(1, datatype.length() - 1);
    return literal ->
        TermKinds.isSurelyValid(literal) || (!Dates.isInvalid(literal) && isValid(iri, literal));
  }

  /** Whether a literal is a date whose year XSD allows and Jena cannot hold, as the Big Bang's. */
  public static boolean hasVastYear(String literal) {
    Matcher year = LONG_YEAR.matcher(literal);
    return year.lookingAt()
        && new BigInteger(year.group(1)).bitLength() >= Integer.SIZE
        && LiteralOrder.of(LiteralParts.of(literal).datatype()) == LiteralOrder.DATES;
  }

  private static boolean isValid(String iri, TermSlice literal) {
    if (hasVastYear(literal.toString())) {
      return true;
    }
    RDFDatatype datatype = Loaded.DATATYPES.getTypeByName(iri);
    try {
      return datatype == null || datatype.isValid(LiteralParts.of(literal.toString()).text());
    } catch (NumberFormatException tooLongForJena) {
      return false;
    }
  }
}
