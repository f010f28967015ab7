package sparsebench.harness.internal.referee;

import java.util.List;
import java.util.stream.IntStream;
import sparsebench.solvers.Problem;

/** Scores coefficients under the squared loss. */
final class SquaredScorer implements Referee.BatchScorer {
  private final Problem problem;
  private final Norm norm;
  private final SquaredLoss loss;
  private final Certifier certifier;
  private final double smallestObjective;

  SquaredScorer(Problem problem, Norm norm) {
    this.problem = problem;
    this.norm = norm;
    loss = new SquaredLoss(problem);
    certifier = new Certifier(problem, loss, norm);
    smallestObjective =
        SquaredLoss.ULP * SmoothPart.dot(problem.response(), problem.response()) / 2;
  }

  @Override
  public List<Score> score(double[] lambda1, double[][] betas) {
    List<SmoothPart> fits = SmoothPart.of(problem, betas);
    List<SmoothPart> refits = refit(fits);
    return IntStream.range(0, betas.length)
        .mapToObj(k -> scoreOne(lambda1[k], fits.get(k), refits.get(k)))
        .toList();
  }

  @Override
  public double[] correlation(double[] beta) {
    return loss.inDoubles(beta).correlation();
  }

  /** The least λ₁ at which every penalized coefficient is zero. */
  double lambdaMax() {
    double[] zero = new double[problem.columnCount()];
    FreeColumns free = certifier.unpenalized();
    return norm.dual(free.refine(ExtendedVector.of(zero), zero).correlation());
  }

  /** The fits with their unpenalized coefficients made optimal, as far as doubles can. */
  private List<SmoothPart> refit(List<SmoothPart> fits) {
    FreeColumns free = certifier.unpenalized();
    if (free.isEmpty()) {
      return fits;
    }
    return SmoothPart.of(
        problem,
        fits.stream().map(f -> free.refit(f.beta(), f.correlation())).toArray(double[][]::new));
  }

  private Score scoreOne(double lambda1, SmoothPart inDoubles, SmoothPart refit) {
    double[] beta = inDoubles.beta();
    double penalty = lambda1 * norm.value(beta);
    if (!Double.isFinite(penalty)) {
      return Score.NOT_FINITE;
    }
    Evaluation fit = loss.withErrors(inDoubles);
    if (!(fit.lossError() < Referee.OBJECTIVE_ERROR * (fit.loss() + penalty))) {
      fit = loss.extended(ExtendedVector.of(beta));
    }
    Gaps gaps = new Gaps(norm, lambda1, fit, penalty);
    double objective = gaps.objective();
    if (!Double.isFinite(objective)) {
      return Score.NOT_FINITE;
    }
    double kkt = norm.kkt(beta, fit.correlation(), lambda1);
    double scale = Math.max(objective, smallestObjective);
    Evaluation dual = certifier.unpenalized().isEmpty() ? fit : loss.withErrors(refit);
    double gap = Math.max(0, certifier.gap(gaps, dual, kkt, scale));
    return new Score(objective, kkt, gap, gap == 0 ? 0 : gap / scale);
  }
}
