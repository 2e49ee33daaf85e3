package org.epitome.server.http;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Locale;
import java.util.Set;
import org.epitome.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens, and whom it answers.
 *
 * @param names the host names, in lower case, by which it may be called beside localhost
 * @param origins the web origins that may read its answers; {@code *} stands for all
 */
public record Access(InetAddress address, int port, Set<String> names, Set<String> origins) {
  /**
   * Whether a Host header means this server. A foreign page that points its own name at this
   * address still sends that name. The port is not compared, since a tunnel changes it.
   */
  boolean admits(@Nullable String header) {
    if (header == null) {
      return false;
    }
    String host;
    try {
      host = HostAndPort.fromString(header).getHost().toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException e) {
      return false;
    }
    if (host.equals("localhost") || names.contains(host)) {
      return true;
    }
    return InetAddresses.isInetAddress(host)
        && (!address.isLoopbackAddress() || InetAddresses.forString(host).isLoopbackAddress());
  }

  /** Fails now, and not after a large graph has been read, if the port cannot be had. */
  public void checkFree() throws InputException {
    try {
      new ServerSocket(port, 1, address).close();
    } catch (IOException e) {
      throw cannotListen(e);
    }
  }

  InputException cannotListen(Throwable cause) {
    return new InputException(
        "cannot listen on port %d of %s: %s; choose another with --port or --host"
            .formatted(port, address.getHostAddress(), cause.getMessage()),
        cause);
  }

  boolean sharesWith(String origin) {
    return origins.contains("*") || origins.contains(origin.toLowerCase(Locale.ROOT));
  }
}
