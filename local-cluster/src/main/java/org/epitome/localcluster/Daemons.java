package org.epitome.localcluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DFSConfigKeys;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.hdfs.server.datanode.DataNode;
import org.apache.hadoop.hdfs.server.namenode.NameNode;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.metrics2.lib.DefaultMetricsSystem;
import org.apache.hadoop.service.Service;
import org.apache.hadoop.util.StringUtils;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.nodemanager.NodeManager;
import org.apache.hadoop.yarn.server.resourcemanager.ResourceManager;

/** Starts Hadoop's daemons in this JVM, by the settings on the class path. */
public final class Daemons {
  private Daemons() {}

  /** Plays one host of several: a {@code node} has a NodeManager, a {@code head} all else. */
  public static void main(String[] arguments) {
    orExit(
        () -> {
          if (List.of(arguments).equals(List.of("node"))) {
            startNode();
          } else {
            startHdfs();
            startResourceManager();
          }
          System.out.println("started");
        });
  }

  interface Start {
    void run() throws Exception;
  }

  static void orExit(Start start) {
    try {
      start.run();
    } catch (Exception | Error e) {
      System.err.print(StringUtils.stringifyException(e));
      System.exit(1); // The daemons that did start would keep the JVM alive.
    }
  }

  static NameNode startHdfs() throws IOException {
    DefaultMetricsSystem.setMiniClusterMode(true); // Several daemons share this JVM.
    Configuration hdfs = new HdfsConfiguration();
    String names = hdfs.get(DFSConfigKeys.DFS_NAMENODE_NAME_DIR_KEY);
    if (!Files.exists(Path.of(names.replaceFirst("^file://", ""), "current"))) {
      NameNode.format(new Configuration(hdfs));
    }
    NameNode nameNode = NameNode.createNameNode(new String[0], new Configuration(hdfs));
    DataNode.createDataNode(new String[0], new Configuration(hdfs));
    return nameNode;
  }

  static ResourceManager startResourceManager() {
    return start(new ResourceManager());
  }

  static void startNode() {
    // Containers have sessions of their own, and would outlive this process.
    Runnable endContainers =
        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(new Thread(endContainers));
    start(new NodeManager());
  }

  private static <S extends Service> S start(S service) {
    service.init(new YarnConfiguration(new JobConf()));
    service.start();
    return service;
  }
}
