package sparsebench.datagen.internal;

import java.util.Locale;

/** Refuses work that cannot fit in the heap before any of it is done. */
public final class Memory {
  private static final double MEGABYTE = 1 << 20;

  /** An array's header, its reference, and its column's name and statistics. */
  private static final int BYTES_PER_COLUMN = 185;

  /** The program itself and a solver's working arrays. */
  private static final double RESERVE = 24 * MEGABYTE;

  /** A collector cannot fill the whole heap. */
  private static final double HEADROOM = 1.15;

  /** The most rows, columns or non-zeros that a table can have. */
  public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

  private Memory() {}

  /** The bytes that a table of doubles takes. */
  public static double ofTable(long rows, long columns) {
    return (double) columns * ((double) Double.BYTES * rows + BYTES_PER_COLUMN);
  }

  private static double heapFor(double bytes) {
    return HEADROOM * bytes + RESERVE;
  }

  public static boolean holdsTable(long rows, long columns) {
    return rows <= LONGEST_ARRAY
        && columns <= LONGEST_ARRAY
        && heapFor(ofTable(rows, columns + 1)) <= Runtime.getRuntime().maxMemory();
  }

  /** Refuses a table that the heap cannot hold; {@code what} names it in the message. */
  public static void requireTable(String what, long rows, long columns) {
    String table = what + " (" + rows + " rows by " + columns + " columns)";
    if (rows > LONGEST_ARRAY || columns > LONGEST_ARRAY) {
      throw new DataException(table + " has more rows or columns than a Java array can hold");
    }
    require(table, ofTable(rows, columns + 1));
  }

  /** The bytes that a table takes as sparse columns. */
  public static double ofSparse(long entries, long columns) {
    return (double) entries * (Double.BYTES + Integer.BYTES) + (double) columns * BYTES_PER_COLUMN;
  }

  /** Refuses sparse columns that the heap cannot hold. */
  public static void requireSparse(String what, long entries, long columns) {
    String table = what + " (" + entries + " non-zeros in " + columns + " columns)";
    if (entries > LONGEST_ARRAY || columns > LONGEST_ARRAY) {
      throw new DataException(table + " has more non-zeros or columns than a Java array can hold");
    }
    require(table, ofSparse(entries, columns));
  }

  /** Refuses {@code what} if the heap cannot hold that many bytes. */
  public static void require(String what, double bytes) {
    double needed = heapFor(bytes);
    if (needed > Runtime.getRuntime().maxMemory()) {
      String amount =
          size(needed).equals(size((double) Runtime.getRuntime().maxMemory()))
              ? "just over "
              : "about ";
      throw new DataException(
          what + " needs " + amount + size(needed) + " of memory, but " + advice(needed));
    }
  }

  /** States the limit, and the setting that makes room for {@code needed} bytes. */
  public static String advice(double needed) {
    double megabytes = Math.ceil(1.2 * needed / MEGABYTE);
    String heap =
        megabytes < 1024 ? (long) megabytes + "m" : (long) Math.ceil(megabytes / 1024) + "g";
    return "Java's limit is "
        + size((double) Runtime.getRuntime().maxMemory())
        + "; raise it with SPARSEBENCH_JAVA_OPTS=-Xmx"
        + heap;
  }

  private static String size(double bytes) {
    double megabytes = bytes / MEGABYTE;
    return megabytes < 1024
        ? Math.round(megabytes) + " MB"
        : String.format(Locale.ROOT, "%.1f GB", megabytes / 1024);
  }
}
