package sparsebench.solvers.internal.inner;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.workset.WorkingSet;

/** Runs a method that iterates on the active columns until the halting rule holds there. */
public record Iterative(Job job, WorkingSet set, BiConsumer<ActiveSubproblem, double[]> method)
    implements Inner {
  @Override
  public boolean solve(double lambda, List<Atom> entering) {
    if (set.active == 0) {
      return true;
    }
    ActiveSubproblem problem = new ActiveSubproblem(job, set, lambda);
    double[] beta = Arrays.copyOf(set.beta, set.active);
    method.accept(problem, beta);
    boolean moved = !Arrays.equals(beta, 0, beta.length, set.beta, 0, beta.length);
    System.arraycopy(beta, 0, set.beta, 0, beta.length);
    if (problem.iterations() == 0 && moved) {
      job.effort().countIteration(); // so that a method that never asks still meets the limit
    }
    return moved || entering.isEmpty();
  }
}
