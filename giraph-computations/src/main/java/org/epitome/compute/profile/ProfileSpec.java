package org.epitome.compute.profile;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.label.LabelChoice;
import org.epitome.io.term.PrefixedNames;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Vocabulary;

/**
 * What decides the content of a profile. Properties are named as the user did.
 *
 * @param typeProperties those that give a type besides rdf:type
 * @param subclassProperties those that give a superclass besides rdfs:subClassOf
 */
public record ProfileSpec(
    List<String> typeProperties, List<String> subclassProperties, LabelChoice labels) {

  public List<String> typeTerms(Map<String, String> prefixes) {
    return terms(Vocabulary.TYPE, typeProperties, prefixes);
  }

  public List<String> subclassTerms(Map<String, String> prefixes) {
    return terms(Vocabulary.SUB_CLASS_OF, subclassProperties, prefixes);
  }

  private static List<String> terms(
      String usual, List<String> names, Map<String, String> prefixes) {
    Stream<String> others = names.stream().map(name -> PrefixedNames.expand(name, prefixes));
    return Stream.concat(Stream.of(usual), others.sorted()).distinct().toList();
  }

  /** By a property's number, whether it gives a superclass. */
  boolean[] givesSuperclass(ShardVertex vertex) throws IOException {
    TermTable properties = vertex.shard().properties();
    boolean[] gives = new boolean[properties.size()];
    subclassTerms(vertex.host().graph().info().prefixes()).stream()
        .mapToInt(properties::find)
        .filter(p -> p >= 0)
        .forEach(p -> gives[p] = true);
    return gives;
  }
}
