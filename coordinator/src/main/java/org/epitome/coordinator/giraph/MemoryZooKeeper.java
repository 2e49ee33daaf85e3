package org.epitome.coordinator.giraph;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.zookeeper.ZooDefs;
import org.apache.zookeeper.data.Id;
import org.apache.zookeeper.proto.RequestHeader;
import org.apache.zookeeper.server.FinalRequestProcessor;
import org.apache.zookeeper.server.NIOServerCnxnFactory;
import org.apache.zookeeper.server.PrepRequestProcessor;
import org.apache.zookeeper.server.RequestRecord;
import org.apache.zookeeper.server.ServerCnxn;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZKDatabase;
import org.apache.zookeeper.server.ZooKeeperServer;
import org.apache.zookeeper.server.auth.DigestAuthenticationProvider;

/**
 * A ZooKeeper for the length of one job. Giraph's own launcher does not work with ZooKeeper 3.9.
 * This one has no transaction log and no snapshots: nothing outlives the job. It closes the
 * connection of a client that asks for anything without having shown the pass for its session.
 */
public final class MemoryZooKeeper implements AutoCloseable {
  /** The longest session. The client multiplies it by four in an int, so it cannot be much more. */
  static final int SESSION_MILLIS = (int) TimeUnit.DAYS.toMillis(2);

  private final ZooKeeperServer server;
  private final ServerCnxnFactory connections = new NIOServerCnxnFactory();

  /** Starts on a free port of the given address. */
  public MemoryZooKeeper(InetAddress address, JobSecret secret)
      throws IOException, InterruptedException {
    server = new Server(secret);
    server.setZKDatabase(new Database());
    server.setTickTime(ZooKeeperServer.DEFAULT_TICK_TIME);
    server.setMinSessionTimeout(-1);
    server.setMaxSessionTimeout(SESSION_MILLIS);
    connections.configure(new InetSocketAddress(address, 0), 0);
    connections.startup(server);
  }

  public int port() {
    return connections.getLocalPort();
  }

  @Override
  public void close() {
    connections.shutdown();
  }

  private static final class Server extends ZooKeeperServer {
    private final JobSecret secret;

    /** A pass that was overheard is good for no other session, and from no other host. */
    private final Map<Long, InetAddress> homes = new ConcurrentHashMap<>();

    Server(JobSecret secret) {
      this.secret = secret;
    }

    @Override
    public void processPacket(ServerCnxn client, RequestHeader header, RequestRecord request)
        throws IOException {
      if (header.getType() == ZooDefs.OpCode.auth || isAdmitted(client)) {
        super.processPacket(client, header, request);
      } else {
        client.close(ServerCnxn.DisconnectReason.FAILED_HANDSHAKE);
      }
    }

    private boolean isAdmitted(ServerCnxn client) throws IOException {
      long session = client.getSessionId();
      InetSocketAddress from = client.getRemoteSocketAddress();
      return from != null
          && client.getAuthInfo().contains(identity(SigningZooKeeperClient.pass(secret, session)))
          && homes.computeIfAbsent(session, first -> from.getAddress()).equals(from.getAddress());
    }

    private static Id identity(String password) throws IOException {
      try {
        return new Id(
            SigningZooKeeperClient.SCHEME, DigestAuthenticationProvider.generateDigest(password));
      } catch (NoSuchAlgorithmException e) {
        throw new IOException(e);
      }
    }

    @Override
    public void loadData() {}

    @Override
    protected void registerJMX() {}

    @Override
    protected void setupRequestProcessors() {
      PrepRequestProcessor first = new PrepRequestProcessor(this, new FinalRequestProcessor(this));
      firstProcessor = first;
      first.start();
    }
  }

  private static final class Database extends ZKDatabase {
    Database() {
      super(null);
    }

    @Override
    public boolean isInitialized() {
      return true;
    }

    @Override
    public long fastForwardDataBase() {
      return getDataTreeLastProcessedZxid();
    }
  }
}
