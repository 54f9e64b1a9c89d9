package org.parikhsmt.explain.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.List;

/**
 * An and-inverter graph under construction. A signal is an AIGER literal: twice a variable, plus
 * one if negated. The inputs come first, then the latches, which start at 0, then the gates.
 */
final class AndInverterGraph {
  static final int FALSE = 0;
  static final int TRUE = 1;

  private final int inputs;
  private final int[] next;
  private final ByteArrayOutputStream encodedGates = new ByteArrayOutputStream();
  private int gates;

  AndInverterGraph(int inputs, int latches) {
    this.inputs = inputs;
    next = new int[latches];
  }

  int input(int index) {
    return 2 * (1 + index);
  }

  int latch(int index) {
    return 2 * (1 + inputs + index);
  }

  void setNext(int latch, int signal) {
    next[latch] = signal;
  }

  static int not(int a) {
    return a ^ 1;
  }

  int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low == FALSE || low == not(high)) {
      return FALSE;
    }
    if (low == TRUE || low == high) {
      return high;
    }
    int gate = 2 * (1 + inputs + next.length + gates++);
    encode(gate - high);
    encode(high - low);
    return gate;
  }

  int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  int choose(int condition, int then, int otherwise) {
    return or(and(condition, then), and(not(condition), otherwise));
  }

  int xor(int a, int b) {
    return choose(a, not(b), b);
  }

  /** Seven bits to a byte, the lowest first; the top bit says that more follow. */
  private void encode(int difference) {
    int rest = difference;
    for (; rest >= 0x80; rest >>>= 7) {
      encodedGates.write((rest & 0x7f) | 0x80);
    }
    encodedGates.write(rest);
  }

  /** Binary AIGER with one output, then the lines of the symbol table and the comments. */
  byte[] toAiger(int output, List<String> trailer) {
    StringBuilder head = new StringBuilder("aig ");
    head.append(inputs + next.length + gates).append(' ').append(inputs).append(' ');
    head.append(next.length).append(" 1 ").append(gates).append('\n');
    for (int signal : next) {
      head.append(signal).append('\n');
    }
    head.append(output).append('\n');
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(head.toString().getBytes(UTF_8));
    file.writeBytes(encodedGates.toByteArray());
    trailer.forEach(line -> file.writeBytes((line + "\n").getBytes(UTF_8)));
    return file.toByteArray();
  }
}
