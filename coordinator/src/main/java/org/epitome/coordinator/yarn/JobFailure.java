package org.epitome.coordinator.yarn;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.mapreduce.TaskID;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.epitome.io.InputException;

/**
 * Why a job ended without its result, in words for the user.
 *
 * @param accident whether the same job might succeed another time
 */
public record JobFailure(String message, boolean accident) {
  private static final Pattern WORDED =
      Pattern.compile("Error: " + Pattern.quote(InputException.class.getName()) + ": (.*)");

  /** Lines of a container's report that say nothing of the cause. */
  private static final Pattern NOISE =
      Pattern.compile(
          "\\s*|\\s+(at |\\.\\.\\.).*|(Last \\d+ bytes|Container id:|Exit code:|log4j:"
              + "|Exception from container|Caused by:|OpenJDK .* warning|For more detailed|\\. Failing).*");

  private static final String ORNAMENTS =
      "\\[\\d{4}-[^\\]]*\\]|Error files?: .*|Failing this attempt\\.Diagnostics: ";

  private static final Pattern CAUSE = Pattern.compile("(?m)^Caused by: (.*)");
  private static final int MOST_LINES = 5;

  public static JobFailure accident(String message) {
    return new JobFailure(message, true);
  }

  static JobFailure killed(ApplicationId id, String diagnostics) {
    return new JobFailure(id + " was killed: " + gist(diagnostics), false);
  }

  /** Takes the diagnostics of the application, and of its failed tasks in the order of failing. */
  static JobFailure failed(ApplicationId id, String diagnostics, Map<TaskID, String> tasks) {
    String cause =
        tasks.entrySet().stream()
            .findFirst()
            .map(task -> task.getKey() + " died: " + gist(task.getValue()))
            .orElse("the job failed: " + gist(diagnostics));
    return worded(tasks.values())
        .or(() -> worded(List.of(diagnostics)))
        .orElse(accident(cause + " (logs: yarn logs -applicationId " + id + ")"));
  }

  /** The failure of a task that could tell what the user must change, so that no retry helps. */
  static Optional<JobFailure> worded(Collection<String> diagnostics) {
    return diagnostics.stream()
        .flatMap(report -> WORDED.matcher(report).results())
        .findFirst()
        .map(match -> match.group(1))
        .or(() -> ContainerJava.complaint(String.join("\n", diagnostics)))
        .map(message -> new JobFailure(message, false));
  }

  private static String gist(String diagnostics) {
    List<String> causes = CAUSE.matcher(diagnostics).results().map(line -> line.group(1)).toList();
    // The last cause of a stack trace says most, and is the first thing that a limit would cut.
    return Stream.concat(causes.stream().skip(Math.max(0, causes.size() - 1)), diagnostics.lines())
        .map(line -> line.replaceAll(ORNAMENTS, ""))
        .filter(line -> !NOISE.matcher(line).matches())
        .map(String::strip)
        .distinct()
        .limit(MOST_LINES)
        .collect(Collectors.joining(" "));
  }
}
