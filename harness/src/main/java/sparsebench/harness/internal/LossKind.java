package sparsebench.harness.internal;

import java.util.Locale;
import java.util.stream.Stream;
import sparsebench.solvers.Loss;

/** The losses, as the harness knows them. */
public enum LossKind {
  SQUARED(0, false),
  LOGISTIC(1, true);

  /** Stands for the loss in stored checksums, so it never changes. */
  public final int code;

  /** Whether the response is two classes, and the solver fits the intercept. */
  public final boolean hasClasses;

  LossKind(int code, boolean hasClasses) {
    this.code = code;
    this.hasClasses = hasClasses;
  }

  public static LossKind of(Loss loss) {
    return switch (loss) {
      case SQUARED -> SQUARED;
      case LOGISTIC -> LOGISTIC;
    };
  }

  public static LossKind named(String word) {
    return Stream.of(values()).filter(kind -> kind.word().equals(word)).findFirst().orElseThrow();
  }

  /** The loss that {@code fit} has for a response of labels, or of numbers. */
  public static LossKind ofResponse(boolean labelled) {
    return labelled ? LOGISTIC : SQUARED;
  }

  public Loss loss() {
    return Loss.valueOf(name());
  }

  /** As files and results spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
