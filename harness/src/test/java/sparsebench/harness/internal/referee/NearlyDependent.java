package sparsebench.harness.internal.referee;

import java.util.Arrays;
import java.util.Random;
import sparsebench.harness.internal.referee.Problems.Kind;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

/**
 * A seeded problem whose first columns are nearly dependent.
 *
 * @param condition the ratio of their largest singular value to their least, before any scaling
 * @param weakest the combination of the columns that nearly vanishes
 */
record NearlyDependent(Problem problem, double lambda1, double condition, double[] weakest) {
  static NearlyDependent draw(Random random, Kind kind) {
    boolean fewFaces = Problems.penalty(random, 1, kind).name().equals("elastic-net");
    int p = 2 + random.nextInt(fewFaces ? 4 : 2);
    int dependent = 2 + random.nextInt(p - 1);
    int n = p + random.nextInt(12);
    double condition = Math.pow(10, 4 + 10 * random.nextDouble());
    double[] weakest = new double[p];
    Arrays.setAll(weakest, j -> j < dependent ? (1 + random.nextInt(3)) * sign(random) : 0);
    double[][] columns = columns(random, n, Arrays.copyOf(weakest, dependent), p, condition);
    double[][] structure = semidefinite(random, weakest);
    if (random.nextInt(3) == 0) {
      for (int j = 0; j < p; j++) {
        double scale = Math.scalb(1.0, random.nextInt(21) - 10);
        columns[j] = Arrays.stream(columns[j]).map(value -> value * scale).toArray();
        weakest[j] /= scale;
      }
    }
    Problem problem =
        Problem.ofColumns(columns, Problems.gaussian(random, n))
            .withPenalty(penalty(random, kind, p, dependent));
    if (kind == Kind.STRUCTURED || kind == Kind.WEIGHTED_STRUCTURED || random.nextInt(6) == 0) {
      problem = problem.withStructure(structure).withLambda2(logUniform(random, -12, 4));
    } else if (random.nextInt(3) == 0) {
      problem = problem.withLambda2(logUniform(random, -32, 0));
    }
    double[] lambda1 = {0, logUniform(random, -3, 1) / condition, logUniform(random, -3, 0)};
    return new NearlyDependent(problem, lambda1[random.nextInt(3)], condition, weakest);
  }

  static double logUniform(Random random, double from, double to) {
    return Math.pow(10, from + (to - from) * random.nextDouble());
  }

  private static int sign(Random random) {
    return random.nextBoolean() ? 1 : -1;
  }

  private static Penalty penalty(Random random, Kind kind, int p, int dependent) {
    Penalty penalty = Problems.penalty(random, p, kind);
    double[] weights = penalty.weights().orElse(null);
    if (weights == null || random.nextBoolean()) {
      return penalty;
    }
    Arrays.fill(weights, 0, dependent, 0);
    return Penalty.elasticNet(weights);
  }

  /** UΣVᵀ, whose least singular value goes with {@code weakest}, and then ordinary columns. */
  static double[][] columns(Random random, int n, double[] weakest, int p, double condition) {
    int m = weakest.length;
    double[][] u = orthonormal(random, Problems.gaussian(random, n), m);
    double[][] v = orthonormal(random, weakest, m);
    double[][] columns = new double[p][];
    Arrays.setAll(columns, j -> j < m ? new double[n] : Problems.gaussian(random, n));
    for (int k = 0; k < m; k++) {
      double exponent = k == 0 ? 1 : k == m - 1 || random.nextBoolean() ? 0 : random.nextDouble();
      for (int j = 0; j < m; j++) {
        add(columns[j], Math.pow(condition, -exponent) * v[k][j], u[k]);
      }
    }
    return columns;
  }

  private static double[][] orthonormal(Random random, double[] first, int count) {
    double[][] vectors = new double[count][first.length];
    for (int k = 0; k < count; k++) {
      double[] next = k == 0 ? first : Problems.gaussian(random, first.length);
      for (int earlier = 0; earlier < 2 * k; earlier++) {
        add(next, -Problems.dot(next, vectors[earlier % k]), vectors[earlier % k]);
      }
      add(vectors[k], 1 / Math.sqrt(Problems.dot(next, next)), next);
    }
    return vectors;
  }

  /** Of whole numbers, so exactly semidefinite; it usually leaves {@code weakest} unpenalized. */
  private static double[][] semidefinite(Random random, double[] weakest) {
    int p = weakest.length;
    double[][] matrix = new double[p][p];
    for (int rank = 1 + random.nextInt(p); rank > 0; rank--) {
      double[] draw = random.ints(p, -2, 3).asDoubleStream().toArray();
      double[] row = new double[p];
      add(row, Problems.dot(weakest, weakest), draw);
      add(row, random.nextInt(8) == 0 ? 0 : -Problems.dot(weakest, draw), weakest);
      for (int j = 0; j < p; j++) {
        add(matrix[j], row[j] / 256, row);
      }
    }
    return matrix;
  }

  static void add(double[] sum, double factor, double[] term) {
    Arrays.setAll(sum, i -> sum[i] + factor * term[i]);
  }
}
