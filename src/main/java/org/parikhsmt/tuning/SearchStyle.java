package org.parikhsmt.tuning;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One named configuration of the Boolean search. No style suits every problem, and the input only
 * hints at which will, so a check that takes long runs several of them in a race.
 *
 * @param name for people
 * @param techniques what the search uses
 * @param boxValues the number of values to which each variable is confined; 0 for no limit
 */
public record SearchStyle(String name, Set<Technique> techniques, int boxValues) {
  /** What a style can switch on. */
  public enum Technique {
    /** Differences go to their own theory, as long as there is no other atom. */
    DIFFERENCE_LOGIC,
    /** Variables with few values get a literal for each. */
    SMALL_DOMAINS,
    /** A variable with two values, or with values listed in a clause, is replaced by Booleans. */
    BOOLEAN_VALUES,
    /** Rows over small domains go to the simplex as well, which is slow but sees more. */
    ROWS_IN_SIMPLEX,
    /** Sums of bits stay in the simplex as long as there are few. */
    FEW_SUMS_IN_SIMPLEX,
    /** They stay there however many there are. */
    ALL_SUMS_IN_SIMPLEX,
    /** The integer core proposes every point, in place of the simplex. */
    PROPOSED_POINTS,
    /** Decisions follow the longest assignment without a conflict, which finds models sooner. */
    TARGET_PHASES,
    /** A lookup in a table is left to the theories, and is not made a choice among the cells. */
    PLAIN_LOOKUPS,
    /** The first clash at an index gets the lemmas of all stores. */
    EAGER_STORES,
    /** The problem may have reals. */
    REALS,
    /** It may have bit-vectors, which become gates. */
    GATES,
    /** It may have arrays. */
    ARRAYS,
    /** It may have products of unknowns. */
    PRODUCTS
  }

  public static final SearchStyle STANDARD =
      new SearchStyle(
          "standard",
          Set.of(
              Technique.DIFFERENCE_LOGIC,
              Technique.SMALL_DOMAINS,
              Technique.BOOLEAN_VALUES,
              Technique.FEW_SUMS_IN_SIMPLEX),
          0);

  public static final SearchStyle GENERAL = STANDARD.without("general", Technique.DIFFERENCE_LOGIC);

  public static final SearchStyle TARGETED = STANDARD.with("targeted", Technique.TARGET_PHASES);

  public static final SearchStyle RELAXED_ROWS =
      STANDARD.with("relaxed rows", Technique.ROWS_IN_SIMPLEX);

  public static final SearchStyle RELAXED_SUMS =
      STANDARD.with("relaxed sums", Technique.ALL_SUMS_IN_SIMPLEX);

  public static final SearchStyle COUNTED_SUMS =
      STANDARD.without("counted sums", Technique.FEW_SUMS_IN_SIMPLEX);

  /** The rival for a problem with arrays. */
  public static final SearchStyle OTHER_ARRAYS =
      GENERAL.with("", Technique.PLAIN_LOOKUPS).with("other arrays", Technique.EAGER_STORES);

  /** For equations that suit the automaton, which must reach it as they were written. */
  public static final SearchStyle PROPOSING =
      new SearchStyle(
          "proposing", Set.of(Technique.FEW_SUMS_IN_SIMPLEX, Technique.PROPOSED_POINTS), 0);

  /** For the engines that leave all arithmetic to the automaton. */
  public static final SearchStyle AUTOMATON_ONLY =
      PROPOSING.with("automaton only", Technique.BOOLEAN_VALUES);

  /** The complete styles, as {@link Parameter#FIRST_STYLE} numbers them. */
  private static final List<SearchStyle> COMPLETE =
      List.of(
          STANDARD,
          GENERAL,
          TARGETED,
          RELAXED_ROWS,
          RELAXED_SUMS,
          COUNTED_SUMS,
          PROPOSING,
          OTHER_ARRAYS);

  /** The style with which a check starts. */
  public static SearchStyle first(Tuning tuning) {
    return COMPLETE.get(tuning.get(Parameter.FIRST_STYLE));
  }

  /** Looks for a small model, with clauses alone. That it finds none proves nothing. */
  public static SearchStyle boxed(int values) {
    return new SearchStyle(
        "box of " + values,
        Set.of(Technique.BOOLEAN_VALUES, Technique.FEW_SUMS_IN_SIMPLEX, Technique.TARGET_PHASES),
        values);
  }

  public boolean uses(Technique technique) {
    return techniques.contains(technique);
  }

  /** The style for a problem that has outgrown difference logic. */
  public SearchStyle beyondDifferences() {
    return without(name, Technique.DIFFERENCE_LOGIC);
  }

  /**
   * The nearest style for a problem with reals, which the simplex must see together with all
   * integers.
   */
  public SearchStyle forReals() {
    return with(name, Technique.REALS)
        .without(name, Technique.SMALL_DOMAINS)
        .without(name, Technique.PROPOSED_POINTS);
  }

  public SearchStyle forWords() {
    return with(name, Technique.GATES);
  }

  public SearchStyle forArrays() {
    return with(name, Technique.ARRAYS);
  }

  /** Lemmas about products are no differences. */
  public SearchStyle forProducts() {
    return with(name, Technique.PRODUCTS).beyondDifferences();
  }

  private SearchStyle with(String other, Technique technique) {
    Set<Technique> more = new HashSet<>(techniques);
    more.add(technique);
    return new SearchStyle(other, more, boxValues);
  }

  private SearchStyle without(String other, Technique technique) {
    Set<Technique> fewer = new HashSet<>(techniques);
    fewer.remove(technique);
    return new SearchStyle(other, fewer, boxValues);
  }
}
