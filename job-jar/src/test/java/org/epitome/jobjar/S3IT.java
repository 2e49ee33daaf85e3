package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.storage.LocalLocation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Input and output through Hadoop's S3 connector, on a server that keeps its bucket in a folder.
 */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(900)
class S3IT {
  private Path folder;
  private Path rdf;
  private Path bucket;
  private Path connector;
  private Script server;
  private LocalYarn yarn;

  @BeforeAll
  @Timeout(900)
  void start(@TempDir Path scratch) throws Exception {
    folder = scratch;
    bucket = Files.createDirectories(folder.resolve("store/bucket"));
    rdf = Files.createDirectory(folder.resolve("rdf"));
    SampleGraph.writeInto(rdf);
    connector = Installations.of("s3-connector", "1");
    String address = "http://127.0.0.1:" + Sockets.freePort();
    Path settings =
        Files.writeString(
            folder.resolve("s3.properties"),
            """
            s3proxy.endpoint=%s
            s3proxy.authorization=aws-v2-or-v4
            s3proxy.identity=someone
            s3proxy.credential=something
            s3proxy.ignore-unknown-headers=true
            jclouds.provider=filesystem
            jclouds.filesystem.basedir=%s
            """
                .formatted(address, bucket.getParent()));
    String line = "java -XX:TieredStopAtLevel=1 -cp %s/* org.gaul.s3proxy.Main --properties %s";
    server =
        Script.start(
            Map.of(), List.of(Script.words(line, Installations.of("s3-server", "1"), settings)));
    SiteFiles site =
        SiteFiles.local(folder.resolve("site"))
            .set(
                "core",
                """
                fs.s3a.endpoint=%s
                fs.s3a.endpoint.region=us-east-1
                fs.s3a.path.style.access=true
                fs.s3a.access.key=someone
                fs.s3a.secret.key=something
                """
                    .formatted(address))
            .set("yarn", "yarn.nodemanager.admin-env=AWS_EC2_METADATA_DISABLED=true");
    yarn =
        new LocalYarn(
            folder.resolve("cluster"),
            Map.of(
                "EPITOME_CLUSTER_CONF",
                site.folder().toString(),
                "EPITOME_CLASSPATH",
                connector + "/*",
                "AWS_EC2_METADATA_DISABLED",
                "true"));
    server.runUntil(
        () -> (Files.readString(server.outFile()) + server.errors()).contains("Started"));
    String upload = "java -cp %s/conf:%s/*:%s/* org.apache.hadoop.fs.FsShell -put -d %s %s";
    Object[] words =
        Script.words(
            upload,
            yarn.folder(),
            Installations.of("hadoop", "3.3.6"),
            connector,
            rdf,
            "s3a://bucket/rdf");
    Script.start(Map.of(), List.of(words)).output();
  }

  @AfterAll
  void stop() throws Exception {
    if (server != null) {
      server.kill();
    }
    if (yarn != null) {
      yarn.stop();
    }
  }

  @Test
  void aClusterLoadsFromS3IntoS3AndAnEmbeddedRunSummarizesThat() throws Exception {
    String load = "load s3a://bucket/rdf -o s3a://bucket/graph --shards 2";
    yarn.epitome(load + " --cluster -D epitome.small.input=0 -libjars %s", jars()).output();
    yarn.epitome("summarize s3a://bucket/graph -o s3a://bucket/out --kind weak").output();

    assertSameAsEmbedded("graph", "load %s --shards 2");
    assertSameAsEmbedded("out", "summarize %s --kind weak");
    assertThat(yarn.epitome("export s3a://bucket/out --to json").output()).isNotEmpty();
  }

  @Test
  void aClusterReplacesAResultThatLacksItsMarkerWhichReadersRefuse() throws Exception {
    Path half = Files.createDirectory(bucket.resolve("half"));
    Files.writeString(half.resolve("summary.nt"), "");
    Files.writeString(half.resolve("_UNFINISHED"), "");
    assertThat(yarn.epitome("export s3a://bucket/half --to json").complaint())
        .contains("stats.json");

    String line = "summarize s3a://bucket/rdf -o s3a://bucket/half --extents --cluster -libjars %s";
    yarn.epitome(line, jars()).output();

    assertSameAsEmbedded("half", "summarize %s --extents");
  }

  private String jars() throws IOException {
    try (Stream<Path> jars = Files.list(connector)) {
      return jars.map(Path::toString)
          .filter(jar -> jar.matches(".*/(com.amazonaws|org.apache.hadoop|joda-time)[^/]*"))
          .collect(Collectors.joining(","));
    }
  }

  private void assertSameAsEmbedded(String name, String line) throws IOException {
    Results.assertSame(
        new LocalLocation(bucket.resolve(name)), Results.embedded(folder, line, rdf));
    assertThat(bucket).isDirectoryNotContaining("glob:**/.epitome-*");
  }
}
