package sparsebench.harness.internal.referee;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

/**
 * A small problem in BigDecimal: its exact objective, and its minimizer to far more digits than a
 * condition number can take. The norm is linear on each of finitely many cones, so the minimizer is
 * the best of the stationary points on their spans.
 */
final class ExactProblem {
  private static final MathContext DIGITS = new MathContext(120);
  private static final BigDecimal SINGULAR = new BigDecimal("1e-90");
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final Penalty penalty;
  private final BigDecimal lambda1;
  private final int p;
  private final BigDecimal[][] hessian;
  private final BigDecimal[] xy;
  private final BigDecimal yy;

  ExactProblem(Problem problem, double lambda1) {
    this.lambda1 = new BigDecimal(lambda1);
    penalty = problem.penalty();
    p = problem.columns().length;
    BigDecimal[][] x =
        Arrays.stream(problem.columns()).map(ExactProblem::exact).toArray(BigDecimal[][]::new);
    BigDecimal[] y = exact(problem.response());
    yy = dot(y, y);
    xy = times(x, y);
    hessian = Arrays.stream(x).map(column -> times(x, column)).toArray(BigDecimal[][]::new);
    double[][] s = problem.structure().orElse(null);
    for (int j = 0; j < p; j++) {
      for (int k = 0; k < p; k++) {
        BigDecimal entry =
            s == null
                ? BigDecimal.valueOf(j == k ? 1 : 0)
                : new BigDecimal(s[j][k]).add(new BigDecimal(s[k][j])).multiply(HALF);
        hessian[j][k] = hessian[j][k].add(entry.multiply(new BigDecimal(problem.lambda2())));
      }
    }
  }

  static BigDecimal[] exact(double[] values) {
    return Arrays.stream(values).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }

  static double[] rounded(BigDecimal[] values) {
    return Arrays.stream(values).mapToDouble(BigDecimal::doubleValue).toArray();
  }

  static BigDecimal dot(BigDecimal[] a, BigDecimal[] b) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < a.length; i++) {
      if (a[i].signum() != 0 && b[i].signum() != 0) {
        sum = sum.add(a[i].multiply(b[i]));
      }
    }
    return sum;
  }

  private static BigDecimal[] times(BigDecimal[][] rows, BigDecimal[] vector) {
    return Arrays.stream(rows).map(row -> dot(row, vector)).toArray(BigDecimal[]::new);
  }

  BigDecimal objective(BigDecimal[] beta) {
    BigDecimal squares = yy.add(dot(beta, times(hessian, beta)));
    return squares.multiply(HALF).subtract(dot(beta, xy)).add(lambda1.multiply(norm(beta)));
  }

  private BigDecimal norm(BigDecimal[] beta) {
    int[] groups = penalty.groups().orElse(null);
    if (groups != null) {
      return Arrays.stream(groups)
          .distinct()
          .mapToObj(
              group ->
                  IntStream.range(0, p)
                      .filter(j -> groups[j] == group)
                      .mapToObj(j -> beta[j].abs())
                      .reduce(BigDecimal.ZERO, BigDecimal::max))
          .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
    double[] weights = penalty.weights().orElse(null);
    BigDecimal coupling = new BigDecimal(penalty.coupling());
    BigDecimal sum = BigDecimal.ZERO;
    for (int j = 0; j < p; j++) {
      sum = sum.add(beta[j].abs().multiply(new BigDecimal(weights == null ? 1 : weights[j])));
      if (penalty.name().equals("fused") && j > 0) {
        sum = sum.add(coupling.multiply(beta[j].subtract(beta[j - 1]).abs()));
      }
      for (int k = 0; k < j && penalty.name().equals("oscar"); k++) {
        sum = sum.add(coupling.multiply(beta[j].abs().max(beta[k].abs())));
      }
    }
    return sum;
  }

  /** At λ₁ = 0 it must be unique. */
  BigDecimal[] minimizer() {
    if (lambda1.signum() == 0) {
      BigDecimal[][] system = new BigDecimal[p][];
      for (int j = 0; j < p; j++) {
        system[j] = Arrays.copyOf(hessian[j], p + 1);
        system[j][p] = xy[j];
      }
      return solve(system).orElseThrow();
    }
    List<BigDecimal[]> candidates = new ArrayList<>();
    candidates.add(exact(new double[p]));
    for (double[] signs : Problems.signPatterns(p)) {
      if (penalty.name().equals("elastic-net")) {
        int[] support = IntStream.range(0, p).filter(j -> signs[j] != 0).toArray();
        stationary(signs, Arrays.stream(support).mapToObj(j -> 1 << j).toList())
            .ifPresent(candidates::add);
      } else {
        int support = IntStream.range(0, p).map(j -> signs[j] == 0 ? 0 : 1 << j).sum();
        chains(support).forEach(chain -> stationary(signs, chain).ifPresent(candidates::add));
      }
    }
    return candidates.stream().min(Comparator.comparing(this::objective)).orElseThrow();
  }

  /** Every chain of nested sets that ends in this one, as bit masks: the orders of magnitudes. */
  private static List<List<Integer>> chains(int set) {
    List<List<Integer>> chains = new ArrayList<>();
    chains.add(new ArrayList<>());
    for (int part = (set - 1) & set; part > 0; part = (part - 1) & set) {
      chains.addAll(chains(part));
    }
    chains.forEach(chain -> chain.add(set));
    return chains;
  }

  /** On the span of the signed sets; nothing if it is not unique, or is outside their cone. */
  private Optional<BigDecimal[]> stationary(double[] signs, List<Integer> sets) {
    int m = sets.size();
    BigDecimal[][] edges = new BigDecimal[m][p];
    for (int k = 0; k < m; k++) {
      int set = sets.get(k);
      Arrays.setAll(edges[k], j -> BigDecimal.valueOf((long) signs[j] * ((set >> j) & 1)));
    }
    BigDecimal[][] system = new BigDecimal[m][];
    for (int k = 0; k < m; k++) {
      system[k] = Arrays.copyOf(times(edges, times(hessian, edges[k])), m + 1);
      system[k][m] = dot(edges[k], xy).subtract(lambda1.multiply(norm(edges[k])));
    }
    return solve(system)
        .filter(t -> Arrays.stream(t).allMatch(v -> v.signum() >= 0))
        .map(
            t ->
                IntStream.range(0, p)
                    .mapToObj(j -> Arrays.stream(edges).map(e -> e[j]).toArray(BigDecimal[]::new))
                    .map(row -> dot(row, t))
                    .toArray(BigDecimal[]::new));
  }

  /** Gauss–Jordan on a semidefinite matrix with its right-hand side as a last column. */
  private static Optional<BigDecimal[]> solve(BigDecimal[][] rows) {
    int m = rows.length;
    for (int k = 0; k < m; k++) {
      if (rows[k][k].compareTo(SINGULAR) < 0) {
        return Optional.empty();
      }
      BigDecimal inverse = BigDecimal.ONE.divide(rows[k][k], DIGITS);
      for (int j = k + 1; j <= m; j++) {
        rows[k][j] = rows[k][j].multiply(inverse, DIGITS);
        for (int i = 0; i < m; i++) {
          if (i != k) {
            rows[i][j] = rows[i][j].subtract(rows[i][k].multiply(rows[k][j]), DIGITS);
          }
        }
      }
    }
    return Optional.of(Arrays.stream(rows).map(row -> row[m]).toArray(BigDecimal[]::new));
  }
}
