package sparsebench.harness.internal.regress;

import sparsebench.datagen.internal.Words;

/** A commit, by its full id, with its date and the first line of its message. */
record Commit(String id, String date, String subject) {
  String shortId() {
    return id.substring(0, 10);
  }

  @Override
  public String toString() {
    return shortId() + " (" + Words.printable(subject) + ")";
  }
}
