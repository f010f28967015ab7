package sparsebench.harness.internal.referee;

/**
 * The values of a {@link SmoothPart}, with estimates of how far rounding may have moved them.
 *
 * @param correlationError for the residual as it was computed, since any vector is a dual point
 */
record Evaluation(
    double[] beta, double[] correlation, double loss, double[] correlationError, double lossError) {

  /** The length of the residual, with the ridge term counted as further rows. */
  double residualLength() {
    return Math.sqrt(2 * loss);
  }
}
