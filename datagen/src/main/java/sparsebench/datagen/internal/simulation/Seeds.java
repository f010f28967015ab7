package sparsebench.datagen.internal.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Independent random streams by name, so that no draw depends on what was drawn before it. */
public final class Seeds {
  private Seeds() {}

  /** The same stream for the same seed and purpose, on every machine. */
  public static UniformRandomProvider stream(long seed, String purpose) {
    try {
      byte[] state =
          MessageDigest.getInstance("SHA-256").digest((seed + "/" + purpose).getBytes(UTF_8));
      return RandomSource.XO_SHI_RO_256_PP.create(state);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
