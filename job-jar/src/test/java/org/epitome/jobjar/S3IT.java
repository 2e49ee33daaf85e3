package org.epitome.jobjar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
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

/** Input and output through Hadoop's S3 connector, on a server that keeps its bucket in memory. */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(900)
class S3IT {
  private static final Pattern KEY = Pattern.compile("<Key>([^<]*[^/<])</Key>");

  private final HttpClient http = HttpClient.newHttpClient();
  private Path folder;
  private Path rdf;
  private String bucket;
  private Path connector;
  private Script server;
  private LocalYarn yarn;

  @BeforeAll
  @Timeout(900)
  void start(@TempDir Path scratch) throws Exception {
    folder = scratch;
    rdf = Files.createDirectory(folder.resolve("rdf"));
    SampleGraph.writeInto(rdf);
    connector = Installations.of("s3-connector", "1");
    String address = "http://127.0.0.1:" + Sockets.freePort();
    bucket = address + "/bucket";
    Path settings =
        Files.writeString(
            folder.resolve("s3.properties"),
            """
            s3proxy.endpoint=%s
            s3proxy.authorization=none
            s3proxy.ignore-unknown-headers=true
            jclouds.provider=transient
            jclouds.identity=someone
            jclouds.credential=something
            """
                .formatted(address));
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
    send("PUT", "", BodyPublishers.noBody());
    for (String name : rdf.toFile().list()) {
      send("PUT", "/rdf/" + name, BodyPublishers.ofFile(rdf.resolve(name)));
    }
  }

  private byte[] send(String method, String path, BodyPublisher body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(bucket + path))
            .version(HttpClient.Version.HTTP_1_1)
            .method(method, body)
            .build();
    HttpResponse<byte[]> response = http.send(request, BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).as("%s %s", method, path).isEqualTo(200);
    return response.body();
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
    send("PUT", "/half/summary.nt", BodyPublishers.noBody());
    send("PUT", "/half/_UNFINISHED", BodyPublishers.noBody());
    assertThat(yarn.epitome("export s3a://bucket/half --to json").complaint())
        .contains("stats.json");

    String line = "summarize s3a://bucket/rdf -o s3a://bucket/half --extents --cluster -libjars %s";
    yarn.epitome(line, jars()).output();

    assertSameAsEmbedded("half", "summarize %s --extents");
  }

  @Test
  void aGraphOnS3IsUpdatedInPlaceByACluster() throws Exception {
    Path shop = Script.ROOT.resolve("examples/shop.ttl");
    Path patch = Script.ROOT.resolve("examples/shop.rdfp");
    yarn.epitome("load %s -o s3a://bucket/shop --shards 2", shop).output();
    yarn.epitome(
            "update s3a://bucket/shop --patch %s -o s3a://bucket/shop --overwrite --cluster -libjars %s",
            patch, jars())
        .output();

    Path stored = Results.embedded(folder, "load %s --shards 2", shop);
    Results.assertSame(
        download("shop"), Results.embedded(folder, "update %s --patch %s", stored, patch));
  }

  private String jars() throws IOException {
    try (Stream<Path> jars = Files.list(connector)) {
      return jars.map(Path::toString)
          .filter(jar -> jar.matches(".*/(com.amazonaws|org.apache.hadoop|joda-time)[^/]*"))
          .collect(Collectors.joining(","));
    }
  }

  private void assertSameAsEmbedded(String name, String line) throws Exception {
    Results.assertSame(download(name), Results.embedded(folder, line, rdf));
  }

  private LocalLocation download(String name) throws Exception {
    String listing = new String(send("GET", "", BodyPublishers.noBody()), UTF_8);
    assertThat(listing).doesNotContain(".epitome-");
    Path copy = Files.createDirectory(folder.resolve(name));
    for (String key : KEY.matcher(listing).results().map(found -> found.group(1)).toList()) {
      if (key.startsWith(name + "/")) {
        Files.write(folder.resolve(key), send("GET", "/" + key, BodyPublishers.noBody()));
      }
    }
    return new LocalLocation(copy);
  }
}
