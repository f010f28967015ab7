package sparsebench.harness.internal.peer;

import sparsebench.reports.internal.results.TrialStatus;

/** Why a peer gave no usable answer, with the status that its row gets. */
final class PeerFailure extends Exception {
  private static final long serialVersionUID = 1;

  private final TrialStatus status;

  PeerFailure(TrialStatus status, String message) {
    super(message);
    this.status = status;
  }

  static PeerFailure crashed(String message) {
    return new PeerFailure(TrialStatus.CRASHED, message);
  }

  TrialStatus status() {
    return status;
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
