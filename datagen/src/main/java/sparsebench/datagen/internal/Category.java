package sparsebench.datagen.internal;

import java.util.List;

/** A column of words that is coded as indicators. Its levels are in sort order. */
public record Category(String column, List<String> levels) {
  /** The levels that have an indicator: all, but of two only the second, which says it all. */
  public List<String> coded() {
    return levels.size() == 2 ? levels.subList(1, 2) : levels;
  }

  /** The name of a level's indicator, such as {@code colour=red}. */
  public String indicator(String level) {
    return column + "=" + level;
  }
}
