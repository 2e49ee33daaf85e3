package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epitome.io.storage.LocalLocation;
import org.epitome.testing.RealData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three NodeManagers that share nothing but HDFS. The site files say where things are and how large
 * a node is; every timeout, heartbeat and JVM option is Hadoop's own.
 */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(1200)
class SeveralHostsIT {
  private static final List<String> NODES = List.of("node1", "node2", "node3");
  private static final Path HADOOP = Script.ROOT.resolve("local-cluster/target");

  private final Hosts hosts = new Hosts();
  private final Map<String, Script> daemons = new LinkedHashMap<>();
  private Path folder;
  private Path disk;
  private Path conf;

  @BeforeAll
  @Timeout(900)
  void start(@TempDir Path scratch) throws Exception {
    assumeTrue(Hosts.arePossible() || System.getenv("CI") != null, "namespaces need root");
    folder = scratch;
    disk = Files.createDirectory(folder.resolve("disk"));
    conf = siteFiles().folder();
    hosts.create(folder, disk, NODES);
    startDaemons(Hosts.HEAD, "head");
    for (String node : NODES) {
      startDaemons(node, "node");
    }
    for (Script daemon : daemons.values()) {
      daemon.runUntil(() -> Files.readString(daemon.outFile()).contains("started"));
    }
  }

  private SiteFiles siteFiles() throws IOException {
    SiteFiles site = SiteFiles.empty(folder.resolve("conf"));
    Path logging = Script.ROOT.resolve("cluster-conf/local/log4j.properties");
    Files.copy(logging, site.folder().resolve(logging.getFileName()));
    for (String pages : List.of("hdfs", "datanode", "static")) {
      Files.createDirectories(site.folder().resolve("webapps/" + pages));
    }
    Files.writeString(
        site.folder().resolve("capacity-scheduler.xml"),
        """
        <configuration>
        <property><name>yarn.scheduler.capacity.root.queues</name><value>default</value></property>
        <property><name>yarn.scheduler.capacity.root.default.capacity</name><value>100</value></property>
        </configuration>
        """);
    return site.set("core", "fs.defaultFS=hdfs://head:8020\nhadoop.tmp.dir=" + disk)
        .set("hdfs", "dfs.replication=1")
        .set(
            "yarn",
            """
            yarn.resourcemanager.hostname=head
            yarn.nodemanager.aux-services=mapreduce_shuffle
            yarn.nodemanager.resource.memory-mb=3072
            yarn.nodemanager.vmem-check-enabled=false
            yarn.nodemanager.log-dirs=%s/logs
            """
                .formatted(disk))
        .set(
            "mapred",
            "mapreduce.framework.name=yarn\nmapreduce.application.classpath=%s,%s/lib/*"
                .formatted(site.folder(), HADOOP));
  }

  private void startDaemons(String host, String role) throws IOException {
    String line =
        "java -Xmx768m -XX:TieredStopAtLevel=1 --add-opens java.base/java.lang=ALL-UNNAMED"
            + " -Depitome.log.level=INFO -cp %s:%s/lib/*:%s/local-cluster.jar"
            + " org.epitome.localcluster.Daemons %s";
    Map<String, String> variables = Map.of("JAVA_HOME", System.getProperty("java.home"));
    daemons.put(host, hosts.start(host, variables, line, conf, HADOOP, HADOOP, role));
  }

  @AfterAll
  void stop() {
    hosts.close();
  }

  @Test
  @Order(1)
  void aRealGraphIsSummarizedToTheBytesOfAnEmbeddedRun() throws Exception {
    Path museum = RealData.file("museum-npg.nt.gz");
    fileShell("-put %s /", museum);

    epitome("summarize hdfs:///museum-npg.nt.gz -o hdfs:///museum --extents --workers 3").output();

    assertSame("/museum", Results.embedded(folder, "summarize %s --extents", museum));
  }

  @Test
  @Order(2)
  void aFileOnTheClientsDiskIsOutOfReach() throws Exception {
    hosts.run(Hosts.HEAD, "cp %s %s", Script.ROOT.resolve("examples/shop.ttl"), disk);

    Script run = epitome("load %s/shop.ttl -o hdfs:///shop -D epitome.small.input=0", disk);

    assertThat(run.complaint()).contains("the cluster's nodes cannot see " + disk + "/shop.ttl");
  }

  @Test
  @Order(3)
  void aRunWithCheckpointsSurvivesAHostThatIsCutOff() throws Exception {
    Path rdf = Files.createDirectory(folder.resolve("rdf"));
    SampleGraph.writeInto(rdf);
    fileShell("-put %s /rdf", rdf);
    String options = " --kind fb --extents";
    Script run =
        epitome("summarize hdfs:///rdf -o hdfs:///fb --workers 3 --checkpoint-every 20" + options);
    run.runUntil(() -> daemons.get(Hosts.HEAD).errors().contains("/20.complete"));

    hosts.cutOff(hostToLose());

    run.output();
    assertThat(run.errors()).contains("going on from the checkpoint");
    JsonObject stats = assertSame("/fb", Results.embedded(folder, "summarize %s" + options, rdf));
    assertThat(stats.get("resumedFrom").getAsInt()).isGreaterThanOrEqualTo(20);
  }

  /** The worst one is that of the application master, if it has a task too. */
  private String hostToLose() {
    List<String> withTasks = hostsOf("YarnChild");
    return hostsOf("MRAppMaster").stream()
        .filter(withTasks::contains)
        .findFirst()
        .orElse(withTasks.get(0));
  }

  private List<String> hostsOf(String task) {
    return NODES.stream()
        .filter(
            node ->
                daemons
                    .get(node)
                    .process()
                    .descendants()
                    .anyMatch(child -> child.info().commandLine().orElse("").contains(task)))
        .toList();
  }

  private Script epitome(String line, Object... values) throws IOException {
    return hosts.start(
        Hosts.HEAD,
        Map.of("HADOOP_CONF_DIR", conf.toString()),
        "%s " + line + " --cluster",
        Lists.asList(Script.ROOT.resolve("scripts/epitome"), values).toArray());
  }

  private void fileShell(String line, Object... values) throws Exception {
    hosts.run(
        Hosts.HEAD,
        "java -XX:TieredStopAtLevel=1 -cp %s:%s/lib/* org.apache.hadoop.fs.FsShell " + line,
        Lists.asList(conf, HADOOP, values).toArray());
  }

  private JsonObject assertSame(String result, Path expected) throws Exception {
    Path copy = folder.resolve("copy-" + result.substring(1));
    fileShell("-get %s %s", result, copy);
    return Results.assertSame(new LocalLocation(copy), expected);
  }
}
