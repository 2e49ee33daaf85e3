package org.epitome.cli;

import java.util.Arrays;
import java.util.Collections;

/** The entry point of {@code hadoop jar epitome-job.jar}, where jobs run on the cluster. */
public final class HadoopMain {
  private HadoopMain() {}

  public static void main(String[] arguments) {
    System.setProperty(ClusterOptions.ALWAYS, "true");
    Main.main(commandFirst(arguments));
  }

  /** Hadoop's users may put the generic options before the command, which is where they belong. */
  static String[] commandFirst(String... arguments) {
    int command = 0;
    while (command < arguments.length && arguments[command].matches("-(D.*|[a-z][a-zA-Z]+)")) {
      command += arguments[command].matches("-D.+") ? 1 : 2;
    }
    String[] moved = arguments.clone();
    if (command < arguments.length) {
      Collections.rotate(Arrays.asList(moved).subList(0, command + 1), 1);
    }
    return moved;
  }
}
