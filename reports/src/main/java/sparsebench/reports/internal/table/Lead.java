package sparsebench.reports.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The fastest peer's time over the exact solver's, as a median over replicates.
 *
 * @param ratio NaN unless every replicate has one, as those without may be the losses
 * @param bound whether a stopped peer leads in some replicate, so that the true ratio is larger
 * @param peers those that finished first in some replicate
 */
public record Lead(double ratio, boolean bound, List<String> peers) {
  /** A row that has a ratio and names no peer has a bound. */
  public static <T> Lead of(Table<T> rows, ToDoubleFunction<T> ratio, Function<T, String> peer) {
    if (rows.isEmpty() || Arrays.stream(rows.numbers(ratio)).anyMatch(Double::isNaN)) {
      return new Lead(Double.NaN, false, List.of());
    }
    List<String> peers = rows.distinct(peer);
    return new Lead(
        rows.median(ratio),
        peers.contains(""),
        peers.stream().filter(name -> !name.isEmpty()).toList());
  }

  public boolean exists() {
    return !Double.isNaN(ratio);
  }

  /** As in "0.82" or "> 50 times"; a dash if there is none. */
  public String brief() {
    if (!exists()) {
      return "-";
    }
    return bound ? Numbers.moreThan(ratio) + " times" : Numbers.rough(ratio);
  }

  public String who() {
    return peers.isEmpty() ? (bound ? "all stopped" : "none") : String.join(", ", peers);
  }
}
