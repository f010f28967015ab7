package sparsebench.solvers.internal.screen;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Checks up to a panel of drafts in one pass over X, for any penalty and structure matrix. The pass
 * gives each draft its whole gradient, in little more time than one would take alone.
 *
 * <p>It never evicts a candidate, since a wide atom may hold a column whose coefficient is zero.
 */
final class PanelScreen implements Screen {
  /** Candidates are the columns that would violate at these shares of the penalty, in order. */
  private static final double[] NEARNESS = {0.95, 0.9, 0.85, 0.8, 0.75};

  private static final int LEAST_CANDIDATES = 32;

  /** Passes over X that a batch may put at stake; about twice the drafts between two misses. */
  private static final int STAKE = 64;

  private final Job job;
  private final WorkingSet set;
  private final double[] lambdas;
  private final Norm.Restriction norm;
  private final Certificate certificate;

  private final double[] zero;
  private final double[] forecast;
  private double[][] residuals = {};
  private double[] products = {};

  // The last two correlations and their penalties, which give the trend.
  private double[] latest;
  private double[] earlier;
  private double latestLambda = Double.NaN;
  private double earlierLambda = Double.NaN;

  /** What the first draft that failed was missing. */
  private final BitSet required = new BitSet();

  private int done;

  /** How many drafts to risk: fewer after a miss, and more otherwise. */
  private int trusted = PANEL / 2;

  /** How many of those the candidates should last for. */
  private int planned;

  private long workAtStart;

  PanelScreen(Job job, WorkingSet set, double[] lambdas) {
    this.job = job;
    this.set = set;
    this.lambdas = lambdas;
    norm = job.norm().on(job.all(), job.columns());
    certificate = new Certificate(job);

    zero = new double[job.columns()];
    forecast = new double[job.columns()];
    latest = job.loss().target().clone();
    earlier = new double[job.columns()];
  }

  /** Admits the columns nearest to violating at the end of the coming batch. */
  @Override
  public void prepare(double lambda) {
    if (set.isComplete()) {
      return;
    }
    // As many spare candidates as balance their Gram rows with the passes that they save later.
    int later = Math.min(PANEL, lambdas.length - done - 1);
    int spare = (int) Math.sqrt((double) job.x().passCost() / (set.active + 64)) * later / PANEL;
    int most = mostAdmitted() + spare;
    planned = Math.min(trusted, lambdas.length - done);
    BitSet chosen = foreseeWithin(most);
    int wanted = Math.min(most, LEAST_CANDIDATES + 2 * chosen.cardinality() + spare);
    for (int k = 0; k < NEARNESS.length && later > 0 && chosen.cardinality() < wanted; k++) {
      HaltingRule lowered = set.rule(NEARNESS[k] * lambdas[done + planned - 1]);
      choose(violators(zero, forecast, lowered), set.active, wanted, chosen);
    }
    chosen.or(required);
    int[] fresh = chosen.stream().filter(j -> set.position(j) < 0).toArray();
    set.admit(fresh, fresh.length);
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
    double stretch = (latestLambda - lambda) / (earlierLambda - latestLambda);
    double trend = stretch > 0 && stretch <= 2 * PANEL ? stretch : 0;
    for (int j = 0; j < forecast.length; j++) {
      forecast[j] = latest[j] + trend * (latest[j] - earlier[j]);
    }
    BitSet violating = new BitSet();
    choose(violators(zero, forecast, set.rule(lambda)), set.active, most, violating);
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
        : drafts < planned && drafts * work < (double) STAKE * job.x().passCost();
  }

  @Override
  public int countPassing(List<Draft> drafts) {
    int count = drafts.size();
    if (set.isComplete()) {
      return count;
    }
    if (count > 1) {
      measure(drafts);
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
      certificate.noteOutside(draft, latest);
      passing++;
    }

    done += passing;

    trusted = Math.min(PANEL, passing < count ? Math.max(passing + 1, count / 2) : 2 * count);
    return passing;
  }

  private void measure(List<Draft> drafts) {
    if (products.length == 0) {
      residuals = new double[PANEL][job.rows()];
      products = new double[PANEL * job.columns()];
    }
    for (int q = 0; q < drafts.size(); q++) {
      job.loss().residual(drafts.get(q).beta, residuals[q]);
    }
    job.x().transposeTimesPanel(residuals, products);
  }

  /** Makes the correlation of draft q the latest. */
  private void read(List<Draft> drafts, int q) {
    Draft draft = drafts.get(q);
    if (draft.lambda() != latestLambda) {
      double[] oldest = earlier;
      earlier = latest;
      earlierLambda = latestLambda;
      latest = oldest;
      latestLambda = draft.lambda();
    }
    if (drafts.size() == 1) {
      job.loss().correlation(draft.beta, latest);
      return;
    }
    for (int j = 0; j < latest.length; j++) {
      latest[j] = products[PANEL * j + q];
    }
    job.loss().ridge().subtractTimes(draft.beta, latest);
  }

  private List<Atom> violators(double[] beta, double[] correlation, HaltingRule rule) {
    List<Atom> violators = new ArrayList<>();
    norm.addViolators(beta, correlation, rule, 0, violators);
    Collections.sort(violators);
    return violators;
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
