package sparsebench.harness.internal.run;

import java.util.List;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.kinds.AccuracyCpu;
import sparsebench.harness.internal.kinds.Classification;
import sparsebench.harness.internal.kinds.Convergence;
import sparsebench.harness.internal.kinds.Field;
import sparsebench.harness.internal.kinds.Geometry;
import sparsebench.harness.internal.kinds.Penalties;
import sparsebench.harness.internal.kinds.Qtl;
import sparsebench.harness.internal.kinds.Race;
import sparsebench.harness.internal.kinds.SpeedRatio;
import sparsebench.harness.internal.kinds.Study;
import sparsebench.harness.internal.kinds.Support;

/** Every kind of experiment. Each has a built-in file of its name. */
public final class Kinds {
  /** Those of the paper, in its order: what {@code run} does when none is named. */
  public static final List<Kind> PAPER =
      List.of(
          new Geometry(),
          new Convergence(),
          new Qtl(),
          new SpeedRatio(),
          new AccuracyCpu(),
          new Support());

  public static final List<Kind> ALL =
      Stream.concat(
              PAPER.stream(),
              Stream.of(
                  new Study(), new Field(), new Race(), new Penalties(), new Classification()))
          .toList();

  private Kinds() {}

  static List<String> names(List<Kind> kinds) {
    return kinds.stream().map(Kind::name).toList();
  }

  static Kind named(String name) {
    return ALL.get(names(ALL).indexOf(name));
  }
}
