package sparsebench.solvers.internal.screen;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.BitSet;
import java.util.List;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.ScreenedSet;
import sparsebench.solvers.internal.workset.Trend;

/**
 * Checks up to a panel of drafts in one pass over X, for any penalty and structure matrix. The pass
 * gives each draft its whole gradient, in little more time than one would take alone.
 *
 * <p>It never evicts a candidate, since a wide atom may hold a column whose coefficient is zero.
 */
public final class PanelScreen extends GradientScreen {
  /** Candidates are the columns that would violate at these shares of the penalty, in order. */
  private static final double[] NEARNESS = {0.95, 0.9, 0.85, 0.8, 0.75};

  /** Four panels of Gram rows, which cost little beside a pass over X. */
  private static final int LEAST_CANDIDATES = 32;

  /**
   * The work that a miss may throw away, in passes over X. It is about twice the number of drafts
   * between two misses, each of which would otherwise cost a pass.
   */
  private static final int MOST_PASSES_AT_RISK = 64;

  private final double[] lambdas;

  private final double[] zero;
  private final double[] forecast;

  private double[] products = {};

  // The last two correlations.
  private double[] latest;
  private double[] earlier;
  private final Trend trend = new Trend();

  /** What the first draft that failed was missing. */
  private final BitSet required = new BitSet();

  private int done;

  /** How many drafts to risk: fewer after a miss, and more otherwise. */
  private int trusted = PANEL / 2;

  /** How many of those the candidates should last for. */
  private int planned;

  private long workAtStart;

  public PanelScreen(Job job, ScreenedSet set, double[] lambdas) {
    super(job, set);
    this.lambdas = lambdas;

    zero = new double[job.columns()];
    forecast = new double[job.columns()];
    latest = job.squares().target().clone();
    earlier = new double[job.columns()];
  }

  /** Admits the columns nearest to violating at the end of the coming batch. */
  @Override
  public void propose(int index) {
    done = index;
    if (set.isComplete()) {
      return;
    }
    // As many spare candidates as balance their Gram rows with the passes that they save later.
    int later = Math.min(PANEL, lambdas.length - done - 1);
    int spare = ((int) Math.sqrt((double) job.x().passCost() / (set.active + 64))) * later / PANEL;
    int most = mostAdmitted() + spare;
    planned = Math.min(trusted, lambdas.length - done);
    BitSet chosen = foreseeWithin(most);
    int wanted = Math.min(most, LEAST_CANDIDATES + 2 * chosen.cardinality() + spare);
    for (int k = 0; k < NEARNESS.length && later > 0 && chosen.cardinality() < wanted; k++) {
      HaltingRule lowered = rule(NEARNESS[k] * lambdas[done + planned - 1]);
      choose(violators(zero, forecast, lowered), set.active, wanted, chosen);
    }
    chosen.or(required);
    set.admit(chosen.stream().toArray(), chosen.cardinality());
    workAtStart = job.effort().multiplyAdds();
  }

  /** Shortens the batch until it is expected to need fewer than {@code most} columns. */
  private BitSet foreseeWithin(int most) {
    BitSet chosen = foresee(most);
    while (planned > 1 && chosen.cardinality() >= most) {
      planned /= 2;
      chosen = foresee(most);
    }
    return chosen;
  }

  /** Extrapolates the correlation to the end of the planned batch, and marks what then violates. */
  private BitSet foresee(int most) {
    double lambda = lambdas[done + planned - 1];
    double stretch = trend.stretch(lambda);
    Trend.extend(
        latest,
        earlier,
        stretch > 0 && stretch <= 2 * PANEL ? stretch : 0,
        0,
        latest.length,
        forecast);
    BitSet violating = new BitSet();
    choose(violators(zero, forecast, rule(lambda)), set.active, most, violating);
    return violating;
  }

  /** Correlated violators mostly explain each other, so the set grows by steps. */
  private int mostAdmitted() {
    return LEAST_CANDIDATES + set.active / 2;
  }

  /** Costly drafts are checked sooner, since a miss throws away those after it. */
  @Override
  public boolean canWait(int drafts, double lambda) {
    double work = (double) job.effort().multiplyAdds() - workAtStart;
    return set.isComplete()
        ? drafts < PANEL
        : drafts < planned && drafts * work < (double) MOST_PASSES_AT_RISK * job.x().passCost();
  }

  @Override
  public int countPassing(List<Draft> drafts) {
    int count = drafts.size();
    if (set.isComplete()) {
      return count;
    }
    if (count > 1) {
      products = products.length == 0 ? new double[PANEL * job.columns()] : products;
      job.x().transposeTimesPanel(job.all().id, job.columns(), set.residuals(drafts), products);
    }
    required.clear();
    int passing = 0;
    while (passing < count) {
      Draft draft = drafts.get(passing);
      read(drafts, passing);
      List<Atom> violators = violators(draft.beta.dense(zero.length), latest, draft.rule);
      choose(violators, set.size, mostAdmitted(), required);
      if (!required.isEmpty()) {
        break;
      }
      noteDual(draft, latest);
      passing++;
    }

    trusted = Math.min(PANEL, passing < count ? Math.max(passing + 1, count / 2) : 2 * count);
    return passing;
  }

  /** Makes the correlation of draft q the latest. */
  private void read(List<Draft> drafts, int q) {
    Draft draft = drafts.get(q);
    if (trend.fall(draft.lambda()) != 0) {
      double[] oldest = earlier;
      earlier = latest;

      latest = oldest;
      trend.moveTo(draft.lambda());
    }
    if (drafts.size() == 1) {
      draft.correlate(job, latest);
      return;
    }
    for (int j = 0; j < latest.length; j++) {
      latest[j] = products[PANEL * j + q];
    }
    job.ridge().subtractTimes(draft.beta, latest);
  }

  private HaltingRule rule(double lambda) {
    return set.rule(job.tolerance().goal(lambda));
  }

  /**
   * Marks columns of these atoms that are absent or at {@code from} or later, up to {@code wanted}
   * marks.
   */
  private void choose(List<Atom> atoms, int from, int wanted, BitSet chosen) {
    for (int k = 0, count = chosen.cardinality(); k < atoms.size() && count < wanted; k++) {
      Atom atom = atoms.get(k);
      // Part of a group costs as much as all of it, so it is of little use alone.
      boolean divisible = atom.cost >= atom.columns.length;
      for (int m = 0; m < atom.columns.length && (count < wanted || !divisible); m++) {
        int position = set.position(atom.columns[m]);
        if ((position < 0 || position >= from) && !chosen.get(atom.columns[m])) {
          chosen.set(atom.columns[m]);
          count++;
        }
      }
    }
  }
}
