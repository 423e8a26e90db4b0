package dev.wildset.input;

import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Heap;
import dev.wildset.core.Names;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the label of each item in each segment: the commonest value of the {@code --label} column
 * on its lines, and among equally common ones the first in code-point order. Blanks around a value
 * do not count.
 */
public final class Labels {
  /** The heap that a counted label takes beside its characters: strings, key and map entries. */
  private static final int BYTES_PER_ENTRY = 250;

  private final Source source;
  private final InputLimits limits;
  private final Map<Key, Long> lines = new HashMap<>();
  private long bytes;

  private record Key(String segment, String item, String label) {}

  public Labels(Source source) {
    this.source = source;
    limits = InputLimits.of(source);
  }

  /** Counts lines that give an item this label. A source without segments has the segment "". */
  public void add(String segment, String item, CharSlice label, long count) {
    String text = label.toString().strip();
    if (text.isEmpty() || lines.merge(new Key(segment, item, text), count, Long::sum) > count) {
      return;
    }
    limits.checkName(label);
    bytes += BYTES_PER_ENTRY + 2L * (segment.length() + item.length() + label.length());
    if (bytes > Heap.share(3)) {
      throw limit(
          "The labels of %s do not fit in a heap of %,d MB. Give Java more, as with"
              + " JAVA_OPTS=-Xmx8g, or leave out --label and join the names to the views.",
          source.name(), Heap.megabytes());
    }
  }

  /** For each segment, the label of each item that has one. */
  public Map<String, Map<String, String>> commonest() {
    Map<String, Map<String, String>> bySegment = new HashMap<>();
    for (Key key : lines.keySet()) {
      bySegment
          .computeIfAbsent(key.segment(), segment -> new HashMap<>())
          .merge(key.item(), key.label(), (best, next) -> beats(key, best) ? next : best);
    }
    return bySegment;
  }

  private boolean beats(Key key, String label) {
    long lead =
        lines.getOrDefault(key, 0L)
            - lines.getOrDefault(new Key(key.segment(), key.item(), label), 0L);
    return lead > 0 || (lead == 0 && Names.ORDER.compare(key.label(), label) < 0);
  }
}
