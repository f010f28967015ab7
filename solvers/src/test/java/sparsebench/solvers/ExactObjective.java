package sparsebench.solvers;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * J and its minimum in 160 digits, for a few columns. Every vertex of each norm's unit ball is a
 * multiple of a vector of signs, so the minimum is a non-negative least squares fit over all those.
 */
final class ExactObjective {
  private static final MathContext DIGITS = new MathContext(160);
  private static final BigDecimal TIE_BREAKER = new BigDecimal("1e-100");
  private static final BigDecimal SLACK = new BigDecimal("1e-60");
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final Penalty penalty;
  private final int p;
  private final BigDecimal[][] hessian;
  private final BigDecimal[] target;
  private final BigDecimal squares;
  private final List<BigDecimal[]> directions = new ArrayList<>();
  private final List<BigDecimal> costs = new ArrayList<>();

  ExactObjective(Problem problem) {
    penalty = problem.penalty();
    p = problem.columns().length;
    BigDecimal[][] x =
        Arrays.stream(problem.columns()).map(ExactObjective::exact).toArray(BigDecimal[][]::new);
    BigDecimal[] y = exact(problem.response());
    squares = dot(y, y);
    target = vector(p, j -> dot(x[j], y));
    hessian = new BigDecimal[p][];
    Arrays.setAll(
        hessian,
        i ->
            vector(
                p,
                j -> {
                  double entry = problem.structure().map(s -> s[i][j]).orElse(i == j ? 1.0 : 0.0);
                  return dot(x[i], x[j])
                      .add(new BigDecimal(problem.lambda2()).multiply(new BigDecimal(entry)));
                }));
    for (int code = 0; code < Math.pow(3, p); code++) {
      int digits = code;
      directions.add(vector(p, j -> BigDecimal.valueOf((int) (digits / Math.pow(3, j)) % 3 - 1)));
      costs.add(norm(directions.get(code)));
    }
  }

  BigDecimal at(double lambda, double[] beta) {
    return at(new BigDecimal(lambda), exact(beta));
  }

  private BigDecimal at(BigDecimal lambda, BigDecimal[] beta) {
    return squares
        .add(dot(beta, image(beta)))
        .multiply(HALF)
        .subtract(dot(target, beta))
        .add(lambda.multiply(norm(beta)));
  }

  /** By Lawson and Hanson's method, which ends only when no direction descends. */
  BigDecimal minimum(double lambda1) {
    BigDecimal lambda = new BigDecimal(lambda1);
    List<Integer> face = new ArrayList<>();
    List<BigDecimal> t = new ArrayList<>();
    for (int round = 0; round < 1000; round++) {
      BigDecimal[] beta =
          vector(
              p,
              j ->
                  dot(
                      t.toArray(BigDecimal[]::new),
                      vector(t.size(), k -> directions.get(face.get(k))[j])));
      BigDecimal[] image = image(beta);
      BigDecimal[] c = vector(p, j -> target[j].subtract(image[j], DIGITS));
      BigDecimal[] descent =
          vector(
              costs.size(), d -> dot(directions.get(d), c).subtract(lambda.multiply(costs.get(d))));
      int best =
          IntStream.range(0, descent.length)
              .boxed()
              .max(Comparator.comparing(d -> descent[d]))
              .orElseThrow();
      if (descent[best].compareTo(SLACK) < 0) {
        return at(lambda, beta);
      }
      face.add(best);
      t.add(ZERO);
      while (!stepToMinimizer(lambda, face, t)) {
        int leaving = t.indexOf(Collections.min(t));
        face.remove(leaving);
        t.remove(leaving);
      }
    }
    throw new AssertionError("the exact minimum was not found");
  }

  /** Returns false if it had to stop where a magnitude became zero. */
  private boolean stepToMinimizer(BigDecimal lambda, List<Integer> face, List<BigDecimal> t) {
    int size = face.size();
    BigDecimal[][] system = new BigDecimal[size][];
    Arrays.setAll(
        system,
        i -> {
          BigDecimal[] d = directions.get(face.get(i));
          BigDecimal[] image = image(d);
          return vector(
              size + 1,
              k ->
                  k == size
                      ? dot(d, target).subtract(lambda.multiply(costs.get(face.get(i))))
                      : dot(directions.get(face.get(k)), image).add(k == i ? TIE_BREAKER : ZERO));
        });
    for (int i = 0; i < size; i++) {
      BigDecimal[] pivot = system[i];
      for (int r = 0; r < size; r++) {
        BigDecimal[] row = system[r];
        BigDecimal factor = r == i ? ZERO : row[i].divide(pivot[i], DIGITS);
        system[r] = vector(size + 1, k -> row[k].subtract(factor.multiply(pivot[k]), DIGITS));
      }
    }
    BigDecimal[] goal = vector(size, i -> system[i][size].divide(system[i][i], DIGITS));
    BigDecimal step = BigDecimal.ONE;
    for (int i = 0; i < size; i++) {
      if (goal[i].signum() < 0) {
        step = step.min(t.get(i).divide(t.get(i).subtract(goal[i]), DIGITS));
      }
    }
    for (int i = 0; i < size; i++) {
      t.set(i, t.get(i).add(step.multiply(goal[i].subtract(t.get(i))), DIGITS));
    }
    return Arrays.stream(goal).allMatch(value -> value.signum() >= 0);
  }

  private BigDecimal norm(BigDecimal[] beta) {
    BigDecimal coupling = new BigDecimal(penalty.coupling());
    int[] groups = penalty.groups().orElse(IntStream.range(0, p).toArray());
    Map<Integer, BigDecimal> largest = new HashMap<>();
    BigDecimal sum = ZERO;
    for (int j = 0; j < p; j++) {
      double weight = penalty.weights().isPresent() ? penalty.weights().get()[j] : 1;
      largest.merge(groups[j], beta[j].abs().multiply(new BigDecimal(weight)), BigDecimal::max);
      if (penalty.name().equals("fused") && j > 0) {
        sum = sum.add(coupling.multiply(beta[j].subtract(beta[j - 1]).abs()));
      }
      for (int k = 0; penalty.name().equals("oscar") && k < j; k++) {
        sum = sum.add(coupling.multiply(beta[j].abs().max(beta[k].abs())));
      }
    }
    return largest.values().stream().reduce(sum, BigDecimal::add);
  }

  private BigDecimal[] image(BigDecimal[] beta) {
    return vector(p, j -> dot(hessian[j], beta));
  }

  private static BigDecimal dot(BigDecimal[] a, BigDecimal[] b) {
    BigDecimal sum = ZERO;
    for (int i = 0; i < a.length; i++) {
      sum = a[i].signum() == 0 ? sum : sum.add(a[i].multiply(b[i]));
    }
    return sum;
  }

  private static BigDecimal[] exact(double[] values) {
    return vector(values.length, i -> new BigDecimal(values[i]));
  }

  private static BigDecimal[] vector(int length, IntFunction<BigDecimal> entry) {
    return IntStream.range(0, length).mapToObj(entry).toArray(BigDecimal[]::new);
  }
}
