package sparsebench.harness.internal.peer;

/** Why a peer gave no usable answer, with the status that its row gets. */
final class PeerFailure extends Exception {
  private static final long serialVersionUID = 1;

  private final String status;

  PeerFailure(String status, String message) {
    super(message);
    this.status = status;
  }

  static PeerFailure crashed(String message) {
    return new PeerFailure("crashed", message);
  }

  String status() {
    return status;
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
