package org.epitome.coordinator.cluster;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.io.ByteStreams;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.security.token.Token;
import org.apache.hadoop.security.token.TokenIdentifier;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.coordinator.yarn.JobValues;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.io.storage.HadoopSetup;

/**
 * Runs a detached program in a JVM of its own, with its client's settings, tokens and working
 * folder. What it prints goes to the container's logs.
 */
public final class DetachedMapper extends Mapper<Object, Object, Object, Object> {
  static final String ORDER = "epitome.detached";
  static final Text YARN_TOKEN = new Text("epitome.yarn.token");

  private static final int MASTER_MEGABYTES = 384;
  private static final List<String> OWN_TOKENS = List.of("mapreduce.job", "YARN_AM_RM_TOKEN");

  /**
   * What to run.
   *
   * @param settings each name followed by its value
   */
  record Order(String program, List<String> arguments, String folder, List<String> settings) {}

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    Configuration job = context.getConfiguration();
    SharedFiles.check(job);
    Order order = JobValues.get(job, ORDER, Order.class);
    ProcessBuilder builder = new ProcessBuilder(command(order, job)).inheritIO();
    if (Files.isDirectory(Path.of(order.folder))) {
      builder.directory(new File(order.folder));
    }
    builder.environment().put("HADOOP_USER_NAME", job.get(MRJobConfig.USER_NAME));
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder
        .environment()
        .put(
            UserGroupInformation.HADOOP_TOKEN_FILE_LOCATION, writeTokens(context.getCredentials()));
    Process program = builder.start();
    try {
      while (!program.waitFor(1, TimeUnit.SECONDS)) {
        context.progress();
      }
    } finally {
      program.destroy();
    }
    if (program.exitValue() != 0) {
      throw new IOException("the run ended with status " + program.exitValue() + "; see stderr");
    }
  }

  private static List<String> command(Order order, Configuration job) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !option.matches("-Xm[xs].*|-D(log4j|hadoop\\.root\\.log).*"))
        .forEach(command::add);
    int megabytes = job.getInt(MRJobConfig.MR_AM_VMEM_MB, 0) - MASTER_MEGABYTES;
    command.add("-Xmx" + megabytes * 3 / 4 + "m");
    command.add("-Xss8m");
    command.add("-D" + HadoopSetup.INHERITED + "=" + writeSettings(order, job));
    command.add("-cp");
    command.add(
        Splitter.on(File.pathSeparator)
            .omitEmptyStrings()
            .splitToStream(System.getProperty("java.class.path"))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator)));
    command.add(order.program);
    command.addAll(order.arguments);
    return command;
  }

  /** The client's files are out of reach, so the program's jobs get this job's copies of them. */
  private static Path writeSettings(Order order, Configuration job) throws IOException {
    Configuration settings = new Configuration(false);
    Lists.partition(order.settings, 2).forEach(pair -> settings.set(pair.get(0), pair.get(1)));
    List.of("tmpfiles", "tmpjars", "tmparchives").forEach(settings::unset);
    job.getValByRegex("^mapreduce\\.job\\.(cache\\.(files|archives)|classpath\\.\\w+)$")
        .forEach(settings::set);
    settings.set(ClusterSettings.JOB_JAR, "");
    // The tokens serve all jobs of the run.
    settings.setBoolean(MRJobConfig.JOB_CANCEL_DELEGATION_TOKEN, false);
    Path file = privateFile(".xml");
    try (OutputStream out = Files.newOutputStream(file)) {
      settings.writeXml(out);
    }
    return file;
  }

  private static String writeTokens(Credentials job) throws IOException {
    Credentials tokens = new Credentials();
    job.getTokenMap()
        .forEach(
            (alias, token) -> {
              if (!OWN_TOKENS.contains(token.getKind().toString())) {
                tokens.addToken(alias, token);
              }
            });
    byte[] forYarn = job.getSecretKey(YARN_TOKEN);
    if (forYarn != null) {
      Token<TokenIdentifier> token = new Token<>();
      token.readFields(ByteStreams.newDataInput(forYarn));
      tokens.addToken(token.getService(), token);
    }
    Path file = privateFile(".tokens");
    try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
      tokens.writeTokenStorageToStream(out);
    }
    return file.toString();
  }

  /** In the container's folder, which goes with it. */
  private static Path privateFile(String suffix) throws IOException {
    return Files.createTempFile(Path.of("").toAbsolutePath(), "epitome", suffix);
  }
}
