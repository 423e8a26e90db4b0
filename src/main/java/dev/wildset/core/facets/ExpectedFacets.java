package dev.wildset.core.facets;

import dev.wildset.core.rows.FacetGenerators;
import org.jspecify.annotations.Nullable;

/**
 * The facets that will be found again, in a hash table with linear probing. It is searched with a
 * slice of an array, which a {@code HashMap} would have to copy into a key.
 */
final class ExpectedFacets {
  /** Each entry's hash with the lowest bit set, or 0 if free. A failed search reads only these. */
  private int[] hashes = new int[1 << 10];

  private @Nullable FacetGenerators[] entries = new FacetGenerators[hashes.length];
  private int size;

  /** Never read; it keeps the compiler from dropping the loads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  int size() {
    return size;
  }

  /** Starts to bring what a search for this hash will read into the cache. */
  void prefetch(int hash) {
    FacetGenerators entry = entries[firstSlot(hash)];
    fetched += hashes[firstSlot(hash)] + (entry == null ? 0 : entry.facet().size());
  }

  /** The slot of the facet {@code items[from..to)}, or the free one where it belongs. */
  int find(int hash, int[] items, int from, int to) {
    for (int slot = firstSlot(hash); ; slot = nextSlot(slot)) {
      FacetGenerators entry = hashes[slot] == (hash | 1) ? entries[slot] : null;
      if (hashes[slot] == 0 || (entry != null && entry.facet().equalsSorted(items, from, to))) {
        return slot;
      }
    }
  }

  @Nullable FacetGenerators get(int slot) {
    return hashes[slot] == 0 ? null : entries[slot];
  }

  /** Fills a free slot. Other slots may move. */
  void put(int slot, int hash, FacetGenerators entry) {
    assert hashes[slot] == 0;
    hashes[slot] = hash | 1;
    entries[slot] = entry;
    if (++size > hashes.length / 3) {
      grow();
    }
  }

  /** Frees a slot, and moves up the entries that were pushed past it. */
  void remove(int slot) {
    int mask = hashes.length - 1;
    int gap = slot;
    for (int next = nextSlot(gap); hashes[next] != 0; next = nextSlot(next)) {
      if (((next - firstSlot(hashes[next])) & mask) >= ((next - gap) & mask)) {
        hashes[gap] = hashes[next];
        entries[gap] = entries[next];
        gap = next;
      }
    }
    hashes[gap] = 0;
    entries[gap] = null;
    size--;
  }

  private void grow() {
    int[] oldHashes = hashes;
    @Nullable FacetGenerators[] oldEntries = entries;
    hashes = new int[2 * oldHashes.length];
    entries = new FacetGenerators[hashes.length];
    for (int old = 0; old < oldHashes.length; old++) {
      if (oldHashes[old] != 0) {
        int slot = firstSlot(oldHashes[old]);
        while (hashes[slot] != 0) {
          slot = nextSlot(slot);
        }
        hashes[slot] = oldHashes[old];
        entries[slot] = oldEntries[old];
      }
    }
  }

  private int firstSlot(int hash) {
    return hash >>> (Integer.numberOfLeadingZeros(hashes.length) + 1);
  }

  private int nextSlot(int slot) {
    return (slot + 1) & (hashes.length - 1);
  }
}
