package org.epitome.coordinator.giraph;

import com.esotericsoftware.kryo.kryo5.objenesis.ObjenesisStd;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.Watcher;
import org.apache.zookeeper.ZooDefs;
import org.apache.zookeeper.ZooKeeper;
import org.apache.zookeeper.data.ACL;
import org.apache.zookeeper.data.Stat;
import org.apache.zookeeper.server.DataTree;
import org.jspecify.annotations.Nullable;

/**
 * Answers the calls that Giraph makes from a tree of nodes in this JVM. So an embedded job has no
 * ZooKeeper server for others to reach. It is faster too: a superstep's barrier is some fifty
 * requests, and over a socket each passes through six threads.
 *
 * <p>Nodes are never ephemeral: tasks in one JVM do not die alone.
 */
final class DirectZooKeeperClient extends ZooKeeper {
  /** What the constructor would set. */
  private record Target(ZooKeeper opened, DataTree tree, Watcher watcher) {}

  private Target target;

  // Never run: every constructor of the superclass opens a connection.
  DirectZooKeeperClient(ZooKeeper opened, DataTree tree, Watcher watcher) throws IOException {
    super("", 0, watcher);
    target = new Target(opened, tree, watcher);
  }

  /** A stand-in for the client that Giraph opened, which is never answered. */
  static DirectZooKeeperClient insteadOf(ZooKeeper opened, DataTree tree, Watcher watcher) {
    DirectZooKeeperClient client = new ObjenesisStd(false).newInstance(DirectZooKeeperClient.class);
    opened.register(event -> {});
    // The tree keeps the watches of a client that has closed.
    Watcher whileOpen =
        event -> {
          if (opened.getState().isAlive()) {
            watcher.process(event);
          }
        };
    client.target = new Target(opened, tree, whileOpen);
    return client;
  }

  @Override
  public String create(String path, byte[] data, List<ACL> acl, CreateMode mode)
      throws KeeperException {
    DataTree tree = target.tree;
    synchronized (tree) {
      String name = path;
      if (mode.isSequential()) {
        Stat parent = tree.statNode(path.substring(0, path.lastIndexOf('/')), null);
        name += String.format(Locale.ROOT, "%010d", parent.getCversion());
      }
      tree.createNode(name, data, ZooDefs.Ids.OPEN_ACL_UNSAFE, 0, -1, 0, 0);
      return name;
    }
  }

  @Override
  public void delete(String path, int version) throws KeeperException {
    DataTree tree = target.tree;
    synchronized (tree) {
      if (!tree.getChildren(path, null, null).isEmpty()) {
        throw new KeeperException.NotEmptyException(path);
      }
      tree.deleteNode(path, 0);
    }
  }

  @Override
  public Stat setData(String path, byte[] data, int version) throws KeeperException {
    DataTree tree = target.tree;
    synchronized (tree) {
      return tree.setData(path, data, tree.statNode(path, null).getVersion() + 1, 0, 0);
    }
  }

  @Override
  public @Nullable Stat exists(String path, boolean watch) {
    try {
      return target.tree.statNode(path, watch ? target.watcher : null);
    } catch (KeeperException.NoNodeException absent) {
      return null;
    }
  }

  @Override
  public byte[] getData(String path, boolean watch, @Nullable Stat stat) throws KeeperException {
    return target.tree.getData(
        path, stat == null ? new Stat() : stat, watch ? target.watcher : null);
  }

  @Override
  public List<String> getChildren(String path, boolean watch) throws KeeperException {
    return target.tree.getChildren(path, null, watch ? target.watcher : null);
  }

  @Override
  public synchronized void close() {
    Internals.disconnect(target.opened);
  }
}
