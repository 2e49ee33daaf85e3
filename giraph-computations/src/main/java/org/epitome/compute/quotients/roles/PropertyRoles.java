package org.epitome.compute.quotients.roles;

import java.util.List;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Vocabulary;

/** The role of each property of a graph, by its number. */
public final class PropertyRoles implements ShardValue {
  private static final int TYPE = 1;
  private static final int SCHEMA = 2;
  private static final int GENERIC = 4;

  private final byte[] flags;

  /** Takes choices that are canonical terms. */
  public PropertyRoles(TermTable properties, PropertyChoices choices) {
    flags = new byte[properties.size()];
    mark(properties, List.of(Vocabulary.TYPE), TYPE);
    mark(properties, choices.types(), TYPE);
    mark(properties, Vocabulary.SCHEMA_PROPERTIES, SCHEMA);
    mark(properties, choices.generic(), GENERIC);
  }

  private void mark(TermTable properties, List<String> terms, int flag) {
    for (String term : terms) {
      int property = properties.find(term);
      if (property >= 0) {
        flags[property] = (byte) (flags[property] | flag);
      }
    }
  }

  public int count() {
    return flags.length;
  }

  public boolean isData(int property) {
    return (flags[property] & (TYPE | SCHEMA)) == 0;
  }

  public boolean isType(int property) {
    return (flags[property] & TYPE) != 0;
  }

  public boolean isSchema(int property) {
    return (flags[property] & SCHEMA) != 0;
  }

  public boolean isGeneric(int property) {
    return (flags[property] & GENERIC) != 0;
  }

  public boolean hasGeneric() {
    return IntStream.range(0, count()).anyMatch(this::isGeneric);
  }

  /** Whether it is a data property that counts for grouping. */
  public boolean isDecidingData(int property) {
    return flags[property] == 0;
  }

  public boolean isGenericData(int property) {
    return flags[property] == GENERIC;
  }

  /** Whether it gives a type that counts for grouping. */
  public boolean isDecidingType(int property) {
    return flags[property] == TYPE;
  }
}
