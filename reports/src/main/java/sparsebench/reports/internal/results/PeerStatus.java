package sparsebench.reports.internal.results;

/** What {@code list} and the manifest say of a peer. What is not known is empty. */
public record PeerStatus(
    String name, boolean installed, String version, String blas, String needs) {}
