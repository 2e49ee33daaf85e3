package org.epitome.coordinator.yarn;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeysPublic;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.Master;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobSubmissionFiles;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TypeConverter;
import org.apache.hadoop.mapreduce.v2.util.MRApps;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.security.token.Token;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.HAUtil;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.ApplicationNotFoundException;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.security.client.RMDelegationTokenIdentifier;
import org.apache.hadoop.yarn.util.ConverterUtils;
import org.epitome.io.InputException;
import org.epitome.io.storage.HadoopLocation;
import org.epitome.io.storage.Location;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A connection to the ResourceManager, which runs one job at a time. An absent ResourceManager is
 * reported within seconds at first; once it has answered, the site's own retries apply. Jobs are
 * tagged, so that those of a dead client can be found.
 */
public final class Yarn implements Closeable {
  private final ClusterSettings settings;
  private final YarnClient patient;
  private final YarnClient impatient;
  private final HadoopLocation staging;
  private final String user;
  private @Nullable Application current;
  private boolean stopped;

  private Yarn(ClusterSettings settings) throws IOException {
    this.settings = settings;
    Configuration hadoop = settings.hadoop();
    user = UserGroupInformation.getCurrentUser().getShortUserName();
    staging = HadoopLocation.of(MRApps.getStagingAreaDir(hadoop, user).toString(), hadoop);
    patient = client(hadoop);
    Configuration brief = new Configuration(hadoop);
    brief.setInt(YarnConfiguration.RESOURCEMANAGER_CONNECT_MAX_WAIT_MS, 6000);
    brief.setInt(YarnConfiguration.RESOURCEMANAGER_CONNECT_RETRY_INTERVAL_MS, 1000);
    brief.setInt(YarnConfiguration.CLIENT_FAILOVER_MAX_ATTEMPTS, 6);
    brief.setInt(YarnConfiguration.CLIENT_FAILOVER_SLEEPTIME_BASE_MS, 1000);
    brief.setInt(YarnConfiguration.CLIENT_FAILOVER_SLEEPTIME_MAX_MS, 1000);
    brief.setInt(CommonConfigurationKeysPublic.IPC_CLIENT_CONNECT_MAX_RETRIES_KEY, 0);
    brief.setInt(
        CommonConfigurationKeysPublic.IPC_CLIENT_CONNECT_MAX_RETRIES_ON_SOCKET_TIMEOUTS_KEY, 0);
    brief.setInt(CommonConfigurationKeysPublic.IPC_CLIENT_CONNECT_TIMEOUT_KEY, 5000);
    impatient = client(brief);
  }

  private static YarnClient client(Configuration settings) {
    YarnClient client = YarnClient.createYarnClient();
    client.init(settings);
    client.start();
    return client;
  }

  public static Yarn connect(ClusterSettings settings) throws IOException {
    Yarn yarn;
    try {
      yarn = new Yarn(settings);
    } catch (IllegalArgumentException e) {
      throw new InputException("cannot use the cluster's settings: " + e.getMessage(), e);
    }
    try {
      yarn.impatient.getYarnClusterMetrics();
      return yarn;
    } catch (YarnException | IOException e) {
      yarn.close();
      throw yarn.cannotAsk(e);
    }
  }

  private InputException cannotAsk(Exception cause) {
    Configuration hadoop = settings.hadoop();
    String where =
        HAUtil.isHAEnabled(hadoop)
            ? String.join(" or ", HAUtil.getRMHAIds(hadoop))
            : hadoop.get(YarnConfiguration.RM_ADDRESS);
    return new InputException("cannot ask YARN at " + where + ": " + firstLine(cause), cause);
  }

  public ClusterSettings settings() {
    return settings;
  }

  public String user() {
    return user;
  }

  /** The folder that holds the working folders of this user's runs. Every task can reach it. */
  public Location workFolder() throws IOException {
    if (!staging.exists()) {
      // MapReduce insists that its staging folder is private.
      FileSystem.mkdirs(staging.system(), staging.path(), JobSubmissionFiles.JOB_DIR_PERMISSION);
    }
    String named = settings.hadoop().get(ClusterSettings.WORK_DIR);
    return named == null ? staging : HadoopLocation.of(named, settings.hadoop());
  }

  /** What the run's queue could give it. */
  public Capacity capacity() throws IOException {
    try {
      return Capacity.of(patient, settings.hadoop());
    } catch (YarnException | IOException e) {
      throw cannotAsk(e);
    }
  }

  /** Lets a process without a Kerberos ticket submit jobs as this user. */
  public Token<RMDelegationTokenIdentifier> delegationToken() throws IOException {
    Configuration hadoop = settings.hadoop();
    try {
      return ConverterUtils.convertFromYarn(
          patient.getRMDelegationToken(new Text(Master.getMasterPrincipal(hadoop))),
          ClientRMProxy.getRMDelegationTokenService(hadoop));
    } catch (YarnException e) {
      throw cannotAsk(e);
    }
  }

  /** Submits a job, after ending the one before. {@link #stop} waits for this. */
  public synchronized Application submit(Job job, List<String> tags) throws IOException {
    checkNotStopped();
    endCurrent(patient);
    List<String> all =
        new ArrayList<>(job.getConfiguration().getTrimmedStringCollection(MRJobConfig.JOB_TAGS));
    all.addAll(tags);
    job.getConfiguration().set(MRJobConfig.JOB_TAGS, String.join(",", all));
    // No task needs this token, and for its sake Hadoop would insist on a history server.
    // Giraph names the file of this process's tokens, from which it would come back.
    job.getConfiguration().unset(MRJobConfig.MAPREDUCE_JOB_CREDENTIALS_BINARY);
    job.getCredentials()
        .getAllTokens()
        .removeIf(token -> token.getKind().equals(RMDelegationTokenIdentifier.KIND_NAME));
    try {
      job.submit();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    } catch (IOException e) {
      LoggerFactory.getLogger(Yarn.class).info("Cannot submit the job", e);
      throw new InputException("cannot submit the job: " + firstLine(e), e);
    } finally {
      Application.release(job::close);
    }
    current = new Application(patient, settings, TypeConverter.toYarn(job.getJobID()).getAppId());
    return current;
  }

  /** Takes over the job with this tag, if a dead client has left one running. */
  public synchronized Optional<Application> rejoin(String tag) throws IOException {
    checkNotStopped();
    for (ApplicationReport report : tagged(tag)) {
      if (!Application.isOver(report)) {
        current = new Application(patient, settings, report.getApplicationId());
        return Optional.of(current);
      }
      removeFilesOf(report.getApplicationId());
    }
    return Optional.empty();
  }

  /** Ends the jobs with this tag. */
  public void killAll(String tag) throws IOException {
    for (ApplicationReport report : tagged(tag)) {
      if (!Application.isOver(report)) {
        kill(report.getApplicationId(), patient);
      }
      removeFilesOf(report.getApplicationId());
    }
  }

  private List<ApplicationReport> tagged(String tag) throws IOException {
    try {
      return patient.getApplications(null, null, Set.of(tag)).stream()
          .filter(report -> report.getUser().equals(user))
          .toList();
    } catch (YarnException e) {
      throw cannotAsk(e);
    }
  }

  static String firstLine(Exception failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  private void checkNotStopped() throws InterruptedIOException {
    if (stopped) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Kills the latest job unless it is over. */
  public synchronized void endJob() throws IOException {
    endCurrent(Thread.currentThread().isInterrupted() ? impatient : patient);
  }

  /** Likewise, without waiting for an absent ResourceManager; no further job is accepted. */
  public synchronized void stop() throws IOException {
    stopped = true;
    endCurrent(impatient);
  }

  private void endCurrent(YarnClient client) throws IOException {
    if (current != null) {
      if (!current.isOver()) {
        kill(current.id(), client);
      }
      removeFilesOf(current.id());
    }
    current = null;
  }

  private static void kill(ApplicationId id, YarnClient client) throws IOException {
    try {
      client.killApplication(id, "Stopped by its client.");
    } catch (ApplicationNotFoundException forgotten) {
      // Then it does not run.
    } catch (YarnException | IOException e) {
      throw new InputException("cannot kill " + id + ": " + firstLine(e), e);
    }
  }

  /** A master that was killed or has crashed leaves the copy of the job jar behind. */
  private void removeFilesOf(ApplicationId id) throws IOException {
    staging.child(TypeConverter.fromYarn(id).toString()).delete();
  }

  /** Leaves a running job to itself. */
  @Override
  public void close() {
    Application.release(patient);
    Application.release(impatient);
  }
}
