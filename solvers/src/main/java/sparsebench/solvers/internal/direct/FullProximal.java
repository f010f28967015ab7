package sparsebench.solvers.internal.direct;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.inner.Fista;
import sparsebench.solvers.internal.inner.NormedSubproblem;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.newton.Iterate;
import sparsebench.solvers.internal.newton.ModelSolver;
import sparsebench.solvers.internal.newton.NewtonMethod;
import sparsebench.solvers.internal.newton.ProximalNewton;
import sparsebench.solvers.internal.path.PathSolver;

/** FISTA on all columns at once, warm-started but with no active set. */
public final class FullProximal extends PathSolver {
  public FullProximal() {
    super("proximal-full", false);
  }

  @Override
  protected Optional<Function<Iterate, NewtonMethod>> newton() {
    return Optional.of(iterate -> new ProximalNewton(iterate, new OnModel()));
  }

  @Override
  protected void trace(Job job, double[] lambdas, Consumer<PathPoint> out) {
    Fista fista = new Fista();
    Certificate certificate = new Certificate(job);
    double[] beta = new double[job.columns()];
    Gradient gradient = new Gradient(job, beta, job.loss().target());
    for (int i = 0; i < lambdas.length && !Thread.currentThread().isInterrupted(); i++) {
      job.effort().startPoint(lambdas[i]);
      fista.solve(new WholeProblem(job, lambdas[i], beta, gradient), beta);
      Draft draft =
          new Draft(
              job.tolerance().rule(lambdas[i], job.all(), beta, job.columns()),
              SparseVector.of(job.all().id, beta, job.columns()),
              job.effort().whyStopped());
      out.accept(certificate.issue(draft, beta, gradient.correlation(beta)));
    }
  }

  /** The same method on Newton's model of a curved loss. */
  private static final class OnModel implements ModelSolver {
    private final Fista fista = new Fista();

    @Override
    public boolean usesAllColumns() {
      return true;
    }

    @Override
    public Minimizer on(Job first) {
      return (model, lambda, beta, c) ->
          fista.solve(new WholeProblem(model, lambda, beta, new Gradient(model, beta, c)), beta);
    }
  }

  /** Remembers its last answer, which the certificate and the next warm start both ask for. */
  private static final class Gradient {
    private final Job job;
    private final double[] lastBeta;
    private final double[] correlation;

    Gradient(Job job, double[] beta, double[] c) {
      this.job = job;
      lastBeta = beta.clone();
      correlation = c.clone();
    }

    double[] correlation(double[] beta) {
      if (!Arrays.equals(beta, lastBeta)) {
        System.arraycopy(beta, 0, lastBeta, 0, beta.length);
        job.loss().correlation(SparseVector.of(job.all().id, beta, job.columns()), correlation);
      }
      return correlation;
    }
  }

  private static final class WholeProblem extends NormedSubproblem {
    private final Gradient source;

    WholeProblem(Job job, double lambda, double[] start, Gradient source) {
      super(job, job.all(), job.columns(), lambda, start);
      this.source = source;
    }

    @Override
    public double hessian(int row, int column) {
      if (row == column) {
        return Math.pow(job.all().length[row], 2);
      }
      double[] entry = new double[1];
      job.x().gramColumn(new int[] {row}, 1, column, entry);
      return entry[0] + job.loss().ridge().entry(row, column);
    }

    @Override
    public void gradient(double[] beta, double[] gradient) {
      double[] correlation = source.correlation(beta);
      for (int j = 0; j < gradient.length; j++) {
        gradient[j] = -correlation[j];
      }
    }
  }
}
