package org.parikhsmt.search;

import static org.parikhsmt.tuning.Parameter.ACTIVITY_DECAY;

import java.util.Arrays;
import org.parikhsmt.tuning.Tuning;

/** Orders variables by how often they took part in recent conflicts (VSIDS), in a binary heap. */
final class Activity {
  private final double decay;

  private double[] scores = new double[16];
  private int[] heap = new int[16];

  /** The place of each variable in the heap, or -1. */
  private int[] places = new int[16];

  private int size;
  private double increment = 1;

  Activity(Tuning tuning) {
    decay = tuning.fraction(ACTIVITY_DECAY);
  }

  void addVariable(int variable, double score) {
    if (variable == scores.length) {
      scores = Arrays.copyOf(scores, 2 * variable);
      heap = Arrays.copyOf(heap, 2 * variable);
      places = Arrays.copyOf(places, 2 * variable);
    }
    scores[variable] = score;
    places[variable] = -1;
    insert(variable);
  }

  void insert(int variable) {
    if (places[variable] < 0) {
      rise(variable, size++);
    }
  }

  void remove(int variable) {
    int place = places[variable];
    if (place >= 0) {
      int last = heap[--size];
      if (last != variable) {
        sink(last, place);
        rise(last, places[last]);
      }
      places[variable] = -1;
    }
  }

  /** The most active variable, or -1. */
  int top() {
    return size == 0 ? -1 : heap[0];
  }

  void bump(int variable) {
    scores[variable] += increment;
    if (places[variable] >= 0) {
      rise(variable, places[variable]);
    }
  }

  void decay() {
    increment /= decay;
    if (increment > 1e100) {
      for (int variable = 0; variable < scores.length; variable++) {
        scores[variable] *= 1e-100;
      }
      increment *= 1e-100;
    }
  }

  boolean precedes(int a, int b) {
    return scores[a] > scores[b];
  }

  private void rise(int variable, int from) {
    int place = from;
    while (place > 0 && precedes(variable, heap[(place - 1) >> 1])) {
      put(heap[(place - 1) >> 1], place);
      place = (place - 1) >> 1;
    }
    put(variable, place);
  }

  private void sink(int variable, int from) {
    int place = from;
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      if (!precedes(heap[child], variable)) {
        break;
      }
      put(heap[child], place);
      place = child;
    }
    put(variable, place);
  }

  private void put(int variable, int place) {
    heap[place] = variable;
    places[variable] = place;
  }
}
