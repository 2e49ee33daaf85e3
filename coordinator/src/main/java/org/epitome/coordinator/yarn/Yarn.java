package org.epitome.coordinator.yarn;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobSubmissionFiles;
import org.apache.hadoop.mapreduce.v2.util.MRApps;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.epitome.io.InputException;
import org.epitome.io.storage.HadoopLocation;
import org.epitome.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * One run's use of a cluster: its jobs, one at a time, and a working folder on the default file
 * system. Closing it, or the end of the JVM, kills the running job and removes that folder.
 */
public final class Yarn implements Closeable {
  private final ClusterSettings settings;
  private final YarnClient client = YarnClient.createYarnClient();
  private final HadoopLocation staging;
  private final Location work;
  private final Thread exitHook = new Thread(this::endAtExit, "epitome-kill-application");
  private @Nullable Application current;
  private boolean ended;

  private Yarn(ClusterSettings settings) throws IOException {
    this.settings = settings;
    JobConf hadoop = settings.hadoop();
    FileSystem files = FileSystem.get(hadoop);
    String user = UserGroupInformation.getCurrentUser().getShortUserName();
    staging = HadoopLocation.of(MRApps.getStagingAreaDir(hadoop, user).toString(), hadoop);
    String parent = hadoop.get(ClusterSettings.WORK_DIR, staging.address());
    work =
        new HadoopLocation(files, files.makeQualified(new Path(parent)))
            .child("epitome-" + UUID.randomUUID());
    client.init(hadoop);
    client.start();
  }

  public static Yarn connect(ClusterSettings settings) throws IOException {
    Yarn yarn;
    try {
      yarn = new Yarn(settings);
    } catch (IllegalArgumentException e) {
      throw new InputException("cannot use the cluster's settings: " + e.getMessage(), e);
    }
    Runtime.getRuntime().addShutdownHook(yarn.exitHook);
    return yarn;
  }

  public ClusterSettings settings() {
    return settings;
  }

  /** Makes a new folder that every task can reach. */
  public synchronized Location newFolder(String name) throws IOException {
    checkNotEnded();
    Location folder = work.child(name);
    try {
      if (!staging.exists()) {
        // MapReduce insists that its staging folder is private.
        FileSystem.mkdirs(staging.system(), staging.path(), JobSubmissionFiles.JOB_DIR_PERMISSION);
      }
      folder.makeFolders();
    } catch (IOException e) {
      throw InputException.describe("cannot make the working folder " + folder, e);
    }
    return folder;
  }

  /** Refuses a job whose tasks could never run all at once. */
  public void checkRoomFor(int tasks, int megabytesEach) throws IOException {
    try {
      Capacity.check(client, settings.hadoop(), tasks, megabytesEach);
    } catch (InputException e) {
      throw e;
    } catch (YarnException | IOException e) {
      String address = settings.hadoop().get(YarnConfiguration.RM_ADDRESS);
      throw new InputException("cannot ask YARN at " + address + ": " + firstLine(e), e);
    }
  }

  /** Submits a job. An exit waits for this, since only then is there something to kill. */
  public synchronized Application submit(Job job) throws IOException {
    checkNotEnded();
    endApplication();
    try {
      job.submit();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    } catch (IOException e) {
      throw new InputException("cannot submit the job: " + firstLine(e), e);
    } finally {
      job.close();
    }
    current = new Application(client, settings, job.getJobID());
    return current;
  }

  static String firstLine(Exception failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  private void checkNotEnded() throws InterruptedIOException {
    if (ended) {
      throw new InterruptedIOException("interrupted");
    }
  }

  private void endApplication() throws IOException {
    if (current != null) {
      current.killUnlessOver();
      // A master that was killed or has crashed leaves the copy of the job jar behind.
      staging.child(current.jobId().toString()).delete();
    }
    current = null;
  }

  private synchronized void end() throws IOException {
    if (!ended) {
      ended = true;
      try {
        endApplication();
      } finally {
        work.delete();
      }
    }
  }

  private void endAtExit() {
    try {
      end();
    } catch (IOException e) {
      System.err.println("epitome: cannot end the job, or remove " + work + ": " + e.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    // Hadoop's calls fail on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try (client) {
      end();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      try {
        Runtime.getRuntime().removeShutdownHook(exitHook);
      } catch (IllegalStateException exiting) {
        // The hook is running, and finds nothing left to do.
      }
    }
  }
}
