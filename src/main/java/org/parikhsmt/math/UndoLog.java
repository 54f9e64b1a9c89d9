package org.parikhsmt.math;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Records how to take back what was done since each push. */
public final class UndoLog {
  private final List<Runnable> undo = new ArrayList<>();
  private final IntList marks = new IntList();

  public void push() {
    marks.add(undo.size());
  }

  public void pop() {
    for (int mark = marks.pop(); undo.size() > mark; ) {
      undo.remove(undo.size() - 1).run();
    }
  }

  public void onPop(Runnable action) {
    if (!marks.isEmpty()) {
      undo.add(action);
    }
  }

  public <K, V> void put(Map<K, V> map, K key, V value) {
    V before = map.put(key, value);
    if (!marks.isEmpty()) {
      undo.add(before == null ? () -> map.remove(key) : () -> map.put(key, before));
    }
  }

  public <T> void add(List<T> list, T item) {
    list.add(item);
    if (!marks.isEmpty()) {
      undo.add(() -> list.remove(list.size() - 1));
    }
  }

  public <T> void add(Set<T> set, T item) {
    if (set.add(item) && !marks.isEmpty()) {
      undo.add(() -> set.remove(item));
    }
  }
}
