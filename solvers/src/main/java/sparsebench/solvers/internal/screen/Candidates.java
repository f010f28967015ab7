package sparsebench.solvers.internal.screen;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.List;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.workset.ScreenedSet;

/**
 * Guesses which columns the next penalties will need, and how far they will last. A bad guess costs
 * time, never exactness.
 *
 * <p>Each correlation is extrapolated along its trend, with a margin for the trend's changing, to
 * the fall in λ at which it would meet the penalty. The columns with the least fall are the
 * candidates.
 */
final class Candidates {
  /** The least margin on a trend, as a share of the typical trend. A miss raises it for a while. */
  private static final double CAUTION = 0.2;

  /**
   * Candidates are kept, and the path is finished on them, up to this multiple of the fall that
   * they were chosen for. That saves replacing Gram rows for a small change in the forecast.
   */
  private static final double STRETCH = 1.3;

  /** Scales the number of candidates; the time is flat within a third of this either way. */
  private static final double BALANCE = 1.2;

  /** Columns sampled for the typical size of a trend, which they give to about a tenth. */
  private static final int SAMPLE = 64;

  private final Job job;
  private final ScreenedSet set;
  private final double lastLambda;

  /** For each column, how far λ may fall from {@link #origin} before it is needed. */
  private final double[] fall;

  private double origin;
  private double caution = CAUTION;
  private boolean hasTrend;
  private boolean stuck;
  private int required = -1;
  private double lastsUntil;
  private int mostActive;

  Candidates(Job job, ScreenedSet set, double lastLambda) {
    this.lastLambda = lastLambda;
    this.job = job;
    this.set = set;
    fall = new double[job.columns()];

    origin = job.squares().scale();
    for (int j = 0; j < fall.length; j++) {
      fall[j] = fall(job.squares().target()[j], 0, job.all().weight[j], 0);
    }
  }

  /** Takes each column's trend from the pass that checked these drafts. */
  void observe(Checkpoints measured, List<Draft> drafts, int passing, int worstViolator) {
    origin = drafts.get(drafts.size() - 1).lambda();
    hasTrend = measured.lastFall() > 0;
    double perFall = hasTrend ? 1 / measured.lastFall() : 0;
    caution =
        passing < drafts.size()
            ? Math.min(5 * CAUTION, 1.5 * caution)
            : Math.max(CAUTION, 0.8 * caution);
    double margin = caution * perFall * typicalRise(measured);
    for (int j = 0; j < fall.length; j++) {
      fall[j] = fall(measured.level(j), perFall * measured.rise(j), job.all().weight[j], margin);
    }
    stuck = passing == 0;
    required = worstViolator;
  }

  private double typicalRise(Checkpoints measured) {
    double sum = 0;
    for (int k = 0; k < SAMPLE; k++) {
      sum += Math.abs(measured.rise((int) ((long) k * fall.length / SAMPLE)));
    }
    return sum / SAMPLE;
  }

  private double fall(double level, double slope, double weight, double margin) {
    double side = Math.copySign(1, level + origin * slope);
    double least = margin / 4 + weight / 16 + Double.MIN_NORMAL;
    double ahead =
        (origin * weight - side * level) / atLeast(weight + side * slope + margin, least);
    double behind =
        (origin * weight + side * level) / atLeast(weight - side * slope + margin, least);
    return job.norm().isNonNegative()
        ? (side > 0 ? ahead : behind)
        : ahead < behind ? ahead : behind;
  }

  private static double atLeast(double value, double least) {
    return value > least ? value : least;
  }

  /** Swaps the candidates that are far from entering for those that are near. */
  void stock(double lambda) {
    int wanted = hasTrend || set.active > 0 ? budget() : Math.max(2 * PANEL, budget() / 2);
    if (!set.keepsGram()) {
      // Candidates are cheap here, so all that are due may come, up to a multiple of the support.
      wanted += (int) Math.min(2L * set.active, Math.max(0, dueBy(lambda) - set.active));
    }
    // With half of the columns in the set, the others cost less there than checking them against X
    // would. If each needs a row of a Gram matrix, that is so only on tall data.
    boolean halfIn = 2L * (set.active + wanted) >= job.columns();
    boolean tall = job.x().passCost() >= 2L * job.columns() * job.columns();
    if (tall ? halfIn || 2 * expected() >= job.columns() : halfIn && !set.keepsGram()) {
      set.admit(job.all().id, job.columns());
      return;
    }
    for (int i = 0; i < (stuck ? set.size : set.active); i++) {
      fall[set.id[i]] = Double.POSITIVE_INFINITY;
    }
    if (required >= 0) {
      fall[required] = Double.NEGATIVE_INFINITY;
    }
    int[] nearest = Selection.smallest(fall, wanted);
    double covered = nearest.length < wanted ? Double.POSITIVE_INFINITY : fall[nearest[0]];
    // A set that only grows while no draft passes cannot go round in circles.
    if (!stuck) {
      set.evict(j -> fall[j] > STRETCH * Math.abs(covered));
    }
    set.admit(nearest, nearest.length);
    // Stretching a little is a smaller loss than a pass of its own for the last few penalties.
    lastsUntil = origin - STRETCH * covered <= lastLambda ? 0 : origin - covered;
    mostActive = set.active + (hasTrend ? wanted : wanted / 4);
  }

  /** How many columns the trends would bring in by the last penalty, once they can be trusted. */
  private long expected() {
    return hasTrend && set.active >= SAMPLE ? dueBy(lastLambda) : 0;
  }

  /** How many columns the trends would bring in by this penalty. */
  private long dueBy(double lambda) {
    int due = 0;
    for (double needed : fall) {
      due += needed < origin - lambda ? 1 : 0;
    }
    return due;
  }

  /** Whether the candidates can be expected to serve this penalty too. */
  boolean lastUntil(int drafts, double lambda) {
    return set.active <= mostActive && (hasTrend ? lambda >= lastsUntil : drafts < 3 * PANEL);
  }

  /**
   * More candidates make passes over X rarer, but each costs a Gram row once and a dot product with
   * β at every step. The square root is where the two balance.
   */
  private int budget() {
    double balanced = BALANCE * Math.sqrt((double) job.x().passCost() / (set.active + 64));
    double affordable = Math.sqrt(2.0 * PANEL * job.columns());
    return (int) Math.max(2 * PANEL + set.active / 4.0, Math.min(balanced, affordable));
  }
}
