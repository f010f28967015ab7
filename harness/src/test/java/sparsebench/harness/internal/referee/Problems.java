package sparsebench.harness.internal.referee;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;

/** Seeded problems, and their objective written straight from its definition. */
final class Problems {
  enum Kind {
    PLAIN,
    WEIGHTED,
    STRUCTURED,
    WEIGHTED_STRUCTURED,
    GROUP_LINF,
    OSCAR,
    FUSED
  }

  private Problems() {}

  static List<Score> score(Problem problem, double lambda1, double[]... betas) {
    double[] penalties = new double[betas.length];
    Arrays.fill(penalties, lambda1);
    return Referee.score(
        problem,
        penalties,
        Arrays.stream(betas).map(beta -> PathPoint.of(lambda1, beta, Status.OPTIMAL)).toList());
  }

  static double[] gaussian(Random random, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }

  /** Columns that share a common factor, so that they are correlated. */
  static Problem draw(Random random, int n, int p, Kind kind, double lambda2) {
    double[] common = gaussian(random, n);
    double share = 2 * random.nextDouble();
    double[][] columns = new double[p][n];
    for (double[] column : columns) {
      Arrays.setAll(column, i -> share * common[i] + random.nextGaussian());
    }
    double[] response = new double[n];
    Arrays.setAll(response, i -> 2 * columns[0][i] - columns[p / 2][i] + random.nextGaussian());
    Problem problem =
        Problem.ofColumns(columns, response)
            .withPenalty(penalty(random, p, kind))
            .withLambda2(lambda2);
    boolean structured = kind == Kind.STRUCTURED || kind == Kind.WEIGHTED_STRUCTURED;
    return structured ? problem.withStructure(chainLaplacian(p)) : problem;
  }

  static Penalty penalty(Random random, int p, Kind kind) {
    return switch (kind) {
      case PLAIN, STRUCTURED -> Penalty.elasticNet();
      case WEIGHTED, WEIGHTED_STRUCTURED ->
          Penalty.elasticNet(random.ints(p, 0, 5).mapToDouble(w -> w / 2.0).toArray());
      case GROUP_LINF -> Penalty.groupLinf(random.ints(p, -1, 1 + p / 3).map(g -> 7 * g).toArray());
      case OSCAR -> Penalty.oscar(random.nextInt(4) / 10.0);
      case FUSED -> Penalty.fused(random.nextInt(5) / 2.0);
    };
  }

  /** Singular: it leaves constant coefficients unpenalized. */
  static double[][] chainLaplacian(int p) {
    double[][] matrix = new double[p][p];
    for (int j = 1; j < p; j++) {
      matrix[j][j]++;
      matrix[j - 1][j - 1]++;
      matrix[j][j - 1] = -1;
      matrix[j - 1][j] = -1;
    }
    return matrix;
  }

  static double norm(Penalty penalty, double[] beta) {
    int[] groups = penalty.groups().orElse(null);
    if (groups != null) {
      double sum = 0;
      for (int group : Arrays.stream(groups).distinct().toArray()) {
        double largest = 0;
        for (int j = 0; j < beta.length; j++) {
          largest = Math.max(largest, groups[j] == group ? Math.abs(beta[j]) : 0);
        }
        sum += largest;
      }
      return sum;
    }
    double[] weights = penalty.weights().orElse(null);
    double sum = 0;
    for (int j = 0; j < beta.length; j++) {
      sum += (weights == null ? 1 : weights[j]) * Math.abs(beta[j]);
      if (penalty.name().equals("fused") && j > 0) {
        sum += penalty.coupling() * Math.abs(beta[j] - beta[j - 1]);
      }
      for (int k = 0; k < j && penalty.name().equals("oscar"); k++) {
        sum += penalty.coupling() * Math.max(Math.abs(beta[j]), Math.abs(beta[k]));
      }
    }
    return sum;
  }

  static double objective(Problem problem, double lambda1, double[] beta) {
    double squares = 0;
    for (int i = 0; i < problem.response().length; i++) {
      double residual = problem.response()[i];
      for (int j = 0; j < beta.length; j++) {
        residual -= problem.columns()[j][i] * beta[j];
      }
      squares += residual * residual;
    }
    double[][] structure = problem.structure().orElse(null);
    for (int j = 0; j < beta.length; j++) {
      double shaped = structure == null ? beta[j] : dot(structure[j], beta);
      squares += problem.lambda2() * beta[j] * shaped;
    }
    return squares / 2 + lambda1 * norm(problem.penalty(), beta);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Every vector of −1, 0 and 1 but zero. They include the direction of each ball's vertices. */
  static double[][] signPatterns(int p) {
    double[][] patterns = new double[(int) Math.pow(3, p) - 1][p];
    for (int k = 0; k < patterns.length; k++) {
      for (int j = 0, code = k + 1; j < p; j++, code /= 3) {
        patterns[k][j] = code % 3 == 2 ? -1 : code % 3;
      }
    }
    return patterns;
  }

  static double[] bruteForce(Problem problem, double lambda1) {
    return patternSearch(problem.columnCount(), beta -> objective(problem, lambda1, beta));
  }

  /** A search along every sign pattern: slow, but blind to the kind of penalty. */
  static double[] patternSearch(int p, ToDoubleFunction<double[]> objective) {
    double[] beta = new double[p];
    double best = objective.applyAsDouble(beta);
    double[][] patterns = signPatterns(beta.length);
    for (double step = 4; step > 1e-9; step /= 2) {
      for (boolean moved = true; moved; ) {
        moved = false;
        for (double[] pattern : patterns) {
          double[] trial = beta.clone();
          for (int j = 0; j < trial.length; j++) {
            trial[j] += step * pattern[j];
          }
          double value = objective.applyAsDouble(trial);
          if (value < best) {
            best = value;
            beta = trial;
            moved = true;
          }
        }
      }
    }
    return beta;
  }
}
