package org.epitome.coordinator.yarn;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.epitome.io.InputException;
import org.epitome.io.storage.HadoopLocation;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;

/** Makes sure that tasks can reach the files that their client names. */
public final class SharedFiles {
  private static final String LOCAL = "epitome.local.paths";
  private static final int MOST_CHECKED = 100;

  private SharedFiles() {}

  /** Declares existing places that a job's tasks will read or write under. */
  public static void declare(Job job, List<Location> places) throws IOException {
    List<String> local = new ArrayList<>();
    Set<URI> systems = new HashSet<>();
    for (Location place : places) {
      if (place instanceof HadoopLocation remote && systems.add(remote.system().getUri())) {
        TokenCache.obtainTokensForNamenodes(
            job.getCredentials(),
            new org.apache.hadoop.fs.Path[] {remote.path()},
            job.getConfiguration());
      } else if (place instanceof LocalLocation && local.size() < MOST_CHECKED) {
        local.add(place.address());
      }
    }
    JobValues.put(job.getConfiguration(), LOCAL, local.toArray(new String[0]));
  }

  /** Fails in a task that does not see a declared place of the client's own file system. */
  public static void check(Configuration settings) throws IOException {
    for (String path : JobValues.get(settings, LOCAL, String[].class)) {
      if (!Files.exists(Path.of(path))) {
        throw new InputException(
            "the cluster's nodes cannot see "
                + path
                + "; a plain or file: path must be mounted on all of them, so use hdfs:// instead");
      }
    }
  }
}
