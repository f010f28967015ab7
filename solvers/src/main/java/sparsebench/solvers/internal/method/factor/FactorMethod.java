package sparsebench.solvers.internal.method.factor;

import java.util.List;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.method.Method;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.GramSet;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Steps 1 and 2 of Algorithm 1, by linear systems.
 *
 * <p>Fixing the worst case γ is fixing a {@link Face}, on which the problem is quadratic. For the
 * elastic net the face is sign(β_A), and the system is (X_AᵀX_A + λ₂I)β = X_Aᵀy − λ₁·sign(β_A).
 */
public final class FactorMethod implements Method {
  /**
   * Solves with no measurable decrease that may pass before they count as cycling; ties need a few.
   */
  private static final int PATIENCE = 32;

  private final Job job;
  private final GramSet set;
  private final WorstCase face;
  private double bestDecrease;
  private int idleSolves;

  public FactorMethod(Job job, GramSet set, WorstCase face) {
    this.job = job;
    this.set = set;
    this.face = face;
  }

  @Override
  public WorkingSet set() {
    return set;
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    boolean entered = !entering.isEmpty() && face.extend(set.rule(goal), entering);
    double decrease;
    do {
      job.effort().countIteration();
      // Step 1: update the active variables, assuming that the face is the right one.
      decrease = face.minimize(goal.lambda());
      // Step 2: verify that γ is still the worst case, or backtrack to the last point where it is.
    } while (face.backtrack(goal.lambda()));
    face.accept();
    // J cannot fall below zero, so a factor that promises that much has lost all its digits.
    if (!(decrease <= Math.pow(job.tolerance().responseNorm(), 2))) {
      return Reached.BREAKDOWN;
    }
    return entering.isEmpty() || (entered && !isCycling(decrease))
        ? Reached.MINIMUM
        : Reached.NO_FURTHER;
  }

  private boolean isCycling(double decrease) {
    boolean improved = decrease > bestDecrease;
    bestDecrease = Math.max(bestDecrease, decrease);
    idleSolves = improved ? 0 : idleSolves + 1;
    return !improved && idleSolves % PATIENCE == 0;
  }

  @Override
  public void finish(HaltingRule goal) {
    face.refine(goal.lambda());
  }

  @Override
  public void refresh(boolean newHessian) {
    face.refresh(newHessian);
    bestDecrease = 0;
  }

  @Override
  public void restore(Draft draft) {
    set.restore(draft);
    face.matchCoefficients();
    bestDecrease = 0;
  }
}
