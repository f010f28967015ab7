package sparsebench.solvers.internal.screen;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.Draft;
import sparsebench.solvers.internal.Job;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Guesses which columns the next penalties will need, and how many penalties to solve before the
 * next pass over X. A bad guess costs time, never exactness.
 */
final class Candidates {
  static final int MAXB = Integer.getInteger("maxb", 48);
  static final double MULT = Double.parseDouble(System.getProperty("mult", "2"));
  static final double BUD = Double.parseDouble(System.getProperty("bud", "0.5"));
  static final double KEEP = Double.parseDouble(System.getProperty("keep", "1.5"));
  static final int BASE = Integer.getInteger("base", 16);
  static final boolean TRACE = Boolean.getBoolean("trace");

  private final Job job;
  private final WorkingSet set;
  private final double[] lambdas;

  /** Each column's correlation at the last draft, and its change as λ falls by one. */
  private final double[] level;

  private final double[] slope;
  private final double[] score;
  private double levelLambda;
  private int batch = 4;
  private boolean advanced = true;
  private int worstViolator = -1;
  private int worstDraft;
  private double worstViolation;

  Candidates(Job job, WorkingSet set, double[] lambdas) {
    this.job = job;
    this.set = set;
    this.lambdas = lambdas;
    int columns = set.isComplete() ? 0 : job.columns;
    level = Arrays.copyOf(job.target, columns);
    slope = new double[columns];
    score = new double[columns];
    levelLambda = lambdas[0];
  }

  /** The worst violator of the earliest draft that fails is sure to be brought in. */
  void noteViolator(int column, int draft, double violation) {
    if (worstViolator < 0
        || draft < worstDraft
        || (draft == worstDraft && violation > worstViolation)) {
      worstViolator = column;
      worstDraft = draft;
      worstViolation = violation;
    }
  }

  /** Takes each column's trend from the pass that checked these drafts. */
  void observe(ResidualBasis basis, List<Draft> drafts, int passing) {
    int last = drafts.size() - 1;
    int before = Math.max(0, last - Math.max(1, drafts.size() / 4));
    double[] end = basis.coordinates(last);
    double[] trend = new double[PANEL];
    levelLambda = drafts.get(last).lambda();
    for (int q = 0; q < PANEL && levelLambda > 0; q++) {
      // With one draft there is no trend; correlations then tend to shrink with λ.
      trend[q] =
          before < last
              ? (end[q] - basis.coordinates(before)[q])
                  / (drafts.get(before).lambda() - levelLambda)
              : -0.5 * end[q] / levelLambda;
    }
    for (int j = 0; j < level.length; j++) {
      level[j] = basis.estimate(j, end);
      slope[j] = basis.estimate(j, trend);
    }
    advanced = passing > 0;
    if (TRACE)
      System.err.println(
          "  batch "
              + drafts.size()
              + " passed "
              + passing
              + " active "
              + set.active
              + " size "
              + set.size);
    batch =
        passing == drafts.size()
            ? Math.min(MAXB, 2 * drafts.size())
            : Math.max(1, Math.min(MAXB, Math.max(drafts.size(), passing * 3 / 2)));
  }

  /**
   * Stocks the working set for the penalties from {@code next} on, and returns how many it serves.
   */
  int stock(int next) {
    // A candidate costs a dot product with each column of the set; a pass costs PANEL for each of
    // X.
    int budget =
        Math.max(
            BASE + set.active / 4,
            (int)
                (BUD
                    * Math.min(
                        PANEL * job.columns / (set.active + 64.0),
                        2 * Math.sqrt(PANEL * job.columns))));
    int count = Math.min(batch, lambdas.length - next);
    int expected = scoreAt(lambdas[next + count - 1]);
    while (count > 1 && MULT * expected > budget) {
      count =
          Math.max(
              1,
              Math.min(
                  count * 3 / 4, (int) Math.ceil(count * Math.sqrt(budget / (MULT * expected)))));
      expected = scoreAt(lambdas[next + count - 1]);
    }
    int wanted = (int) Math.min(budget, MULT * expected + budget / 2) + BASE;
    if (worstViolator >= 0) {
      score[worstViolator] = Double.POSITIVE_INFINITY;
      worstViolator = -1;
    }
    if (advanced) {
      double keep = TopScores.cutoff(score, (int) (KEEP * wanted));
      for (int i = set.size - 1; i >= set.active; i--) {
        if (score[set.id[i]] < keep) {
          set.evict(i);
        }
      }
    } else {
      for (int i = set.active; i < set.size; i++) {
        score[set.id[i]] = -1;
      }
    }
    double cutoff = TopScores.cutoff(score, wanted);
    int[] chosen = new int[wanted];
    int found = 0;
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < score.length && found < wanted; j++) {
        if ((pass == 0 ? score[j] > cutoff : score[j] == cutoff) && set.position(j) < 0) {
          chosen[found++] = j;
        }
      }
    }
    if (TRACE) System.err.print("expected " + expected + " wanted " + wanted + " new " + found);
    set.admit(chosen, found);
    return count;
  }

  /** Scores the inactive columns by their foreseen |correlation|, and counts those that violate. */
  private int scoreAt(double lambda) {
    double fall = Math.max(0, levelLambda - lambda);
    double at = Math.min(lambda, levelLambda);
    double shrink = levelLambda > 0 ? at / levelLambda : 1;
    for (int j = 0; j < score.length; j++) {
      double foreseen = Math.abs(level[j] + fall * slope[j]);
      double present = shrink * Math.abs(level[j]);
      score[j] = (foreseen > present ? foreseen : present) / (job.all.weight[j] + 1e-100);
    }
    for (int i = 0; i < set.active; i++) {
      score[set.id[i]] = -1;
    }
    int violating = 0;
    double limit = at * (1 + 1e-9);
    for (double value : score) {
      violating += value > limit ? 1 : 0;
    }
    return violating;
  }
}
