package sparsebench.solvers;

import java.util.ArrayList;
import java.util.List;

/** A path, and the routes that were taken for it, in order. */
record Traced(List<PathPoint> path, List<String> routes) {
  static Traced of(Solver solver, Problem problem, double... lambdas) {
    return of(solver, problem, lambdas, Settings.defaults());
  }

  static Traced of(Solver solver, Problem problem, double[] lambdas, Settings settings) {
    List<String> routes = new ArrayList<>();
    PathListener listener =
        new PathListener() {
          @Override
          public void routeChosen(double lambda1, String route) {
            routes.add(route);
          }
        };
    return new Traced(solver.solve(problem, lambdas, settings.withListener(listener)), routes);
  }
}
