package sparsebench.solvers.internal.screen;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.ScreenedSet;

/** The paper's entry rule: the whole gradient before every Step 3, and its worst violator. */
public final class FullScreen extends GradientScreen {
  private final double[] correlation;

  public FullScreen(Job job, ScreenedSet set) {
    super(job, set);
    correlation = new double[job.columns()];
  }

  @Override
  public void beforeStep3(HaltingRule rule) {
    if (!set.isComplete()) {
      Draft present = set.draft(rule);
      present.correlate(job, correlation);
      int[] absent = missing(present);
      set.admit(absent, absent.length);
    }
  }

  @Override
  public int countPassing(List<Draft> drafts) {
    if (set.isComplete()) {
      return 1;
    }
    noteDual(drafts.get(0), correlation);
    return missing(drafts.get(0)).length == 0 ? 1 : 0;
  }

  /** The absent columns of the worst violator that has any. */
  private int[] missing(Draft draft) {
    for (Atom atom : violators(draft.beta.dense(job.columns()), correlation, draft.rule)) {
      int[] absent = Arrays.stream(atom.columns).filter(j -> set.position(j) < 0).toArray();
      if (absent.length > 0) {
        return absent;
      }
    }
    return new int[0];
  }
}
