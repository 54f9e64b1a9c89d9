package org.parikhsmt.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sort: a name, applied to other sorts if it has parameters. Equal if they are spelt alike. */
public final class Sort {
  /** The theory that a sort belongs to. */
  public enum Kind {
    BOOL,
    INT,
    REAL,
    /** From {@code declare-sort}: some set that is not empty. */
    DECLARED
  }

  public static final Sort BOOL = new Sort(Kind.BOOL, "Bool", List.of());
  public static final Sort INT = new Sort(Kind.INT, "Int", List.of());
  public static final Sort REAL = new Sort(Kind.REAL, "Real", List.of());

  private final Kind kind;
  private final String name;
  private final List<Sort> parameters;
  private final String text;

  private Sort(Kind kind, String name, List<Sort> parameters) {
    this.kind = kind;
    this.name = name;
    this.parameters = parameters;
    StringBuilder out = new StringBuilder(kind == Kind.DECLARED ? Printer.symbol(name) : name);
    for (Sort parameter : parameters) {
      out.append(' ').append(parameter.text);
    }
    text = parameters.isEmpty() ? out.toString() : "(" + out + ")";
  }

  public static Sort declared(String name, List<Sort> parameters) {
    return new Sort(Kind.DECLARED, name, List.copyOf(parameters));
  }

  public Kind kind() {
    return kind;
  }

  /** The outermost symbol, without quoting bars. */
  public String name() {
    return name;
  }

  public List<Sort> parameters() {
    return parameters;
  }

  public boolean isNumeric() {
    return kind == Kind.INT || kind == Kind.REAL;
  }

  public boolean isDeclared() {
    return kind == Kind.DECLARED;
  }

  /** The {@link Trait}s of every term of this sort. */
  int traits() {
    return switch (kind) {
      case BOOL, INT -> 0;
      case REAL -> Trait.REAL.bit;
      case DECLARED -> Trait.DECLARED_SORT.bit;
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Sort sort && kind == sort.kind && text.equals(sort.text));
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** As SMT-LIB writes it. */
  @Override
  public String toString() {
    return text;
  }
}
