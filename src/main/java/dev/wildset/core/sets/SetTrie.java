package dev.wildset.core.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A changing family of sets, each with a value, that finds the members inside a given set. A {@link
 * VerticalLayout} finds the members that hold a given set, and its family cannot change.
 *
 * <p>A member is a path from its highest item to its lowest. High items are usually the rare ones,
 * so a search turns back early.
 */
public final class SetTrie<V> {
  private final Node<V> root = new Node<>();

  private static final class Node<V> {
    private static final int[] NO_ITEMS = {};

    /** The item that leads to each child, ascending. The array may have spare room. */
    int[] items = NO_ITEMS;

    final List<Node<V>> children = new ArrayList<>(0);
    @Nullable V value;

    int find(int item) {
      return Arrays.binarySearch(items, 0, children.size(), item);
    }

    Node<V> childOrNew(int item) {
      int at = find(item);
      if (at < 0) {
        at = -at - 1;
        if (items.length == children.size()) {
          items = Arrays.copyOf(items, items.length * 2 + 1);
        }
        System.arraycopy(items, at, items, at + 1, children.size() - at);
        items[at] = item;
        children.add(at, new Node<>());
      }
      return children.get(at);
    }

    void removeChild(int at) {
      children.remove(at);
      System.arraycopy(items, at + 1, items, at, children.size() - at);
    }
  }

  /** Adds a member, or gives it another value. */
  public void put(ItemSet set, V value) {
    Node<V> node = root;
    for (int i = set.size() - 1; i >= 0; i--) {
      node = node.childOrNew(set.get(i));
    }
    node.value = value;
  }

  /** The value of some member inside the set, or null if there is none. */
  public @Nullable V anyInside(ItemSet set) {
    return anyInside(root, set, set.size());
  }

  private @Nullable V anyInside(Node<V> node, ItemSet set, int end) {
    V found = node.value;
    for (int i = end - 1; found == null && i >= 0 && !node.children.isEmpty(); i--) {
      int at = node.find(set.get(i));
      if (at >= 0) {
        found = anyInside(node.children.get(at), set, i);
      }
    }
    return found;
  }

  /** Removes the members inside the set, and returns their values. */
  public List<V> removeInside(ItemSet set) {
    List<V> removed = new ArrayList<>();
    removeInside(root, set, set.size(), removed);
    return removed;
  }

  private void removeInside(Node<V> node, ItemSet set, int end, List<V> removed) {
    if (node.value != null) {
      removed.add(node.value);
      node.value = null;
    }
    for (int i = end - 1; i >= 0 && !node.children.isEmpty(); i--) {
      int at = node.find(set.get(i));
      if (at >= 0) {
        Node<V> child = node.children.get(at);
        removeInside(child, set, i, removed);
        if (child.children.isEmpty()) {
          node.removeChild(at);
        }
      }
    }
  }
}
