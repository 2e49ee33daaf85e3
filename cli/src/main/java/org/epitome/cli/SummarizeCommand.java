package org.epitome.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epitome.api.EpitomeException;
import org.epitome.api.Kind;
import org.epitome.api.Saturation;
import org.epitome.api.Summarizer;
import org.epitome.api.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    description = "Group a graph's nodes into blocks, and write the graph of those blocks.",
    footer = {
      "  epitome summarize examples/library.ttl -o out",
      "  epitome summarize dump.nt.gz -o out --kind fb --depth 2 --extents",
      "  epitome summarize data.nt schema.ttl -o out --kind strong --saturate",
      "  epitome summarize wikidata/ -o out --type-property wdt:P31 --generic-properties rdfs:label"
    })
final class SummarizeCommand extends JobCommand {
  @Option(
      names = "--kind",
      paramLabel = "KIND",
      converter = KindByLabel.class,
      description = {
        "What the nodes of a block share (default: typed-strong).",
        "  strong, weak              property cliques",
        "  typed-strong, typed-weak  types, or else cliques",
        "  types                     types alone",
        "  fw, bw, fb                outgoing, incoming or all paths"
      })
  private Kind kind = Kind.TYPED_STRONG;

  @Option(
      names = "--depth",
      paramLabel = "K",
      description = "For fw, bw and fb: stop after K rounds (default: when nothing splits).")
  private @Nullable Integer depth;

  @Option(names = "--ignore-types", description = "For fw, bw and fb: look at data triples alone.")
  private boolean ignoreTypes;

  @Option(
      names = "--generic-properties",
      paramLabel = "IRI",
      split = ",",
      description = "Properties that stay in the summary but do not decide blocks.")
  private String[] genericProperties = {};

  @Option(
      names = "--type-property",
      paramLabel = "IRI",
      description = "A property that gives a type, besides rdf:type. May be repeated.")
  private String[] typeProperties = {};

  @Option(
      names = "--generalize-types",
      arity = "0..1",
      fallbackValue = "0",
      paramLabel = "L",
      preprocessor = AttachedValue.class,
      description = "For the kinds with types: group by their ancestors of level L (default: 0).")
  private @Nullable Integer typeLevel;

  @Option(
      names = "--saturate",
      arity = "0..1",
      fallbackValue = "auto",
      paramLabel = "WAY",
      preprocessor = AttachedValue.class,
      description = "Summarize with all that the RDFS schema implies: auto, direct or shortcut.")
  private @Nullable Saturation saturation;

  @Option(names = "--extents", description = "Also write the block of every node, in extents.nt.")
  private boolean extents;

  @Option(
      names = "--subclass-property",
      paramLabel = "IRI",
      description =
          "For the profile: gives a superclass, besides rdfs:subClassOf. May be repeated.")
  private String[] subclassProperties = {};

  @Option(names = "--no-profile", description = "Leave out the profile by class, and its labels.")
  private boolean noProfile;

  @Mixin private LabelOptions labels;
  @Spec private CommandSpec command;

  @Override
  Job job() {
    if (noProfile && (labels.isGiven() || subclassProperties.length > 0)) {
      throw new IllegalArgumentException(
          "--lang, --labels and --subclass-property are for the profile, which --no-profile leaves out");
    }
    Summarizer summarizer =
        Summarizer.of(kind)
            .ignoreTypes(ignoreTypes)
            .genericProperties(genericProperties)
            .typeProperties(typeProperties)
            .subclassProperties(subclassProperties)
            .profile(!noProfile)
            .extents(extents);
    labels.applyTo(summarizer::languages, summarizer::labels);
    if (depth != null) {
      summarizer.depth(depth);
    }
    if (typeLevel != null) {
      summarizer.generalizeTypes(typeLevel);
    }
    if (saturation != null) {
      summarizer.saturate(saturation);
    }
    return (input, output, execution) -> table(summarizer.run(input, output, execution));
  }

  private ResultTable table(Summary summary) throws EpitomeException {
    ResultTable table =
        new ResultTable()
            .warnings(summary.warnings())
            .row("graph", ResultTable.size(summary.triples(), summary.nodes()))
            .row(
                "kind",
                kind.label()
                    + (depth == null ? "" : ", depth " + depth)
                    + summary
                        .saturation()
                        .map(way -> ", saturated (" + way.name().toLowerCase(Locale.ROOT) + ")")
                        .orElse(""))
            .row(
                "summary",
                ResultTable.size(summary.summaryTriples(), summary.summaryNodes())
                    + " ("
                    + ResultTable.count(summary.blocks(), "block")
                    + ", "
                    + ResultTable.count(summary.summaryNodes() - summary.blocks(), "schema node")
                    + ")")
            .row("supersteps", String.valueOf(summary.supersteps()));
    if (!noProfile && summary.saturation().equals(Optional.of(Saturation.SHORTCUT))) {
      table.row("profile", "of the stated triples; --saturate=direct profiles the saturation");
    }
    summary.suggestedTypeProperty().ifPresent(type -> table.row("try", commandWith(type)));
    return table;
  }

  /** This command again, for a shell, with a type property. */
  private String commandWith(String typeProperty) {
    List<String> words =
        new ArrayList<>(command.root().commandLine().getParseResult().originalArgs());
    words.remove("--overwrite");
    int end = words.contains("--") ? words.indexOf("--") : words.size();
    words.addAll(end, List.of("--type-property", typeProperty, "--overwrite"));
    return words.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .map(Errors::printable)
        .collect(Collectors.joining(" ", "epitome ", ""));
  }

  static final class KindByLabel implements ITypeConverter<Kind> {
    @Override
    public Kind convert(String label) {
      Map<String, Kind> kinds = new LinkedHashMap<>();
      Arrays.stream(Kind.values()).forEach(kind -> kinds.put(kind.label(), kind));
      Kind kind = kinds.get(label.toLowerCase(Locale.ROOT));
      if (kind == null) {
        throw new TypeConversionException(
            "'" + label + "' is not one of " + String.join(", ", kinds.keySet()));
      }
      return kind;
    }
  }
}
