package org.epitome.coordinator.giraph;

import static io.netty.channel.ChannelFutureListener.CLOSE_ON_FAILURE;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.epitome.coordinator.giraph.JobSecret.Purpose;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stands first in the pipeline of a connection between two tasks, and lets nothing pass in either
 * direction until the other end has shown that it knows the job's secret. Then it leaves.
 *
 * <p>Both ends send a random challenge. The client signs the two, and if that holds, so does the
 * server. Giraph's own SASL is no choice: its master never authenticates, so the job hangs.
 */
final class Handshake extends ChannelDuplexHandler {
  static final int CHALLENGE_BYTES = 16;

  private static final Logger LOG = LoggerFactory.getLogger(Handshake.class);
  private static final int PATIENCE_MINUTES = 5;

  /** What Giraph sent too early. */
  private record Write(Object message, ChannelPromise promise) {}

  private final JobSecret secret;
  private final boolean server;
  private final List<Write> held = new ArrayList<>();
  private final byte[] challenge = JobSecret.random(CHALLENGE_BYTES);

  /** The other end's challenge, then its signature. */
  private final byte[] heard = new byte[CHALLENGE_BYTES + JobSecret.SIGNATURE_BYTES];

  private int length;

  Handshake(JobSecret secret, boolean server) {
    this.secret = secret;
    this.server = server;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    send(context, challenge);
    Future<?> deadline =
        context
            .executor()
            .schedule(() -> refuse(context, "it is silent"), PATIENCE_MINUTES, TimeUnit.MINUTES);
    context.channel().closeFuture().addListener(closed -> deadline.cancel(false));
    context.fireChannelActive();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf bytes = (ByteBuf) message;
    if (listen(context, bytes) && bytes.isReadable()) {
      context.fireChannelRead(bytes);
    } else {
      bytes.release();
    }
  }

  /** Takes the bytes that belong to the handshake, and returns whether it has succeeded. */
  private boolean listen(ChannelHandlerContext context, ByteBuf bytes) {
    int before = length;
    length += Math.min(bytes.readableBytes(), heard.length - before);
    bytes.readBytes(heard, before, length - before);
    byte[] theirs = Arrays.copyOf(heard, CHALLENGE_BYTES);
    if (!server && before < CHALLENGE_BYTES && length >= CHALLENGE_BYTES) {
      send(context, secret.sign(Purpose.CLIENT, challenge, theirs));
    }
    if (length < heard.length) {
      return false;
    }
    byte[] signature = Arrays.copyOfRange(heard, CHALLENGE_BYTES, heard.length);
    if (!secret.verifies(signature, server ? Purpose.CLIENT : Purpose.SERVER, theirs, challenge)) {
      refuse(context, "it does not know the job's secret");
      return false;
    }
    if (server) {
      send(context, secret.sign(Purpose.SERVER, challenge, theirs));
    }
    context.pipeline().remove(this);
    pass(context);
    context.flush();
    return true;
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (context.channel().isOpen()) {
      held.add(new Write(message, promise));
    } else {
      context.write(message, promise).addListener(CLOSE_ON_FAILURE); // Fails the promise.
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    pass(context); // Fails them, so that Giraph sends them again.
    context.fireChannelInactive();
  }

  /** Giraph would fail the job, so a port scan could end it. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    refuse(context, cause.toString());
  }

  private void pass(ChannelHandlerContext context) {
    for (Write write : held) {
      context.write(write.message, write.promise).addListener(CLOSE_ON_FAILURE);
    }
    held.clear();
  }

  private static void send(ChannelHandlerContext context, byte[] bytes) {
    context.writeAndFlush(Unpooled.wrappedBuffer(bytes)).addListener(CLOSE_ON_FAILURE);
  }

  private static void refuse(ChannelHandlerContext context, String reason) {
    if (!context.isRemoved()) {
      SocketAddress other = context.channel().remoteAddress();
      context.close().addListener(closed -> LOG.warn("Refused {}: {}", other, reason));
    }
  }
}
