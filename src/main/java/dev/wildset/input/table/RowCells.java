package dev.wildset.input.table;

import dev.wildset.input.CharSlice;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One row, in a buffer that the next row reuses. */
public final class RowCells {
  private char[] chars = new char[256];
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private final CharSlice scratch = new CharSlice();
  private int size;
  private int length;
  private boolean isExact;

  /** A row of a format with typed values, where spaces around a text are part of it. */
  public static RowCells exact() {
    RowCells row = new RowCells();
    row.isExact = true;
    return row;
  }

  /** Whether cells are values as a program stored them, and not text as a person may type it. */
  public boolean isExact() {
    return isExact;
  }

  public void clear() {
    size = 0;
    length = 0;
  }

  /** Appends the cell {@code source[from..from+count)}. */
  public void add(char[] source, int from, int count) {
    if (count == 1) {
      roomFor(1)[length] = source[from]; // The usual cell of a wide table; a call would cost more.
    } else {
      System.arraycopy(source, from, roomFor(count), length, count);
    }
    endCell(count);
  }

  public void add(String cell) {
    cell.getChars(0, cell.length(), roomFor(cell.length()), length);
    endCell(cell.length());
  }

  /** Gives a cell another text, after empty cells if the row is shorter. */
  public void replace(int column, String text) {
    while (size < column) {
      add("");
    }
    add(text);
    if (column < size - 1) {
      size--;
      starts[column] = starts[size];
      ends[column] = ends[size];
    }
  }

  /** Replaces the cells with those of the given row. */
  public RowCells set(List<String> row) {
    clear();
    row.forEach(this::add);
    return this;
  }

  /** The number of cells, empty ones included. */
  public int size() {
    return size;
  }

  /** The characters that the row takes as a line, quotes aside. */
  public int lineLength() {
    return length + size - 1;
  }

  /** Points the slice at a cell, stripped unless it is exact. A cell past the last is empty. */
  public CharSlice get(int column, CharSlice slice) {
    if (column >= size) {
      return slice.set(chars, 0, 0);
    }
    slice.set(chars, starts[column], ends[column]);
    return isExact ? slice : slice.strip();
  }

  public String text(int column) {
    return get(column, scratch).isEmpty() ? "" : scratch.toString();
  }

  /** The number of cells up to the last that is not empty; 0 for a blank row. */
  public int width() {
    int width = size;
    while (width > 0 && get(width - 1, scratch).isEmpty()) {
      width--;
    }
    return width;
  }

  /** A copy of the first cells. */
  public List<String> toList(int maxCells) {
    return IntStream.range(0, Math.min(size, maxCells)).mapToObj(this::text).toList();
  }

  private char[] roomFor(int count) {
    if (length + count > chars.length) {
      chars = Arrays.copyOf(chars, Math.max(length + count, chars.length / 2 * 3));
    }
    return chars;
  }

  private void endCell(int count) {
    if (size == ends.length) {
      starts = Arrays.copyOf(starts, size / 2 * 3);
      ends = Arrays.copyOf(ends, starts.length);
    }
    starts[size] = length;
    length += count;
    ends[size++] = length;
  }
}
