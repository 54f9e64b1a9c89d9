package org.parikhsmt.tuning;

import java.util.SplittableRandom;
import java.util.StringJoiner;

/** A value for each {@link Parameter}. Immutable. */
@SuppressWarnings("EnumOrdinal") // An index that never leaves this class.
public final class Tuning {
  public static final Tuning DEFAULT = defaults();

  private final int[] values;

  private Tuning(int[] values) {
    this.values = values;
  }

  private static Tuning defaults() {
    Parameter[] all = Parameter.values();
    int[] values = new int[all.length];
    for (Parameter parameter : all) {
      values[parameter.ordinal()] = parameter.standard;
    }
    return new Tuning(values);
  }

  /**
   * Moves a few, many or all parameters. Small inputs reach a threshold only when it is tiny, so
   * one value in three is the least, and the others are spread over the orders of magnitude.
   */
  public static Tuning random(long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    int oneIn = 1 << random.nextInt(4);
    int[] values = DEFAULT.values.clone();
    for (Parameter parameter : Parameter.values()) {
      if (random.nextInt(oneIn) == 0) {
        double above = Math.pow(parameter.most - parameter.least + 2.0, random.nextDouble()) - 1;
        values[parameter.ordinal()] = parameter.least + (random.nextInt(3) == 0 ? 0 : (int) above);
      }
    }
    return new Tuning(values);
  }

  public int get(Parameter parameter) {
    return values[parameter.ordinal()];
  }

  /** A parameter that is given in percent, as a fraction. */
  public double fraction(Parameter parameter) {
    return get(parameter) / 100.0;
  }

  public boolean isOn(Parameter parameter) {
    return get(parameter) != 0;
  }

  public Tuning with(Parameter parameter, int value) {
    int[] changed = values.clone();
    changed[parameter.ordinal()] = value;
    return new Tuning(changed);
  }

  /** The values that differ from the defaults. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ").setEmptyValue("defaults");
    for (Parameter parameter : Parameter.values()) {
      if (get(parameter) != parameter.standard) {
        text.add(parameter + "=" + get(parameter));
      }
    }
    return text.toString();
  }
}
