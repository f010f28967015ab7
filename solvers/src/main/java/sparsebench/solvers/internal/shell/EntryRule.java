package sparsebench.solvers.internal.shell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.WorkingSet;

/** Chooses which atoms of the working set enter, the same way for every inner solver. */
final class EntryRule {

  private final Job job;
  private final WorkingSet set;
  private final double[] lambdas;

  /** How many penalties in a row were solved just before the present one. */
  private int trendLength;

  private double[] forecast = {};

  EntryRule(Job job, WorkingSet set, double[] lambdas) {
    this.job = job;
    this.set = set;
    this.lambdas = lambdas;
  }

  /** The greatest violators of the optimality conditions, worst first. */
  List<Atom> violators(HaltingRule rule) {
    // The inner solver has settled the active columns, unless the norm ties them to the others.
    int from = job.norm().isSeparable() ? set.active : 0;
    set.correlate(from);
    return worst(set.correlation, rule, from);
  }

  /** The columns that will violate at this penalty if their correlations keep to their trend. */
  List<Atom> foreseen(int index) {
    if (job.settings().oneAtATime() || !job.norm().isSeparable() || trendLength++ == 0) {
      return List.of();
    }
    if (forecast.length < set.size) {
      forecast = new double[set.id.length];
    }
    double stretch =
        trendLength > 2
            ? (lambdas[index - 1] - lambdas[index]) / (lambdas[index - 2] - lambdas[index - 1])
            : Double.NaN;
    for (int i = set.active; i < set.size; i++) {
      forecast[i] = set.correlation[i] + stretch * (set.correlation[i] - set.earlier[i]);
      set.earlier[i] = set.correlation[i];
    }
    double lambda = lambdas[index];
    HaltingRule rule = job.tolerance().rule(lambda, set, set.beta, 0);
    // A copy of an active column follows λ exactly; the margin keeps rounding from calling it in.
    return worst(
        forecast, new HaltingRule(lambda, rule.absolute(), 1e-9, rule.noise()), set.active);
  }

  void forgetTrend() {
    trendLength = 0;
  }

  private List<Atom> worst(double[] correlation, HaltingRule rule, int from) {
    List<Atom> atoms = new ArrayList<>();
    set.norm().addViolators(set.beta, correlation, rule, from, atoms);
    if (atoms.size() > 1) {
      Collections.sort(atoms);
    }
    // Correlated violators mostly explain each other, so few enter at once while the set is small.
    int most = job.settings().oneAtATime() ? 1 : 4 + set.active / 8;
    return atoms.size() > most ? atoms.subList(0, most) : atoms;
  }
}
