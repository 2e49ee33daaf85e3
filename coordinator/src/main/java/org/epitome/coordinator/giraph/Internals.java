package org.epitome.coordinator.giraph;

import static java.util.Objects.requireNonNull;

import io.netty.util.concurrent.EventExecutorGroup;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.giraph.bsp.BspService;
import org.apache.giraph.bsp.CentralizedServiceWorker;
import org.apache.giraph.graph.GraphTaskManager;
import org.apache.giraph.partition.Partition;
import org.apache.giraph.partition.PartitionStore;
import org.epitome.compute.bsp.ShardState;
import org.jspecify.annotations.Nullable;

/** What can only be reached through Giraph's private fields. Giraph's version is fixed. */
public final class Internals {
  private static final List<String> OWNERS_OF_THREADS =
      List.of(
          "serviceWorker.workerServer.nettyServer",
          "serviceWorker.workerClient.nettyClient",
          "serviceMaster.masterServer.nettyServer",
          "serviceMaster.masterClient.nettyClient");
  private static final List<String> THREAD_GROUPS =
      List.of("bossGroup", "workerGroup", "executionGroup");

  private Internals() {}

  /** Giraph lets each of its Netty groups idle for two seconds before it ends, eight in all. */
  public static void skipQuietPeriods(GraphTaskManager<?, ?, ?> task) {
    for (String path : OWNERS_OF_THREADS) {
      Object owner = follow(task, path);
      for (String name : THREAD_GROUPS) {
        if (follow(owner, name) instanceof EventExecutorGroup group) {
          replace(requireNonNull(owner), name, group);
        }
      }
    }
  }

  /** Ends the threads and connections of a task that cannot end in order. */
  static void abort(GraphTaskManager<?, ?, ?> task) throws InterruptedException {
    for (String path : OWNERS_OF_THREADS) {
      for (String name : THREAD_GROUPS) {
        if (follow(task, path + "." + name) instanceof EventExecutorGroup group) {
          group.shutdownGracefully(0, 1, TimeUnit.SECONDS).await(1, TimeUnit.SECONDS);
        }
      }
    }
    for (String service : List.of("serviceWorker", "serviceMaster")) {
      if (follow(task, service) instanceof BspService<?, ?, ?> running) {
        running.getZkExt().close();
      }
    }
  }

  /** Giraph leaves a garbage-collection listener behind that keeps all vertices reachable. */
  static void releaseVertices(GraphTaskManager<?, ?, ?> task) {
    if (follow(task, "serviceWorker") instanceof CentralizedServiceWorker<?, ?, ?> worker) {
      PartitionStore<?, ?, ?> store = worker.getPartitionStore();
      List<Integer> ids = new ArrayList<>();
      store.getPartitionIds().forEach(ids::add);
      for (int id : ids) {
        Partition<?, ?, ?> partition = store.removePartition(id);
        partition.forEach(vertex -> ((ShardState) vertex.getValue()).clear());
      }
      if (worker.getServerData().getIncomingMessageStore() != null) {
        worker.getServerData().getIncomingMessageStore().clearAll();
        worker.getServerData().getCurrentMessageStore().clearAll();
      }
    }
  }

  private static void replace(Object owner, String name, EventExecutorGroup group) {
    Field field = requireNonNull(field(owner, name));
    Object hurried =
        Proxy.newProxyInstance(
            field.getType().getClassLoader(),
            new Class<?>[] {field.getType()},
            (proxy, method, arguments) ->
                method.getName().equals("shutdownGracefully")
                    ? group.shutdownGracefully(0, 1, TimeUnit.SECONDS)
                    : method.invoke(group, arguments));
    try {
      field.set(owner, hurried);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot set " + field, e);
    }
  }

  private static @Nullable Object follow(@Nullable Object from, String path) {
    Object at = from;
    for (String name : path.split("\\.", -1)) {
      Field field = at == null ? null : field(at, name);
      try {
        at = field == null ? null : field.get(at);
      } catch (IllegalAccessException e) {
        throw new LinkageError("cannot read " + field, e);
      }
    }
    return at;
  }

  private static @Nullable Field field(Object owner, String name) {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          return field;
        }
      }
    }
    return null;
  }
}
