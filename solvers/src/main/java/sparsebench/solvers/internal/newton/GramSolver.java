package sparsebench.solvers.internal.newton;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import sparsebench.solvers.internal.inner.ActiveSubproblem;
import sparsebench.solvers.internal.inner.Iterative;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.workset.WorkingSet;

/** An inner solver of the shell, run on the cached Gram matrix of Newton's model. */
public record GramSolver(BiConsumer<ActiveSubproblem, double[]> method) implements ModelSolver {
  @Override
  public boolean needsResponse() {
    return false;
  }

  @Override
  public Minimizer on(Job first) {
    int size = first.columns();
    WorkingSet set = new WorkingSet(first);
    set.admit(first.all().id, size);
    Arrays.stream(first.all().id).forEach(set::upgrade);
    return (model, lambda, beta, c) -> {
      System.arraycopy(beta, 0, set.beta, 0, size);
      // With Xᵀy = c + Hβ, the gradient at β is the true one, however old H is.
      Kernels.best().dots(set.hessian, 0, size, beta, size, set.target);
      Kernels.best().addScaled(1, c, set.target, size);
      new Iterative(model, set, method).solve(lambda, List.of());
      System.arraycopy(set.beta, 0, beta, 0, size);
    };
  }
}
