package sparsebench.harness.internal.regress;

import java.util.Locale;

/** What is counted over one whole path. */
enum Count {
  ITERATIONS,
  DOT_PRODUCTS,
  FACTOR_UPDATES,
  ALLOCATED_BYTES,
  MULTIPLY_ADDS;

  /** Its column in a baseline and in a run's results. */
  String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  String label() {
    return column().replace('_', ' ');
  }
}
