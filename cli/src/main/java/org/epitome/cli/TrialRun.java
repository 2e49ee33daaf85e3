package org.epitome.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.epitome.api.Execution;

/**
 * Runs the common commands on a tiny graph, so that the launcher can record the classes they load.
 */
public final class TrialRun {
  private static final String GRAPH =
      """
      <urn:a> a <urn:A> ; <urn:p> <urn:b> ; <urn:q> [ <urn:r> 1 ] .
      <urn:b> a <urn:B> .
      """;
  private static final String QUERY =
      """
      SELECT ?a (COUNT(DISTINCT ?b) AS ?n) {
        ?a a <urn:A> ; <urn:p> ?b . ?b a <urn:B>
        OPTIONAL { ?a <urn:q>/<urn:r> ?c } FILTER NOT EXISTS { ?b <urn:r> 2 }
      } GROUP BY ?a ORDER BY ?n
      """;

  /** A word that begins with {@code @} names a file in the folder. */
  private static final List<String> COMMANDS =
      List.of(
          "summarize @graph.ttl -o @summary --kind fb --extents",
          "generate --triples 3000 -o @generated.nt",
          "summarize @generated.nt -o @default",
          "load @graph.ttl -o @graph",
          "update @graph --remove @generated.nt -o @updated",
          "mine @graph -o @patterns --extents",
          "query @graph -q @query.rq --summary @summary",
          "query @graph -q @query.rq --patterns @patterns",
          "traverse @graph --from <urn:A> --path ^a/[<urn:q>]/(<urn:p>&<urn:p>) --summary @summary");

  private TrialRun() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Logging.configure(false);
    boolean succeeded = run(Path.of(arguments[0]));
    Execution.prepareExit();
    System.exit(succeeded ? 0 : 1);
  }

  static boolean run(Path folder) throws IOException {
    Files.writeString(folder.resolve("graph.ttl"), GRAPH);
    Files.writeString(folder.resolve("query.rq"), QUERY);
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return COMMANDS.stream()
        .allMatch(command -> Main.run(nowhere, nowhere, words(command, folder)) == 0);
  }

  private static String[] words(String command, Path folder) {
    return Arrays.stream(command.split(" "))
        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
        .toArray(String[]::new);
  }
}
