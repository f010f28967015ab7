package sparsebench.harness.internal.fit;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Values of some columns by name, in a sixth of the memory that a hash map takes. */
final class NamedValues extends AbstractMap<String, Double> {
  private final List<String> names;
  private final int[] support;
  private final double[] values;

  NamedValues(List<String> names, int[] support, double[] values) {
    this.names = names;
    this.support = support;
    this.values = values;
  }

  @Override
  public Set<Entry<String, Double>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return support.length;
      }

      @Override
      public Iterator<Entry<String, Double>> iterator() {
        return IntStream.range(0, support.length)
            .mapToObj(k -> Map.entry(names.get(support[k]), values[k]))
            .iterator();
      }
    };
  }
}
