package dev.wildset.pushdown;

import dev.wildset.sets.ItemSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answers that were used most recently, within a number of bytes. Greedy extensions of
 * different generators run into the same faces, so many questions come up again.
 */
final class Learnt {
  private static final int BYTES_PER_FACE = 80;

  private final long maxBytes;
  private final Map<ItemSet, Extensions> answers = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  Learnt(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  synchronized @Nullable Extensions about(ItemSet face) {
    return answers.get(face);
  }

  synchronized void remember(ItemSet face, Extensions extensions) {
    Extensions replaced = answers.put(face, extensions);
    bytes += bytes(face, extensions) - (replaced == null ? 0 : bytes(face, replaced));
    Iterator<Map.Entry<ItemSet, Extensions>> oldest = answers.entrySet().iterator();
    while (bytes > maxBytes) {
      Map.Entry<ItemSet, Extensions> entry = oldest.next();
      bytes -= bytes(entry.getKey(), entry.getValue());
      oldest.remove();
    }
  }

  private static long bytes(ItemSet face, Extensions extensions) {
    return BYTES_PER_FACE + 4L * face.size() + extensions.bytes();
  }
}
