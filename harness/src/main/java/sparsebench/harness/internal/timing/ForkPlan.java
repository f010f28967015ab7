package sparsebench.harness.internal.timing;

import java.io.Serializable;
import java.util.List;

/**
 * What one fork is to time: one solver on several cases.
 *
 * @param tasksFile holds an array of {@link PackedTask}
 * @param reportsFile receives a {@link CaseReport} for each case, in order, as it ends
 */
record ForkPlan(
    String solver,
    List<String> plugins,
    String tasksFile,
    List<Case> cases,
    Limits limits,
    String reportsFile)
    implements Serializable {

  /** A task, by its index, at a tolerance; NaN stands for the solver's default. */
  record Case(int task, double tolerance) implements Serializable {}
}
