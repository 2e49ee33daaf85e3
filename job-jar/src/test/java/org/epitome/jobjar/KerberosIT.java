package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.kerby.kerberos.kerb.client.KrbClient;
import org.apache.kerby.kerberos.kerb.server.SimpleKdcServer;
import org.epitome.io.storage.LocalLocation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** HDFS and YARN that let nobody in without a ticket, and a user who has run kinit. */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(900)
class KerberosIT {
  private static final String REALM = "EPITOME.TEST";
  private static final String SERVICE = "hadoop/localhost@" + REALM;

  /** A secure cluster runs each container under its user's account; this one has only ours. */
  private static final String USER = System.getProperty("user.name");

  private static final Pattern DETACHED_ENDED = Pattern.compile("detached,.*finalStatus=");

  private Path folder;
  private Path rdf;
  private Path expected;
  private SimpleKdcServer kdc;
  private LocalYarn yarn;

  @BeforeAll
  @Timeout(900)
  void start(@TempDir Path scratch) throws Exception {
    folder = scratch;
    rdf = Files.createDirectory(folder.resolve("rdf"));
    SampleGraph.writeInto(rdf);
    expected = Results.embedded(folder, "summarize %s", rdf);
    startKdc();
    String realm = "-Djava.security.krb5.conf=" + folder.resolve("krb5.conf");
    yarn =
        new LocalYarn(
            folder.resolve("cluster"),
            Map.of(
                "EPITOME_CLUSTER_CONF",
                secured(realm).folder().toString(),
                "JAVA_TOOL_OPTIONS",
                realm,
                "KRB5CCNAME",
                "FILE:" + folder.resolve("tickets")));
    yarn.script("fs", "-put", rdf, "/rdf").output();
  }

  private void startKdc() throws Exception {
    kdc = new SimpleKdcServer();
    kdc.setWorkDir(folder.toFile());
    kdc.setKdcRealm(REALM);
    kdc.setKdcHost("127.0.0.1");
    kdc.setAllowUdp(false);
    kdc.setKdcTcpPort(Sockets.freePort());
    kdc.init();
    kdc.start();
    kdc.createAndExportPrincipals(folder.resolve("keytab").toFile(), SERVICE);
    kdc.createPrincipal(USER, "password");
    KrbClient kinit = kdc.getKrbClient();
    kinit.storeTicket(kinit.requestTgt(USER, "password"), folder.resolve("tickets").toFile());
  }

  private SiteFiles secured(String realm) throws IOException {
    Path keytab = folder.resolve("keytab");
    return SiteFiles.local(folder.resolve("site"))
        .set("core", "hadoop.security.authentication=kerberos")
        .set(
            "hdfs",
            """
            dfs.namenode.kerberos.principal=%1$s
            dfs.namenode.keytab.file=%2$s
            dfs.datanode.kerberos.principal=%1$s
            dfs.datanode.keytab.file=%2$s
            dfs.block.access.token.enable=true
            dfs.data.transfer.protection=authentication
            ignore.secure.ports.for.testing=true
            dfs.permissions.enabled=false
            """
                .formatted(SERVICE, keytab))
        .set(
            "yarn",
            """
            yarn.resourcemanager.principal=%1$s
            yarn.resourcemanager.keytab=%2$s
            yarn.nodemanager.principal=%1$s
            yarn.nodemanager.keytab=%2$s
            yarn.nodemanager.admin-env=JAVA_TOOL_OPTIONS=%3$s
            """
                .formatted(SERVICE, keytab, realm));
  }

  @AfterAll
  void stop() throws Exception {
    if (yarn != null) {
      yarn.stop();
    }
    if (kdc != null) {
      kdc.stop();
    }
  }

  @Test
  void aUserWithATicketGetsTheResultAndOneWithoutAnError() throws Exception {
    String line = "summarize hdfs:///rdf -o hdfs:///out --cluster --workers 1";
    assertThat(
            yarn.epitome(Map.of("KRB5CCNAME", "FILE:" + folder.resolve("none")), line).complaint())
        .contains("KERBEROS")
        .doesNotContain("\tat ");

    yarn.epitome(line).output();

    assertSameAsEmbedded("/out");
  }

  @Test
  void aDetachedRunGetsByOnTokens() throws Exception {
    yarn.epitome("summarize hdfs:///rdf -o hdfs:///detached --cluster --workers 1 --detach")
        .output();

    // This process has no ticket to ask YARN with.
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
    while (!DETACHED_ENDED.matcher(Files.readString(yarn.folder().resolve("cluster.log"))).find()) {
      assertThat(System.nanoTime() - deadline).isNegative();
      Thread.sleep(1000);
    }

    assertSameAsEmbedded("/detached");
  }

  private void assertSameAsEmbedded(String result) throws Exception {
    Path copy = folder.resolve("copy" + result);
    Files.createDirectories(copy.getParent());
    yarn.script("fs", "-get", result, copy).output();
    Results.assertSame(new LocalLocation(copy), expected);
  }
}
