package dev.wildset.core.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.RandomData;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SetTrieTest {
  @Test
  void findsAndRemovesTheMembersThatAScanWould() {
    Random random = RandomData.seeded(0);
    SetTrie<ItemSet> trie = new SetTrie<>();
    Set<ItemSet> members = new HashSet<>();
    for (int step = 0; step < 3000; step++) {
      ItemSet set = RandomData.set(random, 10, 0.4);
      List<ItemSet> inside = members.stream().filter(set::containsAll).toList();
      if (inside.isEmpty()) {
        assertThat(trie.anyInside(set)).isNull();
      } else {
        assertThat(trie.anyInside(set)).isIn(inside);
      }
      if (random.nextInt(5) == 0) {
        assertThat(trie.removeInside(set)).containsExactlyInAnyOrderElementsOf(inside);
        inside.forEach(members::remove);
      } else {
        trie.put(set, set);
        members.add(set);
      }
    }
  }
}
