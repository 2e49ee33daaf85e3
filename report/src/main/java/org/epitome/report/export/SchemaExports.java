package org.epitome.report.export;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.label.TermLabels;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.Terms;
import org.epitome.report.shapes.ShapeSet;
import org.epitome.report.shapes.ShapesFromBlocks;
import org.epitome.report.shapes.ShapesFromProfile;
import org.epitome.report.shapes.Thresholds;

/**
 * The exports that tell a graph's schema. They come from the summary's profile. Without one, VoID
 * and shapes come from its blocks, and say what a new run would add.
 */
final class SchemaExports {
  private static final int MARKDOWN_TOP = 20;

  private final SummaryFolder folder;
  private final ExportOptions options;
  private final Writer out;
  private final Map<String, String> prefixes;
  private final Optional<Profile> profile;

  SchemaExports(SummaryFolder folder, ExportOptions options, Writer out) throws IOException {
    this.folder = folder;
    this.options = options;
    this.out = out;
    this.prefixes = folder.stats().graph().prefixes();
    this.profile =
        options.thresholds().equals(Thresholds.NONE)
            ? ProfileFolder.read(folder)
            : Optional.of(ProfileFolder.require(folder));
  }

  /** After the shortcut only the blocks know the saturation's classes and properties. */
  void writeVoid() throws IOException {
    if (profile.isPresent() && !lacksSaturation()) {
      begin("# %s\n", caveat());
      new VoidFromProfile(profile.get(), prefixes, options, out).write();
      return;
    }
    String uncounted = "The shortcut to a saturation counts no triples; --saturate=direct does.";
    if (!options.thresholds().equals(Thresholds.NONE)) {
      throw new InputException(folder + ": " + uncounted);
    }
    begin("# %s\n", profile.isPresent() ? Optional.of(uncounted) : caveat());
    VoidFromBlocks.write(folder, options.dataset().map(Terms::iri).orElse("[]"), out);
  }

  void writeShacl() throws IOException {
    ShaclText text = new ShaclText(shapes(), options.open(), prefixes, labels());
    begin("# %s\n", caveat());
    text.write(out);
  }

  void writeShex() throws IOException {
    ShexText text = new ShexText(shapes(), options.open(), prefixes, labels());
    begin("# %s\n", caveat());
    text.write(out);
  }

  void writeMarkdown() throws IOException {
    Profile required = profile.isPresent() ? profile.get() : ProfileFolder.require(folder);
    begin("<!-- %s -->\n", Optional.empty());
    new MarkdownSchema(required, prefixes, options.top().orElse(MARKDOWN_TOP))
        .write(options.title(), folder.stats(), out);
    out.write(caveat().map(sentence -> "\n" + sentence + "\n").orElse(""));
  }

  private ShapeSet shapes() throws IOException {
    return profile.isPresent()
        ? ShapesFromProfile.of(profile.get(), options.thresholds())
        : ShapesFromBlocks.of(folder);
  }

  private TermLabels labels() {
    return profile.map(Profile::labels).orElse(TermLabels.NONE);
  }

  private boolean lacksSaturation() {
    return folder.stats().saturation().isPresent()
        && profile.filter(stored -> !stored.stats().saturated()).isPresent();
  }

  private Optional<String> caveat() {
    if (lacksSaturation()) {
      return Optional.of(
          "This describes the stated triples; with --saturate=direct it describes the saturation.");
    }
    return profile.isPresent()
        ? Optional.empty()
        : Optional.of("The summary " + ProfileFolder.MISSING + ".");
  }

  private void begin(String comment, Optional<String> remark) throws IOException {
    out.write(comment.formatted(Export.MARK));
    out.write(remark.map(comment::formatted).orElse(""));
  }
}
