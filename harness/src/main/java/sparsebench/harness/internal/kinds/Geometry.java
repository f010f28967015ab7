package sparsebench.harness.internal.kinds;

import java.math.BigDecimal;
import java.util.List;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Row;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Tables;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.kinds.Sublevel.Point;

/** Figures 1 to 3: the penalties' sublevel sets as intersections of balls. */
public final class Geometry implements Kind {
  /** The dual ball's radius where the penalties are shown side by side. */
  private static final double COMMON_ETA = 1;

  @Override
  public String name() {
    return "geometry";
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    List<Double> etas = experiment.keys().numbers("eta", Range.NON_NEGATIVE);
    double coupling = experiment.keys().number("coupling", Range.NON_NEGATIVE);
    Shape plane = Shape.simulated(2, 2, -1, Double.NaN);
    return List.of(Untimed.unit("plane", 1, plane, 0.1, tables -> draw(etas, coupling, tables)));
  }

  private static void draw(List<Double> etas, double coupling, Tables tables) {
    addPanel("penalties", "Elastic net", Sublevel.elasticNet(COMMON_ETA), tables);
    addPanel("penalties", "ℓ∞", Sublevel.linf(COMMON_ETA), tables);
    addPanel("penalties", "OSCAR", Sublevel.oscar(COMMON_ETA / (1 + coupling), coupling), tables);
    etas.forEach(eta -> addPanel("elastic-net", title(eta), Sublevel.elasticNet(eta), tables));
    etas.forEach(eta -> addPanel("group-linf", title(eta), Sublevel.linf(eta), tables));
  }

  private static String title(double eta) {
    return "η = " + BigDecimal.valueOf(eta).stripTrailingZeros().toPlainString();
  }

  private static void addPanel(String figure, String title, Sublevel set, Tables tables) {
    Row panel = Row.of("figure", figure).with("panel", title);
    tables.add("geometry", panel.with(shape("sublevel", 0, set.outline())));
    for (int k = 0; k < set.centres().size(); k++) {
      Point centre = set.centres().get(k);
      tables.add("geometry", panel.with(shape("ball", k, set.ball(centre))));
      tables.add("geometry", panel.with(shape("centre", k, List.of(centre))));
    }
  }

  private static Row shape(String shape, int index, List<Point> points) {
    return Row.of("shape", shape)
        .with("index", index)
        .with("x", points.stream().mapToDouble(Point::x).toArray())
        .with("y", points.stream().mapToDouble(Point::y).toArray());
  }
}
