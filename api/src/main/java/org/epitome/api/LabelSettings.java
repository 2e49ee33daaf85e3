package org.epitome.api;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.label.LabelChoice;
import org.epitome.io.label.LabelFiles;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Which labels a result gets, and from where besides its graph. */
final class LabelSettings {
  private LabelChoice choice = LabelChoice.ENGLISH;
  private @Nullable Input files;

  void languages(String... tags) {
    choice = LabelChoice.of(Stream.of(tags).map(String::strip).toList());
  }

  void files(Input input) {
    files = input;
  }

  LabelChoice choice() {
    return choice;
  }

  /** To be called before the job, so that a bad file costs no time. */
  LabelFiles read(Storage storage) throws IOException {
    if (files == null) {
      return LabelFiles.none(choice);
    }
    GraphSource source = files.open(storage);
    LabelFiles labels = LabelFiles.of(source.read(1, ReadListener.NONE), choice);
    source.warnings().forEach(files::warn);
    if (labels.isEmpty()) {
      throw new InputException(
          files.locate(storage).stream().map(Location::toString).collect(Collectors.joining(", "))
              + ": no IRI has a label there, by rdfs:label, skos:prefLabel or the like");
    }
    return labels;
  }
}
