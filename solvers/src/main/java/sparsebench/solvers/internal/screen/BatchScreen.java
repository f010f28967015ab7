package sparsebench.solvers.internal.screen;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.workset.ScreenedSet;

/**
 * Checks many drafts in one pass over X, for a separable norm. A column that the {@link
 * Checkpoints}' bound does not clear gets its exact dot product.
 */
public final class BatchScreen implements Screen {
  /** Beyond this, checkpoints follow the residuals too loosely to clear most columns. */
  private static final int MOST_DRAFTS = 96;

  /** Entries of all residuals held at once, so that tall data needs little memory besides X. */
  private static final int MOST_ENTRIES = 1 << 22;

  /** From this many active columns on, a draft that is thrown away costs more than a pass. */
  private static final int COSTLY_SUPPORT = 400;

  private final Job job;
  private final double[] lambdas;
  private final int mostDrafts;
  private final ScreenedSet set;
  private final Candidates candidates;

  private DesignMatrix.Cursor[] cursors = {};
  private @Nullable Checkpoints checkpoints;

  /** How many costly drafts to risk: it falls to what passed after a miss, and grows otherwise. */
  private int trusted = MOST_DRAFTS;

  // The earliest draft that fails, and its worst violator.
  private int passing;
  private int worstViolator;
  private double worstViolation;

  public BatchScreen(Job job, ScreenedSet set, double[] lambdas) {
    this.job = job;
    this.lambdas = lambdas;
    mostDrafts = Math.min(MOST_DRAFTS, Math.max(PANEL, MOST_ENTRIES / job.rows()));
    this.set = set;
    candidates = new Candidates(job, set, lambdas[lambdas.length - 1]);
  }

  @Override
  public void propose(int index) {
    if (!set.isComplete()) {
      candidates.stock(lambdas[index]);
    }
  }

  @Override
  public boolean canWait(int drafts, double lambda) {
    return set.isComplete()
        ? drafts < 2 * PANEL
        : drafts < mostDrafts
            && ((set.keepsGram() && set.active < COSTLY_SUPPORT) || drafts < trusted)
            && candidates.lastUntil(drafts, lambda);
  }

  @Override
  public int countPassing(List<Draft> drafts) {
    int count = drafts.size();
    if (set.isComplete()) {
      return count;
    }
    double[][] residuals = set.residuals(drafts);
    Checkpoints measured = measure(drafts, residuals);
    cursors =
        Arrays.stream(residuals, 0, count).map(job.x()::cursor).toArray(DesignMatrix.Cursor[]::new);
    passing = count;
    worstViolator = -1;
    double[] weights = job.all().weight;
    for (int j = measured.firstUncleared(0, weights);
        j < weights.length;
        j = measured.firstUncleared(j + 1, weights)) {
      if (set.position(j) < 0) {
        examine(j, measured, drafts);
      }
    }
    trusted = passing < count ? Math.max(2, passing) : Math.min(MOST_DRAFTS, count + 1 + count / 2);
    candidates.observe(measured, drafts, passing, worstViolator);
    return passing;
  }

  private Checkpoints measure(List<Draft> drafts, double[][] residuals) {
    int count = drafts.size();
    if (checkpoints == null) {
      checkpoints = new Checkpoints(job.x(), job.all().id, job.squares().columnNorms());
    }
    double[] batch = new double[count];
    Arrays.setAll(batch, b -> drafts.get(b).lambda());
    // Batches tend to span equal ratios of λ.
    double passesAhead =
        count == 1
            ? 0
            : Math.log(batch[0] / lambdas[lambdas.length - 1])
                / Math.log(batch[0] / batch[count - 1]);
    checkpoints.measure(residuals, batch, passesAhead);
    job.effort().countProducts(3L * count, job.rows());
    return checkpoints;
  }

  /** Checks a column that the bound did not clear, on each draft that still matters. */
  private void examine(int j, Checkpoints measured, List<Draft> drafts) {
    double weight = job.all().weight[j];
    for (int b = 0; b <= passing && b < drafts.size(); b++) {
      Draft draft = drafts.get(b);
      double limit = draft.lambda() * weight;
      if (!(job.norm().pull(measured.estimate(j, b)) + measured.error(j, b) <= limit)) {
        double exact = job.norm().pull(cursors[b].dot(j));
        if (exact > limit + draft.rule.slack(job.all(), j)) {
          if (b < passing || exact - limit > worstViolation) {
            passing = b;
            worstViolator = j;
            worstViolation = exact - limit;
          }
          return;
        }
        draft.outsideDual = Math.max(draft.outsideDual, exact / weight);
      }
    }
  }
}
