package sparsebench.solvers.internal.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.inner.Inner;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.screen.Screen;
import sparsebench.solvers.internal.workset.DraftPanel;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Algorithm 1's loop and Step 3, warm-started along the path.
 *
 * <p>It solves a few penalties on the working set, then has the {@link Screen} check them against
 * all other columns. It goes back to the first that fails, with the missing columns in the set.
 */
public final class Shell {
  private final Job job;
  private final WorkingSet set;
  private final Inner inner;
  private final Itinerary itinerary;
  private final double[] lambdas;
  private final int mostActive;
  private final Screen screen;
  private final EntryRule entry;
  private final DraftPanel panel;

  public Shell(Job job, WorkingSet set, Inner inner, Itinerary itinerary, int mostActive) {
    this.mostActive = mostActive;
    this.job = job;
    this.set = set;
    this.inner = inner;
    this.itinerary = itinerary;
    lambdas = itinerary.lambdas;
    screen = Screen.of(job, set, lambdas);
    panel = new DraftPanel(job, set);
    entry = new EntryRule(job, set, lambdas);
  }

  /**
   * Gives a point for each penalty, or fewer if it is interrupted, the active set grows too large
   * or the inner solver breaks down.
   */
  public void trace(Consumer<PathPoint> out) {

    int done = 0;
    while (done < lambdas.length && !Thread.currentThread().isInterrupted()) {
      screen.prepare(lambdas[done]);
      List<Draft> drafts = new ArrayList<>();
      int next = done;
      do {
        drafts.add(solve(next++));
        if (mustStop()) {
          drafts.remove(drafts.size() - 1);
          certify(wanted(drafts, done, drafts.isEmpty() ? 0 : screen.countPassing(drafts)), out);
          return;
        }
      } while (next < lambdas.length && screen.canWait(drafts.size(), lambdas[next]));
      int passed = screen.countPassing(drafts);
      certify(wanted(drafts, done, passed), out);
      done += passed;
      if (done < next - 1) {
        set.restore(drafts.get(passed).beta);
        inner.restored();
      }
      if (done < next) {
        entry.forgetTrend();
      }
    }
  }

  /**
   * Those of the first {@code count} drafts, from penalty {@code first} on, that were asked for.
   */
  private List<Draft> wanted(List<Draft> drafts, int first, int count) {
    List<Draft> wanted = new ArrayList<>(count);
    for (int b = 0; b < count; b++) {
      if (!itinerary.isWaypoint(first + b)) {
        wanted.add(drafts.get(b));
      }
    }
    return wanted;
  }

  private boolean mustStop() {
    return set.active > mostActive || inner.hasBrokenDown();
  }

  /** Algorithm 1 at one penalty, from the present β. */
  private Draft solve(int index) {
    double lambda = lambdas[index];
    job.effort().startPoint(itinerary.destination(index));
    List<Atom> entering = entry.foreseen(index);
    double leniency = 1;
    while (true) {
      set.upgrade(entering);
      // Steps 1 and 2. A violator that cannot be used is rounding, so ask for a little less.
      leniency *= inner.solve(lambda, entering) ? 1 : 2;
      // Step 3: downgrade the zeros, then upgrade the greatest violators or stop.
      set.downgradeZeros();
      if (!itinerary.isWaypoint(index)) {
        job.settings().listener().iterated(lambda, () -> set.coefficients().dense(job.columns()));
      }
      HaltingRule rule = set.rule(lambda);
      screen.beforeStep3(rule);
      entering = entry.violators(rule.withNoise(leniency * rule.noise()));
      if (entering.isEmpty() || job.effort().isSpent() || mustStop()) {
        inner.finish(lambda);
        return new Draft(rule, set.coefficients(), job.effort().whyStopped());
      }
    }
  }

  /** Judges the drafts by correlations computed afresh on the whole working set. */
  private void certify(List<Draft> drafts, Consumer<PathPoint> out) {
    Certificate certificate = new Certificate(job, set, set.size, set.target, set.hessian);

    for (int first = 0; first < drafts.size(); first += Kernels.PANEL) {
      int loaded = panel.load(drafts, first);
      panel.correlate();
      for (int q = 0; q < loaded; q++) {

        out.accept(certificate.issue(drafts.get(first + q), panel.beta(q), panel.correlation(q)));
      }
    }
  }
}
