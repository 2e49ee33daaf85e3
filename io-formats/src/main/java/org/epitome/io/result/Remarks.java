package org.epitome.io.result;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.epitome.io.manifest.Inline;
import org.epitome.io.rdf.problem.Findings;

/**
 * What did not stop a run but may not be what the user meant.
 *
 * @param warnings the job's, and then those of reading
 * @param input the counts of what reading found, which {@code docs/input.md} describes
 */
@Inline
public record Remarks(List<String> warnings, JsonObject input) {
  /** To be called once the input has been read. */
  public static Remarks of(List<String> warnings, Findings findings) {
    return new Remarks(
        Stream.concat(warnings.stream(), findings.messages(Findings.REJECTED).stream()).toList(),
        findings.toJson());
  }
}
