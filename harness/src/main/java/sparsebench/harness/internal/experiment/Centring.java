package sparsebench.harness.internal.experiment;

/** What an experiment centres before it scales the columns. */
public enum Centring {
  /** The columns and the response. */
  MEAN,
  /** Only the response, so that a peer need not correct each use of a sparse column. */
  RESPONSE,
  NONE;

  /** Read only if given, so that runs stored without the key keep their identity. */
  public static Centring read(Keys keys) {
    return keys.has("centring") ? keys.choice("centring", values()) : MEAN;
  }
}
