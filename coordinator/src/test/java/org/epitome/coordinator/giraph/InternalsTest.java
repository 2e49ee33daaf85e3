package org.epitome.coordinator.giraph;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultEventExecutorGroup;
import io.netty.util.concurrent.EventExecutorGroup;
import org.junit.jupiter.api.Test;

/** On a cluster the master's groups are swapped before its workers connect. */
class InternalsTest {
  @Test
  void aHurriedGroupForHandlersStillHandsOutThreads() throws Exception {
    EventExecutorGroup group = Internals.hurried(new DefaultEventExecutorGroup(1));
    assertThat(group.next().submit(() -> "ran").get()).isEqualTo("ran");
    assertThat(group.shutdownGracefully().await().isSuccess()).isTrue();
  }

  @Test
  void aHurriedGroupForChannelsStillHandsOutLoops() throws Exception {
    EventLoopGroup group = (EventLoopGroup) Internals.hurried(new NioEventLoopGroup(1));
    assertThat(group.next().submit(() -> "ran").get()).isEqualTo("ran");
    assertThat(group.shutdownGracefully().await().isSuccess()).isTrue();
  }
}
