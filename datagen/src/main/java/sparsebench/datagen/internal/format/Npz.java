package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import sparsebench.datagen.internal.SparseTable;
import sparsebench.datagen.internal.Words;

/** A sparse matrix from SciPy's {@code save_npz}, which is a zip archive of .npy arrays. */
final class Npz {
  static final String MAGIC = "PK\3\4";

  static final String OTHER_ARCHIVE =
      "this is a zip archive, such as an Excel workbook or a file from numpy.savez;"
          + " save the table as CSV or .npy, or a sparse X with scipy.sparse.save_npz";

  private final InputFile source;
  private final ZipFile zip;
  private final Entries entries = new Entries();

  private Npz(InputFile source, ZipFile zip) {
    this.source = source;
    this.zip = zip;
  }

  static SparseTable read(InputFile source) throws IOException {
    // Closing the archive closes the streams of its arrays.
    try (var zip = open(source)) {
      if (zip.getEntry("format.npy") == null) {
        throw source.refusal(OTHER_ARCHIVE);
      }
      return new Npz(source, zip).read();
    }
  }

  private static ZipFile open(InputFile source) throws IOException {
    try {
      return new ZipFile(source.seekable().toFile());
    } catch (ZipException e) {
      throw source.refusal(
          "this zip archive, such as a .npz file or an Excel workbook, is cut short or damaged");
    }
  }

  private SparseTable read() throws IOException {
    String layout = array("format").word();
    if (!layout.matches("csr|csc|coo")) {
      throw source.refusal(
          "the matrix has the layout %s; save X.tocsr(), X.tocsc() or X.tocoo()"
              .formatted(Words.quote(layout)));
    }
    NpyArray shape = numbers("shape");
    if (shape.remaining() != 2) {
      throw source.refusal("the matrix must have two dimensions, not " + shape.remaining());
    }
    long rows = (long) Math.max(0, shape.next());
    long columns = (long) Math.max(0, shape.next());
    NpyArray data = numbers("data");
    Entries.requireRoom(source, rows, columns, data.remaining());
    if (layout.equals("coo")) {
      readCoordinates(data, rows, columns);
    } else {
      readCompressed(data, layout.equals("csr"), rows, columns);
    }
    if (!data.isBoolean()) {
      return entries.toColumns(source, (int) rows, (int) columns);
    }
    // In SciPy, true and true add up to true.
    SparseTable table = entries.toColumns((int) rows, (int) columns);
    Arrays.fill(table.values(), 1);
    return table;
  }

  private void readCoordinates(NpyArray data, long rows, long columns) throws IOException {
    long count = data.remaining();
    // Newer files have both in one array of two rows.
    boolean together = zip.getEntry("coords.npy") != null;
    NpyArray row = together ? numbers("coords", 2 * count) : numbers("row", count);
    NpyArray column =
        !together ? numbers("col", count) : row.isByColumn() ? row : numbers("coords", 2 * count);
    while (column != row && column.remaining() > count) {
      column.next();
    }
    while (data.remaining() > 0) {
      entries.add(index(row, "row", rows), index(column, "column", columns), data.next());
    }
  }

  private void readCompressed(NpyArray data, boolean byRow, long rows, long columns)
      throws IOException {
    long count = data.remaining();
    NpyArray indices = numbers("indices", count);
    NpyArray starts = numbers("indptr", 1 + (byRow ? rows : columns));
    long done = 0;
    // The first start must be 0, and so ends an empty line before the first.
    for (int line = -1; starts.remaining() > 0; line++) {
      double end = starts.next();
      if (!(end >= done && end <= (line < 0 ? 0 : count))) {
        throw source.refusal("the file is damaged: indptr is out of order at " + (line + 1));
      }
      for (; done < end; done++) {
        if (byRow) {
          entries.add(line, index(indices, "column", columns), data.next());
        } else {
          entries.add(index(indices, "row", rows), line, data.next());
        }
      }
    }
  }

  private int index(NpyArray indices, String kind, long count) throws IOException {
    double index = indices.next();
    if (!(index >= 0 && index < count)) {
      throw source.refusal(
          "the %s index %s is %s: the %ss count from 0 to %s"
              .formatted(
                  kind, (long) index, index < 0 ? "negative" : "too large", kind, count - 1));
    }
    return (int) index;
  }

  private NpyArray numbers(String name, long length) throws IOException {
    NpyArray array = numbers(name);
    if (array.remaining() != length) {
      throw source.refusal(
          "the file is damaged: %s has %s values, not %s"
              .formatted(name, array.remaining(), length));
    }
    return array;
  }

  private NpyArray numbers(String name) throws IOException {
    NpyArray array = array(name);
    if (!array.isNumeric()) {
      throw array.refusal("the matrix's " + name + " must be an array");
    }
    return array;
  }

  /** ZipFile itself compares no checksum. */
  private NpyArray array(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name + ".npy");
    if (entry == null) {
      throw source.refusal("the file is damaged: it has no array '" + name + "'");
    }
    try (var checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      checked.transferTo(OutputStream.nullOutputStream());
      if (checked.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum in " + name);
      }
    }
    return new NpyArray(source, zip.getInputStream(entry));
  }
}
