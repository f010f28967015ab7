package sparsebench.solvers.internal.precise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import sparsebench.solvers.internal.linalg.Dependence;
import sparsebench.solvers.internal.loss.LeastSquares;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.norm.Atom;

/**
 * Steps 1 and 2 of Algorithm 1 in {@link DoubleDouble}. The Gram matrix squares the condition
 * number of X, so twice the digits give it the accuracy of a QR factorization, and more.
 *
 * <p>The first atoms are a basis of the unpenalized columns, whose coefficients may have any sign.
 */
public final class PreciseFace {
  /** Beyond this many atoms, the factor would take minutes to build. */
  public static final int MOST_ATOMS = 3000;

  /** A combination of unit columns that is this short, for its coefficients, is only rounding. */
  private static final double ROUNDING_LENGTH = 4 * Math.ulp(1.0);

  private final DesignMatrix x;
  private final LeastSquares loss;
  private final PreciseFit origin;
  private final PreciseFactor factor = new PreciseFactor();
  private final List<Atom> atoms = new ArrayList<>();
  private final List<DoubleDouble> magnitudes = new ArrayList<>();
  private int free;
  private double inverseTrace;

  /** An atom's row of the factor, and the squared length that the other atoms leave of it. */
  private record Row(PreciseVector forward, DoubleDouble rest, double squaredLength) {}

  /** The face of a basis of these columns; it leaves out those that add only rounding. */
  public PreciseFace(DesignMatrix x, LeastSquares loss, int[] freeColumns) {
    this.x = x;
    this.loss = loss;
    origin = new PreciseFit(x, loss.ridge(), loss.response(), Map.of());
    int rank = loss.ridge().lambda2() > 0 ? freeColumns.length : x.rows();
    for (int k = 0; k < freeColumns.length && free < rank; k++) {
      if (free == MOST_ATOMS || Thread.currentThread().isInterrupted()) {
        inverseTrace = Double.POSITIVE_INFINITY;
        return;
      }
      addFree(Atom.single(freeColumns[k], 1, 0, 0));
    }
  }

  private void addFree(Atom atom) {
    Row row = propose(atom);
    PreciseVector explained = factor.backward(row.forward);
    double spread = row.squaredLength;
    for (int i = 0; i < free; i++) {
      spread += Math.pow(explained.high()[i] * loss.lengths()[atoms.get(i).columns[0]], 2);
    }
    DoubleDouble rest = row.rest;
    if (rest.high() < Dependence.IN_32_DIGITS * spread) {
      // The pivot is a difference of squares; the combination's own length keeps more digits.
      Map<Integer, DoubleDouble> combination = combine(explained::get);
      combination.put(atom.columns[0], DoubleDouble.of(-1));
      rest = direction(combination).loss().times(2);
    }
    if (!isRounding(rest.high(), spread)) {
      inverseTrace += spread / rest.high();
      append(atom, row.forward, rest);
      free++;
    } else if (rest.high() > Math.ulp(row.squaredLength)) {
      // The column has a real direction, hidden by a basis that is itself nearly rounding.
      inverseTrace = Double.POSITIVE_INFINITY;
    }
  }

  /** Whether Xd is only rounding, given its squared length and the sum of its terms' squares. */
  public static boolean isRounding(double squaredLength, double squaredTerms) {
    return !(squaredLength > ROUNDING_LENGTH * ROUNDING_LENGTH * squaredTerms);
  }

  public int size() {
    return atoms.size();
  }

  /** A bound on 1/σ for the least singular value σ of the free basis, scaled to unit lengths. */
  public double inverseNorm() {
    return Math.sqrt(inverseTrace);
  }

  /** How far refitting the free columns would move this fit. */
  public double refitLength(PreciseFit fit) {
    PreciseVector z = factor.forward(free, i -> fit.along(atoms.get(i)));
    return Math.sqrt(z.dot(z, free).high());
  }

  /** Adds, at magnitude zero, each atom that still descends given those before it. */
  public void extend(double lambda, List<Atom> entering) {
    int before = size();
    for (Atom atom : entering) {
      Row row = propose(atom);
      if (row.rest.high() > Dependence.IN_32_DIGITS * row.squaredLength) {
        DoubleDouble explained = row.forward.dot(forwardTarget(lambda), size());
        if (descent(origin, atom, lambda).minus(explained).high() > 0) {
          append(atom, row.forward, row.rest);
        }
      } else if (size() == before) {
        // A dependent atom pushes another one out, which is only sure to work when it comes alone.
        DoubleDouble floor = DoubleDouble.of(DoubleDouble.ROUNDING * row.squaredLength);
        append(atom, row.forward, row.rest.high() > floor.high() ? row.rest : floor);
        return;
      }
    }
  }

  /** Adds the independent ones of these atoms, as a guess at the solution's face. */
  public void guess(List<Atom> likely) {
    for (int k = 0; k < likely.size() && !Thread.currentThread().isInterrupted(); k++) {
      Row row = propose(likely.get(k));
      if (row.rest.high() > Dependence.IN_32_DIGITS * row.squaredLength) {
        append(likely.get(k), row.forward, row.rest);
      }
    }
  }

  /** Moves to the minimizer, and drops each atom whose magnitude reaches zero on the way. */
  public PreciseFit minimize(double lambda) {
    while (true) {
      PreciseVector minimizer = factor.backward(forwardTarget(lambda));
      int leaving = -1;
      DoubleDouble step = DoubleDouble.of(1);
      for (int i = size() - 1; i >= free; i--) {
        DoubleDouble now = magnitudes.get(i);
        if (minimizer.high()[i] <= 0) {
          DoubleDouble toZero =
              now.high() > 0 ? now.over(now.minus(minimizer.get(i))) : DoubleDouble.ZERO;
          if (leaving < 0 || toZero.minus(step).high() < 0) {
            step = toZero;
            leaving = i;
          }
        }
      }
      for (int i = 0; i < size(); i++) {
        DoubleDouble now = magnitudes.get(i);
        magnitudes.set(
            i, leaving < 0 ? minimizer.get(i) : now.plus(step.times(minimizer.get(i).minus(now))));
      }
      if (leaving < 0) {
        return refined(lambda);
      }
      factor.remove(leaving);
      atoms.remove(leaving);
      magnitudes.remove(leaving);
    }
  }

  /** One Newton step from the residual takes back what the Gram matrix has rounded away. */
  private PreciseFit refined(double lambda) {
    PreciseFit fit = fit();
    PreciseVector correction =
        factor.backward(factor.forward(size(), i -> descent(fit, atoms.get(i), lambda)));
    for (int i = free; i < size(); i++) {
      if (magnitudes.get(i).plus(correction.get(i)).high() <= 0) {
        return fit;
      }
    }
    for (int i = 0; i < size(); i++) {
      magnitudes.set(i, magnitudes.get(i).plus(correction.get(i)));
    }
    return fit();
  }

  private PreciseFit fit() {
    return new PreciseFit(x, loss.ridge(), loss.response(), combine(magnitudes::get));
  }

  private Row propose(Atom atom) {
    Map<Integer, DoubleDouble> negated = new HashMap<>();
    double length = 0;
    for (int m = 0; m < atom.columns.length; m++) {
      negated.put(atom.columns[m], DoubleDouble.of(-atom.signs[m]));
      length += loss.lengths()[atom.columns[m]];
    }
    // With y = 0, the correlation at −d is H·d.
    PreciseFit image = direction(negated);
    PreciseVector forward = factor.forward(size(), i -> image.along(atoms.get(i)));
    return new Row(forward, image.along(atom).minus(forward.dot(forward, size())), length * length);
  }

  private void append(Atom atom, PreciseVector forward, DoubleDouble squaredPivot) {
    factor.append(forward, squaredPivot);
    atoms.add(atom);
    magnitudes.add(DoubleDouble.ZERO);
  }

  private PreciseVector forwardTarget(double lambda) {
    return factor.forward(size(), i -> descent(origin, atoms.get(i), lambda));
  }

  private static DoubleDouble descent(PreciseFit fit, Atom atom, double lambda) {
    return fit.along(atom).minus(DoubleDouble.of(lambda).times(atom.cost));
  }

  private PreciseFit direction(Map<Integer, DoubleDouble> coefficients) {
    return new PreciseFit(x, loss.ridge(), new double[x.rows()], coefficients);
  }

  /** Σ tᵢdᵢ. Columns in the same atoms get the same sum, so that ties are exact. */
  private Map<Integer, DoubleDouble> combine(IntFunction<DoubleDouble> t) {
    Map<Integer, DoubleDouble> beta = new HashMap<>();
    for (int i = 0; i < size(); i++) {
      Atom atom = atoms.get(i);
      for (int m = 0; m < atom.columns.length; m++) {
        beta.merge(atom.columns[m], t.apply(i).times(atom.signs[m]), DoubleDouble::plus);
      }
    }
    return beta;
  }
}
