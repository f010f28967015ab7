package sparsebench.harness.internal.store;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparsebench.harness.internal.UsageException;

/** Part {@code index}, from 1, of a plan that is split {@code count} ways. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (parts.matches()) {
      Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (shard.index >= 1 && shard.index <= shard.count) {
        return shard;
      }
    }
    throw new UsageException(
        "a shard is I/N with I from 1 to N and N under a million, such as 2/8, not '" + text + "'");
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
