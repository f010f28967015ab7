import java.util.Arrays;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solvers;

/** Prints the kernel, and a Lasso solution that is y soft-thresholded, as X is the identity. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] arguments) {
    Problem problem = Problem.ofColumns(new double[][] {{1, 0}, {0, 1}}, new double[] {3, 0.5});
    double[] beta = Solvers.quadratic().solve(problem, 1).get(0).coefficients();
    System.out.println(Solvers.kernel() + " " + Arrays.toString(beta));
  }
}
