package sparsebench.solvers.internal.screen;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;
import sparsebench.solvers.internal.workset.WorkingSet;

/** Checks one draft at a time by computing the whole gradient, which serves any penalty. */
final class FullScreen implements Screen {
  private static final int LEAST_ADMITTED = 32;

  private final Job job;
  private final WorkingSet set;
  private final Norm.Restriction norm;
  private final Certificate certificate;
  private final double[] correlation;
  private double[] beta;

  FullScreen(Job job, WorkingSet set) {
    this.job = job;
    this.set = set;
    norm = job.norm().on(job.all(), job.columns());
    certificate = new Certificate(job);
    correlation = job.loss().target().clone();
    beta = new double[job.columns()];
  }

  /** Brings in what violates at the coming penalty, going by the last gradient. */
  @Override
  public void prepare(double lambda) {
    if (!set.isComplete() && !job.settings().oneAtATime()) {
      admit(missing(set.rule(lambda), LEAST_ADMITTED + set.active / 2));
    }
  }

  @Override
  public boolean canWait(int drafts, double lambda) {
    return false;
  }

  @Override
  public void beforeStep3(HaltingRule rule) {
    if (!set.isComplete() && job.settings().oneAtATime()) {
      correlate(set.coefficients());
      admit(missing(rule, 1));
    }
  }

  @Override
  public int countPassing(List<Draft> drafts) {
    if (set.isComplete()) {
      return 1;
    }
    Draft draft = drafts.get(0);
    if (!job.settings().oneAtATime()) {
      correlate(draft.beta);
    }
    certificate.noteOutside(draft, correlation);
    return missing(draft.rule, 1).length == 0 ? 1 : 0;
  }

  private void correlate(SparseVector coefficients) {
    beta = coefficients.dense(job.columns());
    job.loss().correlation(coefficients, correlation);
  }

  /** The absent columns of the worst violators, of as many as it takes to have {@code wanted}. */
  private int[] missing(HaltingRule rule, int wanted) {
    List<Atom> violators = new ArrayList<>();
    norm.addViolators(beta, correlation, rule, 0, violators);
    Collections.sort(violators);
    Set<Integer> absent = new LinkedHashSet<>();
    for (int k = 0; k < violators.size() && absent.size() < wanted; k++) {
      for (int column : violators.get(k).columns) {
        if (set.position(column) < 0) {
          absent.add(column);
        }
      }
    }
    return absent.stream().mapToInt(Integer::intValue).toArray();
  }

  private void admit(int[] columns) {
    set.admit(columns, columns.length);
  }
}
