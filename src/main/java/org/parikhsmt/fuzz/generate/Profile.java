package org.parikhsmt.fuzz.generate;

import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

/** A family of generated cases. A profile and a seed determine a case. */
public enum Profile {
  EQUATIONS(28),
  PLANTED(16),
  UNBOUNDED(20),
  THIN(8),
  PARITY(14),
  BIG(16),
  DEGENERATE(14),
  SLACKS(6),
  MEDIUM(2),
  BOOLEAN(18),
  ITE(16),
  DIVISION(14),
  PSEUDO_BOOLEAN(6),
  DIFFERENCE(6),
  SEARCH(1),
  INCREMENTAL(12),
  GUARDED(6),
  COUNTING(8),
  DOMAINS(14),
  WIDE_DISTINCT(3),
  SIDE_CONDITIONS(3),
  MODULAR(4),
  SCHEDULES(5),
  FUNCTIONS(24),
  ARRAYS(20),
  TABLES(4),
  ENUMERATIONS(6),
  QUANTIFIED_ARRAYS(4),
  BITVECTORS(10),
  WIDE_BITVECTORS(5),
  MIXED_BITVECTORS(8),
  QUANTIFIED_BITVECTORS(3),
  BITVECTOR_OBJECTIVES(3),
  PRODUCTS(10),
  BOUNDED_PRODUCTS(6),
  PRODUCT_OBJECTIVES(3),
  MIXED_PRODUCTS(3),
  SPELLINGS(12),
  SIGNATURES(14),
  QUANTIFIERS(12),
  BOUNDED_QUANTIFIERS(5),
  COINS(3),
  AXIOMS(5),
  REALS(14),
  REAL_DIFFERENCES(5),
  MIXED(10),
  REAL_OBJECTIVES(5),
  REAL_QUANTIFIERS(5),
  OBJECTIVES(12),
  PARETO(2),
  PROGRAMS(5),
  PLANS(8),
  JOB_SHOP(1),
  WORDS(3),
  PARTS(6),
  LARGE_ROWS(1),
  LARGE_BITS(1),
  LARGE_PROGRAM(1);

  /** The share in a mixed campaign; costly profiles have less. */
  private final int weight;

  Profile(int weight) {
    this.weight = weight;
  }

  /** The profile that a seed takes in a campaign over these. */
  public static Profile choose(List<Profile> profiles, long seed) {
    int total = profiles.stream().mapToInt(profile -> profile.weight).sum();
    int ticket = new Dice(seed, "profile").between(1, total);
    int index = 0;
    while (ticket > profiles.get(index).weight) {
      ticket -= profiles.get(index++).weight;
    }
    return profiles.get(index);
  }

  public FuzzCase generate(long seed) {
    Dice dice = new Dice(seed, toString());
    Sheet sheet = new Sheet(dice);
    generator().accept(dice, sheet);
    return sheet.finish(
        this == COUNTING || this == BOUNDED_QUANTIFIERS || this == BOUNDED_PRODUCTS);
  }

  private BiConsumer<Dice, Sheet> generator() {
    return switch (this) {
      case EQUATIONS -> Knapsacks::equations;
      case PLANTED -> Polyhedra::planted;
      case UNBOUNDED -> Polyhedra::unbounded;
      case THIN -> Polyhedra::thin;
      case PARITY -> Knapsacks::parity;
      case BIG -> Knapsacks::big;
      case DEGENERATE -> Polyhedra::degenerate;
      case SLACKS -> Polyhedra::slacks;
      case MEDIUM -> Polyhedra::medium;
      case BOOLEAN -> Formulas::connectives;
      case ITE -> Formulas::conditionals;
      case DIVISION -> Formulas::division;
      case PSEUDO_BOOLEAN -> Puzzles::pseudoBoolean;
      case DIFFERENCE -> Puzzles::difference;
      case SEARCH -> Puzzles::search;
      case INCREMENTAL -> Dialogues::incremental;
      case GUARDED -> Dialogues::guarded;
      case COUNTING -> Formulas::counting;
      case DOMAINS -> Domains::puzzle;
      case WIDE_DISTINCT -> Domains::wide;
      case SIDE_CONDITIONS -> Domains::sideConditions;
      case MODULAR -> LargeSystems::modular;
      case SCHEDULES -> Domains::schedule;
      case FUNCTIONS -> Applications::dialogue;
      case ARRAYS -> Memories::arrays;
      case TABLES -> Memories::tables;
      case ENUMERATIONS -> Memories::enumerations;
      case QUANTIFIED_ARRAYS -> Memories::quantified;
      case BITVECTORS -> MachineWords::narrow;
      case WIDE_BITVECTORS -> MachineWords::wide;
      case MIXED_BITVECTORS -> MachineWords::mixed;
      case QUANTIFIED_BITVECTORS -> MachineWords::alternating;
      case BITVECTOR_OBJECTIVES -> MachineWords::objectives;
      case PRODUCTS -> Multiplications::dialogue;
      case BOUNDED_PRODUCTS -> Multiplications::bounded;
      case PRODUCT_OBJECTIVES -> Multiplications::objectives;
      case MIXED_PRODUCTS -> Multiplications::mixed;
      case SPELLINGS -> Spellings::dialogue;
      case SIGNATURES -> Signatures::dialogue;
      case QUANTIFIERS -> Alternations::dialogue;
      case BOUNDED_QUANTIFIERS -> Formulas::boundedQuantifiers;
      case COINS -> Alternations::coins;
      case AXIOMS -> Applications::axioms;
      case REALS -> Reals::dialogue;
      case REAL_DIFFERENCES -> Reals::differences;
      case MIXED -> Reals::mixed;
      case REAL_OBJECTIVES -> Reals::objectives;
      case REAL_QUANTIFIERS -> Reals::quantified;
      case OBJECTIVES -> Optima::mixed;
      case PARETO -> Optima::pareto;
      case PROGRAMS -> Optima::program;
      case PLANS -> Plans::model;
      case JOB_SHOP -> Optima::shop;
      case WORDS -> Programs::words;
      case PARTS -> Dialogues::parts;
      case LARGE_ROWS -> LargeSystems::rows;
      case LARGE_BITS -> LargeSystems::bits;
      case LARGE_PROGRAM -> Programs::machine;
    };
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
