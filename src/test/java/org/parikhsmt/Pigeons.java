package org.parikhsmt;

import java.util.ArrayList;
import java.util.List;

/** A problem that keeps a solver busy until it is stopped. */
public final class Pigeons {
  private static final int HOLES = 20;

  private Pigeons() {}

  /** One pigeon more than holes, as clauses: every refutation by resolution is enormous. */
  public static String script() {
    Terms terms = new Terms();
    List<BoolTerm> rules = new ArrayList<>();
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
      List<BoolTerm> places = new ArrayList<>();
      for (int hole = 0; hole < HOLES; hole++) {
        BoolTerm here = terms.boolVariable("in" + pigeon + "_" + hole);
        places.add(here);
        for (int other = 0; other < pigeon; other++) {
          rules.add(here.and(terms.boolVariable("in" + other + "_" + hole)).not());
        }
      }
      rules.add(terms.or(places));
    }
    return terms.and(rules).toSmtLib();
  }
}
