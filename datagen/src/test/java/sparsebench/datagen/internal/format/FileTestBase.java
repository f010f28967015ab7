package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.datagen.internal.DataSet;

/** Saves content under a name that says nothing of its format, and collects the notes. */
abstract class FileTestBase {
  static final ReadOptions Y = ReadOptions.of("y");

  @TempDir Path folder;
  final List<String> notes = new ArrayList<>();

  Path save(byte[] content) {
    try {
      return Files.write(folder.resolve("file"), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void write(DataSet data, Path file) {
    try {
      DataWriter.write(data, file, Files.newOutputStream(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path save(String content) {
    return save(content.getBytes(UTF_8));
  }

  DataSet read(byte[] content, ReadOptions options) {
    return DataFiles.read(save(content), options, notes::add);
  }

  DataSet read(String content, ReadOptions options) {
    return read(content.getBytes(UTF_8), options);
  }
}
