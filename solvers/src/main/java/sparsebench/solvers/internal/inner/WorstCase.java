package sparsebench.solvers.internal.inner;

import java.util.List;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.SortedL1;
import sparsebench.solvers.internal.workset.WorkingSet;

/** The paper's γ: a face of the norm with a point on it, over which the problem is quadratic. */
interface WorstCase {
  /** In groups up to this size the order changes too seldom for clusters to gain. */
  int SMALL_GROUP = 5;

  /** The paper's rule keeps the paper's Step 2, which stops at every change of order. */
  static WorstCase of(Job job, WorkingSet set) {
    return job.norm() instanceof SortedL1 sorted
            && !job.settings().oneAtATime()
            && sorted.largestGroup() > SMALL_GROUP
        ? new ClusterFace(job, set, sorted.rankWeights())
        : new Face(job, set);
  }

  /** Adds each atom that still descends given those before it, and tells whether any did. */
  boolean extend(double lambda, List<Atom> entering);

  /** Finds the minimizer over the span of the face, and returns how far it is below J(0). */
  double minimize(double lambda);

  /** Unless the minimizer is on this face, moves part of the way and changes to another face. */
  boolean backtrack(double lambda);

  /** Moves to the minimizer, and writes it to the working set. */
  void accept();

  /** Takes back what rounding has added, once Step 3 is content. */
  void refine(double lambda);

  /** Agrees with the working set again, after its coefficients were replaced. */
  void matchCoefficients();
}
