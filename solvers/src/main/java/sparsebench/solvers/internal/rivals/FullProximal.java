package sparsebench.solvers.internal.rivals;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.method.AllColumns;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.method.iterative.Fista;
import sparsebench.solvers.internal.method.iterative.NormedSubproblem;
import sparsebench.solvers.internal.method.newton.RowModel;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;

/** FISTA on all columns at once, warm-started but with no active set. */
public final class FullProximal extends AllColumns {
  private final Fista fista = new Fista(false);
  private final double[] lastBeta;

  public FullProximal(Job job) {
    super(job, job.columns());
    lastBeta = beta.clone();
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    WholeProblem problem = new WholeProblem(job, goal, lastBeta, correlation);
    fista.solve(problem, beta);
    problem.correlateAt(beta);
    return Reached.END;
  }

  /** The same method on Newton's model of a curved loss. */
  public static RowModel.Minimizer onModels() {
    Fista fista = new Fista(false);
    return (model, goal, beta, c) ->
        fista.solve(new WholeProblem(model, goal, beta.clone(), c), beta);
  }

  /** Keeps the last correlation, which the certificate and the next warm start both ask for. */
  private static final class WholeProblem extends NormedSubproblem {
    private final double[] lastBeta;
    private final double[] lastCorrelation;

    /** It goes on to use both arrays. */
    WholeProblem(Job job, HaltingRule goal, double[] start, double[] correlation) {
      super(job, job.all(), job.columns(), goal, start);
      lastBeta = start;
      lastCorrelation = correlation;
    }

    void correlateAt(double[] beta) {
      if (!Arrays.equals(beta, lastBeta)) {
        System.arraycopy(beta, 0, lastBeta, 0, beta.length);
        job.squares()
            .correlation(SparseVector.of(job.all().id, beta, job.columns()), lastCorrelation);
      }
    }

    @Override
    public double hessian(int row, int column) {
      // FISTA asks only for the diagonal.
      Checks.require(row == column, "only the diagonal is known");
      return Math.pow(job.all().length[row], 2);
    }

    @Override
    public void gradient(double[] beta, double[] gradient) {
      correlateAt(beta);
      for (int j = 0; j < gradient.length; j++) {
        gradient[j] = -lastCorrelation[j];
      }
    }
  }
}
