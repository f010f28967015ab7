package sparsebench.solvers.internal.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;
import sparsebench.solvers.internal.workset.ScreenedSet;

/** A screen that computes the correlation of every column, and so takes any penalty and ridge. */
abstract class GradientScreen implements Screen {
  final Job job;
  final ScreenedSet set;
  private final Norm.Restriction norm;

  GradientScreen(Job job, ScreenedSet set) {
    this.job = job;
    this.set = set;
    norm = job.norm().on(job.all(), job.columns());
  }

  /** Among all columns, worst first. */
  final List<Atom> violators(double[] beta, double[] correlation, HaltingRule rule) {
    List<Atom> violators = new ArrayList<>();
    norm.addViolators(beta, correlation, rule, 0, violators);
    Collections.sort(violators);
    return violators;
  }

  /** Tells a draft that passes the dual norm on all columns that bear a penalty. */
  final void noteDual(Draft draft, double[] correlation) {
    int[] free = job.free().under(draft.rule).ids();
    double[] penalized = free.length > 0 ? correlation.clone() : correlation;
    Arrays.stream(free).forEach(j -> penalized[j] = 0);
    draft.outsideDual = norm.dual(penalized, draft.lambda());
  }
}
