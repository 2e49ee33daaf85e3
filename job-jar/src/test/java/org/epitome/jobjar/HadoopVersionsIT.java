package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clusters whose daemons, masters and tasks are all of an older Hadoop. */
@Tag("slow")
@Timeout(900)
class HadoopVersionsIT {
  @ParameterizedTest
  @ValueSource(strings = {"3.3.6", "3.4.1"})
  void theLauncherLoadsAndHadoopJarSummarizes(String version, @TempDir Path folder)
      throws Exception {
    Path rdf = Files.createDirectory(folder.resolve("rdf"));
    SampleGraph.writeInto(rdf);
    Path jars = Installations.of("hadoop", version);
    LocalYarn yarn =
        new LocalYarn(folder.resolve("cluster"), Map.of("EPITOME_CLUSTER_LIB", jars.toString()));
    try {
      yarn.epitome("load %s -o hdfs:///graph --shards 1 --cluster -D epitome.small.input=0", rdf)
          .output();
      String line = "jar %s summarize hdfs:///graph -o hdfs:///out --extents";
      yarn.script(Script.words(line, LocalYarn.JOB_JAR)).output();

      assertThat(yarn.folder().resolve("lib/org.apache.hadoop.hadoop-common-" + version + ".jar"))
          .exists();
      assertThat(yarn.applications()).hasSize(2);
      Results.assertSame(
          yarn.locate("hdfs:///out"), Results.embedded(folder, "summarize %s --extents", rdf));
    } finally {
      yarn.stop();
    }
  }
}
