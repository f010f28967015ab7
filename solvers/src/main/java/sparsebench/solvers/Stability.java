package sparsebench.solvers;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.regression.Copies;
import sparsebench.solvers.internal.regression.Selections;

/**
 * How often a {@link Regression} selects each column on random halves of its rows: the stability
 * selection of Meinshausen and Bühlmann (2010). Immutable.
 *
 * <p>A column counts as selected with any column that is its {@link Model#copiesOf copy} on those
 * rows, so copies have the same frequency, whatever their order.
 */
public final class Stability {
  private final Selections selections;
  private final double[] lambda1;

  /** For the first penalties of those that the selections cover. */
  Stability(Selections selections, double[] lambda1) {
    this.selections = selections;
    this.lambda1 = lambda1;
  }

  /** The penalties that it covers, descending. */
  public double[] lambda1() {
    return lambda1.clone();
  }

  /** The share of the half-samples that select this column, at each of {@link #lambda1}. */
  public double[] frequenciesAlongPath(int column) {
    return selections.frequencies(column, lambda1.length);
  }

  /** For each of the p columns, the largest of its {@link #frequenciesAlongPath}. */
  public double[] frequencies() {
    return selections.largestFrequencies(lambda1.length);
  }

  /**
   * q, the mean number of columns that a half-sample selects at any of the penalties. Copies count
   * once, and columns of weight 0 not at all.
   */
  public double meanSelected() {
    return selections.meanSelected(lambda1.length);
  }

  /**
   * The bound q²/((2π − 1)p) on the expected number of columns that reach the frequency π and have
   * no effect. p counts columns as q does. It assumes that all columns without an effect are
   * equally likely to be selected, which linked markers are not, and is infinite up to π = ½.
   */
  public double falseSelections(double frequency) {
    Checks.require(
        frequency >= 0 && frequency <= 1, "a frequency is from 0 to 1, not " + frequency);
    return selections.falseSelections(lambda1.length, frequency);
  }

  /** The other columns that are this one's {@link Model#copiesOf copies} on all rows. */
  public int[] copiesOf(int column) {
    return Copies.without(column, selections.copies().with(column));
  }

  /** How many half-samples had a solve that did not end as {@link Status#OPTIMAL}. */
  public int failedHalfSamples() {
    return selections.failed(lambda1.length);
  }

  /** One line for people, whose wording may change. */
  @Override
  public String toString() {
    double[] all = frequencies();
    int[] stable =
        IntStream.range(0, all.length).filter(j -> all[j] >= Selections.STABLE).toArray();
    return String.format(
        Locale.ROOT,
        "Stability[%d half-samples, lambda1 down to %.6g; %d of %d columns reach %s, of which at most %.2g are expected to be false: %s]",
        selections.halfSamples(),
        lambda1[lambda1.length - 1],
        stable.length,
        all.length,
        Selections.STABLE,
        falseSelections(Selections.STABLE),
        Arrays.toString(stable));
  }
}
