package org.epitome.jobjar;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Passes connections from one loopback port to another. Closing it is an outage. */
final class Relay implements Closeable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final Queue<Closeable> open = new ConcurrentLinkedQueue<>();

  private interface Work {
    void run() throws IOException;
  }

  Relay(int from, int to) throws IOException {
    ServerSocket server = new ServerSocket();
    open.add(server);
    server.setReuseAddress(true);
    server.bind(new InetSocketAddress(LOOPBACK, from));
    inBackground(
        () -> {
          while (true) {
            Socket client = server.accept();
            open.add(client);
            Socket target = new Socket(LOOPBACK, to);
            open.add(target);
            inBackground(() -> client.getInputStream().transferTo(target.getOutputStream()));
            inBackground(() -> target.getInputStream().transferTo(client.getOutputStream()));
          }
        });
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // That is how it ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    for (Closeable socket : open) {
      socket.close();
    }
  }
}
