package org.epitome.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;

/** A ZooKeeper as a site would run it, open to all, on a free port of loopback. */
public final class OutsideZooKeeper implements AutoCloseable {
  private final ServerCnxnFactory connections;

  public OutsideZooKeeper(Path folder) throws IOException, InterruptedException {
    Files.createDirectories(folder);
    connections =
        ServerCnxnFactory.createFactory(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    connections.startup(
        new ZooKeeperServer(folder.toFile(), folder.toFile(), ZooKeeperServer.DEFAULT_TICK_TIME));
  }

  public int port() {
    return connections.getLocalPort();
  }

  @Override
  public void close() {
    connections.shutdown();
  }
}
