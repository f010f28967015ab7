package sparsebench.solvers.internal.method;

import java.util.List;
import java.util.function.Predicate;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.screen.Screen;
import sparsebench.solvers.internal.workset.WorkingSet;

/** Algorithm 1 at one penalty after another, on the columns of a working set. */
public record ActiveSetLoop(
    Job job, Method method, EntryRule entry, Screen screen, Predicate<WorkingSet> outgrown) {
  /** Why the loop ended. */
  public enum Ending {
    /** Or the effort is spent. */
    SOLVED,
    OUTGROWN,
    BREAKDOWN
  }

  /** For a working set that is the whole problem. */
  public static ActiveSetLoop unscreened(Job job, Method method) {
    return new ActiveSetLoop(
        job, method, new EntryRule(job, method, false, null), Screen.NONE, set -> false);
  }

  /** Starts from the present β, and tells the listener of each iterate if {@code shown}. */
  public Ending solve(HaltingRule goal, boolean shown) {
    WorkingSet set = method.set();
    method.turnTo(goal.lambda());
    List<Atom> entering = entry.foreseen(goal);
    double leniency = 1;
    while (true) {
      // Steps 1 and 2: update the active variables, and backtrack if γ is no longer the worst case.
      set.upgrade(entering);
      Reached reached = method.solve(goal, entering);

      // Step 3: downgrade the zeros, then upgrade the greatest violators or stop.
      set.downgradeZeros();
      if (shown) {
        job.settings()
            .listener()
            .iterated(goal.lambda(), () -> set.coefficients().dense(job.columns()));
      }
      HaltingRule rule = reached == Reached.END && screen == Screen.NONE ? goal : set.rule(goal);
      screen.beforeStep3(rule);
      // A violator that cannot be used is rounding, so the next test asks for a little less.
      leniency *= reached == Reached.NO_FURTHER ? 2 : 1;
      entering =
          reached == Reached.END
              ? List.of()
              : entry.violators(leniency == 1 ? rule : rule.withNoise(leniency * rule.noise()));
      Ending ending =
          reached == Reached.BREAKDOWN
              ? Ending.BREAKDOWN
              : outgrown.test(set) ? Ending.OUTGROWN : Ending.SOLVED;
      boolean optimal = entering.isEmpty() && reached != Reached.PART_WAY;
      if (optimal || ending != Ending.SOLVED || job.effort().isSpent()) {
        method.finish(goal);
        return ending;
      }
    }
  }
}
