package sparsebench.solvers.internal.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.ScreenedSet;
import sparsebench.solvers.internal.workset.Trend;
import sparsebench.solvers.internal.workset.WorkingSet;

/** Step 3: chooses which atoms of the working set enter, the same way for every method. */
public final class EntryRule {
  /** A copy of an active column follows λ exactly; this share keeps rounding from calling it in. */
  private static final double FORECAST_MARGIN = 1e-9;

  private final Method method;
  private final WorkingSet set;
  private final boolean separable;
  private final boolean singly;
  private final Trend trend = new Trend();
  private final @Nullable ScreenedSet foreseeing;
  private double[] forecast = {};
  private final List<Atom> atoms = new ArrayList<>();

  /**
   * @param singly whether only the worst violator enters, as in the paper
   * @param foreseeing the method's set, if columns are to enter before they violate
   */
  public EntryRule(Job job, Method method, boolean singly, @Nullable ScreenedSet foreseeing) {
    this.method = method;
    this.singly = singly;
    this.foreseeing = foreseeing;
    set = method.set();
    separable = job.norm().isSeparable();
  }

  /**
   * The greatest violators of the optimality conditions, worst first; valid until the next call.
   */
  List<Atom> violators(HaltingRule rule) {
    // The method answers for the active columns, unless the norm ties them to the others.
    int from = separable ? set.active : 0;
    set.correlate(from);
    return worst(set.correlation, rule, from);
  }

  /** The columns that will violate at this penalty if their correlations keep to their trend. */
  List<Atom> foreseen(HaltingRule goal) {
    if (foreseeing == null) {
      return List.of();
    }
    if (forecast.length < set.size) {
      forecast = new double[set.id.length];
    }
    Trend.extend(
        set.correlation,
        foreseeing.earlier,
        trend.stretch(goal.lambda()),
        set.active,
        set.size,
        forecast);
    System.arraycopy(
        set.correlation, set.active, foreseeing.earlier, set.active, set.size - set.active);
    trend.moveTo(goal.lambda());
    return worst(
        forecast,
        new HaltingRule(goal.lambda(), goal.absolute(), FORECAST_MARGIN, set.rule(goal).noise()),
        set.active);
  }

  /** For when the path goes back. */
  public void forgetTrend() {
    trend.forget();
  }

  private List<Atom> worst(double[] correlation, HaltingRule rule, int from) {
    atoms.clear();
    set.restricted().norm().addViolators(set.beta, correlation, rule, from, atoms);
    int most = singly ? 1 : method.mostEntering();
    if (most == 1 && atoms.size() > 1) {
      return List.of(Collections.min(atoms));
    } else if (atoms.size() > 1) {
      Collections.sort(atoms);
    }
    return atoms.size() > most ? atoms.subList(0, most) : atoms;
  }
}
