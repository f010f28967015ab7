package sparsebench.solvers.internal.workset;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.Job;

/** Several drafts' coefficients side by side, so that one read of a matrix serves them all. */
final class DraftPanel {
  private final Job job;
  private final GramSet set;
  private double[] panel = {};
  private double[] beta = {};
  private final double[][] correlations = new double[PANEL][0];
  private int drafts;

  /** How many leading positions hold a coefficient. */
  private int used;

  DraftPanel(Job job, GramSet set) {
    this.job = job;
    this.set = set;
  }

  /** Takes up to a panel of drafts from {@code first} on, and returns how many. */
  int load(List<Draft> all, int first) {
    if (panel.length < PANEL * set.size) {
      panel = new double[PANEL * set.id.length];
    }
    Arrays.fill(panel, 0, Math.min(panel.length, PANEL * used), 0);
    drafts = Math.min(PANEL, all.size() - first);
    int last = -1;
    for (int q = 0; q < drafts; q++) {

      SparseVector coefficients = all.get(first + q).beta;
      for (int k = 0; k < coefficients.size(); k++) {
        int position = set.position(coefficients.ids[k]);
        panel[PANEL * position + q] = coefficients.values[k];

        last = Math.max(last, position);
      }
    }
    used = last + 1;
    return drafts;
  }

  /** Writes each y − Xβ to a whole panel of arrays. */
  void residuals(double[][] out) {
    job.x().subtractTimesPanel(set.id, used, panel, drafts, job.squares().response(), out);
  }

  /** Multiplies by the Hessian, for {@link #correlation}. */
  void correlate() {
    int length = Kernels.padded(set.size);
    if (beta.length < length) {
      beta = new double[set.id.length];
      Arrays.setAll(correlations, q -> new double[beta.length]);
    }
    for (int q = 0; q < drafts; q++) {
      System.arraycopy(set.target, 0, correlations[q], 0, length);
    }
    Kernels.best()
        .subtractPanelCombinations(set.hessian, used, panel, drafts, correlations, length);
    job.effort().countProducts((long) drafts * set.size, used);
  }

  /** One draft's β, by position in the set, until the next call. */
  double[] beta(int q) {
    for (int i = 0; i < used; i++) {
      beta[i] = panel[PANEL * i + q];
    }
    Arrays.fill(beta, used, set.size, 0);
    return beta;
  }

  double[] correlation(int q) {
    return correlations[q];
  }
}
