package org.epitome.coordinator.yarn;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** The JVMs of a job's containers. The site's options are added to, never replaced. */
final class ContainerJava {
  private static final String HOME = "epitome.java.home";

  /** Without it, the application master of Hadoop 3.3 dies on Java 17. */
  private static final String OPENS = "--add-opens=java.base/java.lang=ALL-UNNAMED";

  private static final Pattern TOO_OLD =
      Pattern.compile("Unrecognized option: --add-opens|UnsupportedClassVersionError");

  private ContainerJava() {}

  static void configure(Configuration job) {
    String master = MRJobConfig.MR_AM_COMMAND_OPTS;
    job.set(master, OPENS + " " + job.get(master, MRJobConfig.DEFAULT_MR_AM_COMMAND_OPTS));
    // Hadoop's own way to say so is a placeholder, which a NodeManager of 3.3 hands to the shell.
    job.setBoolean("mapreduce.jvm.add-opens-as-default", false);
    for (String task : List.of(MRJobConfig.MAP_JAVA_OPTS, MRJobConfig.REDUCE_JAVA_OPTS)) {
      // The same stack as the launcher's, so that the same deeply nested documents can be read.
      job.set(task, OPENS + " -Xss8m " + job.get(task, job.get("mapred.child.java.opts", "")));
    }
    String home = job.getTrimmed(HOME, "");
    if (!home.isEmpty()) {
      for (String variables :
          List.of(MRJobConfig.MR_AM_ENV, MRJobConfig.MAP_ENV, MRJobConfig.REDUCE_ENV)) {
        // A JAVA_HOME in the site's list would be joined to this one, as if both were paths.
        String others = job.get(variables, job.get("mapred.child.env", ""));
        job.set(variables, others.replaceAll("(^|,)\\s*JAVA_HOME=[^,]*", ""));
        job.set(variables + ".JAVA_HOME", home);
      }
    }
  }

  /** Words the failure of a container whose Java is too old, if that is what a report tells. */
  static Optional<String> complaint(String diagnostics) {
    return TOO_OLD
        .matcher(diagnostics)
        .results()
        .findFirst()
        .map(
            sign ->
                ("the cluster's containers run a Java older than 17 (%s). Name a newer one with -D"
                        + " %s=FOLDER; docs/cluster.md shows how to send one along")
                    .formatted(sign.group(), HOME));
  }
}
