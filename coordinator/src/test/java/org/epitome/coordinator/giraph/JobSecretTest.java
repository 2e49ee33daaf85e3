package org.epitome.coordinator.giraph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.Credentials;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.KeeperException.ConnectionLossException;
import org.apache.zookeeper.KeeperException.NoAuthException;
import org.apache.zookeeper.ZooDefs.Ids;
import org.apache.zookeeper.ZooKeeper;
import org.epitome.coordinator.giraph.JobSecret.Purpose;
import org.epitome.testing.OutsideZooKeeper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Only a job's own tasks get in. Every port here was opened by the test's job, on loopback. */
class JobSecretTest {
  private static final String BASE = "/_hadoopBsp/" + ProbedJob.ID;

  private final Credentials credentials = new Credentials();
  private final Configuration site = new Configuration(false);
  private JobSecret secret;

  @BeforeEach
  void makeSecret() throws IOException {
    JobSecret.addTo(credentials);
    secret = JobSecret.of(credentials);
    GiraphConstants.AUTHENTICATE.set(site, true); // Giraph alone would hang.
  }

  @Test
  void anEmbeddedJobRefusesStrangersAndGoesOn() throws Exception {
    new ProbedJob(
            site,
            ports -> {
              for (InetSocketAddress port : ports) {
                assertThat(isAdmitted(port, secret)).isFalse();
                hangUpRudely(port);
              }
            })
        .runEmbedded();
  }

  @Test
  void containersAndTheirZooKeeperAdmitOnlyTheSecret() throws Exception {
    GiraphConstants.NETTY_SERVER_USE_EXECUTION_HANDLER.set(site, true);
    GiraphConstants.NETTY_CLIENT_USE_EXECUTION_HANDLER.set(site, true);
    try (MemoryZooKeeper own = new MemoryZooKeeper(InetAddress.getLoopbackAddress(), secret)) {
      new ProbedJob(
              site,
              ports -> {
                for (InetSocketAddress port : ports) {
                  assertThat(isAdmitted(port, anotherSecret())).isFalse();
                  assertThat(isAdmitted(port, secret)).isTrue();
                }
                try (ZooKeeper stranger = connect(own.port())) {
                  String overheard =
                      SigningZooKeeperClient.pass(secret, stranger.getSessionId() - 1);
                  stranger.addAuthInfo("digest", overheard.getBytes(UTF_8));
                  assertThatThrownBy(() -> stranger.getChildren("/", false))
                      .isInstanceOf(ConnectionLossException.class);
                }
              })
          .runAsContainers(own.port(), credentials);
    }
  }

  @Test
  void inAnOutsideZooKeeperTheJobsNodesAreClosedAndThenRemoved(@TempDir Path folder)
      throws Exception {
    GiraphConstants.NETTY_COMPRESSION_ALGORITHM.set(site, "INFLATE");
    try (OutsideZooKeeper outside = new OutsideZooKeeper(folder);
        ZooKeeper stranger = connect(outside.port())) {
      new ProbedJob(
              site,
              ports -> {
                for (String node : new String[] {BASE, BASE + "/_masterElectionDir"}) {
                  assertThatThrownBy(() -> stranger.getChildren(node, false))
                      .isInstanceOf(NoAuthException.class);
                  assertThatThrownBy(() -> create(stranger, node + "/more"))
                      .isInstanceOf(NoAuthException.class);
                }
                create(stranger, "/_hadoopBsp/another_job");
              })
          .runAsContainers(outside.port(), credentials);
      assertThat(stranger.getChildren("/_hadoopBsp", false)).containsExactly("another_job");
    }
  }

  @Test
  void nodesAndDataThatAStrangerMadeAreNotUsed(@TempDir Path folder) throws Exception {
    try (OutsideZooKeeper outside = new OutsideZooKeeper(folder);
        ZooKeeper plain = connect(outside.port())) {
      create(plain, "/taken");
      assertThatThrownBy(() -> SigningZooKeeperClient.around(plain, secret, "/taken"))
          .hasMessageContaining("/taken, made by a stranger");

      ZooKeeper signing = SigningZooKeeperClient.around(plain, secret, "/job");
      signing.setData("/job", new byte[] {1}, -1);
      assertThat(signing.getData("/job", false, null)).containsExactly(1);
      plain.setData("/job", new byte[40], -1);
      assertThatThrownBy(() -> signing.getData("/job", false, null))
          .hasMessageContaining("/job, written by a stranger");
    }
  }

  @Test
  void aTaskSendsNothingToAServerWithoutTheSecret() {
    EmbeddedChannel client = new EmbeddedChannel(new Handshake(secret, false));
    ChannelFuture request = client.writeAndFlush(Unpooled.wrappedBuffer(new byte[100]));
    for (int i = 0; i < Handshake.CHALLENGE_BYTES + JobSecret.SIGNATURE_BYTES; i++) {
      client.writeInbound(Unpooled.wrappedBuffer(new byte[1]));
    }
    assertThat(client.isOpen()).isFalse();
    assertThat(request.cause()).isNotNull();
    assertThat(client.inboundMessages()).isEmpty();
    assertThat(client.outboundMessages())
        .extracting(sent -> ((ByteBuf) sent).readableBytes())
        .containsExactly(Handshake.CHALLENGE_BYTES, JobSecret.SIGNATURE_BYTES);
  }

  @Test
  void aTaskWithoutASecretDoesNotStart() {
    assertThatThrownBy(() -> JobSecret.of(new Credentials())).hasMessageContaining("credentials");
  }

  /** Answers the server's challenge. It signs in return, or closes the connection. */
  private static boolean isAdmitted(InetSocketAddress port, JobSecret with) throws IOException {
    try (Socket socket = new Socket(port.getAddress(), port.getPort())) {
      socket.setSoTimeout(30_000);
      byte[] theirs = socket.getInputStream().readNBytes(Handshake.CHALLENGE_BYTES);
      byte[] ours = JobSecret.random(Handshake.CHALLENGE_BYTES);
      socket.getOutputStream().write(ours);
      socket.getOutputStream().write(with.sign(Purpose.CLIENT, ours, theirs));
      return socket.getInputStream().readNBytes(JobSecret.SIGNATURE_BYTES).length > 0;
    }
  }

  private static void hangUpRudely(InetSocketAddress port) throws IOException {
    try (Socket socket = new Socket(port.getAddress(), port.getPort())) {
      socket.setSoLinger(true, 0);
      socket.getOutputStream().write("GET /".getBytes(UTF_8));
    }
  }

  private static JobSecret anotherSecret() throws IOException {
    Credentials other = new Credentials();
    JobSecret.addTo(other);
    return JobSecret.of(other);
  }

  private static ZooKeeper connect(int port) throws IOException, InterruptedException {
    CountDownLatch connected = new CountDownLatch(1);
    ZooKeeper client = new ZooKeeper("127.0.0.1:" + port, 30_000, event -> connected.countDown());
    assertThat(connected.await(1, TimeUnit.MINUTES)).isTrue();
    return client;
  }

  private static void create(ZooKeeper client, String path)
      throws KeeperException, InterruptedException {
    client.create(path, null, Ids.OPEN_ACL_UNSAFE, CreateMode.PERSISTENT);
  }
}
