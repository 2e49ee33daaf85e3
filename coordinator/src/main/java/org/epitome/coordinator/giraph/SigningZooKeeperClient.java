package org.epitome.coordinator.giraph;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Longs;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.Watcher;
import org.apache.zookeeper.ZooDefs.Ids;
import org.apache.zookeeper.ZooKeeper;
import org.apache.zookeeper.data.ACL;
import org.apache.zookeeper.data.Stat;
import org.epitome.coordinator.giraph.JobSecret.Purpose;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisStd;

/**
 * Makes Giraph's calls to a ZooKeeper on the network, where Giraph would give anyone all rights.
 * The job's nodes belong to a digest identity that is derived from its secret. As ZooKeeper sends
 * such a password unprotected, the data of each node is signed as well, and Giraph is given no
 * other.
 */
final class SigningZooKeeperClient extends ZooKeeper {
  static final String SCHEME = "digest";

  /** What the constructor would set. */
  private record Target(ZooKeeper connected, JobSecret secret, String base) {}

  private Target target;

  // Never run: every constructor of the superclass opens a connection.
  SigningZooKeeperClient(ZooKeeper connected, JobSecret secret, String base) throws IOException {
    super("", 0, event -> {});
    target = new Target(connected, secret, base);
  }

  /** Authenticates a client, and makes sure that the node {@code base} is the job's own. */
  static ZooKeeper around(ZooKeeper connected, JobSecret secret, String base)
      throws KeeperException, InterruptedException {
    String owner = "epitome-" + hex(secret.sign(Purpose.OWNER)).substring(0, 16) + ":";
    connected.addAuthInfo(SCHEME, (owner + hex(secret.sign(Purpose.PASSWORD))).getBytes(UTF_8));
    connected.addAuthInfo(SCHEME, pass(secret, connected.getSessionId()).getBytes(UTF_8));
    SigningZooKeeperClient client =
        new ObjenesisStd(false).newInstance(SigningZooKeeperClient.class);
    client.target = new Target(connected, secret, base);
    for (int end = 1; end <= base.length(); end++) {
      if (end == base.length() || base.charAt(end) == '/') {
        client.createIfAbsent(base.substring(0, end));
      }
    }
    if (connected.getACL(base, null).stream().noneMatch(a -> a.getId().getId().startsWith(owner))) {
      throw KeeperException.create(KeeperException.Code.INVALIDACL, base + ", made by a stranger");
    }
    return client;
  }

  /** What admits one session, and no other, to the job's own {@link MemoryZooKeeper}. */
  static String pass(JobSecret secret, long session) {
    return "session:" + hex(secret.sign(Purpose.SESSION, Longs.toByteArray(session)));
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  private void createIfAbsent(String path) throws KeeperException, InterruptedException {
    try {
      if (exists(path, false) == null) {
        create(path, null, Ids.OPEN_ACL_UNSAFE, CreateMode.PERSISTENT);
      }
    } catch (KeeperException.NodeExistsException expected) {
      // Another task was faster.
    }
  }

  /** The nodes above the job's are shared with other jobs. */
  @Override
  public String create(String path, byte @Nullable [] data, List<ACL> acl, CreateMode mode)
      throws KeeperException, InterruptedException {
    boolean own = (path + "/").startsWith(target.base + "/");
    return target.connected.create(path, signed(data), own ? Ids.CREATOR_ALL_ACL : acl, mode);
  }

  @Override
  public Stat setData(String path, byte @Nullable [] data, int version)
      throws KeeperException, InterruptedException {
    return target.connected.setData(path, signed(data), version);
  }

  @Override
  public byte @Nullable [] getData(String path, boolean watch, @Nullable Stat stat)
      throws KeeperException, InterruptedException {
    return checked(path, target.connected.getData(path, watch, stat));
  }

  @Override
  public byte @Nullable [] getData(String path, Watcher watcher, @Nullable Stat stat)
      throws KeeperException, InterruptedException {
    return checked(path, target.connected.getData(path, watcher, stat));
  }

  private byte @Nullable [] signed(byte @Nullable [] data) {
    return data == null ? null : Bytes.concat(data, target.secret.sign(Purpose.NODE, data));
  }

  private byte @Nullable [] checked(String path, byte @Nullable [] signed) throws KeeperException {
    if (signed == null) {
      return null;
    }
    int length = Math.max(0, signed.length - JobSecret.SIGNATURE_BYTES);
    byte[] data = Arrays.copyOf(signed, length);
    byte[] signature = Arrays.copyOfRange(signed, length, signed.length);
    if (!target.secret.verifies(signature, Purpose.NODE, data)) {
      throw KeeperException.create(KeeperException.Code.NOAUTH, path + ", written by a stranger");
    }
    return data;
  }

  @Override
  public void delete(String path, int version) throws KeeperException, InterruptedException {
    target.connected.delete(path, version);
  }

  @Override
  public @Nullable Stat exists(String path, boolean watch)
      throws KeeperException, InterruptedException {
    return target.connected.exists(path, watch);
  }

  @Override
  public @Nullable Stat exists(String path, Watcher watcher)
      throws KeeperException, InterruptedException {
    return target.connected.exists(path, watcher);
  }

  @Override
  public List<String> getChildren(String path, boolean watch)
      throws KeeperException, InterruptedException {
    return target.connected.getChildren(path, watch);
  }

  @Override
  public synchronized void close() {
    try {
      target.connected.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
