package org.epitome.coordinator.giraph;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.MessageToByteEncoder;
import java.util.List;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.giraph.conf.ImmutableClassesGiraphConfiguration;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.epitome.compute.bsp.ShardState;

/**
 * The settings as one task sees them. They put a {@link Handshake} into each of its connections,
 * through the only place where Giraph asks for handlers: that for compression.
 */
final class TaskSettings
    extends ImmutableClassesGiraphConfiguration<IntWritable, ShardState, NullWritable> {
  private final String host;
  private final JobSecret secret;

  TaskSettings(Configuration job, String host, JobSecret secret) {
    super(job);
    this.host = host;
    this.secret = secret;
    // A handler that is given threads of its own is added late, and bytes could get past it.
    unset(GiraphConstants.NETTY_SERVER_EXECUTION_AFTER_HANDLER.getKey());
    unset(GiraphConstants.NETTY_CLIENT_EXECUTION_AFTER_HANDLER.getKey());
  }

  /** Giraph binds its servers to this name. */
  @Override
  public String getLocalHostname() {
    return host;
  }

  /** The handshake takes the place of Giraph's own, whatever the site asks for. */
  @Override
  public boolean authenticate() {
    return false;
  }

  @Override
  public boolean doCompression() {
    return true;
  }

  @Override
  public ByteToMessageDecoder getNettyCompressionDecoder() {
    ByteToMessageDecoder compression = super.getNettyCompressionDecoder();
    return new ByteToMessageDecoder() {
      @Override
      public void handlerAdded(ChannelHandlerContext context) {
        context.pipeline().addFirst(new Handshake(secret, context.channel().parent() != null));
        if (compression == null) {
          context.pipeline().remove(this);
        } else {
          context.pipeline().replace(this, context.name(), compression);
        }
      }

      @Override
      protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        throw new IllegalStateException("it has left the pipeline");
      }
    };
  }

  @Override
  public MessageToByteEncoder<?> getNettyCompressionEncoder() {
    if (super.doCompression()) {
      return super.getNettyCompressionEncoder();
    }
    return new MessageToByteEncoder<ByteBuf>(ByteBuf.class) {
      @Override
      public void handlerAdded(ChannelHandlerContext context) {
        context.pipeline().remove(this);
      }

      @Override
      protected void encode(ChannelHandlerContext context, ByteBuf in, ByteBuf out) {
        throw new IllegalStateException("it has left the pipeline");
      }
    };
  }
}
