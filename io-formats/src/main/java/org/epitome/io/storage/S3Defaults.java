package org.epitome.io.storage;

import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/**
 * Restates the defaults of Hadoop's S3 connector so that every version of it can read them. Those
 * of this client travel with each job, and a connector of Hadoop 3.3 fails on a time with a unit
 * and on the classes of a newer AWS SDK.
 */
final class S3Defaults {
  private static final Map<String, String> PORTABLE =
      Map.of(
          "fs.s3a.connection.establish.timeout", "30000",
          "fs.s3a.connection.timeout", "200000",
          "fs.s3a.threads.keepalivetime", "60",
          "fs.s3a.multipart.purge.age", "86400",
          // Later connectors translate the older SDK's class.
          "fs.s3a.aws.credentials.provider",
              String.join(
                  ",",
                  "org.apache.hadoop.fs.s3a.TemporaryAWSCredentialsProvider",
                  "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                  "com.amazonaws.auth.EnvironmentVariableCredentialsProvider",
                  "org.apache.hadoop.fs.s3a.auth.IAMInstanceCredentialsProvider"));

  private S3Defaults() {}

  static void restate(Configuration settings) {
    PORTABLE.forEach((name, value) -> HadoopSetup.setDefault(settings, name, value));
  }
}
