package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.epitome.api.Equivalence;
import org.epitome.api.Execution;
import org.epitome.api.Input;
import org.epitome.api.Output;
import org.epitome.api.Summarizer;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.SmallFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands and options of the manual, as they are typed. */
@Tag("slow")
class CommandsIT extends SampleCluster {
  private static final Path LIBRARY = Script.ROOT.resolve("examples/library.ttl");

  @ParameterizedTest
  @ValueSource(strings = {"mine -k 4 --max-size 5 --extents", "group"})
  void aCommandWritesWhatItDoesEmbedded(String command) throws Exception {
    String out = home + "/" + command.replaceFirst(" .*", "");

    yarn.epitome(command + " %s/rdf -o %s --cluster", home, out).output();

    Results.assertSame(yarn.locate(out), Results.embedded(local, command + " %s", rdf));
  }

  @Test
  void chosenGraphsAreReadAndListedAsTheyAreEmbedded() throws Exception {
    String quads = "<x:a> <x:p> <x:b> <x:g> .\n<x:b> <x:q> <x:c> <x:h> .\n<x:c> <x:r> <x:a> .\n";
    Path file = Files.writeString(local.resolve("quads.nq"), quads);
    String line = "summarize %s --graph x:g --graph default";

    yarn.epitome(line + " -o %s/chosen --cluster -D epitome.small.input=0", file, home).output();

    Path embedded = Results.embedded(local, line, file);
    Results.assertSame(yarn.locate(home + "/chosen"), embedded);
    assertThat(embedded.resolve("graphs.json"))
        .hasBinaryContent(SmallFiles.read(yarn.locate(home + "/chosen/graphs.json")));
  }

  @Test
  void saturateWritesWhatItDoesEmbedded() throws Exception {
    yarn.epitome("saturate %s -o %s/all.nt --cluster", LIBRARY, home).output();

    assertThat(Results.embedded(local, "saturate %s", LIBRARY))
        .hasBinaryContent(SmallFiles.read(yarn.locate(home + "/all.nt")));
  }

  @Test
  void anUpdateInPlaceWritesWhatItDoesEmbedded() throws Exception {
    Path shop = Script.ROOT.resolve("examples/shop.ttl");
    Path patch = Script.ROOT.resolve("examples/shop.rdfp");
    String graph = home + "/updated";
    String update = "update %s --add %s --new-blank-nodes --patch %s";
    yarn.epitome("load %s --shards 3 -o %s", shop, graph).output();

    String inPlace = update + " -o %s --overwrite --cluster --workers 2";
    assertThat(yarn.epitome(inPlace, graph, LIBRARY, patch, graph).output())
        .anyMatch(line -> line.matches("removed +3 triples"));
    Path stored = Results.embedded(local, "load %s --shards 3", shop);
    Results.assertSame(yarn.locate(graph), Results.embedded(local, update, stored, LIBRARY, patch));
  }

  @Test
  void aUsersEquivalenceIsSentToTheWorkers() throws Exception {
    Path classes = Files.createDirectory(local.resolve("classes"));
    String source = Script.ROOT.resolve("examples/CharacteristicSets.java").toString();
    String[] arguments = {"-proc:none", "-d", classes.toString(), source};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    Path expected = local.resolve("custom");

    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      Object example = loader.loadClass("CharacteristicSets").getConstructor().newInstance();
      Summarizer summarizer = Summarizer.of((Equivalence) example).extents(true);
      Execution cluster = Execution.cluster(yarn.cluster(yarn.hadoop()));
      summarizer.run(Input.of(home + "/rdf"), Output.to(home + "/custom"), cluster);
      summarizer.run(Input.of(rdf), Output.to(expected));
    }

    Results.assertSame(yarn.locate(home + "/custom"), expected);
  }

  @Test
  void aDetachedRunIsPublishedByTheCluster() throws Exception {
    Path out = local.resolve("detached");
    Path relative = Path.of("").toAbsolutePath().relativize(out);
    String line = "summarize %s/rdf -o %s --kind weak --cluster --workers 1 --detach -files %s";

    List<String> printed = yarn.epitome(line, home, relative, LIBRARY).output();

    assertThat(out).doesNotExist();
    assertThat(printed).hasSize(1);
    assertThat(yarn.fateOf(ApplicationId.fromString(printed.get(0))))
        .isEqualTo(FinalApplicationStatus.SUCCEEDED);
    Results.assertSame(
        new LocalLocation(out), Results.embedded(local, "summarize %s --kind weak", rdf));
    assertThat(yarn.settingsOf(yarn.lastApplication()).get("mapreduce.job.cache.files"))
        .contains("library.ttl");
    assertThat(yarn.epitome(line, home, out, LIBRARY).complaint()).contains("--overwrite");
  }

  @Test
  void anOldJavaIsNamedAndOneThatIsSentAlongTakesItsPlace() throws Exception {
    // What Java 8 answers.
    Path old = javaHome("old", "echo 'Unrecognized option: --add-opens=java.base' >&2; exit 1");
    Path site = local.resolve("old-site");
    SiteFiles.copyOf(yarn.folder().resolve("conf"), site)
        .set(
            "mapred",
            "yarn.app.mapreduce.am.env=A=b,JAVA_HOME=%1$s\nmapreduce.map.env=JAVA_HOME=%1$s"
                .formatted(old));
    javaHome("jdk", "exec '" + System.getProperty("java.home") + "/bin/java' \"$@\"");
    Path archive = local.resolve("jdk.tar.gz");
    Script.start(Map.of(), List.of("tar", "-czf", archive, "-C", local, "jdk")).output();
    String line = "summarize %s -o %s/java --cluster --workers 1 --hadoop-conf %s";

    assertThat(yarn.epitome(line, LIBRARY, home, site).complaint())
        .contains("a Java older than 17", "epitome.java.home");
    String along = " -archives %s#java -D epitome.java.home=java/jdk";
    yarn.epitome(line + along, LIBRARY, home, site, archive).output();

    Results.assertSame(
        yarn.locate(home + "/java"), Results.embedded(local, "summarize %s", LIBRARY));
  }

  private Path javaHome(String name, String script) throws Exception {
    Path java = Files.createDirectories(local.resolve(name + "/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\n" + script + "\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    return local.resolve(name);
  }
}
