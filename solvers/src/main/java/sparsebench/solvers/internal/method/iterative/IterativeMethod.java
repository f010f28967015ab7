package sparsebench.solvers.internal.method.iterative;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.method.Method;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.GramSet;

/** Runs a method that iterates on the active columns until the halting rule holds there. */
public record IterativeMethod(Job job, GramSet set, Iteration iteration) implements Method {
  /**
   * Improves β in place for as long as the subproblem needs work. An instance serves one path, as
   * it may learn on the way.
   */
  public interface Iteration {
    void solve(ActiveSubproblem problem, double[] beta);
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    if (set.active == 0) {
      return Reached.MINIMUM;
    }
    ActiveSubproblem problem = new ActiveSubproblem(job, set, goal);
    double[] beta = Arrays.copyOf(set.beta, set.active);
    iteration.solve(problem, beta);
    boolean moved = !Arrays.equals(beta, 0, beta.length, set.beta, 0, beta.length);
    System.arraycopy(beta, 0, set.beta, 0, beta.length);
    if (problem.iterations() == 0 && moved) {
      job.effort().countIteration(); // so that a method that never asks still meets the limit
    }
    return moved || entering.isEmpty() ? Reached.MINIMUM : Reached.NO_FURTHER;
  }
}
