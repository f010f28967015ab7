/**
 * Minimizes a squared or logistic loss plus λ₁·norm(β) + ½λ₂βᵀSβ along a path of λ₁ values.
 *
 * <p>Describe the data and the penalty with a {@link sparsebench.solvers.Problem}, and take a
 * solver from {@link sparsebench.solvers.Solvers}. A solver neither centres nor scales; a {@link
 * sparsebench.solvers.Regression} does, and cross-validates. Start the JVM with {@code
 * --add-modules jdk.incubator.vector} for the vector kernels. Packages under {@code internal} are
 * not supported.
 */
package sparsebench.solvers;
