package sparsebench.solvers.internal.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;
import sparsebench.solvers.internal.workset.WorkingSet;

/** The paper's entry rule: the whole gradient before every Step 3, and its worst violator. */
final class FullScreen implements Screen {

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

  @Override
  public void prepare(double lambda) {}

  @Override
  public boolean canWait(int drafts, double lambda) {
    return false;
  }

  @Override
  public void beforeStep3(HaltingRule rule) {
    if (!set.isComplete()) {
      SparseVector coefficients = set.coefficients();
      beta = coefficients.dense(job.columns());
      job.loss().correlation(coefficients, correlation);
      int[] absent = missing(rule);
      set.admit(absent, absent.length);
    }
  }

  @Override
  public int countPassing(List<Draft> drafts) {
    if (set.isComplete()) {
      return 1;
    }
    Draft draft = drafts.get(0);

    certificate.noteOutside(draft, correlation);
    return missing(draft.rule).length == 0 ? 1 : 0;
  }

  /** The absent columns of the worst violator that has any. */
  private int[] missing(HaltingRule rule) {
    List<Atom> violators = new ArrayList<>();
    norm.addViolators(beta, correlation, rule, 0, violators);
    Collections.sort(violators);
    for (Atom atom : violators) {
      int[] absent = Arrays.stream(atom.columns).filter(j -> set.position(j) < 0).toArray();
      if (absent.length > 0) {
        return absent;
      }
    }
    return new int[0];
  }
}
