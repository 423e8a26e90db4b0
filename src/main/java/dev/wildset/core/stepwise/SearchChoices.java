package dev.wildset.core.stepwise;

import dev.wildset.core.sets.ItemSet;
import java.util.Random;

/** The two things that the paper leaves open: which generator to extend, and by which items. */
public interface SearchChoices {
  /** The newest generator and the lowest items first, which keeps the generators few. */
  SearchChoices ORDERED = new SearchChoices() {};

  /** Picks the position of the generator to extend. The newest has the highest position. */
  default int generator(int generators) {
    return generators - 1;
  }

  /** The order in which to try these items. */
  default int[] order(ItemSet items) {
    return items.toArray();
  }

  /** The paper's random choices, for one search. The same seed gives the same ones on any Java. */
  static SearchChoices random(long seed) {
    // The seed is scrambled, because neighbouring seeds begin with nearly the same values.
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    return new SearchChoices() {
      @Override
      public int generator(int generators) {
        return random.nextInt(generators);
      }

      @Override
      public int[] order(ItemSet items) {
        int[] shuffled = new int[items.size()];
        for (int i = 0; i < shuffled.length; i++) {
          int place = random.nextInt(i + 1);
          shuffled[i] = shuffled[place];
          shuffled[place] = items.get(i);
        }
        return shuffled;
      }
    };
  }
}
