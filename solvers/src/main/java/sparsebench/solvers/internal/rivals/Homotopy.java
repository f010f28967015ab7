package sparsebench.solvers.internal.rivals;

import java.util.Arrays;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.CholeskyFactor;
import sparsebench.solvers.internal.linalg.Dependence;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.Job;

/**
 * One linear piece of the elastic-net path, and the step to the next.
 *
 * <p>Each piece is computed afresh from the factor, so errors do not add up. Events that tie are
 * taken one at a time, lowest column first, which cannot cycle (Murty's rule).
 */
final class Homotopy {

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
    int most = job.ridge().lambda2() > 0 ? job.columns() : Math.min(job.columns(), job.rows());
    active = new int[most];
    magnitude = new double[most];
    growth = new double[most];
    couplings = new double[most];
    sign = new double[job.columns()];
    correlation = job.squares().target().clone();
    drift = new double[job.columns()];
    residual = new double[job.rows()];
    residualDrift = new double[job.rows()];
    lambda = job.norm().on(job.all(), job.columns()).dual(job.squares().target());
    noise = noise(SparseVector.ZERO);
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

  /** Writes β and the correlation at a penalty on this piece, or above the whole path. */
  void read(double wanted, double[] coefficients, double[] c) {
    double fall = lambda - Math.min(lambda, Math.max(wanted, nextKnot()));
    double[] values = new double[factor.size()];
    for (int i = 0; i < values.length; i++) {
      double size = magnitude[i] + fall * growth[i];
      values[i] = size > 0 ? sign[active[i]] * size : 0;
    }
    SparseVector beta = SparseVector.of(active, values, values.length);
    Arrays.fill(coefficients, 0);
    for (int k = 0; k < beta.size(); k++) {
      coefficients[beta.ids[k]] = beta.values[k];
    }
    System.arraycopy(correlation, 0, c, 0, c.length);
    Kernels.best().addScaled(fall, drift, c, job.columns());

    // The check must see the rounding of a piece that starts from far larger coefficients, and
    // the move in the gradient where a magnitude below zero was made zero.
    boolean stale = noise > 2 * noise(beta);
    for (int i = 0; i < values.length; i++) {
      stale |= (magnitude[i] + fall * growth[i]) * job.all().length[active[i]] < -noise;
    }
    if (stale) {
      job.squares().correlation(beta, c);
    }
  }

  private void computePiece() {
    factor.solve(lambda, magnitude);
    factor.direction(growth);
    SparseVector beta = signed(magnitude);
    SparseVector direction = signed(growth);
    job.squares().residual(beta, residual);
    Arrays.fill(residualDrift, 0);
    job.x().subtractTimes(direction, residualDrift);
    job.x()
        .transposeTimes(
            new double[][] {residual, residualDrift}, new double[][] {correlation, drift});
    job.ridge().subtractTimes(beta, correlation);
    job.ridge().subtractTimes(direction, drift);
    noise = noise(beta);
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
      if (eventColumn < 0 || eventSign == 0 || proposeEvent() > Dependence.IN_HOMOTOPY) {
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
    job.x().column(eventColumn, residual);
    job.x().transposeTimes(active, size, residual, couplings);
    for (int i = 0; i < size; i++) {
      couplings[i] *= eventSign * sign[active[i]];
    }
    double length = job.all().length[eventColumn];
    return factor.propose(
        couplings,
        length * length,
        eventSign * job.squares().target()[eventColumn],
        weights[eventColumn]);
  }

  private SparseVector signed(double[] byActiveIndex) {
    double[] values = new double[factor.size()];
    Arrays.setAll(values, i -> sign[active[i]] * byActiveIndex[i]);
    return new SparseVector(Arrays.copyOf(active, values.length), values);
  }

  private double noise(SparseVector beta) {
    return job.tolerance().rounding()
        * job.tolerance().excusable(job.squares().responseNorm() + job.termLengths(beta, 0));
  }
}
