package sparsebench.solvers.internal.shell;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.Certificate;
import sparsebench.solvers.internal.Draft;
import sparsebench.solvers.internal.Job;
import sparsebench.solvers.internal.Sparse;
import sparsebench.solvers.internal.workset.WorkingSet;

/** Recomputes drafts' correlations on the whole working set, a panel at a time, to certify them. */
final class DraftChecker {
  private final Job job;
  private final WorkingSet set;
  private double[] panel = {};
  private double[] products = {};
  private double[] beta = {};
  private double[] correlation = {};

  DraftChecker(Job job, WorkingSet set) {
    this.job = job;
    this.set = set;
  }

  void finish(List<Draft> drafts, Consumer<PathPoint> out) {
    int size = set.size;
    if (beta.length < size) {
      beta = new double[set.id.length];
      correlation = new double[beta.length];
      panel = new double[PANEL * beta.length];
      products = new double[panel.length];
    }
    Certificate certificate = new Certificate(job, set, size, set.target);
    for (int start = 0; start < drafts.size(); start += PANEL) {
      List<Draft> group = drafts.subList(start, Math.min(drafts.size(), start + PANEL));
      int used = pack(group);
      Arrays.fill(products, 0, PANEL * size, 0);
      job.kernels.addPanelProducts(set.hessian, size, 0, used, panel, products);
      for (int q = 0; q < group.size(); q++) {
        for (int i = 0; i < size; i++) {
          beta[i] = panel[PANEL * i + q];
          correlation[i] = set.target[i] - products[PANEL * i + q];
        }
        job.effort.countProducts(size, used);
        out.accept(certificate.issue(group.get(q), beta, correlation));
      }
    }
  }

  /** Returns how many leading positions hold a coefficient. */
  private int pack(List<Draft> group) {
    Arrays.fill(panel, 0, PANEL * set.size, 0);
    int used = 0;
    for (int q = 0; q < group.size(); q++) {
      Sparse coefficients = group.get(q).beta;
      for (int k = 0; k < coefficients.size(); k++) {
        int position = set.position(coefficients.ids[k]);
        panel[PANEL * position + q] = coefficients.values[k];
        used = Math.max(used, position + 1);
      }
    }
    return used;
  }
}
