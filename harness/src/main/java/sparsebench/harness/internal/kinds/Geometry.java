package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.List;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.kinds.Sublevel.Point;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.Outline;

/** Figures 1 to 3: the penalties' sublevel sets as intersections of balls. */
public final class Geometry implements Kind {
  /** The dual ball's radius where the penalties are shown side by side. */
  private static final double COMMON_ETA = 1;

  @Override
  public String name() {
    return "geometry";
  }

  @Override
  public List<String> unusedKeys() {
    return List.of(
        "solvers",
        "plugins",
        "external",
        "parameters",
        "time_budget",
        "time_limit",
        "seed",
        "replicates");
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    List<Double> etas = experiment.keys().numbers("eta", Range.NON_NEGATIVE);
    double coupling = experiment.keys().number("coupling", Range.NON_NEGATIVE);
    Shape plane = Shape.simulated(2, 2, -1, Double.NaN);
    return List.of(
        Unit.untimed("plane", 1, plane, experiment.settings(), 0.1, () -> draw(etas, coupling)));
  }

  private static List<TableRow> draw(List<Double> etas, double coupling) {
    List<TableRow> rows = new ArrayList<>();
    addPanel("penalties", "Elastic net", Sublevel.elasticNet(COMMON_ETA), rows);
    addPanel("penalties", "ℓ∞", Sublevel.linf(COMMON_ETA), rows);
    addPanel("penalties", "OSCAR", Sublevel.oscar(COMMON_ETA / (1 + coupling), coupling), rows);
    etas.forEach(eta -> addPanel("elastic-net", title(eta), Sublevel.elasticNet(eta), rows));
    etas.forEach(eta -> addPanel("group-linf", title(eta), Sublevel.linf(eta), rows));
    return rows;
  }

  private static String title(double eta) {
    return "η = " + DataSource.plain(eta);
  }

  private static void addPanel(String figure, String title, Sublevel set, List<TableRow> rows) {
    rows.add(outline(figure, title, "sublevel", 0, set.outline()));
    for (int k = 0; k < set.centres().size(); k++) {
      Point centre = set.centres().get(k);
      rows.add(outline(figure, title, "ball", k, set.ball(centre)));
      rows.add(outline(figure, title, "centre", k, List.of(centre)));
    }
  }

  private static Outline outline(
      String figure, String title, String shape, int index, List<Point> points) {
    double[] x = points.stream().mapToDouble(Point::x).toArray();
    double[] y = points.stream().mapToDouble(Point::y).toArray();
    return new Outline(figure, title, shape, index, x, y);
  }
}
