package dev.wildset.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.engine.projection.FrequentItems;
import org.junit.jupiter.api.Test;

class FrequentItemsTest {
  @Test
  void moreOccurrencesThanAnArrayHoldsAreRefusedInAnyHeap() {
    int billion = 1_000_000_000;
    new FrequentItems(billion, 1, new int[] {billion, billion}).checkFitsIn(1L << 40);
    FrequentItems tooMany = new FrequentItems(billion, 1, new int[] {billion, billion, billion});
    assertThatThrownBy(() -> tooMany.checkFitsIn(1L << 40))
        .hasMessageContainingAll("3,000,000,000", "Raise the threshold");
  }
}
