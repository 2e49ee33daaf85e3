package org.epitome.localcluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.hdfs.protocol.HdfsConstants.DatanodeReportType;
import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.hadoop.hdfs.server.namenode.NameNode;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.metrics2.lib.DefaultMetricsSystem;
import org.apache.hadoop.service.Service;
import org.apache.hadoop.util.StringUtils;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.nodemanager.NodeManager;
import org.apache.hadoop.yarn.server.resourcemanager.ResourceManager;

/** Runs Hadoop's four daemons in this JVM until it is told to end. */
public final class LocalCluster {
  private static final Duration LONGEST_START = Duration.ofMinutes(3);

  private LocalCluster() {}

  /**
   * Takes the folder of templates and the cluster's folder, whose {@code conf} must be on the class
   * path. The file {@code ready} appears there when jobs can be submitted.
   */
  public static void main(String[] arguments) {
    try {
      start(Path.of(arguments[0]), Path.of(arguments[1]));
    } catch (Exception | Error e) {
      System.err.print(StringUtils.stringifyException(e));
      System.exit(1); // The daemons that did start would keep the JVM alive.
    }
  }

  private static void start(Path templates, Path folder) throws Exception {
    ConfFolder.write(templates, folder);
    DefaultMetricsSystem.setMiniClusterMode(true);
    Runtime.getRuntime().addShutdownHook(new Thread(LocalCluster::endContainers));

    Configuration hdfs = new HdfsConfiguration();
    if (!Files.exists(folder.resolve("data/dfs/name/current"))) {
      NameNode.format(new Configuration(hdfs));
    }
    NameNode names = NameNode.createNameNode(new String[0], new Configuration(hdfs));
    DataNode.createDataNode(new String[0], new Configuration(hdfs));
    ResourceManager resources = startService(new ResourceManager());
    startService(new NodeManager());

    long deadline = System.nanoTime() + LONGEST_START.toNanos();
    while (names.isInSafeMode()
        || names.getRpcServer().getDatanodeReport(DatanodeReportType.LIVE).length == 0
        || resources.getResourceScheduler().getNumClusterNodes() == 0) {
      if (System.nanoTime() - deadline > 0) {
        throw new TimeoutException("the DataNode or the NodeManager did not report");
      }
      Thread.sleep(50);
    }
    FileSystem files = FileSystem.get(hdfs);
    files.mkdirs(files.getHomeDirectory());
    announce(folder, new YarnConfiguration(hdfs));
  }

  private static <S extends Service> S startService(S service) {
    service.init(new YarnConfiguration(new JobConf()));
    service.start();
    return service;
  }

  private static void announce(Path folder, Configuration settings) throws IOException {
    String text =
        """
        running
        HDFS  %s
        YARN  pages at http://%s
        logs  %s
        """
            .formatted(
                FileSystem.getDefaultUri(settings),
                settings.get(YarnConfiguration.RM_WEBAPP_ADDRESS),
                folder.resolve("logs"));
    Files.move(Files.writeString(folder.resolve("ready.new"), text), folder.resolve("ready"));
  }

  /** Containers have sessions of their own, and would outlive this process. */
  private static void endContainers() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
  }
}
