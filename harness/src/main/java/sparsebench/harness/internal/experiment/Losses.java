package sparsebench.harness.internal.experiment;

import java.util.Locale;
import sparsebench.solvers.Loss;

/** The loss, as experiment files and results spell it. */
public final class Losses {
  private Losses() {}

  /** Read only if given, so that runs stored without the key keep their identity. */
  public static Loss read(Keys keys, Loss fallback) {
    return keys.has("loss") ? keys.choice("loss", Loss.values()) : fallback;
  }

  public static String word(Loss loss) {
    return loss.name().toLowerCase(Locale.ROOT);
  }
}
