package sparsebench.reports.internal.results;

import org.jspecify.annotations.Nullable;

/**
 * What {@code list} and the manifest say of a peer. Text that is not known is empty.
 *
 * @param build how its code was compiled, as far as the installed package shows
 * @param emptyCallSeconds the time of a call with nothing to solve; null unless it was measured
 */
public record PeerStatus(
    String name,
    boolean installed,
    String version,
    String blas,
    String build,
    String needs,
    @Nullable Double emptyCallSeconds) {

  public static PeerStatus missing(String name, String needs) {
    return new PeerStatus(name, false, "", "", "", needs, null);
  }

  public PeerStatus withEmptyCall(@Nullable Double seconds) {
    return new PeerStatus(name, installed, version, blas, build, needs, seconds);
  }

  /** NaN unless it was measured. */
  public double emptyCallMilliseconds() {
    return emptyCallSeconds == null ? Double.NaN : 1e3 * emptyCallSeconds;
  }
}
