package org.epitome.io.rdf.json;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epitome.io.rdf.problem.SyntaxException;

/** A JSON value as it was written. */
public sealed interface Json {
  /** Where the value begins, counted from 1. */
  int line();

  /** A string, without its quotes and escapes. */
  record Text(String value, int line) implements Json {}

  /** A number, with all its digits. */
  record Numeral(BigDecimal value, int line) implements Json {}

  /** True or false. */
  record Bool(boolean value, int line) implements Json {}

  /** The word null. */
  record Null(int line) implements Json {}

  /** Values in their order. */
  record Array(List<Json> items, int line) implements Json {}

  /** A key of an object with its value. */
  record Member(String key, Json value) {}

  /** An object. Its keys may repeat. */
  record Members(List<Member> all, int line) implements Json {
    /** The members in their order. Of a repeated key the last value stands. */
    public Map<String, Json> toMap() {
      Map<String, Json> map = new LinkedHashMap<>();
      all.forEach(member -> map.put(member.key(), member.value()));
      return map;
    }
  }

  /** An array's items, or else the value alone. */
  default List<Json> items() {
    return List.of(this);
  }

  /** The value as a string, which it must be since it is {@code what}. */
  default String text(String what) throws SyntaxException {
    if (this instanceof Text text) {
      return text.value();
    }
    throw error(what + " must be a string");
  }

  /** The value as a boolean, which it must be since it is {@code what}. */
  default boolean truth(String what) throws SyntaxException {
    if (this instanceof Bool bool) {
      return bool.value();
    }
    throw error(what + " must be true or false");
  }

  /** The value as an object, which it must be since it is {@code what}. */
  default Members members(String what) throws SyntaxException {
    if (this instanceof Members members) {
      return members;
    }
    throw error(what + " must be an object");
  }

  default SyntaxException error(String cause) {
    return new SyntaxException(line(), 0, cause);
  }
}
