package org.epitome.io.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.LiteralParts;

/**
 * Writes what the nodes of a group have in common as the last cells of its row. Two nodes are in
 * one group exactly when these texts are equal.
 */
public final class GroupTrait {
  static final String COLUMNS = "sort types block datatype language";

  /** The numbers of a type triple's property and class. */
  public record Type(long property, long type) {}

  private GroupTrait() {}

  /** For a sort that says it all. */
  public static String of(NodeGroup.Sort sort) {
    return cells(sort, "", "", "", "");
  }

  /** Takes the types in any order, and sorts them. */
  public static String typed(List<Type> types) {
    types.sort(Comparator.comparingLong(Type::property).thenComparingLong(Type::type));
    StringBuilder pairs = new StringBuilder();
    for (Type type : types) {
      pairs.append(pairs.isEmpty() ? "" : " ").append(type.property).append(':').append(type.type);
    }
    return cells(NodeGroup.Sort.TYPED, pairs.toString(), "", "", "");
  }

  public static String block(long high, long low) {
    byte[] term = BlockIris.newBuffer();
    BlockIris.write(high, low, term, 0);
    return cells(NodeGroup.Sort.BLOCK, "", new String(term, UTF_8), "", "");
  }

  /** For the literals that end as this one does. */
  public static String literals(LiteralParts literal, boolean valid) {
    NodeGroup.Sort sort = valid ? NodeGroup.Sort.LITERAL : NodeGroup.Sort.INVALID;
    return cells(sort, "", "", literal.datatype(), literal.language());
  }

  private static String cells(
      NodeGroup.Sort sort, String types, String block, String datatype, String language) {
    return String.join(
        "\t", sort.name().toLowerCase(Locale.ROOT), types, block, datatype, language);
  }
}
