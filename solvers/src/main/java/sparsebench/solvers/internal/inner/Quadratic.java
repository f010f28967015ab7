package sparsebench.solvers.internal.inner;

import java.util.List;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Steps 1 and 2 of Algorithm 1, by linear systems.
 *
 * <p>Fixing the worst case γ is fixing a {@link Face}, on which the problem is quadratic. For the
 * elastic net the face is sign(β_A), and the system is (X_AᵀX_A + λ₂I)β = X_Aᵀy − λ₁·sign(β_A).
 */
public final class Quadratic implements Inner {
  /** Solves with no measurable decrease that may pass before they count as cycling. */
  private static final int PATIENCE = 32;

  private final Job job;
  private final WorstCase face;
  private double bestDecrease;
  private int idleSolves;
  private boolean brokenDown;

  public Quadratic(Job job, WorkingSet set) {
    this.job = job;
    face = WorstCase.of(job, set);
  }

  @Override
  public boolean solve(double lambda, List<Atom> entering) {
    boolean entered = face.extend(lambda, entering);
    double decrease;
    do {
      job.effort().countIteration();
      // Step 1: update the active variables, assuming that the face is the right one.
      decrease = face.minimize(lambda);
      // Step 2: verify that γ is still the worst case, or backtrack to the last point where it is.
    } while (face.backtrack(lambda));
    face.accept();
    // J cannot fall below zero, so a factor that promises that much has lost all its digits.
    brokenDown |= !(decrease <= Math.pow(job.loss().responseNorm(), 2));
    return entering.isEmpty() || (entered && !isCycling(decrease));
  }

  private boolean isCycling(double decrease) {
    boolean improved = decrease > bestDecrease;
    bestDecrease = Math.max(bestDecrease, decrease);
    idleSolves = improved ? 0 : idleSolves + 1;
    return !improved && idleSolves % PATIENCE == 0;
  }

  @Override
  public boolean hasBrokenDown() {
    return brokenDown;
  }

  @Override
  public void finish(double lambda) {
    face.refine(lambda);
  }

  @Override
  public void restored() {
    face.matchCoefficients();
    bestDecrease = 0;
  }
}
