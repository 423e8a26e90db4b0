package dev.wildset.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LruCacheTest {
  private final LruCache<Integer, String> cache = new LruCache<>(6, (key, text) -> text.length());

  @Test
  void theEntryUnusedForLongestGoesFirst() {
    putAll("aa", "bb", "cc");
    assertThat(cache.get(0)).isEqualTo("aa");
    cache.put(3, "d");
    assertThat(kept()).containsExactly("aa", "cc", "d");
  }

  @Test
  void aLargeEntryEvictsAsManyAsItMustAndNoMore() {
    putAll("aa", "bb", "cc", "dddd");
    assertThat(kept()).containsExactly("cc", "dddd");
  }

  @Test
  void aReplacedValueGivesBackItsBytes() {
    putAll("aa", "bbbb");
    cache.put(1, "b");
    cache.put(2, "ccc");
    assertThat(kept()).containsExactly("aa", "b", "ccc");
  }

  @Test
  void anEntryLargerThanTheCacheStaysUntilTheNextOne() {
    putAll("aa", "bbbbbbbbbb");
    assertThat(kept()).containsExactly("bbbbbbbbbb");
    cache.put(2, "ccc");
    cache.put(3, "ddd");
    assertThat(kept()).containsExactly("ccc", "ddd");
  }

  @Test
  void aValueIsLoadedAgainOnlyAfterItWasEvicted() {
    List<Integer> loads = new ArrayList<>();
    for (int key : new int[] {1, 2, 1, 3, 1, 2}) {
      String value =
          cache.get(
              key,
              missing -> {
                loads.add(missing);
                return "no" + missing;
              });
      assertThat(value).isEqualTo("no" + key);
    }
    assertThat(loads).containsExactly(1, 2, 3, 2);
  }

  @Test
  void threadsThatEvictEachOthersEntriesGetTheirOwnValuesAndLoseNoRoom() {
    IntStream.range(0, 100_000)
        .parallel()
        .map(step -> step % 7)
        .forEach(key -> assertThat(cache.get(key, k -> "v" + k)).isEqualTo("v" + key));
    assertThat(kept()).hasSize(3);
  }

  private void putAll(String... values) {
    IntStream.range(0, values.length).forEach(key -> cache.put(key, values[key]));
  }

  private Stream<String> kept() {
    return IntStream.range(0, 10).mapToObj(cache::get).filter(Objects::nonNull);
  }
}
