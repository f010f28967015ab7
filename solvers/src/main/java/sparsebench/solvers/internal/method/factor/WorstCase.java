package sparsebench.solvers.internal.method.factor;

import java.util.List;
import sparsebench.solvers.internal.linalg.CholeskyFactor;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.GramSet;

/** The paper's γ: a face of the norm with a point on it, over which the problem is quadratic. */
public interface WorstCase {
  /** Adds each atom that still descends given those before it, and tells whether any did. */
  boolean extend(HaltingRule rule, List<Atom> entering);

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

  /** Keeps its point, but takes the set's new Xᵀy and correlation, and perhaps its new Hessian. */
  void refresh(boolean newHessian);

  /** The factor of DᵀHD for these atoms. */
  static CholeskyFactor factorOf(Job job, GramSet set, List<Atom> atoms) {
    double[][] lower = new double[atoms.size()][];
    // While every atom is a single column, its row of DᵀHD is a row of H with signs.
    int[] positions = new int[lower.length];
    double[] signs = new double[lower.length];
    boolean single = true;
    for (int a = 0; a < lower.length; a++) {
      Entrant entrant = Entrant.of(job, set, atoms.get(a), set.size);
      double[] image = entrant.image();
      double[] row = new double[a + 1];
      for (int b = 0; b < a; b++) {
        row[b] =
            entrant.sign()
                * (single
                    ? signs[b] * image[positions[b]]
                    : AtomMatrix.along(set, atoms.get(b), image));
      }
      positions[a] = set.position(atoms.get(a).columns[0]);
      signs[a] = atoms.get(a).signs[0];
      single &= atoms.get(a).columns.length == 1;
      lower[a] = row;
      row[a] = entrant.diagonal();
    }
    job.effort().countFactorUpdates(lower.length);
    return CholeskyFactor.of(lower, lower.length);
  }
}
