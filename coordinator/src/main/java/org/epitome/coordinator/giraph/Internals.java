package org.epitome.coordinator.giraph;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.yammer.metrics.reporting.JmxReporter;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.EventExecutorGroup;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.ThreadUtils;
import org.apache.giraph.bsp.BspService;
import org.apache.giraph.bsp.CentralizedServiceWorker;
import org.apache.giraph.comm.netty.NettyClient;
import org.apache.giraph.graph.GraphTaskManager;
import org.apache.giraph.metrics.GiraphMetrics;
import org.apache.giraph.partition.PartitionStore;
import org.apache.zookeeper.ClientCnxn;
import org.apache.zookeeper.ZooKeeper;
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
          set(requireNonNull(owner), name, hurried(group));
        }
      }
    }
  }

  /** Whether a task has made its server and its client. */
  static boolean hasNetwork(GraphTaskManager<?, ?, ?> task) {
    return OWNERS_OF_THREADS.stream().filter(path -> follow(task, path) != null).count() >= 2;
  }

  /** A client whose server has gone would try to reach it again for over an hour. */
  static void stopReconnecting(GraphTaskManager<?, ?, ?> task) {
    clients(task).forEach(client -> set(client, "maxConnectionFailures", 0));
  }

  /**
   * Each client has a thread that checks its open requests for ever and ignores interrupts. Without
   * the table of requests it ends at its next check, which is made due. Those of running jobs just
   * wake early.
   */
  static void endRequestObservers(GraphTaskManager<?, ?, ?> task) {
    Collection<Thread> observers = ThreadUtils.findThreadsByName("open-requests-observer");
    // First, since one may wake at any time.
    observers.forEach(thread -> thread.setUncaughtExceptionHandler((ended, expected) -> {}));
    for (Object client : clients(task)) {
      set(client, "clientRequestIdRequestInfoMap", null);
      set(client, "lastTimeCheckedRequestsForProblems", new AtomicLong());
    }
    observers.forEach(Thread::interrupt);
  }

  private static List<Object> clients(GraphTaskManager<?, ?, ?> task) {
    List<Object> clients = new ArrayList<>();
    for (String path : OWNERS_OF_THREADS) {
      if (follow(task, path) instanceof NettyClient client) {
        clients.add(client);
      }
    }
    return clients;
  }

  /** After its clean-up, a worker signs off with the master, and a master waits for that. */
  static void leave(GraphTaskManager<?, ?, ?> task) throws InterruptedException {
    if (follow(task, "serviceWorker") instanceof CentralizedServiceWorker<?, ?, ?> worker) {
      worker.storeCountersInZooKeeper(true);
      worker.closeZooKeeper();
    }
    if (follow(task, "masterThread") instanceof Thread master) {
      master.join();
    }
  }

  /** Ends the threads and connections of a task that cannot end in order. */
  static void abort(GraphTaskManager<?, ?, ?> task) throws InterruptedException {
    if (follow(task, "masterThread") instanceof Thread master) {
      master.interrupt();
    }
    for (String path : OWNERS_OF_THREADS) {
      for (String name : THREAD_GROUPS) {
        if (follow(task, path + "." + name) instanceof EventExecutorGroup group) {
          group.shutdownGracefully(0, 1, TimeUnit.SECONDS).await(1, TimeUnit.SECONDS);
        }
      }
    }
    for (BspService<?, ?, ?> service : services(task)) {
      service.getZkExt().close();
    }
  }

  /** Ends the threads of a client that has no session, whose {@code close} would wait for one. */
  static void disconnect(ZooKeeper client) {
    ((ClientCnxn) requireNonNull(follow(client, "cnxn"))).disconnect();
  }

  /** Giraph stops the threads of its metrics, but leaves their beans and its tasks reachable. */
  static void shutDown(GiraphMetrics metrics) {
    metrics.shutdown();
    for (String registry : List.of("perJobRequired", "perJobOptional", "perSuperstep")) {
      if (follow(metrics, registry + ".jmxReporter") instanceof JmxReporter beans) {
        beans.shutdown();
      }
    }
    synchronized (metrics) {
      set(metrics, "observers", new ArrayList<>());
    }
  }

  private static List<BspService<?, ?, ?>> services(GraphTaskManager<?, ?, ?> task) {
    List<BspService<?, ?, ?>> services = new ArrayList<>();
    for (String name : List.of("serviceWorker", "serviceMaster")) {
      if (follow(task, name) instanceof BspService<?, ?, ?> service) {
        services.add(service);
      }
    }
    return services;
  }

  /** The graph is not to wait for Giraph's last threads to end. */
  static void releaseVertices(GraphTaskManager<?, ?, ?> task) {
    if (follow(task, "serviceWorker") instanceof CentralizedServiceWorker<?, ?, ?> worker) {
      PartitionStore<?, ?, ?> store = worker.getPartitionStore();
      List<Integer> ids = new ArrayList<>();
      store.getPartitionIds().forEach(ids::add);
      ids.forEach(store::removePartition);
      if (worker.getServerData().getIncomingMessageStore() != null) {
        worker.getServerData().getIncomingMessageStore().clearAll();
        worker.getServerData().getCurrentMessageStore().clearAll();
      }
    }
  }

  /** The group may still be in use. One for handlers is no {@link EventLoopGroup}. */
  static EventExecutorGroup hurried(EventExecutorGroup group) {
    Class<?> type =
        group instanceof EventLoopGroup ? EventLoopGroup.class : EventExecutorGroup.class;
    return (EventExecutorGroup)
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return method.getName().equals("shutdownGracefully")
                    ? group.shutdownGracefully(0, 1, TimeUnit.SECONDS)
                    : method.invoke(group, arguments);
              } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
              }
            });
  }

  /** Calls a private method without parameters. */
  static void call(GraphTaskManager<?, ?, ?> task, String name) {
    try {
      Method method = GraphTaskManager.class.getDeclaredMethod(name);
      method.setAccessible(true);
      method.invoke(task);
    } catch (InvocationTargetException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call " + name, e);
    }
  }

  static void set(Object owner, String name, @Nullable Object value) {
    Field field = requireNonNull(field(owner, name));
    try {
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot set " + field, e);
    }
  }

  /** The value at the end of a path of fields, or null if one is null or missing. */
  static @Nullable Object follow(@Nullable Object from, String path) {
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
