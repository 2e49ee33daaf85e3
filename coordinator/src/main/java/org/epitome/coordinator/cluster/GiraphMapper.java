package org.epitome.coordinator.cluster;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import org.apache.hadoop.mapreduce.Mapper;
import org.epitome.compute.bsp.Failure;
import org.epitome.coordinator.giraph.ContainerTask;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.io.InputException;

/** What a container runs: Giraph's master in task 0, and a worker in each of the others. */
public final class GiraphMapper extends Mapper<Object, Object, Object, Object> {
  /** When a task dies, those that talk to it fail too. They wait, so that the cause comes first. */
  private static final long BYSTANDER_MILLIS = 5_000;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    if (context.getTaskAttemptID().getId() > 0) {
      throw new IOException("its container was preempted, or lost with its node");
    }
    SharedFiles.check(context.getConfiguration());
    Pulse pulse = new Pulse(context);
    try (pulse;
        Rendezvous zooKeeper = Rendezvous.open(context)) {
      ContainerTask.run(context, zooKeeper.hosts());
    } catch (ExecutionException e) {
      if (Failure.of(e).cause() == Failure.Cause.MEMORY) {
        throw outOfMemory();
      }
      Thread.sleep(BYSTANDER_MILLIS);
      throw new IOException(String.valueOf(e.getCause()), e);
    }
  }

  static InputException outOfMemory() {
    return new InputException("a worker ran out of memory; raise --worker-memory or --workers");
  }
}
