package sparsebench.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;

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

  public static double[] fill(int length, DoubleSupplier source) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> source.getAsDouble());
    return values;
  }
}
