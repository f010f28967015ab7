package sparsebench.reports.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The fastest peer's time over the exact solver's, as a median over replicates.
 *
 * @param ratio NaN unless every replicate has one, as those without may be the losses
 * @param bound whether a stopped peer leads in a replicate that decides the median, so that the
 *     true ratio is larger
 * @param peers those that finished first in some replicate
 * @param draws each replicate's own, from the least ratio up
 */
public record Lead(double ratio, boolean bound, List<String> peers, List<Lead> draws) {
  /** A row that has a ratio and names no peer has a bound. */
  public static <T> Lead of(Table<T> rows, ToDoubleFunction<T> ratio, Function<T, String> peer) {
    if (rows.isEmpty() || Arrays.stream(rows.numbers(ratio)).anyMatch(Double::isNaN)) {
      return new Lead(Double.NaN, false, List.of(), List.of());
    }
    List<Lead> draws =
        rows.rows().stream()
            .map(
                row ->
                    new Lead(
                        ratio.applyAsDouble(row), peer.apply(row).isEmpty(), List.of(), List.of()))
            .sorted(Comparator.comparing(Lead::ratio))
            .toList();
    return new Lead(
        rows.median(ratio),
        draws.subList(0, draws.size() / 2 + 1).stream().anyMatch(Lead::bound),
        rows.distinct(peer).stream().filter(name -> !name.isEmpty()).toList(),
        draws);
  }

  public double least() {
    return draws.get(0).ratio();
  }

  public double most() {
    return draws.get(draws.size() - 1).ratio();
  }

  /** As in "1.9 (1.5 to 2.4)" or "> 50"; a dash if there is none. */
  public String withRange() {
    if (!exists()) {
      return "-";
    }
    String least = draws.get(0).number();
    String most = number(most(), draws.stream().anyMatch(Lead::bound));
    return least.equals(most) ? number() : number() + " (" + least + " to " + most + ")";
  }

  private String number() {
    return number(ratio, bound);
  }

  private static String number(double ratio, boolean bound) {
    return bound ? Numbers.moreThan(ratio) : Numbers.rough(ratio);
  }

  public boolean exists() {
    return !Double.isNaN(ratio);
  }

  /** As in "0.82" or "> 50 times"; a dash if there is none. */
  public String brief() {
    if (!exists()) {
      return "-";
    }
    return bound ? Numbers.moreThan(ratio) + (ratio > 1 ? " times" : "") : Numbers.rough(ratio);
  }

  public String who() {
    return peers.isEmpty() ? (bound ? "no peer finished" : "none") : String.join(", ", peers);
  }
}
