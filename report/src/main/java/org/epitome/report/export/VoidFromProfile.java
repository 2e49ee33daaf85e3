package org.epitome.report.export;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfiledClass;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.shapes.Thresholds;

/**
 * Writes a VoID description in Turtle, as query editors read it: in each class's partition its
 * properties, and in each of those the classes, datatypes and languages of the values. Each link
 * from a class to a class is a linkset too.
 */
final class VoidFromProfile {
  private static final Map<String, String> PREFIXES =
      Map.of(
          "void", TurtleTerms.VOID, "void-ext", "http://ldf.fi/void-ext#", "rdfs", Vocabulary.RDFS);

  private final Profile profile;
  private final Thresholds thresholds;
  private final String dataset;
  private final TurtleTerms terms;
  private final Writer out;

  /** By class, the node of its partition. */
  private final Map<String, String> partitions = new LinkedHashMap<>();

  VoidFromProfile(
      Profile profile, Map<String, String> prefixes, ExportOptions options, Writer out) {
    this.profile = profile;
    this.thresholds = options.thresholds();
    this.dataset = options.dataset().map(Terms::iri).orElse("_:dataset");
    this.terms = new TurtleTerms(PREFIXES, prefixes, profile.labels());
    this.out = out;
    long typed = profile.typedNodes();
    profile.classes().stream()
        .filter(type -> thresholds.isSupported(type.instances(), typed))
        .forEach(type -> partitions.put(type.term(), "_:partition" + partitions.size()));
  }

  void write() throws IOException {
    Population all = profile.describeAll();
    partitions.keySet().forEach(terms::of);
    all.properties().forEach(use -> terms.of(use.property()));
    profile.groups().stream()
        .filter(NodeGroup::isLiteral)
        .forEach(group -> terms.of(group.datatype()));
    out.write(terms.declarations("@prefix %s: %s .\n"));
    out.write("\n" + dataset + " a void:Dataset ;\n  void:triples " + all.triples());
    out.write(" ;\n  void:distinctSubjects " + all.subjects());
    out.write(" ;\n  void:classes " + profile.classes().size());
    out.write(" ;\n  void:properties " + all.properties().size());
    for (PropertyProfile use : all.properties()) {
      beginProperty(use);
      out.write(" ]");
    }
    out.write(" .\n");
    for (ProfiledClass type : profile.classes()) {
      if (partitions.containsKey(type.term())) {
        writeClass(type.term(), profile.describe(type));
      }
    }
    writeLabels(all);
  }

  private void beginProperty(PropertyProfile use) throws IOException {
    out.write(" ;\n  void:propertyPartition [ void:property " + terms.of(use.property()));
    out.write(" ; void:triples " + use.triples() + " ; void:distinctSubjects " + use.subjects());
  }

  private void writeClass(String type, Population instances) throws IOException {
    String partition = partitions.get(type);
    out.write("\n" + dataset + " void:classPartition " + partition + " .\n");
    out.write(
        partition + " void:class " + terms.of(type) + " ; void:entities " + instances.nodes());
    out.write(" ; void:triples " + instances.triples());
    StringBuilder linksets = new StringBuilder();
    for (PropertyProfile use : instances.properties()) {
      if (!thresholds.isSupported(use.subjects(), instances.nodes())) {
        continue;
      }
      beginProperty(use);
      Map<String, Long> classes = use.classes();
      classes.keySet().retainAll(partitions.keySet());
      classes.values().removeIf(triples -> !thresholds.isSupported(triples, use.triples()));
      writeParts("void:classPartition [ void:class ", classes, terms::of);
      writeParts("void-ext:datatypePartition [ void-ext:datatype ", use.datatypes(), terms::of);
      writeParts(
          "void-ext:languagePartition [ void-ext:language ", use.languages(), TurtleTerms::quoted);
      out.write(" ]");
      classes.forEach(
          (target, triples) ->
              linksets.append(
                  dataset
                      + " void:subset [ a void:Linkset ; void:subjectsTarget "
                      + partition
                      + " ; void:linkPredicate "
                      + terms.of(use.property())
                      + " ; void:objectsTarget "
                      + partitions.get(target)
                      + " ; void:triples "
                      + triples
                      + " ] .\n"));
    }
    out.append(" .\n").append(linksets);
  }

  private void writeParts(String opening, Map<String, Long> triples, UnaryOperator<String> written)
      throws IOException {
    for (Map.Entry<String, Long> part : triples.entrySet()) {
      out.write(" ;\n    " + opening + written.apply(part.getKey()));
      out.write(" ; void:triples " + part.getValue() + " ]");
    }
  }

  private void writeLabels(Population all) throws IOException {
    Set<String> named = new TreeSet<>(partitions.keySet());
    all.properties().forEach(use -> named.add(use.property()));
    for (String term : named) {
      Optional<String> label = profile.labels().of(term);
      if (label.isPresent()) {
        out.write(terms.of(term) + " rdfs:label " + TurtleTerms.quoted(label.get()) + " .\n");
      }
    }
  }
}
