package dev.wildset.core;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/** Keeps the values that were used most recently, within a number of bytes. Thread-safe. */
public final class LruCache<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final ToLongBiFunction<K, V> entryBytes;
  private long bytesLeft;

  /** A cache in which {@code entryBytes} tells the size of a key with its value. */
  public LruCache(long maxBytes, ToLongBiFunction<K, V> entryBytes) {
    this.entryBytes = entryBytes;
    bytesLeft = maxBytes;
  }

  public synchronized @Nullable V get(K key) {
    return entries.get(key);
  }

  /** The key's value, which is loaded and kept if it is missing. */
  public V get(K key, Function<K, V> loader) {
    V value = get(key);
    if (value == null) {
      value = loader.apply(key);
      put(key, value);
    }
    return value;
  }

  /** Makes room by dropping the oldest entries. The new one stays even if it alone is too large. */
  public synchronized void put(K key, V value) {
    V replaced = entries.remove(key);
    if (replaced != null) {
      bytesLeft += entryBytes.applyAsLong(key, replaced);
    }
    bytesLeft -= entryBytes.applyAsLong(key, value);
    Iterator<Map.Entry<K, V>> oldest = entries.entrySet().iterator();
    while (bytesLeft < 0 && oldest.hasNext()) {
      Map.Entry<K, V> entry = oldest.next();
      bytesLeft += entryBytes.applyAsLong(entry.getKey(), entry.getValue());
      oldest.remove();
    }
    entries.put(key, value);
  }
}
