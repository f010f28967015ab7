package sparsebench.harness.internal.experiment;

import sparsebench.harness.internal.NormKind;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.solvers.Loss;

/** The keys that describe a problem, in experiments and in suites. */
public record ProblemKeys(Keys keys) {
  /** Read only if given, so that runs stored without the key keep their identity. */
  public Loss loss(Loss fallback) {
    return keys.has("loss") ? keys.choice("loss", Loss.values()) : fallback;
  }

  public NormKind norm() {
    return NormKind.named(keys.choice("penalty", NormKind.words()));
  }

  /** For so many columns. It is required. */
  public double coupling(int columns) {
    if (!keys.hasText("coupling")) {
      return keys.number("coupling", Range.NON_NEGATIVE);
    }
    String text = keys.text("coupling");
    if (!text.equals("1/p")) {
      throw keys.mistake("coupling", "must be a number or \"1/p\", not \"" + text + "\"");
    }
    return 1.0 / columns;
  }

  public double lambda2() {
    return keys.number("lambda2", Range.NON_NEGATIVE, 0);
  }

  /** The number of true non-zeros among so many columns, once it is checked. */
  public int support(int s, int columns) {
    if (s > columns) {
      throw keys.mistake("s", "must be at most p = " + columns + ", not " + s);
    }
    return s;
  }
}
