package org.epitome.coordinator.giraph;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.apache.jute.Record;
import org.apache.zookeeper.server.DataTree;
import org.apache.zookeeper.server.FinalRequestProcessor;
import org.apache.zookeeper.server.NIOServerCnxnFactory;
import org.apache.zookeeper.server.PrepRequestProcessor;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZKDatabase;
import org.apache.zookeeper.server.ZooKeeperServer;
import org.apache.zookeeper.txn.TxnDigest;
import org.apache.zookeeper.txn.TxnHeader;

/**
 * A ZooKeeper for the length of one job. Giraph's own launcher does not work with ZooKeeper 3.9.
 * This one has no transaction log and no snapshots: nothing outlives the job.
 */
public final class MemoryZooKeeper implements AutoCloseable {
  /** The longest session. The client multiplies it by four in an int, so it cannot be much more. */
  static final int SESSION_MILLIS = (int) TimeUnit.DAYS.toMillis(2);

  private final ZooKeeperServer server = new Server();
  private final ServerCnxnFactory connections = new NIOServerCnxnFactory();

  /** Starts on a free port of the given address. */
  public MemoryZooKeeper(InetAddress address) throws IOException, InterruptedException {
    server.setZKDatabase(new Database());
    server.setTickTime(ZooKeeperServer.DEFAULT_TICK_TIME);
    server.setMinSessionTimeout(-1);
    server.setMaxSessionTimeout(SESSION_MILLIS);
    connections.configure(new InetSocketAddress(address, 0), 0);
    connections.startup(server);
  }

  DataTree tree() {
    return server.getZKDatabase().getDataTree();
  }

  public int port() {
    return connections.getLocalPort();
  }

  @Override
  public void close() {
    connections.shutdown();
  }

  private static final class Server extends ZooKeeperServer {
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

    /** Embedded tasks write to the tree directly, so the server's digests of it do not hold. */
    @Override
    public DataTree.ProcessTxnResult processTxn(TxnHeader header, Record body, TxnDigest digest) {
      return getDataTree().processTxn(header, body);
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
