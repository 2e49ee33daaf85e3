package org.epitome.coordinator.giraph;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.security.Credentials;

/**
 * What the tasks of one job know and nobody else does. It travels in Hadoop's credentials, and
 * tasks only ever show each other signatures made with it.
 */
public final class JobSecret {
  static final int SIGNATURE_BYTES = 32;

  private static final Text ALIAS = new Text("epitome.job.secret");
  private static final SecureRandom RANDOM = new SecureRandom();

  /** A signature for one purpose is worth nothing for another. */
  enum Purpose {
    CLIENT,
    SERVER,
    SESSION,
    OWNER,
    PASSWORD,
    NODE
  }

  private final HashFunction signer;

  private JobSecret(byte[] key) {
    signer = Hashing.hmacSha256(key);
  }

  /** Gives a job that is about to start a new secret. */
  public static void addTo(Credentials job) {
    job.addSecretKey(ALIAS, random(SIGNATURE_BYTES));
  }

  /** The secret in a task's credentials. */
  public static JobSecret of(Credentials task) throws IOException {
    byte[] key = task.getSecretKey(ALIAS);
    if (key == null) {
      throw new IOException("the job's secret is not in the task's credentials");
    }
    return new JobSecret(key);
  }

  static byte[] random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  byte[] sign(Purpose purpose, byte[]... parts) {
    Hasher hasher = signer.newHasher().putString(purpose + ":", UTF_8);
    for (byte[] part : parts) {
      hasher.putBytes(part);
    }
    return hasher.hash().asBytes();
  }

  boolean verifies(byte[] signature, Purpose purpose, byte[]... parts) {
    return MessageDigest.isEqual(signature, sign(purpose, parts));
  }
}
