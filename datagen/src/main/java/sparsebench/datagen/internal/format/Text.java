package sparsebench.datagen.internal.format;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import sparsebench.datagen.internal.Memory;

/** A file as lines of text. */
final class Text {
  private static final int BUFFER = 1 << 16;
  private static final int HEAD_LINES = 200;
  private static final int LONG_LINE = 20_000;

  /** Enough of a file to tell from it how many lines the rest has. */
  private static final int REPRESENTATIVE_BYTES = 8 << 20;

  private Text() {}

  static BufferedReader open(InputFile source) throws IOException {
    return new BufferedReader(source.decode(source.open()));
  }

  /** The first lines that are not blank: enough to get past a title and see some data. */
  static List<String> head(InputFile source) throws IOException {
    if (source.startsWith(Npz.MAGIC)) {
      throw source.refusal(Npz.OTHER_ARCHIVE);
    }
    List<String> lines = new ArrayList<>();
    try (BufferedReader reader = open(source)) {
      int longLines = 0;
      String line;
      while (lines.size() < HEAD_LINES && longLines < 3 && (line = reader.readLine()) != null) {
        if (line.indexOf(0) >= 0) {
          throw source.refusal("this is not a text file or a .npy file; save the table as CSV");
        }
        if (!line.isBlank()) {
          lines.add(line);
        }
        longLines += line.length() > LONG_LINE ? 1 : 0;
      }
    }
    if (lines.isEmpty()) {
      throw source.refusal("the file is empty");
    }
    return lines;
  }

  /**
   * Counts the lines that are not empty. It refuses the file as soon as it is plain that so many
   * rows of that many stored cells cannot fit in memory.
   */
  static int countLines(InputFile source, int width) throws IOException {
    try (FileInputStream stored = source.openStored();
        Reader reader = source.decode(source.unzip(stored))) {
      FileChannel channel = stored.getChannel();
      char[] buffer = new char[BUFFER + 1];
      buffer[0] = '\n';
      long lines = 0;
      for (int read; (read = reader.read(buffer, 1, BUFFER)) > 0; buffer[0] = buffer[read]) {
        lines += lineStarts(buffer, read);
        long position = channel.position();
        long expected = (long) ((double) lines * channel.size() / position);
        long atLeast = position < REPRESENTATIVE_BYTES ? lines : Math.max(lines, expected / 2);
        if (!Memory.holdsTable(atLeast, width)) {
          Memory.requireTable(source.name() + ", by estimate", Math.max(atLeast, expected), width);
        }
      }
      return (int) lines;
    }
  }

  /** The number of the last line that is not blank. */
  static int lastLine(InputFile source) throws IOException {
    try (BufferedReader reader = open(source)) {
      int last = 0;
      String line;
      for (int number = 1; (line = reader.readLine()) != null; number++) {
        last = line.isBlank() ? last : number;
      }
      return last;
    }
  }

  /** Looks at {@code buffer[1..length]}; {@code buffer[0]} is the character before them. */
  private static int lineStarts(char[] buffer, int length) {
    int starts = 0;
    for (int k = 0; k < length; k++) {
      if (buffer[k] <= '\r' && endsLine(buffer[k]) && !endsLine(buffer[k + 1])) {
        starts++;
      }
    }
    return starts;
  }

  private static boolean endsLine(char c) {
    return c == '\n' || c == '\r';
  }
}
