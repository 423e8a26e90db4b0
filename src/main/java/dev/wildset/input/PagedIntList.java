package dev.wildset.input;

import java.util.Arrays;

/** A list of ints that grows in pages, so that it never needs room for two copies of itself. */
public final class PagedIntList {
  // 64 KB pages stay below the size at which G1 gives an array a region of its own.
  private static final int SHIFT = 14;
  private static final int PAGE = 1 << SHIFT;

  private int[][] pages = {new int[16]};
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    assert index < size;
    return pages[index >>> SHIFT][index & (PAGE - 1)];
  }

  public void set(int index, int value) {
    assert index < size;
    pages[index >>> SHIFT][index & (PAGE - 1)] = value;
  }

  public void add(int value) {
    if (size < PAGE ? size == pages[0].length : (size & (PAGE - 1)) == 0) {
      grow();
    }
    set(size++, value);
  }

  private void grow() {
    if (size < PAGE) {
      pages[0] = Arrays.copyOf(pages[0], size * 2);
      return;
    }
    int page = size >>> SHIFT;
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, page * 2);
    }
    pages[page] = new int[PAGE];
  }
}
