package sparsebench.solvers.internal.direct;

import java.util.Arrays;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.CholeskyFactor;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * One linear piece of the elastic-net path, and the step to the next.
 *
 * <p>Each piece is computed afresh from the factor, so errors do not add up. Events that tie are
 * taken one at a time, lowest column first, which cannot cycle (Murty's rule).
 */
final class Homotopy {
  /** A column with less than this share of its squared length outside the active span. */
  private static final double DEPENDENT = 1e-13;

  private final Job job;

  /** All ones, but for copies of a column that were merged into one. */
  private final double[] weights;

  private final CholeskyFactor factor = new CholeskyFactor();
  private final int[] active;

  /** ±1 for an active column, else 0. */
  private final double[] sign;

  // By active index: |β| at the piece's start, and its growth as λ falls by one.
  private final double[] magnitude;
  private final double[] growth;

  // By column: the correlation at the piece's start, and its growth as λ falls by one.
  private final double[] correlation;
  private final double[] drift;
  private final double[] couplings;
  private final double[] residual;
  private final double[] residualDrift;
  private double lambda;
  private double noise;
  private double step;
  private int eventColumn;
  private double eventSign;

  Homotopy(Job job) {
    this.job = job;
    weights = job.all().weight;
    int most =
        job.loss().ridge().lambda2() > 0 ? job.columns() : Math.min(job.columns(), job.rows());
    active = new int[most];
    magnitude = new double[most];
    growth = new double[most];
    couplings = new double[most];
    sign = new double[job.columns()];
    correlation = job.loss().target().clone();
    drift = new double[job.columns()];
    residual = new double[job.rows()];
    residualDrift = new double[job.rows()];
    lambda = job.norm().on(job.all(), job.columns()).dual(job.loss().target());
    noise = rule(lambda, SparseVector.ZERO).noise();
    findEvent();
  }

  /** The penalty at which this piece ends; zero for the last. */
  double nextKnot() {
    return lambda - step;
  }

  void advance() {
    job.effort().countIteration();
    job.effort().countFactorUpdate();
    lambda = nextKnot();
    int size = factor.size();
    if (sign[eventColumn] == 0) {
      factor.append();
      active[size] = eventColumn;
    } else {
      int index = 0;
      while (active[index] != eventColumn) {
        index++;
      }
      factor.remove(index);
      System.arraycopy(active, index + 1, active, index, size - index - 1);
    }
    sign[eventColumn] = eventSign;
    computePiece();
    findEvent();
  }

  /** The certified point at a penalty on this piece, or above the whole path. */
  PathPoint pointAt(double wanted, Certificate certificate) {
    double fall = lambda - Math.min(lambda, Math.max(wanted, nextKnot()));
    double[] values = new double[factor.size()];
    for (int i = 0; i < values.length; i++) {
      double size = magnitude[i] + fall * growth[i];
      values[i] = size > 0 ? sign[active[i]] * size : 0;
    }
    SparseVector beta = SparseVector.of(active, values, values.length);
    double[] c = correlation.clone();
    Kernels.best().addScaled(fall, drift, c, job.columns());
    HaltingRule rule = rule(wanted, beta);
    // The check must see the rounding of a piece that starts from far larger coefficients, and
    // the move in the gradient where a magnitude below zero was made zero.
    boolean stale = noise > 2 * rule.noise();
    for (int i = 0; i < values.length; i++) {
      stale |= (magnitude[i] + fall * growth[i]) * job.all().length[active[i]] < -noise;
    }
    if (stale) {
      job.loss().correlation(beta, c);
    }
    Draft draft = new Draft(rule, beta, job.effort().whyStopped());
    return certificate.issue(draft, beta.dense(job.columns()), c);
  }

  private void computePiece() {
    factor.solve(lambda, magnitude);
    factor.direction(growth);
    SparseVector beta = signed(magnitude);
    SparseVector direction = signed(growth);
    job.loss().residual(beta, residual);
    Arrays.fill(residualDrift, 0);
    job.x().subtractTimes(direction, residualDrift);
    job.x()
        .transposeTimes(
            new double[][] {residual, residualDrift}, new double[][] {correlation, drift});
    job.loss().ridge().subtractTimes(beta, correlation);
    job.loss().ridge().subtractTimes(direction, drift);
    noise = rule(lambda, beta).noise();
  }

  /** Finds the nearest event, passing over columns that depend on the active ones. */
  private void findEvent() {
    boolean[] dependent = new boolean[job.columns()];
    while (true) {
      step = lambda;
      eventColumn = -1;
      for (int i = 0; i < factor.size(); i++) {
        double length = job.all().length[active[i]];
        consider(active[i], 0, magnitude[i] * length, -growth[i] * length, noise);
      }
      for (int j = 0; j < job.columns() && factor.size() < active.length; j++) {
        if (sign[j] == 0 && !dependent[j]) {
          // Only the side on which the correlation would end at λ = 0 can be reached.
          double side = Math.copySign(1, correlation[j] + lambda * drift[j]);
          consider(
              j,
              side,
              lambda * weights[j] - side * correlation[j],
              weights[j] + side * drift[j],
              noise * job.all().length[j]);
        }
      }
      if (eventColumn < 0 || eventSign == 0 || proposeEvent() > DEPENDENT) {
        return;
      }
      dependent[eventColumn] = true;
    }
  }

  /** An event comes when {@code room} is used up at {@code rate}, if that is beyond rounding. */
  private void consider(int column, double newSign, double room, double rate, double rounding) {
    if (rate > 0 && room <= step * rate + rounding && lambda * rate - room > 4 * rounding) {
      double distance = room <= rounding ? 0 : room / rate;
      if (distance < step || (distance == step && column < eventColumn)) {
        step = distance;
        eventColumn = column;
        eventSign = newSign;
      }
    }
  }

  private double proposeEvent() {
    int size = factor.size();
    job.x().gramColumn(active, size, eventColumn, couplings);
    for (int i = 0; i < size; i++) {
      couplings[i] *= eventSign * sign[active[i]];
    }
    double length = job.all().length[eventColumn];
    return factor.propose(
        couplings,
        length * length,
        eventSign * job.loss().target()[eventColumn],
        weights[eventColumn]);
  }

  private SparseVector signed(double[] byActiveIndex) {
    double[] values = new double[factor.size()];
    Arrays.setAll(values, i -> sign[active[i]] * byActiveIndex[i]);
    return new SparseVector(Arrays.copyOf(active, values.length), values);
  }

  private HaltingRule rule(double at, SparseVector beta) {
    return job.tolerance().rule(at, job.all(), beta.dense(job.columns()), job.columns());
  }
}
