package dev.wildset.core.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.sets.WeightedTransactions.Merger;
import dev.wildset.testing.RandomData;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeightedTransactionsTest {
  @Test
  void transactionsWithOneKeyAddTheirWeightsAndKeepTheirSharedItems() {
    Merger merger = new Merger(0);
    for (int seed = 0; seed < 300; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data = RandomData.transactions(random, 10, 200);
      int bound = random.nextInt(data.universe() + 1);
      Map<ItemSet, ItemSet> shared = new LinkedHashMap<>();
      Map<ItemSet, Integer> weights = new LinkedHashMap<>();
      int[] numbers = IntStream.range(0, data.universe()).map(i -> i == 2 ? -1 : i).toArray();
      merger.reset(bound, seed % 3);
      int count = 0;
      for (int tid = 0; tid < data.size(); tid++) {
        int weight = 1 + random.nextInt(5);
        merger.add(data, tid, numbers, weight);
        count += weight;
        ItemSet kept = data.get(tid).filter(item -> item != 2);
        ItemSet key = kept.filter(item -> item < bound);
        shared.merge(key, kept, (one, other) -> one.filter(other::contains));
        weights.merge(key, weight, Integer::sum);
      }
      if (shared.remove(ItemSet.EMPTY) != null) {
        shared.put(ItemSet.EMPTY, ItemSet.EMPTY);
      }

      WeightedTransactions merged = merger.build(data.universe(), count);

      assertThat(merged.sets().asList()).containsExactlyElementsOf(shared.values());
      assertThat(merged.weights())
          .containsExactly(shared.keySet().stream().mapToInt(weights::get).toArray());
    }
  }
}
