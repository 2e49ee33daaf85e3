package org.epitome.coordinator.giraph;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.StatusReporter;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.counters.GenericCounter;
import org.apache.hadoop.mapreduce.lib.map.WrappedMapper;
import org.apache.hadoop.mapreduce.task.MapContextImpl;
import org.epitome.compute.bsp.JobHost;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.MasterHost;
import org.epitome.io.graph.EncodedGraph;
import org.epitome.io.storage.Storage;

/**
 * Makes the mapper context that a Giraph task runs in. Hadoop's local job runner would too, but it
 * stages files, forks processes and is polled for completion; and this context can hand its task a
 * graph in memory, without static state.
 */
final class EmbeddedContext extends WrappedMapper<Object, Object, Object, Object> {
  Context create(Configuration settings, EmbeddedHost host) {
    return new Hosted(settings, host);
  }

  private final class Hosted extends Context implements JobHost, MasterHost {
    private final EmbeddedHost host;

    Hosted(Configuration settings, EmbeddedHost host) {
      super(
          new MapContextImpl<>(
              settings, new TaskAttemptID(), null, null, null, new Reporter(), null));
      this.host = host;
    }

    @Override
    public EncodedGraph graph() throws IOException {
      return host.graph();
    }

    @Override
    public Storage storage() {
      return host.storage();
    }

    @Override
    public boolean isCancelled() {
      return host.isCancelled();
    }

    @Override
    public void outOfMemory() {
      host.outOfMemory();
    }

    @Override
    public void progress(Ledger ledger) {
      host.progress(ledger);
    }

    @Override
    public void finish(Ledger ledger) throws IOException {
      host.finish(ledger);
    }

    @Override
    public void setStatus(String status) {}
  }

  private static final class Reporter extends StatusReporter {
    private final Map<String, Counter> counters = new ConcurrentHashMap<>();

    @Override
    public Counter getCounter(Enum<?> name) {
      return getCounter(name.getDeclaringClass().getName(), name.name());
    }

    @Override
    public Counter getCounter(String group, String name) {
      return counters.computeIfAbsent(group + "/" + name, key -> new GenericCounter(name, name));
    }

    @Override
    public void progress() {}

    @Override
    public float getProgress() {
      return 0;
    }

    @Override
    public void setStatus(String status) {}
  }
}
