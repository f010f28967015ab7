package sparsebench.solvers.internal.newton;

/**
 * Decides when a {@link FaceHessian} is made anew, and of which kind. One costs many gradients, so
 * it serves until the steps lost to its age have cost as much.
 */
final class HessianSchedule {
  /** The digits that a step gains with a new Hessian, in the usual case. */
  private static final double FRESH_DIGITS = 2.5;

  /** A violation of this many times its allowance is several steps from the end. */
  private static final double FAR = 1e6;

  /** A face up to this size is always factored. */
  private static final int SMALL_FACE = 256;

  // What a solve with the factor may cost, in passes over the face, before the many more steps
  // that a diagonal needs are cheaper. A ridge makes them fewer.
  private static final int PLAIN_PASSES = 20;
  private static final int RIDGED_PASSES = 5;

  /** As a share of a column's squared length, a ridge that does little for the conditioning. */
  private static final double WEAK_RIDGE = 1e-3;

  private final Iterate iterate;
  private double lostSteps;

  HessianSchedule(Iterate iterate) {
    this.iterate = iterate;
  }

  /** Counts the share of a step that was lost, from the descent before and after it. */
  void noteStep(double[] before, double[] after) {
    if (!iterate.loss.isQuadratic()) {
      double digits = StrictMath.log10(iterate.length(before) / iterate.length(after));
      lostSteps += digits < FRESH_DIGITS ? Math.min(1, 1 - digits / FRESH_DIGITS) : 0;
    }
  }

  /** Makes a new Hessian due at once. */
  void expire() {
    lostSteps = Double.POSITIVE_INFINITY;
  }

  /** A Hessian is of most use at the penalty where it is made, so near its end it can wait. */
  boolean isDue(FaceHessian hessian, AtomFace face, double miss) {
    return lostSteps > hessian.rebuildCost(face) * (miss > FAR ? 1 : 3)
        || wantsFactor(hessian, face) != (hessian instanceof FactoredHessian);
  }

  FaceHessian renew(FaceHessian old, AtomFace face) {
    lostSteps = 0;
    return wantsFactor(old, face)
        ? new FactoredHessian(iterate, face)
        : new DiagonalHessian(iterate, face);
  }

  /** A factor pays unless it has no room, or a solve with it costs as much as many passes. */
  private boolean wantsFactor(FaceHessian hessian, AtomFace face) {
    if (!iterate.job.norm().isSeparable() || face.size <= SMALL_FACE) {
      return true;
    }
    double length = iterate.job.all().length[face.columns[0]];
    boolean ridged =
        iterate.ridge.isDiagonal() && iterate.ridge.lambda2() > WEAK_RIDGE * length * length;
    double room = Math.sqrt((double) Runtime.getRuntime().maxMemory() / (4 * Double.BYTES));
    double most = Math.min(room, (ridged ? RIDGED_PASSES : PLAIN_PASSES) * hessian.columnCost);
    return face.size <= (hessian instanceof FactoredHessian ? most : most / 2);
  }
}
