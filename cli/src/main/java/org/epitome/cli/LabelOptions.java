package org.epitome.cli;

import java.util.function.Consumer;
import org.epitome.api.Input;
import picocli.CommandLine.Option;

/** Which labels a result gets, and from where. */
final class LabelOptions {
  @Option(
      names = "--lang",
      paramLabel = "TAG",
      split = ",",
      description = "The languages of labels, the most wanted first (default: en).")
  private String[] languages = {};

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "An ontology or other RDF, read for its labels alone. May be repeated.")
  private String[] files = {};

  boolean isGiven() {
    return languages.length > 0 || files.length > 0;
  }

  /** Passes on those that were given. */
  void applyTo(Consumer<String[]> setLanguages, Consumer<Input> setFiles) {
    if (languages.length > 0) {
      setLanguages.accept(languages);
    }
    if (files.length > 0) {
      setFiles.accept(Input.of(files));
    }
  }
}
