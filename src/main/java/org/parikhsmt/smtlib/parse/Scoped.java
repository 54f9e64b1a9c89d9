package org.parikhsmt.smtlib.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.smtlib.lex.Spelling;

/**
 * A table of names that can return to an earlier state.
 *
 * <p>The standard has {@code reset-assertions} drop declarations, and Z3 keeps them. To let both
 * kinds of script work, they are {@linkplain #retire retired}: still there to be used, but free to
 * be declared again, and left out of models until they are used.
 */
public final class Scoped<T> {
  private static final class Entry<T> {
    final String name;
    final T value;
    final @Nullable Entry<T> hidden;
    boolean retired;
    boolean listed = true;

    Entry(String name, T value, @Nullable Entry<T> hidden) {
      this.name = name;
      this.value = value;
      this.hidden = hidden;
    }
  }

  private final Map<String, Entry<T>> entries = new LinkedHashMap<>();
  private final List<Entry<T>> trail = new ArrayList<>();
  private boolean hasRetired;

  @Nullable T get(String name) {
    Entry<T> entry = entries.get(name);
    if (entry == null) {
      return null;
    }
    entry.listed = true;
    return entry.value;
  }

  boolean isTaken(String name) {
    Entry<T> entry = entries.get(name);
    return entry != null && !entry.retired;
  }

  /** Adds a name that is not taken. A global one is never undone or retired. */
  void put(String name, T value, boolean global) {
    Entry<T> entry = new Entry<>(name, value, entries.remove(name));
    entries.put(name, entry);
    if (!global) {
      trail.add(entry);
    }
  }

  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      Entry<T> entry = trail.remove(trail.size() - 1);
      if (entry.hidden == null) {
        entries.remove(entry.name);
      } else {
        entries.put(entry.name, entry.hidden);
      }
    }
  }

  void retire() {
    for (Entry<T> entry : trail) {
      Entry<T> retired = new Entry<>(entry.name, entry.value, null);
      retired.retired = true;
      retired.listed = false;
      entries.put(entry.name, retired);
      hasRetired = true;
    }
    trail.clear();
  }

  boolean hasRetired() {
    return hasRetired;
  }

  /** The names in use with their values, oldest first. */
  public Map<String, T> listed() {
    Map<String, T> listed = new LinkedHashMap<>();
    for (Entry<T> entry : entries.values()) {
      if (entry.listed) {
        listed.put(entry.name, entry.value);
      }
    }
    return listed;
  }

  /** The oldest names, as many as are worth searching for a misspelt one. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (String name : entries.keySet()) {
      if (names.size() == Spelling.MOST_CANDIDATES) {
        break;
      }
      names.add(name);
    }
    return names;
  }
}
