package sparsebench.harness.internal.run;

import java.util.List;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.protocol.AccuracyCpu;
import sparsebench.harness.internal.protocol.Penalties;
import sparsebench.harness.internal.protocol.Race;
import sparsebench.harness.internal.protocol.SpeedRatio;
import sparsebench.harness.internal.study.Convergence;
import sparsebench.harness.internal.study.Geometry;
import sparsebench.harness.internal.study.Qtl;
import sparsebench.harness.internal.study.Support;

/** Every kind of experiment. Each has a built-in file of its name. */
final class Kinds {
  /** Those of the paper, in its order: what {@code run} does when none is named. */
  static final List<Kind> PAPER =
      List.of(
          new Geometry(),
          new Convergence(),
          new Qtl(),
          new SpeedRatio(),
          new AccuracyCpu(),
          new Support());

  static final List<Kind> ALL =
      Stream.concat(PAPER.stream(), Stream.of(new Race(), new Penalties())).toList();

  private Kinds() {}

  static List<String> names(List<Kind> kinds) {
    return kinds.stream().map(Kind::name).toList();
  }

  static Kind named(String name) {
    return ALL.get(names(ALL).indexOf(name));
  }
}
