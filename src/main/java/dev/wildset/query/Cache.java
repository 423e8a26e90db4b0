package dev.wildset.query;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;

/** Keeps the values used last, as long as they fit in an eighth of the heap. */
final class Cache<V> {
  private final Map<Integer, V> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final IntFunction<V> loader;
  private final ToLongFunction<V> bytes;
  private long bytesLeft = Runtime.getRuntime().maxMemory() / 8;

  Cache(IntFunction<V> loader, ToLongFunction<V> bytes) {
    this.loader = loader;
    this.bytes = bytes;
  }

  V get(int key) {
    V value = kept.get(key);
    if (value == null) {
      value = loader.apply(key);
      bytesLeft -= bytes.applyAsLong(value);
      for (Iterator<V> oldest = kept.values().iterator(); bytesLeft < 0 && oldest.hasNext(); ) {
        bytesLeft += bytes.applyAsLong(oldest.next());
        oldest.remove();
      }
      kept.put(key, value);
    }
    return value;
  }
}
