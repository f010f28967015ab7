package sparsebench.harness.internal.kinds;

import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.ProblemKeys;
import sparsebench.harness.internal.experiment.Shape;

/** The paper's linear model, as the keys n, p, s and rho give it. */
final class Models {
  private Models() {}

  static Simulation read(Keys keys, int n) {
    int p = keys.integer("p", 1);
    int s = new ProblemKeys(keys).support(Size.support(keys, n, p), p);
    Memory.requireTable("the simulated data", n, p);
    return Simulation.of(n, p, s, keys.number("rho", Range.CORRELATION));
  }

  static Shape shape(Simulation model) {
    return Shape.simulated(model.n(), model.p(), model.s(), model.rho());
  }

  static String setting(Simulation model) {
    String rho = DataSource.plain(model.rho());
    return "p" + model.p() + "-n" + model.n() + "-s" + model.s() + "-rho" + rho;
  }
}
