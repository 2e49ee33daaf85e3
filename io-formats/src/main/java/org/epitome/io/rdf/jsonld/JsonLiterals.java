package org.epitome.io.rdf.jsonld;

import static java.util.Objects.requireNonNullElse;

import com.apicatalog.jcs.Jcs;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The literals that JSON's own values stand for. */
final class JsonLiterals {
  private static final String BOOLEAN = Vocabulary.XSD + "boolean";
  private static final String DOUBLE = Vocabulary.XSD + "double";
  private static final String FLOAT = Vocabulary.XSD + "float";
  private static final String INTEGER = Vocabulary.XSD + "integer";
  private static final String JSON = Vocabulary.RDF + "JSON";
  private static final BigDecimal LEAST_DOUBLE = BigDecimal.TEN.pow(21);
  private static final ThreadLocal<DecimalFormat> SCIENTIFIC =
      ThreadLocal.withInitial(
          () -> new DecimalFormat("0.0##############E0", new DecimalFormatSymbols(Locale.ENGLISH)));

  private JsonLiterals() {}

  /** The literal for a value; the language counts only for a string without a type. */
  static Expanded.Value of(Json value, @Nullable String type, Json.Text language)
      throws SyntaxException {
    int line = value.line();
    if ("@json".equals(type)) {
      return new Expanded.Value(canonical(value), JSON, "", line);
    }
    if (value instanceof Json.Bool bool) {
      return new Expanded.Value(
          String.valueOf(bool.value()), requireNonNullElse(type, BOOLEAN), "", line);
    }
    if (value instanceof Json.Numeral numeral) {
      return number(numeral.value(), type, line);
    }
    String text = value.text("a @value that is neither a number nor a boolean");
    return type != null
        ? new Expanded.Value(text, type, "", line)
        : new Expanded.Value(
            text, null, language.value(), language.line() > 0 ? language.line() : line);
  }

  private static Expanded.Value number(BigDecimal number, @Nullable String type, int line) {
    if (DOUBLE.equals(type)
        || FLOAT.equals(type)
        || number.abs().compareTo(LEAST_DOUBLE) >= 0
        || (number.scale() > 0 && number.doubleValue() % 1 != 0)) {
      return new Expanded.Value(
          SCIENTIFIC.get().format(number), requireNonNullElse(type, DOUBLE), "", line);
    }
    // Writing out 1e-999999999 to cut off its fraction would never end.
    String digits =
        number.abs().compareTo(BigDecimal.ONE) < 0 ? "0" : number.toBigInteger().toString();
    return new Expanded.Value(digits, requireNonNullElse(type, INTEGER), "", line);
  }

  /** The one text of a value, by RFC 8785. */
  static String canonical(Json value) {
    return Jcs.canonize(Standard.of(value));
  }

  /** Apart, so that the provider is looked up only for a document that has JSON literals. */
  private static final class Standard {
    private static final JsonProvider PROVIDER = JsonProvider.provider();

    static JsonValue of(Json value) {
      if (value instanceof Json.Members members) {
        JsonObjectBuilder object = PROVIDER.createObjectBuilder();
        members.all().forEach(member -> object.add(member.key(), of(member.value())));
        return object.build();
      }
      if (value instanceof Json.Array array) {
        JsonArrayBuilder items = PROVIDER.createArrayBuilder();
        array.items().forEach(item -> items.add(of(item)));
        return items.build();
      }
      if (value instanceof Json.Text text) {
        return PROVIDER.createValue(text.value());
      }
      if (value instanceof Json.Numeral numeral) {
        return PROVIDER.createValue(numeral.value());
      }
      if (value instanceof Json.Bool bool) {
        return bool.value() ? JsonValue.TRUE : JsonValue.FALSE;
      }
      return JsonValue.NULL;
    }
  }
}
