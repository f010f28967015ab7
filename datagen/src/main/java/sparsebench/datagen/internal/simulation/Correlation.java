package sparsebench.datagen.internal.simulation;

/** The correlation matrix Σ of a simulated design; every column has variance 1. */
public enum Correlation {
  /** ρ between all columns, as in the paper. */
  EQUICORRELATED,
  /** ρ^|j − k| between columns j and k. */
  AR1,
  /** ρ within each block of neighbouring columns, and 0 between blocks. */
  BLOCK
}
