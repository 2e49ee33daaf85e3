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
import org.apache.hadoop.hdfs.server.namenode.NameNode;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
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
    Daemons.orExit(() -> start(Path.of(arguments[0]), Path.of(arguments[1])));
  }

  private static void start(Path templates, Path folder) throws Exception {
    ConfFolder.write(templates, folder);
    NameNode names = Daemons.startHdfs();
    ResourceManager resources = Daemons.startResourceManager();
    Daemons.startNode();

    long deadline = System.nanoTime() + LONGEST_START.toNanos();
    while (names.isInSafeMode()
        || names.getRpcServer().getDatanodeReport(DatanodeReportType.LIVE).length == 0
        || resources.getResourceScheduler().getNumClusterNodes() == 0) {
      if (System.nanoTime() - deadline > 0) {
        throw new TimeoutException("the DataNode or the NodeManager did not report");
      }
      Thread.sleep(50);
    }
    Configuration hdfs = new HdfsConfiguration();
    FileSystem files = FileSystem.get(hdfs);
    files.mkdirs(files.getHomeDirectory());
    announce(folder, new YarnConfiguration(hdfs));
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
}
