package sparsebench.harness.internal.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.harness.internal.timing.Subprocess;

class RevisionTest {
  private static void git(Path folder, String words) throws IOException {
    String git =
        "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false ";
    var ended =
        Subprocess.run(
            new ProcessBuilder((git + words).split(" "))
                .directory(folder.toFile())
                .redirectErrorStream(true));
    assertThat(ended.status()).as(ended.output()).isZero();
  }

  @Test
  void aRangeHoldsEveryFirstParentThatContainsOldAndNoOther(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("message"), "a\u2028b\033c");
    for (String words :
        List.of(
            "init",
            "commit --allow-empty -m root",
            "branch trunk",
            "commit --allow-empty -m old",
            "tag old",
            "commit --allow-empty -m side",
            "tag side",
            "checkout trunk",
            "commit --allow-empty -m unrelated",
            "merge --no-ff -m merge side",
            "commit --allow-empty -F message")) {
      git(folder, words);
    }
    assertThat(new Revision(folder, folder).range("old..trunk"))
        .extracting(commit -> commit.toString().substring(11))
        .containsExactly("(old)", "(merge)", "(a b c)");
  }
}
