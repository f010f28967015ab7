package sparsebench.harness.internal.referee;

/**
 * A bound on J minus its minimum.
 *
 * @param bound with an allowance for every rounding error; infinite if nothing is known
 * @param withoutAllowance what more precise arithmetic might bring it down to
 */
record Gap(double bound, double withoutAllowance) {
  Gap {
    bound = Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
    withoutAllowance = Double.isNaN(withoutAllowance) ? 0 : withoutAllowance;
  }

  Gap least(Gap other) {
    return new Gap(
        Math.min(bound, other.bound), Math.min(withoutAllowance, other.withoutAllowance));
  }

  double allowance() {
    return bound - withoutAllowance;
  }
}
