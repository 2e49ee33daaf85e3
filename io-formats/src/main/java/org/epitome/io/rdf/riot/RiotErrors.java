package org.epitome.io.rdf.riot;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.RuntimeIOException;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.shared.JenaException;
import org.epitome.io.rdf.problem.SyntaxException;

/** Turns the unchecked exceptions of Jena's parsers into checked ones. */
public final class RiotErrors {
  /** Some parsing, by Jena or with its terms. */
  public interface Parsing {
    void run() throws IOException;
  }

  private RiotErrors() {}

  public static void translating(Parsing parser) throws IOException {
    try {
      parser.run();
    } catch (RiotParseException e) {
      throw new SyntaxException(e.getLine(), e.getCol(), String.valueOf(e.getOriginalMessage()));
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (RuntimeIOException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    } catch (JenaException | AtlasException | IllegalArgumentException e) {
      // The last is how the tokenizer fails to word some of its own errors.
      throw new SyntaxException(0, 0, String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      throw new SyntaxException(0, 0, "nested too deeply for the stack of this thread");
    }
  }
}
