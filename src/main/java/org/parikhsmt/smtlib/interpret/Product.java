package org.parikhsmt.smtlib.interpret;

/** The solver's name and version. */
public final class Product {
  public static final String NAME = "Parikh";

  /** InterpreterTest holds this equal to the version in pom.xml. */
  public static final String VERSION = "0.3.0";

  private Product() {}
}
