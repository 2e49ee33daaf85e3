package org.epitome.coordinator.yarn;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
      Pattern.compile(Pattern.quote(InputException.class.getName()) + ": (.*)");

  /** Lines of a container's report that say nothing of the cause. */
  private static final Pattern NOISE =
      Pattern.compile(
          "\\s*|\\s+(at |\\.\\.\\.).*|(Last \\d+ bytes of|Error file|Container id:|Exception from container).*");

  private static final int MOST_LINES = 5;

  static JobFailure killed(ApplicationId id, String diagnostics) {
    return new JobFailure(id + " was killed: " + gist(diagnostics), false);
  }

  /** Takes the diagnostics of the application, and of its failed tasks in the order of failing. */
  static JobFailure failed(ApplicationId id, String diagnostics, Map<TaskID, String> tasks) {
    for (String report : tasks.values()) {
      Matcher worded = WORDED.matcher(report);
      if (worded.find()) {
        return new JobFailure(worded.group(1), false);
      }
    }
    String cause =
        tasks.entrySet().stream()
            .findFirst()
            .map(task -> task.getKey() + " died: " + gist(task.getValue()))
            .orElse("the job failed: " + gist(diagnostics));
    return new JobFailure(cause + " (logs: yarn logs -applicationId " + id + ")", true);
  }

  private static String gist(String diagnostics) {
    return diagnostics
        .lines()
        .map(line -> line.replaceFirst("^\\[\\d{4}-[^\\]]*\\]", ""))
        .filter(line -> !NOISE.matcher(line).matches())
        .map(String::strip)
        .distinct()
        .limit(MOST_LINES)
        .collect(Collectors.joining(" "));
  }
}
