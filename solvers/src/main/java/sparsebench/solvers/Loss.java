package sparsebench.solvers;

/** What a row adds to J, before its observation weight. Later releases may add losses. */
public enum Loss {
  /** ½(y − η)² with η = xᵀβ. */
  SQUARED,
  /** log(1 + exp(η)) − yη with y 0 or 1, η = β₀ + xᵀβ and an unpenalized intercept β₀. */
  LOGISTIC
}
