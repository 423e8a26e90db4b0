package dev.wildset.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Random;

/** Baskets of a few bundles, each with some items left out, as in IBM's Quest generator. */
record Shop(int items, int bundles, int bundlesInBasket) {
  /** About 13 items in a basket. */
  static final Shop SPARSE = new Shop(2000, 1000, 3);

  static final Shop DENSE = new Shop(50, 40, 6);

  /** About 40 items in a basket. */
  static final Shop LARGE_BASKETS = new Shop(1000, 2000, 10);

  /** Writes a FIMI file, which is the same every time. */
  void write(int baskets, Path file) throws IOException {
    Random random = new Random(1);
    int[][] contents = new int[bundles][];
    for (int i = 0; i < bundles; i++) {
      contents[i] = random.ints(2 + random.nextInt(7), 0, items).toArray();
    }
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int basket = 0; basket < baskets; basket++) {
        StringBuilder line = new StringBuilder();
        BitSet bought = new BitSet();
        for (int left = bundlesInBasket; left > 0; left--) {
          // Squaring makes the first bundles the popular ones.
          for (int item : contents[(int) (Math.pow(random.nextDouble(), 2) * bundles)]) {
            if (random.nextInt(5) > 0) {
              bought.set(item);
            }
          }
        }
        bought.set(random.nextInt(items));
        bought.stream().forEach(item -> line.append(item).append(' '));
        out.append(line).append('\n');
      }
    }
  }
}
