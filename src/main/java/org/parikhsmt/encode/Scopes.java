package org.parikhsmt.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.parikhsmt.math.IntList;

/** Records how to take back what was done since each push. */
final class Scopes {
  private final List<Runnable> undo = new ArrayList<>();
  private final IntList marks = new IntList();

  void push() {
    marks.add(undo.size());
  }

  void pop() {
    for (int mark = marks.pop(); undo.size() > mark; ) {
      undo.remove(undo.size() - 1).run();
    }
  }

  void onPop(Runnable action) {
    if (!marks.isEmpty()) {
      undo.add(action);
    }
  }

  <K, V> void put(Map<K, V> map, K key, V value) {
    V before = map.put(key, value);
    if (!marks.isEmpty()) {
      undo.add(before == null ? () -> map.remove(key) : () -> map.put(key, before));
    }
  }

  <T> void add(List<T> list, T item) {
    list.add(item);
    if (!marks.isEmpty()) {
      undo.add(() -> list.remove(list.size() - 1));
    }
  }
}
