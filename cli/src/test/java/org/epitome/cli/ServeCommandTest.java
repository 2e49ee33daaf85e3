package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ServeCommandTest {
  @Test
  void printsItsAddressAndServesUntilInterrupted() throws Exception {
    StringWriter out = new StringWriter();
    String[] words = {"serve", Run.LIBRARY.toString(), "--port", "0", "--max-memory", "1.5m"};
    FutureTask<Integer> status =
        new FutureTask<>(() -> Main.run(new PrintWriter(out), new PrintWriter(out), words));
    Thread thread = new Thread(status);
    thread.start();
    try {
      while (!out.toString().contains("Ctrl-C") && thread.isAlive()) {
        Thread.sleep(20);
      }
      Matcher address = Pattern.compile("http://127.0.0.1:\\d+/sparql").matcher(out.toString());
      assertThat(address.find()).as(out.toString()).isTrue();
      try (InputStream in = URI.create(address.group()).toURL().openStream()) {
        assertThat(new String(in.readAllBytes(), UTF_8)).contains("void:triples 19");
      }
    } finally {
      thread.interrupt();
    }
    assertThat(status.get()).isZero();
  }

  @Test
  void refusesOptionsThatMakeNoSense() {
    Run.epitome("serve").assertFailed(2, "INPUT");
    Run.epitome("serve", Run.LIBRARY, "--port", 70_000).assertFailed(2, "0 to 65535");
    Run.epitome("serve", Run.LIBRARY, "--max-memory", "lots").assertFailed(2, "not a size");
    Run.epitome("serve", Run.LIBRARY, "--cors", "example.org").assertFailed(2, "no origin");
    Run.epitome("serve", "--summary", "x", "--lang", "de").assertFailed(2, "--summary");
    Run.epitome("serve", "absent.nt", "--port", 0).assertFailed(1, "absent.nt");
  }
}
