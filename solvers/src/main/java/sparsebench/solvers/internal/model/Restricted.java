package sparsebench.solvers.internal.model;

import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/**
 * The first {@code count} of some columns, with the norm on them. It is valid until they are
 * reordered.
 */
public record Restricted(Columns columns, int count, Norm.Restriction norm) {
  public static Restricted all(Job job) {
    return new Restricted(job.all(), job.columns(), job.norm().on(job.all(), job.columns()));
  }

  /** A column of zeros does not count, as it has no effect. */
  public boolean isUnpenalized(HaltingRule rule, int position) {
    return columns.length[position] > 0 && rule.isUnpenalized(columns, position);
  }
}
