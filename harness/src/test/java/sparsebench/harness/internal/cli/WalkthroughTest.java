package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/walkthrough.md, and holds them to the output that the page shows. */
class WalkthroughTest {
  private static final Path ROOT = Path.of("..");
  private static final String LAUNCHER = "scripts/sparsebench ";

  @TempDir Path folder;

  @Test
  void thePagesCommandsPrintWhatItShows() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/walkthrough.md"));
    List<MatchResult> blocks =
        Pattern.compile("(?s)```(sh|text)\n(.*?)```").matcher(page).results().toList();
    assertThat(blocks).extracting(block -> block.group(1)).startsWith("sh").contains("text");
    StringBuilder printed = new StringBuilder();
    for (MatchResult block : blocks) {
      if (block.group(1).equals("sh")) {
        printed.setLength(0);
        for (String command : block.group(2).replace("\\\n", "").lines().toList()) {
          printed.append(run(command));
        }
      } else {
        // A line may end in dots, where the last digits depend on the processor.
        assertThat(printed)
            .contains(
                block.group(2).lines().map(line -> line.replaceFirst("\\.\\.\\.$", "")).toList());
      }
    }
    assertThat(folder.resolve("fit.png")).isNotEmptyFile();
  }

  private String run(String command) throws IOException {
    assertThat(command).startsWith(LAUNCHER);
    String[] parts = command.substring(LAUNCHER.length()).split(" > ", 2);
    Invocation call = Invocation.of(Stream.of(parts[0].split(" +")).map(this::argument).toArray());
    assertThat(call.status()).as(call.err()).isZero();
    if (parts.length > 1) {
      Files.writeString(folder.resolve(parts[1]), call.out());
    }
    return (call.err() + (parts.length > 1 ? "" : call.out())).replace(ROOT + "/", "");
  }

  private Object argument(String word) {
    if (word.startsWith("scripts/")) {
      return ROOT.resolve(word);
    }
    return word.matches("\\w+\\.[a-z]+") ? folder.resolve(word) : word;
  }
}
