package dev.wildset.core.facets;

import static dev.wildset.core.facets.generators.FacetBuffer.COUNT;
import static dev.wildset.core.facets.generators.FacetBuffer.FOUND_AGAIN_LATER;
import static dev.wildset.core.facets.generators.FacetBuffer.HASH;
import static dev.wildset.core.facets.generators.FacetBuffer.HEADER;
import static dev.wildset.core.facets.generators.FacetBuffer.LENGTH;
import static dev.wildset.core.facets.generators.FacetBuffer.SIZE;

import dev.wildset.core.Budget;
import dev.wildset.core.Task;
import dev.wildset.core.facets.generators.FacetBuffer;
import dev.wildset.core.facets.generators.Workspace;
import dev.wildset.core.rows.FacetSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Packs the entries of {@link FacetBuffer}s into pages of bytes, a quarter of their size, so that
 * parts can be searched in one process and their rows made in another.
 *
 * <p>An entry is a run of numbers in base 128: its length in ints, the facet's count, hash and
 * size, the gaps between its items, and the bits of the generator.
 */
public final class PackedFacets {
  private static final int PAGE_BYTES = 1 << 17;
  private static final int MAX_BYTES_PER_NUMBER = 5;

  private final List<byte[]> pages = new ArrayList<>();
  private byte[] page = new byte[0];
  private int used;
  private long bytes;
  private long generators;
  private long facets;

  /** Chooses where an entry goes. All entries of a facet have the same hash. */
  @FunctionalInterface
  public interface Sorter {
    /** The place for an entry. That of its facet's last generator must be read after the others. */
    PackedFacets placeOf(int hash, boolean isLast);
  }

  public void add(FacetBuffer found) {
    int[] ints = found.ints();
    for (int entry = 0; entry < ints.length; entry = found.next(entry)) {
      reserve(MAX_BYTES_PER_NUMBER * ints[entry + LENGTH]);
      put(ints[entry + LENGTH]);
      put(ints[entry + COUNT]);
      put(ints[entry + HASH]);
      put(ints[entry + SIZE]);
      int at = entry + HEADER;
      for (int previous = 0, end = at + ints[entry + SIZE]; at < end; previous = ints[at++]) {
        put(ints[at] - previous);
      }
      for (int end = found.next(entry); at < end; at++) {
        put(ints[at]);
      }
      facets += ints[entry + COUNT] == FOUND_AGAIN_LATER ? 0 : 1;
    }
    generators += found.size();
  }

  /** The bytes of all entries so far. */
  public long bytes() {
    return bytes + used;
  }

  /** The number of generators that {@link #add} has received. */
  public long generators() {
    return generators;
  }

  /** How many of them were the last of their facet. */
  public long facets() {
    return facets;
  }

  /** The pages. Nothing may be added afterwards. */
  public List<byte[]> pages() {
    endPage();
    return pages;
  }

  /** Copies each entry of a page to the place that the sorter names. */
  public static void sort(byte[] page, Sorter sorter) {
    for (Cursor cursor = new Cursor(page); cursor.at < page.length; ) {
      int start = cursor.at;
      int length = cursor.next();
      boolean isLast = cursor.next() != FOUND_AGAIN_LATER;
      PackedFacets place = sorter.placeOf(cursor.next(), isLast);
      cursor.skip(length - (HEADER - 1));
      place.reserve(cursor.at - start);
      System.arraycopy(page, start, place.page, place.used, cursor.at - start);
      place.used += cursor.at - start;
    }
  }

  /**
   * Passes on the facets in these pages, with their rows. The pages must hold all generators of
   * each, and the last one last.
   */
  public static void assemble(List<byte[]> pages, Budget budget, FacetSink sink) {
    if (!pages.isEmpty()) {
      FindAllFacets.stream(new Unpacking(pages, 0), 1, budget, sink);
    }
  }

  private void reserve(int needed) {
    if (used + needed > PAGE_BYTES) {
      endPage();
    }
    if (used + needed > page.length) {
      page = Arrays.copyOf(page, Math.max(used + needed, Math.min(PAGE_BYTES, 2 * page.length)));
    }
  }

  private void endPage() {
    if (used > 0) {
      pages.add(Arrays.copyOf(page, used));
      bytes += used;
      used = 0;
    }
  }

  private void put(int number) {
    int rest = number;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      page[used++] = (byte) (rest | 0x80);
    }
    page[used++] = (byte) rest;
  }

  /** Stands in for the search: each step yields the entries of one page. */
  private record Unpacking(List<byte[]> pages, int index) implements Task<Workspace, FacetBuffer> {
    @Override
    public Outcome<Workspace, FacetBuffer> run(Workspace workspace) {
      FacetBuffer found = new FacetBuffer();
      int[] entry = new int[0];
      for (Cursor cursor = new Cursor(pages.get(index)); cursor.at < cursor.page.length; ) {
        int length = cursor.next();
        entry = length <= entry.length ? entry : new int[2 * length];
        entry[LENGTH] = length;
        entry[COUNT] = cursor.next();
        entry[HASH] = cursor.next();
        entry[SIZE] = cursor.next();
        int at = HEADER;
        for (int item = 0; at < HEADER + entry[SIZE]; at++) {
          item += cursor.next();
          entry[at] = item;
        }
        for (; at < length; at++) {
          entry[at] = cursor.next();
        }
        found.add(entry, 0);
      }
      long size = found.bytes();
      return new Outcome<>(
          found.drain(),
          size,
          index + 1 < pages.size() ? List.of(new Unpacking(pages, index + 1)) : List.of());
    }

    @Override
    public double progress() {
      return (double) index / pages.size();
    }
  }

  private static final class Cursor {
    final byte[] page;
    int at;

    Cursor(byte[] page) {
      this.page = page;
    }

    int next() {
      int number = 0;
      int shift = 0;
      for (; page[at] < 0; shift += 7) {
        number |= (page[at++] & 0x7F) << shift;
      }
      return number | page[at++] << shift;
    }

    void skip(int numbers) {
      for (int left = numbers; left > 0; at++) {
        left -= page[at] < 0 ? 0 : 1;
      }
    }
  }
}
