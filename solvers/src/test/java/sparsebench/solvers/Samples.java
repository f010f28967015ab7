package sparsebench.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Seeded problems for tests. */
public final class Samples {
  private Samples() {}

  /** Every built-in solver, with the plain ones that {@link Solvers#all} leaves out. */
  static List<Solver> solvers() {
    List<Solver> solvers = new ArrayList<>(Solvers.all());
    solvers.add(Solvers.named("proximal-plain"));
    solvers.add(Solvers.named("coordinate-plain"));
    return solvers;
  }

  /** Equicorrelated Gaussian columns of about unit length, and a sparse noisy response. */
  public static Problem gaussian(Random random, int n, int p, double rho) {
    double[] common = fill(n, random::nextGaussian);
    double[][] x = new double[p][n];
    double[] y = fill(n, () -> random.nextGaussian() / 4);
    for (int j = 0; j < p; j++) {
      double truth = j < 1 + Math.min(n, p) / 4 ? 2 - 4 * (j % 2) : 0;
      for (int i = 0; i < n; i++) {
        x[j][i] =
            (Math.sqrt(rho) * common[i] + Math.sqrt(1 - rho) * random.nextGaussian())
                / Math.sqrt(n);
        y[i] += truth * x[j][i];
      }
    }
    return Problem.ofColumns(x, y);
  }

  /** Small integers, full of ties, with some columns copied, negated, summed or zero. */
  public static Problem degenerate(Random random) {
    int n = 1 + random.nextInt(8);
    int p = 1 + random.nextInt(random.nextInt(4) == 0 ? 40 : 10);
    int low = -random.nextInt(3);
    int high = 1 + random.nextInt(2);
    double[][] x = new double[p][];
    for (int j = 0; j < p; j++) {
      double[] column = fill(n, () -> random.nextInt(low, high + 1));
      if (j > 0 && random.nextInt(4) == 0) {
        double[] first = x[random.nextInt(j)];
        double[] second = x[random.nextInt(j)];
        int a = random.nextInt(-1, 2);
        int b = random.nextInt(-1, 2);
        Arrays.setAll(column, i -> a * first[i] + b * second[i]);
      }
      x[j] = column;
    }
    double scale = new double[] {1, 1, 1e-12, 1e12}[random.nextInt(4)];
    return Problem.ofColumns(x, fill(n, () -> scale * random.nextInt(-3, 4)));
  }

  /** Semidefinite but singular. */
  static double[][] chainLaplacian(int p) {
    double[][] s = new double[p][p];
    for (int j = 1; j < p; j++) {
      s[j][j]++;
      s[j - 1][j - 1]++;
      s[j][j - 1]--;
      s[j - 1][j]--;
    }
    return s;
  }

  /** Penalties from λmax down to {@code ratio} times it. */
  public static double[] grid(Problem problem, int count, double ratio) {
    double largest = problem.lambdaMax();
    double[] lambdas = new double[count];
    Arrays.setAll(lambdas, i -> largest * Math.pow(ratio, i / (count - 1.0)));
    return lambdas;
  }

  static SparseColumns compress(double[][] x) {
    int n = x[0].length;
    int[] cells = IntStream.range(0, n * x.length).filter(at -> x[at / n][at % n] != 0).toArray();
    int[] starts = new int[x.length + 1];
    Arrays.stream(cells).forEach(at -> starts[at / n + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    return SparseColumns.of(
        n,
        starts,
        Arrays.stream(cells).map(at -> at % n).toArray(),
        Arrays.stream(cells).mapToDouble(at -> x[at / n][at % n]).toArray());
  }

  /** Neighbouring seeds would give {@link Random} nearly the same first draws. */
  static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** Unsorted, often repeated, on simple fractions where ties fall, and sometimes zero. */
  static double[] penalties(Random random, double scale) {
    double[] fractions = {0, 0.001, 0.02, 0.125, 0.25, 1.0 / 3, 0.5, 0.7, 1, 2};
    return fill(1 + random.nextInt(6), () -> scale * fractions[random.nextInt(fractions.length)]);
  }

  static Penalty penalty(Random random, int columns) {
    return switch (random.nextInt(4)) {
      case 0 -> Penalty.elasticNet(fill(columns, () -> random.nextInt(4)));
      case 1 -> Penalty.groupLinf(random.ints(columns, 0, 1 + random.nextInt(columns)).toArray());
      case 2 -> Penalty.oscar(random.nextInt(5) / 4.0);
      default -> Penalty.fused(random.nextInt(5) / 2.0);
    };
  }

  /** The logistic problem on this X, whose class 1 is where the response is above its mean. */
  static Problem labelled(Problem problem) {
    double mean = Arrays.stream(problem.response()).average().orElseThrow();
    double[] labels = Arrays.stream(problem.response()).map(y -> y > mean ? 1 : 0).toArray();
    return Problem.ofColumns(problem.columns(), labels).withLoss(Loss.LOGISTIC);
  }

  public static double[] fill(int length, DoubleSupplier source) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> source.getAsDouble());
    return values;
  }
}
