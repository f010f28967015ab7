package sparsebench.reports.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AxisTest {
  private static List<String> labels(Axis axis, int room) {
    return axis.ticks(room).stream().map(Tick::label).filter(label -> !label.isEmpty()).toList();
  }

  @Test
  void zerosLieOnAMarkedFloorBelowAllOtherValues() {
    Axis axis = Axis.log("D", 0, 1e-14, 10);
    assertThat(labels(axis, 5)).containsExactly("0", "10⁻¹²", "10⁻⁸", "10⁻⁴", "10⁰");
    assertThat(axis.place(0)).isStrictlyBetween(axis.min(), 1e-14);
    assertThat(Axis.log("D", 1e-14, 10).hasFloor()).isFalse();
  }

  @Test
  void shortRangesGetPlainLabels() {
    assertThat(labels(Axis.log("", 1, 30), 7)).containsExactly("1", "2", "5", "10", "20");
    assertThat(labels(Axis.log("", 0.9, 1.2), 5)).containsExactly("0.9", "1", "1.1", "1.2");
    assertThat(labels(Axis.linear("", -1, 1), 5)).containsExactly("−1", "−0.5", "0", "0.5", "1");
  }

  @Property(seed = "1", tries = 300)
  void anyRangeHoldsItsValuesAndCanBeRead(
      @ForAll @IntRange(min = -400, max = 400) int start,
      @ForAll @IntRange(max = 300) int length,
      @ForAll @IntRange(min = 4, max = 12) int room) {
    double low = Math.pow(10, start / 17.0);
    double high = low * Math.pow(10, length * length / 4000.0);
    for (Axis axis : List.of(Axis.log("", low, high), Axis.linear("", low, high))) {
      assertThat(axis.fraction(low)).isStrictlyBetween(0.0, 1.0);
      assertThat(axis.fraction(high)).isStrictlyBetween(0.0, 1.0);
      assertThat(labels(axis, room)).doesNotHaveDuplicates().hasSizeBetween(2, 2 * room);
    }
  }

  @Test
  void noTwoSolversShareASymbolAndOursNeverChange() {
    List<String> solvers =
        List.of(
            "quadratic",
            "coordinate",
            "proximal",
            "proximal-full",
            "coordinate-full",
            "lars",
            "glmnet",
            "quadrupen",
            "r-lars",
            "spams-lars",
            "spams-fista",
            "sklearn-lars",
            "sklearn-cd",
            "mine",
            "yours");
    Palette palette = new Palette(solvers);
    assertThat(solvers.stream().map(solver -> palette.pen(solver).symbol()))
        .doesNotHaveDuplicates();
    assertThat(solvers.stream().map(solver -> palette.pen(solver).colour()))
        .doesNotHaveDuplicates();
    assertThat(new Palette(List.of("glmnet")).pen("glmnet")).isEqualTo(palette.pen("glmnet"));
  }
}
